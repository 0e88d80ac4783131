using Keel.Platform.Files;
using Keel.Platform.Walking;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems;

/// <summary>The file operations that .NET lacks, or does differently from what Keel needs.</summary>
internal interface IFiles
{
    /// <summary>Describes what a path leads to, with links followed. A missing file is no error.</summary>
    FileStatus Status(string path);

    /// <summary>
    /// Lists a folder, if the system can tell the kinds of its entries without a call for each. The result is null if
    /// it cannot, and also if the folder cannot be read.
    /// </summary>
    List<WalkEntry>? TryListQuickly(string folder);

    /// <summary>Respells the existing part of a path without links as the file system itself stores it.</summary>
    string StoredSpelling(string path);

    /// <summary>Opens a file without waiting for, or hindering, whoever else has it open.</summary>
    SafeFileHandle OpenToRead(string path);

    /// <summary>Reads once from a file's start, and returns the byte count. That is 0 if it cannot be read.</summary>
    int ReadStart(string path, Span<byte> buffer);

    /// <summary>
    /// Opens a file so that each write goes to its end. A missing one is created for its owner alone.
    /// </summary>
    SafeFileHandle OpenToAppend(string path);

    /// <summary>Writes once, and returns the number of bytes written, which may be fewer than were given.</summary>
    /// <param name="path">The file's path, for the error message.</param>
    int Append(SafeFileHandle file, ReadOnlySpan<byte> bytes, string path);

    /// <summary>Takes a lock without waiting. It hinders only other locks, and not reading or writing.</summary>
    bool TryLock(SafeFileHandle file, bool isShared);

    /// <summary>Creates a folder for its owner alone, or returns false if the name is taken.</summary>
    bool TryCreatePrivateFolder(string path);

    /// <summary>Gives only its owner access to a file, which is created if it is missing.</summary>
    void Restrict(string file);

    bool IsOpenToOthers(string file);

    /// <summary>Throws unless this user may write to the file.</summary>
    void RequireWritable(string path);

    /// <summary>
    /// Writes <paramref name="temporary"/> and renames it over <paramref name="path"/>. It returns false if that cannot
    /// be done without losing something of the existing file. The caller deletes what is left of the temporary one.
    /// </summary>
    /// <param name="existing">The status for the new file to take over, or null if there is no file yet.</param>
    /// <param name="newMode">The permission bits if there is no file yet, or null for the usual ones.</param>
    bool TryReplace(string path, string temporary, ReadOnlySpan<byte> content, FileStatus? existing, int? newMode);

    /// <summary>Replaces a file's content in place, and then sets its permission bits.</summary>
    void Overwrite(string path, ReadOnlySpan<byte> content, int mode);

    /// <summary>Renames a file, replacing whatever file has the new name.</summary>
    void Rename(string from, string to);
}
