using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Windows;

/// <summary>
/// The Windows calls that Keel makes, under their C names, with a few wrappers. This part has the calls for files and
/// handles. All layouts are those of 64-bit systems.
/// </summary>
internal static unsafe partial class Kernel32
{
    // Error codes.
    public const int ERROR_FILE_NOT_FOUND = 2;
    public const int ERROR_PATH_NOT_FOUND = 3;
    public const int ERROR_ACCESS_DENIED = 5;
    public const int ERROR_NOT_READY = 21;
    public const int ERROR_SHARING_VIOLATION = 32;
    public const int ERROR_BROKEN_PIPE = 109;
    public const int ERROR_INVALID_NAME = 123;
    public const int ERROR_ALREADY_EXISTS = 183;
    public const int ERROR_NO_DATA = 232;
    public const int ERROR_PIPE_NOT_CONNECTED = 233;
    public const int ERROR_MORE_DATA = 234;
    public const int ERROR_DIRECTORY = 267;

    // For CreateFileW.
    public const uint GENERIC_READ = 0x80000000;
    public const uint GENERIC_WRITE = 0x40000000;
    public const uint FILE_APPEND_DATA = 4;
    public const uint FILE_READ_ATTRIBUTES = 0x80;
    public const uint FILE_FLAG_BACKUP_SEMANTICS = 0x2000000;
    public const int CREATE_NEW = 1;
    public const int OPEN_EXISTING = 3;
    public const int OPEN_ALWAYS = 4;
    public const int INVALID_HANDLE_VALUE = -1;

    // For asking about an open file.
    public const int FILE_TYPE_DISK = 1;
    public const int FILE_NAME_NORMALIZED = 0;
    public const int FileBasicInfo = 0;
    public const int FileStandardInfo = 1;
    public const int FileStreamInfo = 7;

    // For LockFileEx and MoveFileExW.
    public const int LOCKFILE_FAIL_IMMEDIATELY = 1;
    public const int LOCKFILE_EXCLUSIVE_LOCK = 2;
    public const int MOVEFILE_REPLACE_EXISTING = 1;

    private const string Library = "kernel32.dll";

    // MAX_PATH is 260 with the NUL, and the path of a folder must also leave room for a name of 12 characters.
    private const int MaxPlainPathLength = 247;

    /// <summary>The layout of <c>SECURITY_ATTRIBUTES</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct SecurityAttributes(byte* descriptor)
    {
        public int Length = sizeof(SecurityAttributes);
        public byte* Descriptor = descriptor;
        public int IsInherited;
    }

    /// <summary>The layout of <c>FILE_BASIC_INFO</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct BasicInfo
    {
        public long Created;
        public long Accessed;
        public long Written;
        public long Changed;
        public FileAttributes Attributes;
    }

    /// <summary>The layout of <c>FILE_STANDARD_INFO</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct StandardInfo
    {
        public long Allocated;
        public long Size;
        public uint Links;
        public byte IsDeleted;
        public byte IsFolder;
    }

    /// <summary>The last call's error, as the exception that .NET's own file API would throw.</summary>
    public static Exception LastError(string subject)
    {
        var isMissing = WasMissing();
        var code = Marshal.GetLastPInvokeError();
        var message = $"{subject}: {Marshal.GetPInvokeErrorMessage(code)}";
        if (isMissing)
        {
            return new FileNotFoundException(message);
        }

        return code == ERROR_ACCESS_DENIED ? new UnauthorizedAccessException(message) : new IOException(message);
    }

    /// <summary>Whether the last call failed because its path does not exist.</summary>
    public static bool WasMissing() =>
        Marshal.GetLastPInvokeError()
            is ERROR_FILE_NOT_FOUND
                or ERROR_PATH_NOT_FOUND
                or ERROR_NOT_READY
                or ERROR_INVALID_NAME
                or ERROR_DIRECTORY;

    /// <summary>
    /// Opens a file, or returns null on failure. As on Unix, others may read, write, rename and delete it meanwhile.
    /// </summary>
    /// <param name="security">The security descriptor for a new file, or null to inherit the folder's.</param>
    public static SafeFileHandle? TryOpen(
        string path,
        uint access,
        int disposition = OPEN_EXISTING,
        uint flags = 0,
        byte[]? security = null
    )
    {
        const FileShare ShareAll = FileShare.ReadWrite | FileShare.Delete;
        fixed (byte* descriptor = security)
        {
            var attributes = new SecurityAttributes(descriptor);
            var handle = CreateFileW(LongPath(path), access, ShareAll, &attributes, disposition, flags, template: 0);
            return handle == INVALID_HANDLE_VALUE ? null : new SafeFileHandle(handle, ownsHandle: true);
        }
    }

    /// <summary>Reads once from a file or pipe.</summary>
    public static bool TryRead(SafeFileHandle file, Span<byte> buffer, out int count)
    {
        fixed (byte* start = buffer)
        {
            return ReadFile(file, start, buffer.Length, out count, overlapped: 0);
        }
    }

    /// <summary>Writes once to a file or pipe.</summary>
    public static bool TryWrite(SafeFileHandle file, ReadOnlySpan<byte> bytes, out int written)
    {
        fixed (byte* start = bytes)
        {
            return WriteFile(file, start, bytes.Length, out written, overlapped: 0);
        }
    }

    /// <summary>
    /// Makes a path absolute, and gives a long path the <c>\\?\</c> prefix, which lifts the limit of 260 characters.
    /// </summary>
    public static string LongPath(string path)
    {
        var isUsable = path.Length <= MaxPlainPathLength && Path.IsPathFullyQualified(path);
        var isDevice = path is "NUL" or "CONIN$" or "CONOUT$";
        if (isUsable || isDevice)
        {
            return path;
        }

        var full = Path.GetFullPath(path);
        if (full.Length <= MaxPlainPathLength || WindowsPaths.HasDevicePrefix(full))
        {
            return full;
        }

        var isOnShare = full.StartsWith(@"\\", StringComparison.Ordinal);
        return isOnShare ? @"\\?\UNC\" + full[@"\\".Length..] : @"\\?\" + full;
    }

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    private static partial nint CreateFileW(
        string path,
        uint access,
        FileShare share,
        SecurityAttributes* security,
        int disposition,
        uint flags,
        nint template
    );

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool CreateDirectoryW(string path, SecurityAttributes* security);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool MoveFileExW(string from, string to, int flags);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int GetFileType(SafeFileHandle file);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetFileInformationByHandleEx(
        SafeFileHandle file,
        int kind,
        void* information,
        int bytes
    );

    [LibraryImport(Library, SetLastError = true)]
    public static partial int GetFinalPathNameByHandleW(SafeFileHandle file, char* path, int length, int flags);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool LockFileEx(
        SafeFileHandle file,
        int flags,
        int reserved,
        int lengthLow,
        int lengthHigh,
        NativeOverlapped* position
    );

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool ReadFile(SafeFileHandle file, byte* bytes, int count, out int read, nint overlapped);

    [LibraryImport(Library, SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool WriteFile(
        SafeFileHandle file,
        byte* bytes,
        int count,
        out int written,
        nint overlapped
    );
}
