using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Keel.Platform.Files;
using static Keel.Platform.Systems.Windows.Kernel32;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// Writes a file on Windows in one step, by writing a temporary file and renaming it. It declines to replace a file
/// that has something which the new file would lose, such as an alternate stream.
/// </summary>
[SupportedOSPlatform("windows")]
internal static unsafe class WindowsReplacement
{
    // The attributes that a new file inherits from the file that it replaces.
    private const FileAttributes KeptAttributes =
        FileAttributes.Hidden | FileAttributes.System | FileAttributes.NotContentIndexed | FileAttributes.Encrypted;

    // A virus scanner keeps a file open only for a moment, so a rename is retried often, and not for long.
    private const int RenameRetryMilliseconds = 10;
    private static readonly TimeSpan RenameTimeout = TimeSpan.FromSeconds(2);

    public static bool IsReadOnly(int mode) => (mode & FileModes.OwnerWrite) == 0;

    public static bool TryReplaceExisting(string path, string temporary, ReadOnlySpan<byte> content, int mode)
    {
        var attributes = File.GetAttributes(path);
        var security = IsPrivate(mode) ? AccessLists.PrivateFile : AccessLists.TryRead(path);
        if (security is null || attributes.HasFlag(FileAttributes.ReadOnly) || HasAlternateStreams(path))
        {
            return false;
        }

        return TryWriteNew(temporary, content, mode, attributes & KeptAttributes, security)
            && TryRename(temporary, path);
    }

    public static void CreateByRenaming(string path, string temporary, ReadOnlySpan<byte> content, int mode)
    {
        var security = IsPrivate(mode) ? AccessLists.PrivateFile : null;
        if (!TryWriteNew(temporary, content, mode, FileAttributes.None, security))
        {
            throw LastError(temporary);
        }

        if (!TryRename(temporary, path))
        {
            throw LastError(path);
        }
    }

    /// <summary>
    /// Renames a file, and tries again while it is in use. A file cannot be replaced while anyone has it open, and
    /// virus scanners open each new file.
    /// </summary>
    public static bool TryRename(string from, string to)
    {
        var deadline = Environment.TickCount64 + RenameTimeout.TotalMilliseconds;
        while (!MoveFileExW(LongPath(from), LongPath(to), MOVEFILE_REPLACE_EXISTING))
        {
            var mayBeInUse = Marshal.GetLastPInvokeError() is ERROR_ACCESS_DENIED or ERROR_SHARING_VIOLATION;
            if (!mayBeInUse || Environment.TickCount64 >= deadline)
            {
                return false;
            }

            Thread.Sleep(RenameRetryMilliseconds);
        }

        return true;
    }

    private static bool IsPrivate(int mode) => (mode & FileModes.GroupAndOthersAll) == 0;

    /// <summary>Creates a file with the content, or returns false if the file cannot be created.</summary>
    private static bool TryWriteNew(
        string path,
        ReadOnlySpan<byte> content,
        int mode,
        FileAttributes attributes,
        byte[]? security
    )
    {
        if (IsReadOnly(mode))
        {
            attributes |= FileAttributes.ReadOnly;
        }

        using var file = TryOpen(path, GENERIC_WRITE, CREATE_NEW, (uint)attributes, security);
        if (file is null)
        {
            return false;
        }

        AtomicFile.SetContent(file, content);
        return true;
    }

    /// <summary>Whether a file has streams besides its content, such as the mark that it was downloaded.</summary>
    private static bool HasAlternateStreams(string path)
    {
        using var file = WindowsFiles.TryOpenForMetadata(path);
        if (file is null)
        {
            return false;
        }

        // The buffer is made of longs, because it must be 8-byte aligned. It is ample for one stream's entry, so
        // ERROR_MORE_DATA means that the file has several streams.
        const int ListLongs = 128;
        var list = stackalloc long[ListLongs];
        if (!GetFileInformationByHandleEx(file, FileStreamInfo, list, ListLongs * sizeof(long)))
        {
            return Marshal.GetLastPInvokeError() == ERROR_MORE_DATA;
        }

        // A FILE_STREAM_INFO begins with the offset of the next entry, which is 0 in the last one.
        var nextEntryOffset = *(int*)list;
        return nextEntryOffset != 0;
    }
}
