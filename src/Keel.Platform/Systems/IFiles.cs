using Keel.Platform.Files;
using Keel.Platform.Walking;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems;

/// <summary>The file operations that .NET lacks, or does differently from what Keel needs.</summary>
internal interface IFiles
{
    /// <summary>
    /// Describes what a path leads to, with links followed. A missing file gives the kind <c>Missing</c>, and no
    /// exception.
    /// </summary>
    FileStatus Status(string path);

    /// <summary>
    /// Lists a folder, provided that the listing itself says whether each entry is a file, folder or link. Returns null
    /// if that would take a system call for each entry, or if the folder cannot be read.
    /// </summary>
    List<WalkEntry>? TryListQuickly(string folder);

    /// <summary>
    /// Returns a path as the file system stores it, for example with the stored letter case. The path must contain no
    /// links. Any part of it that does not exist is left unchanged.
    /// </summary>
    string StoredSpelling(string path);

    /// <summary>Opens a file without waiting for or blocking other processes that have it open.</summary>
    SafeFileHandle OpenToRead(string path);

    /// <summary>
    /// Reads once from a file's start, and returns the byte count. The count is 0 if the file cannot be read.
    /// </summary>
    int ReadStart(string path, Span<byte> buffer);

    /// <summary>
    /// Opens a file so that each write goes to its end. A missing file is created, with access for its owner only.
    /// </summary>
    SafeFileHandle OpenToAppend(string path);

    /// <summary>Writes once, and returns the number of bytes written, which may be fewer than were given.</summary>
    /// <param name="path">The file's path, for the error message.</param>
    int Append(SafeFileHandle file, ReadOnlySpan<byte> bytes, string path);

    /// <summary>Takes a lock without waiting. The lock blocks only other locks, and not reading or writing.</summary>
    bool TryLock(SafeFileHandle file, bool isShared);

    /// <summary>Creates a folder that only its owner can access, or returns false if the name is taken.</summary>
    bool TryCreatePrivateFolder(string path);

    /// <summary>Gives only its owner access to a file, which is created if it is missing.</summary>
    void Restrict(string file);

    /// <summary>Whether any user besides the owner has access to the file.</summary>
    bool IsOpenToOthers(string file);

    /// <summary>Throws unless this user may write to the file.</summary>
    void RequireWritable(string path);

    /// <summary>
    /// Writes <paramref name="temporary"/> and renames it over <paramref name="path"/>. It returns false if that cannot
    /// be done without losing some of the existing file's metadata, such as its owner. The caller deletes any leftover
    /// temporary file.
    /// </summary>
    /// <param name="existing">The status of the file being replaced, or null if there is no file yet.</param>
    /// <param name="newMode">The permission bits if there is no file yet, or null for the usual ones.</param>
    bool TryReplace(string path, string temporary, ReadOnlySpan<byte> content, FileStatus? existing, int? newMode);

    /// <summary>Replaces a file's content in place, and then sets its permission bits.</summary>
    void Overwrite(string path, ReadOnlySpan<byte> content, int mode);

    /// <summary>Renames a file, replacing whatever file has the new name.</summary>
    void Rename(string from, string to);
}
