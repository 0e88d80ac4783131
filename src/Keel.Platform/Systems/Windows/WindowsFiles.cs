using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>A mode means two things here: without the owner's write bit a file is read-only, and without any bit for others it is private.</summary>
[SupportedOSPlatform("windows")]
internal sealed unsafe class WindowsFiles : IFiles
{
    private const int Writable = 0b110_110_110,
        ReadOnly = 0b100_100_100,
        OwnerWrites = 0b010_000_000,
        Others = 0b111_111,
        MaxPathLength = 32_768,
        MOVEFILE_REPLACE_EXISTING = 1;
    private const FileAttributes Kept =
        FileAttributes.Hidden | FileAttributes.System | FileAttributes.NotContentIndexed | FileAttributes.Encrypted;
    private static readonly TimeSpan RenamePatience = TimeSpan.FromSeconds(2);

    public FileStatus Status(string path)
    {
        using var file = Examine(path);
        if (file is null)
        {
            return WasMissing() ? default : throw LastError(path);
        }

        BasicInfo basic;
        StandardInfo standard;
        return GetFileType(file) != FILE_TYPE_DISK ? new FileStatus { Kind = FileKind.Special }
            : GetFileInformationByHandleEx(file, FileBasicInfo, &basic, sizeof(BasicInfo)) == 0
            || GetFileInformationByHandleEx(file, FileStandardInfo, &standard, sizeof(StandardInfo)) == 0
                ? throw LastError(path)
            : new FileStatus(
                standard.IsFolder == 0 ? FileKind.Regular : FileKind.Folder,
                standard.Size,
                basic.Attributes.HasFlag(FileAttributes.ReadOnly) ? ReadOnly : Writable,
                0,
                0,
                standard.Links
            )
            {
                // FAT keeps no time of change.
                Changed = Moment(basic.Changed == 0 ? basic.Written : basic.Changed),
                Modified = Moment(basic.Written),
            };
    }

    /// <summary>Undoes short names, letter case, and drive letters that stand for a folder or a share.</summary>
    public string Spelling(string path)
    {
        var buffer = System.Buffers.ArrayPool<char>.Shared.Rent(MaxPathLength);
        try
        {
            fixed (char* start = buffer)
            {
                foreach (var existing in Paths.Upwards(path))
                {
                    using var file = Examine(existing);
                    if (
                        file is not null
                        && GetFinalPathNameByHandleW(file, start, MaxPathLength, 0)
                            is > 0
                                and < MaxPathLength
                                and var length
                    )
                    {
                        return Path.Join(
                            WindowsPaths.WithoutPrefix(new string(start, 0, length)),
                            path.AsSpan(existing.Length).TrimStart('\\')
                        );
                    }
                }
            }

            return path;
        }
        finally
        {
            System.Buffers.ArrayPool<char>.Shared.Return(buffer);
        }
    }

    public SafeFileHandle OpenToRead(string path) => TryOpen(path, GENERIC_READ) ?? throw LastError(path);

    // Without the right to write anywhere else, each write goes to the end. A lock needs the right to read.
    public SafeFileHandle OpenToAppend(string path) =>
        TryOpen(path, GENERIC_READ | FILE_APPEND_DATA, OPEN_ALWAYS, security: AccessLists.PrivateFile)
        ?? throw LastError(path);

    public int Append(SafeFileHandle file, ReadOnlySpan<byte> bytes, string path)
    {
        fixed (byte* start = bytes)
        {
            return WriteFile(file, start, bytes.Length, out var written, 0) != 0
                ? written
                : throw LastError($"Cannot write to {path}");
        }
    }

    /// <summary>Windows keeps readers from what is locked, so the lock is on a byte far beyond any content.</summary>
    public bool TryLock(SafeFileHandle file, bool isShared)
    {
        var at = new NativeOverlapped { OffsetHigh = 1 << 30 };
        return LockFileEx(file, LOCKFILE_FAIL_IMMEDIATELY | (isShared ? 0 : LOCKFILE_EXCLUSIVE_LOCK), 0, 1, 0, &at)
            != 0;
    }

    public int ReadStart(string path, Span<byte> buffer)
    {
        using var file = TryOpen(path, GENERIC_READ);
        fixed (byte* start = buffer)
        {
            return file is not null && ReadFile(file, start, buffer.Length, out var count, 0) != 0 ? count : 0;
        }
    }

    public bool TryCreatePrivateFolder(string path)
    {
        fixed (byte* descriptor = AccessLists.PrivateFolder)
        {
            var security = new SecurityAttributes(descriptor);
            return CreateDirectoryW(Long(path), &security) != 0
                || (
                    Marshal.GetLastPInvokeError() == ERROR_ALREADY_EXISTS
                        ? false
                        : throw LastError($"Cannot create {path}")
                );
        }
    }

    public void Restrict(string file)
    {
        OpenToAppend(file).Dispose();
        AccessLists.Restrict(file);
    }

    public bool IsOpenToOthers(string file) => AccessLists.AdmitsOthers(file);

    public void RequireWritable(string path) =>
        (TryOpen(path, GENERIC_WRITE) ?? throw LastError($"{path} is not writable")).Dispose();

    /// <summary>ReplaceFile would carry everything over by itself, but between its two renames the file is missing.</summary>
    public bool TryReplace(
        string path,
        string temporary,
        ReadOnlySpan<byte> content,
        FileStatus? existing,
        int? newMode
    )
    {
        var (mode, attributes) = (
            existing?.Mode ?? newMode ?? Writable,
            existing is null ? 0 : File.GetAttributes(path)
        );
        var security =
            (mode & Others) == 0 ? AccessLists.PrivateFile
            : existing is null ? null
            : AccessLists.Of(path);
        if (
            existing is not null
            && (security is null || attributes.HasFlag(FileAttributes.ReadOnly) || HasStreams(path))
        )
        {
            return false;
        }

        using (
            var file = TryOpen(
                temporary,
                GENERIC_WRITE,
                CREATE_NEW,
                (uint)((attributes & Kept) | ((mode & OwnerWrites) == 0 ? FileAttributes.ReadOnly : 0)),
                security
            )
        )
        {
            if (file is null)
            {
                return existing is null ? throw LastError(temporary) : false;
            }

            AtomicFile.Fill(file, content);
        }

        return TryRename(temporary, path) || (existing is null ? throw LastError(path) : false);
    }

    public void Overwrite(string path, ReadOnlySpan<byte> content, int mode)
    {
        var info = new FileInfo(path) { IsReadOnly = false };
        using (var file = TryOpen(path, GENERIC_WRITE) ?? throw LastError(path))
        {
            AtomicFile.Fill(file, content);
        }

        info.IsReadOnly = (mode & OwnerWrites) == 0;
    }

    public void Rename(string from, string to) => _ = TryRename(from, to) ? 0 : throw LastError(to);

    /// <summary>A file cannot be replaced while anyone has it open, and virus scanners open each new one for a moment.</summary>
    private static bool TryRename(string from, string to)
    {
        for (
            var giveUp = Environment.TickCount64 + RenamePatience.TotalMilliseconds;
            MoveFileExW(Long(from), Long(to), MOVEFILE_REPLACE_EXISTING) == 0;
            Thread.Sleep(10)
        )
        {
            if (
                Marshal.GetLastPInvokeError() is not (ERROR_ACCESS_DENIED or ERROR_SHARING_VIOLATION)
                || Environment.TickCount64 >= giveUp
            )
            {
                return false;
            }
        }

        return true;
    }

    private static SafeFileHandle? Examine(string path) =>
        TryOpen(path, FILE_READ_ATTRIBUTES, flags: FILE_FLAG_BACKUP_SEMANTICS);

    /// <summary>Whether it has more than its content, such as the mark of a download. The list's first word leads to its second entry.</summary>
    private static bool HasStreams(string path)
    {
        const int Longs = 128;
        using var file = Examine(path);
        var list = stackalloc long[Longs];
        return file is not null
            && (
                GetFileInformationByHandleEx(file, FileStreamInfo, list, Longs * sizeof(long)) != 0
                    ? *(int*)list != 0
                    : Marshal.GetLastPInvokeError() == ERROR_MORE_DATA
            );
    }

    private static DateTimeOffset Moment(long fileTime) =>
        new(DateTime.FromFileTimeUtc(Math.Clamp(fileTime, 0, 1L << 61)));
}
