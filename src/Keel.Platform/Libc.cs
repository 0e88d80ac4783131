using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform;

/// <summary>The Linux calls that .NET does not expose, under their C names. Constants hold for x64 and arm64.</summary>
internal static unsafe partial class Libc
{
    private const string Library = "libc";

    public const int ENOENT = 2, EINTR = 4, EAGAIN = 11, EACCES = 13, EEXIST = 17, ENOTDIR = 20, EPIPE = 32, ENOTSUP = 95;
    public const int O_RDONLY = 0, O_WRONLY = 1, O_RDWR = 2, O_CREAT = 0x40, O_NOCTTY = 0x100, O_APPEND = 0x400, O_NONBLOCK = 0x800, O_CLOEXEC = 0x80000;
    public const int AT_FDCWD = -100, AT_SYMLINK_FOLLOW = 0x400, W_OK = 2, LOCK_SH = 1, LOCK_EX = 2, LOCK_NB = 4, MFD_CLOEXEC = 1;
    public const int SIGKILL = 9, SIGTERM = 15, SIGCHLD = 17, SIGTSTP = 20;
    public const short POLLIN = 1, POLLOUT = 4;
    public const short POSIX_SPAWN_SETSIGDEF = 0x04, POSIX_SPAWN_SETSIGMASK = 0x08, POSIX_SPAWN_SETSID = 0x80;
    public const uint STATX_BASIC_STATS = 0x7ff, TIOCGWINSZ = 0x5413;

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct Statx
    {
        [FieldOffset(112)] public long ModifySeconds;
        [FieldOffset(120)] public uint ModifyNanoseconds;
        [FieldOffset(16)] public uint Links;
        [FieldOffset(20)] public uint User;
        [FieldOffset(24)] public uint Group;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(96)] public long ChangeSeconds;
        [FieldOffset(104)] public uint ChangeNanoseconds;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct PollFd
    {
        public int Fd;
        public short Events;
        public short ReturnedEvents;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Termios
    {
        public uint InputFlags, OutputFlags, ControlFlags, LocalFlags;
        public byte Line;
        public fixed byte Characters[32];
        public uint InputSpeed, OutputSpeed;
    }

    /// <summary>The last call's error as the exception that .NET's own file API would throw.</summary>
    public static Exception LastError(string subject)
    {
        var errno = Marshal.GetLastPInvokeError();
        var message = $"{subject}: {Marshal.GetPInvokeErrorMessage(errno)}";
        return errno switch
        {
            ENOENT or ENOTDIR => new FileNotFoundException(message),
            EACCES => new UnauthorizedAccessException(message),
            _ => new IOException(message),
        };
    }

    public static bool WasInterrupted(long result) => result < 0 && Marshal.GetLastPInvokeError() == EINTR;

    public static SafeFileHandle Open(string path, int flags, UnixFileMode mode = UnixFileMode.None) => TryOpen(path, flags, mode) ?? throw LastError(path);

    public static SafeFileHandle? TryOpen(string path, int flags, UnixFileMode mode = UnixFileMode.None) =>
        open(path, flags | O_CLOEXEC | O_NOCTTY, (int)mode) is >= 0 and var fd ? new SafeFileHandle(fd, ownsHandle: true) : null;

    /// <summary>A file in the folder that has no name yet. Null where the file system cannot do that.</summary>
    public static SafeFileHandle? OpenUnnamed(string folder) =>
        TryOpen(folder, O_WRONLY | (RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 0x404000 : 0x410000), (UnixFileMode)0b110_110_110);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int linkat(int fromFolder, string from, int toFolder, string to, int flags);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags, int mode);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int statx(int directory, string path, int flags, uint mask, out Statx status);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int access(string path, int mode);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int mkdir(string path, int mode);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint listxattr(string path, byte* names, nint size);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint getxattr(string path, byte* name, byte* value, nint size);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial byte* getenv(string name);

    [LibraryImport(Library)] public static partial int fsetxattr(SafeFileHandle file, byte* name, byte* value, nint size, int flags);
    [LibraryImport(Library)] public static partial int fchown(SafeFileHandle file, uint user, uint group);
    [LibraryImport(Library)] public static partial int fchmod(SafeFileHandle file, int mode);
    [LibraryImport(Library, SetLastError = true)] public static partial int flock(SafeFileHandle file, int operation);
    [LibraryImport(Library, SetLastError = true)] public static partial nint write(SafeFileHandle file, byte* bytes, nint count);

    [LibraryImport(Library, SetLastError = true)] public static partial int pipe2(int* fds, int flags);
    [LibraryImport(Library, SetLastError = true)] public static partial nint read(int fd, byte* bytes, nint count);
    [LibraryImport(Library, SetLastError = true)] public static partial int poll(PollFd* fds, nuint count, int milliseconds);
    [LibraryImport(Library, SetLastError = true)] public static partial nint write(int fd, byte* bytes, nint count);
    [LibraryImport(Library)] public static partial int isatty(int fd);
    [LibraryImport(Library)] public static partial int tcgetattr(int fd, Termios* settings);
    [LibraryImport(Library)] public static partial int tcsetattr(int fd, int when, Termios* settings);
    [LibraryImport(Library)] public static partial void cfmakeraw(Termios* settings);
    [LibraryImport(Library)] public static partial int ioctl(int fd, nuint request, void* argument);
    [LibraryImport(Library)] public static partial int close(int fd);
    [LibraryImport(Library)] public static partial int kill(int pid, int signal);
    [LibraryImport(Library)] public static partial nint signal(int signal, nint handler);
    [LibraryImport(Library, SetLastError = true)] public static partial int waitpid(int pid, int* status, int options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int posix_spawn(out int pid, string path, void* actions, void* attributes, string?[] arguments, string?[] environment);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int posix_spawn_file_actions_addopen(void* actions, int fd, string path, int flags, int mode);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int posix_spawn_file_actions_addchdir_np(void* actions, string path);

    [LibraryImport(Library)] public static partial int posix_spawn_file_actions_init(void* actions);
    [LibraryImport(Library)] public static partial int posix_spawn_file_actions_adddup2(void* actions, int from, int to);
    [LibraryImport(Library)] public static partial int posix_spawn_file_actions_destroy(void* actions);
    [LibraryImport(Library)] public static partial int posix_spawnattr_init(void* attributes);
    [LibraryImport(Library)] public static partial int posix_spawnattr_setflags(void* attributes, short flags);
    [LibraryImport(Library)] public static partial int posix_spawnattr_setsigdefault(void* attributes, void* signals);
    [LibraryImport(Library)] public static partial int posix_spawnattr_setsigmask(void* attributes, void* signals);
    [LibraryImport(Library)] public static partial int posix_spawnattr_destroy(void* attributes);
    [LibraryImport(Library)] public static partial int sigemptyset(void* signals);
    [LibraryImport(Library)] public static partial int sigfillset(void* signals);
    [LibraryImport(Library)] public static partial int mallopt(int parameter, int value);
    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)] public static partial int memfd_create(string name, int flags);
}
