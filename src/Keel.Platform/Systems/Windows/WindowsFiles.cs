using System.Buffers;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// The file operations on Windows. Only two things are taken from a Unix mode. A file is read-only if the mode lacks
/// the owner's write bit, and private if the mode has no bits for the group or others.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed unsafe class WindowsFiles : IFiles
{
    // The longest path that Windows supports, with its NUL.
    private const int MaxPathLength = 32_768;

    // A file system can store times that .NET cannot represent, so times are capped at this one, in the year 8907.
    private const long MaxFileTime = 1L << 61;

    // TryLock locks one byte far beyond any content. These are the upper 32 bits of that byte's offset.
    private const int LockedOffsetHigh = 1 << 30;

    public FileStatus Status(string path)
    {
        using var file = TryOpenForMetadata(path);
        if (file is null)
        {
            if (WasMissing())
            {
                return new FileStatus { Kind = FileKind.Missing };
            }

            throw LastError(path);
        }

        if (GetFileType(file) != FILE_TYPE_DISK)
        {
            return new FileStatus { Kind = FileKind.Special };
        }

        BasicInfo basic;
        if (!GetFileInformationByHandleEx(file, FileBasicInfo, &basic, sizeof(BasicInfo)))
        {
            throw LastError(path);
        }

        StandardInfo standard;
        if (!GetFileInformationByHandleEx(file, FileStandardInfo, &standard, sizeof(StandardInfo)))
        {
            throw LastError(path);
        }

        var kind = standard.IsFolder == 0 ? FileKind.Regular : FileKind.Folder;
        var isReadOnly = basic.Attributes.HasFlag(FileAttributes.ReadOnly);
        var mode = isReadOnly ? FileModes.EveryoneRead : FileModes.EveryoneReadWrite;
        return new FileStatus(kind, standard.Size, mode, User: 0, Group: 0, standard.Links)
        {
            // FAT file systems do not record a change time, so the last write time is used instead.
            Changed = ToTime(basic.Changed == 0 ? basic.Written : basic.Changed),
            Modified = ToTime(basic.Written),
        };
    }

    // On Windows, .NET's own listing already gives each entry's kind, so no faster way is needed.
    public List<WalkEntry>? TryListQuickly(string folder) => null;

    /// <summary>
    /// Expands 8.3 short names, restores the stored letter case, and resolves drive letters that are mapped to a folder
    /// or a share.
    /// </summary>
    public string StoredSpelling(string path)
    {
        var buffer = ArrayPool<char>.Shared.Rent(MaxPathLength);
        try
        {
            foreach (var ancestor in Paths.Upwards(path))
            {
                if (TryGetFinalPath(ancestor, buffer) is { } existingPart)
                {
                    var missingPart = path.AsSpan(ancestor.Length).TrimStart('\\');
                    return Path.Join(WindowsPaths.WithoutPrefix(existingPart), missingPart);
                }
            }

            return path;
        }
        finally
        {
            ArrayPool<char>.Shared.Return(buffer);
        }
    }

    public SafeFileHandle OpenToRead(string path) => TryOpen(path, GENERIC_READ) ?? throw LastError(path);

    public SafeFileHandle OpenToAppend(string path)
    {
        // With only the right to append, each write goes to the end. The right to read is needed for taking a lock.
        var file = TryOpen(path, GENERIC_READ | FILE_APPEND_DATA, OPEN_ALWAYS, security: AccessLists.PrivateFile);
        return file ?? throw LastError(path);
    }

    public int Append(SafeFileHandle file, ReadOnlySpan<byte> bytes, string path)
    {
        if (!TryWrite(file, bytes, out var written))
        {
            throw LastError($"Cannot write to {path}");
        }

        return written;
    }

    /// <summary>Windows blocks reads of a locked range, so the lock is on one byte that nobody reads.</summary>
    public bool TryLock(SafeFileHandle file, bool isShared)
    {
        var flags = LOCKFILE_FAIL_IMMEDIATELY;
        if (!isShared)
        {
            flags |= LOCKFILE_EXCLUSIVE_LOCK;
        }

        var position = new NativeOverlapped { OffsetHigh = LockedOffsetHigh };
        return LockFileEx(file, flags, reserved: 0, lengthLow: 1, lengthHigh: 0, &position);
    }

    public int ReadStart(string path, Span<byte> buffer)
    {
        using var file = TryOpen(path, GENERIC_READ);
        if (file is null || !TryRead(file, buffer, out var count))
        {
            return 0;
        }

        return count;
    }

    public bool TryCreatePrivateFolder(string path)
    {
        fixed (byte* descriptor = AccessLists.PrivateFolder)
        {
            var security = new SecurityAttributes(descriptor);
            if (CreateDirectoryW(LongPath(path), &security))
            {
                return true;
            }
        }

        if (Marshal.GetLastPInvokeError() == ERROR_ALREADY_EXISTS)
        {
            return false;
        }

        throw LastError($"Cannot create {path}");
    }

    public void Restrict(string file)
    {
        // Opening the file creates it if it is missing.
        OpenToAppend(file).Dispose();
        AccessLists.Restrict(file);
    }

    public bool IsOpenToOthers(string file) => AccessLists.IsOpenToOthers(file);

    public void RequireWritable(string path)
    {
        using var file = TryOpen(path, GENERIC_WRITE);
        if (file is null)
        {
            throw LastError($"{path} is not writable");
        }
    }

    /// <remarks>
    /// The system's <c>ReplaceFile</c> would preserve all metadata, but is not used because it makes two renames, and
    /// the file does not exist between them.
    /// </remarks>
    public bool TryReplace(
        string path,
        string temporary,
        ReadOnlySpan<byte> content,
        FileStatus? existing,
        int? newMode
    )
    {
        if (existing is { } status)
        {
            return WindowsReplacement.TryReplaceExisting(path, temporary, content, status.Mode);
        }

        WindowsReplacement.CreateByRenaming(path, temporary, content, newMode ?? FileModes.EveryoneReadWrite);
        return true;
    }

    public void Overwrite(string path, ReadOnlySpan<byte> content, int mode)
    {
        var info = new FileInfo(path) { IsReadOnly = false };
        using (var file = TryOpen(path, GENERIC_WRITE) ?? throw LastError(path))
        {
            AtomicFile.SetContent(file, content);
        }

        info.IsReadOnly = WindowsReplacement.IsReadOnly(mode);
    }

    public void Rename(string from, string to)
    {
        if (!WindowsReplacement.TryRename(from, to))
        {
            throw LastError(to);
        }
    }

    // FILE_FLAG_BACKUP_SEMANTICS is needed to open a folder.
    public static SafeFileHandle? TryOpenForMetadata(string path) =>
        TryOpen(path, FILE_READ_ATTRIBUTES, flags: FILE_FLAG_BACKUP_SEMANTICS);

    private static string? TryGetFinalPath(string path, char[] buffer)
    {
        using var file = TryOpenForMetadata(path);
        if (file is null)
        {
            return null;
        }

        fixed (char* start = buffer)
        {
            var length = GetFinalPathNameByHandleW(file, start, MaxPathLength, FILE_NAME_NORMALIZED);
            return length is > 0 and < MaxPathLength ? new string(buffer, 0, length) : null;
        }
    }

    private static DateTimeOffset ToTime(long fileTime) =>
        new(DateTime.FromFileTimeUtc(Math.Clamp(fileTime, 0, MaxFileTime)));
}
