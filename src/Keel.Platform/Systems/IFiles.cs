using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems;

/// <summary>The file operations that .NET lacks, or does differently from what Keel needs.</summary>
internal interface IFiles
{
    FileStatus Status(string path);

    /// <summary>A folder's entries, where the system tells their kinds without a call for each. Otherwise null, also if it cannot be read.</summary>
    List<Walking.WalkEntry>? TryList(string folder) => null;

    /// <summary>A path without links, as the file system itself spells the part that exists.</summary>
    string Spelling(string path);

    /// <summary>Neither waits for nor hinders whoever else has the file open.</summary>
    SafeFileHandle OpenToRead(string path);

    /// <summary>The number of bytes that one read gave, which is 0 if the file cannot be read.</summary>
    int ReadStart(string path, Span<byte> buffer);

    /// <summary>A file that is missing is made, for its owner alone.</summary>
    SafeFileHandle OpenToAppend(string path);

    /// <summary>The number of bytes that were written.</summary>
    int Append(SafeFileHandle file, ReadOnlySpan<byte> bytes, string path);

    /// <summary>The lock hinders only other locks.</summary>
    bool TryLock(SafeFileHandle file, bool isShared);

    /// <summary>False if the name is taken.</summary>
    bool TryCreatePrivateFolder(string path);

    void Restrict(string file);

    bool IsOpenToOthers(string file);

    void RequireWritable(string path);

    /// <summary>Makes <paramref name="temporary"/> and renames it over <paramref name="path"/>. False if that would lose something of the <paramref name="existing"/> file.</summary>
    bool TryReplace(string path, string temporary, ReadOnlySpan<byte> content, FileStatus? existing, int? newMode);

    void Overwrite(string path, ReadOnlySpan<byte> content, int mode);

    /// <summary>Replaces whatever file has the new name.</summary>
    void Rename(string from, string to);
}
