using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Windows;

/// <summary>The Windows calls for files and handles, under their C names. Layouts are those of 64-bit systems.</summary>
internal static unsafe partial class Kernel32
{
    public const int ERROR_FILE_NOT_FOUND = 2,
        ERROR_PATH_NOT_FOUND = 3,
        ERROR_ACCESS_DENIED = 5,
        ERROR_NOT_READY = 21,
        ERROR_SHARING_VIOLATION = 32,
        ERROR_BROKEN_PIPE = 109,
        ERROR_INVALID_NAME = 123,
        ERROR_ALREADY_EXISTS = 183,
        ERROR_NO_DATA = 232,
        ERROR_PIPE_NOT_CONNECTED = 233,
        ERROR_MORE_DATA = 234,
        ERROR_DIRECTORY = 267;
    public const uint GENERIC_READ = 0x80000000,
        GENERIC_WRITE = 0x40000000,
        FILE_APPEND_DATA = 4,
        FILE_READ_ATTRIBUTES = 0x80,
        FILE_FLAG_BACKUP_SEMANTICS = 0x2000000;
    public const int FILE_TYPE_DISK = 1,
        FileBasicInfo = 0,
        FileStandardInfo = 1,
        FileStreamInfo = 7,
        LOCKFILE_FAIL_IMMEDIATELY = 1,
        LOCKFILE_EXCLUSIVE_LOCK = 2;
    public const int CREATE_NEW = 1,
        OPEN_EXISTING = 3,
        OPEN_ALWAYS = 4;

    private const string Library = "kernel32.dll";
    private const int MaxPlainPathLength = 247;

    [StructLayout(LayoutKind.Sequential)]
    public struct SecurityAttributes(byte* descriptor)
    {
        public int Length = sizeof(SecurityAttributes);
        public byte* Descriptor = descriptor;
        public int IsInherited;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct BasicInfo
    {
        public long Created,
            Accessed,
            Written,
            Changed;
        public FileAttributes Attributes;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct StandardInfo
    {
        public long Allocated,
            Size;
        public uint Links;
        public byte IsDeleted,
            IsFolder;
    }

    /// <summary>The last call's error as the exception that .NET's own file API would throw.</summary>
    public static Exception LastError(string subject)
    {
        var (isMissing, code) = (WasMissing(), Marshal.GetLastPInvokeError());
        var message = $"{subject}: {Marshal.GetPInvokeErrorMessage(code)}";
        return isMissing ? new FileNotFoundException(message)
            : code == ERROR_ACCESS_DENIED ? new UnauthorizedAccessException(message)
            : new IOException(message);
    }

    public static bool WasMissing() =>
        Marshal.GetLastPInvokeError()
            is ERROR_FILE_NOT_FOUND
                or ERROR_PATH_NOT_FOUND
                or ERROR_NOT_READY
                or ERROR_INVALID_NAME
                or ERROR_DIRECTORY;

    /// <summary>Others may read, write, rename and delete the file meanwhile, as on Unix.</summary>
    /// <param name="security">The descriptor of a file that is made. Null to inherit the folder's.</param>
    public static SafeFileHandle? TryOpen(
        string path,
        uint access,
        int disposition = OPEN_EXISTING,
        uint flags = 0,
        byte[]? security = null
    )
    {
        fixed (byte* descriptor = security)
        {
            var attributes = new SecurityAttributes(descriptor);
            var handle = CreateFileW(
                Long(path),
                access,
                FileShare.ReadWrite | FileShare.Delete,
                &attributes,
                disposition,
                flags,
                0
            );
            return handle == -1 ? null : new SafeFileHandle(handle, ownsHandle: true);
        }
    }

    /// <summary>A path in the form that may be longer than 260 characters, if it needs that.</summary>
    public static string Long(string path) =>
        path.Length <= MaxPlainPathLength && Path.IsPathFullyQualified(path) ? path
        : path is "NUL" or "CONIN$" or "CONOUT$" ? path
        : Path.GetFullPath(path) switch
        {
            { Length: <= MaxPlainPathLength } full => full,
            ['\\', '\\', '?' or '.', '\\', ..] full => full,
            ['\\', '\\', .. var share] => $@"\\?\UNC\{share}",
            var full => $@"\\?\{full}",
        };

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
    public static partial int CreateDirectoryW(string path, SecurityAttributes* security);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    public static partial int MoveFileExW(string from, string to, int flags);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int GetFileType(SafeFileHandle file);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int GetFileInformationByHandleEx(SafeFileHandle file, int kind, void* information, int bytes);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int GetFinalPathNameByHandleW(SafeFileHandle file, char* path, int length, int flags);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int LockFileEx(
        SafeFileHandle file,
        int flags,
        int reserved,
        int lengthLow,
        int lengthHigh,
        NativeOverlapped* at
    );

    [LibraryImport(Library, SetLastError = true)]
    public static partial int ReadFile(SafeFileHandle file, byte* bytes, int count, out int read, nint overlapped);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int WriteFile(SafeFileHandle file, byte* bytes, int count, out int written, nint overlapped);
}
