using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>The calls that Linux and macOS share and .NET does not expose, under their C names. Constants hold for x64 and arm64.</summary>
internal static unsafe partial class Libc
{
    public const string Library = "libc";

    public const int ENOENT = 2,
        EINTR = 4,
        EACCES = 13,
        EEXIST = 17,
        ENOTDIR = 20,
        EPIPE = 32;
    public const int O_RDONLY = 0,
        O_WRONLY = 1,
        O_RDWR = 2,
        W_OK = 2,
        LOCK_SH = 1,
        LOCK_EX = 2,
        LOCK_NB = 4,
        SIGKILL = 9,
        SIGTERM = 15;
    public const short POLLIN = 1,
        POLLOUT = 4,
        POSIX_SPAWN_SETSIGDEF = 0x04,
        POSIX_SPAWN_SETSIGMASK = 0x08;

    public static int EAGAIN => OperatingSystem.IsMacOS() ? 35 : 11;
    public static int O_CREAT => OperatingSystem.IsMacOS() ? 0x200 : 0x40;
    public static int O_EXCL => OperatingSystem.IsMacOS() ? 0x800 : 0x80;
    public static int O_NOCTTY => OperatingSystem.IsMacOS() ? 0x20000 : 0x100;
    public static int O_APPEND => OperatingSystem.IsMacOS() ? 0x8 : 0x400;
    public static int O_NONBLOCK => OperatingSystem.IsMacOS() ? 0x4 : 0x800;
    public static int O_CLOEXEC => OperatingSystem.IsMacOS() ? 0x1000000 : 0x80000;
    public static int SIGCHLD => OperatingSystem.IsMacOS() ? 20 : 17;
    public static int SIGTSTP => OperatingSystem.IsMacOS() ? 18 : 20;
    public static int POSIX_SPAWN_SETSID => OperatingSystem.IsMacOS() ? 0x400 : 0x80;
    public static uint TIOCGWINSZ => OperatingSystem.IsMacOS() ? 0x40087468u : 0x5413;

    [StructLayout(LayoutKind.Sequential)]
    public struct PollFd
    {
        public int Fd;
        public short Events;
        public short ReturnedEvents;
    }

    /// <summary>Has 60 bytes on Linux and 72 on macOS. Both begin with four words of flags, which are twice as wide on macOS.</summary>
    [System.Runtime.CompilerServices.InlineArray(18)]
    public struct Termios
    {
        private uint _word;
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

    public static SafeFileHandle Open(string path, int flags, UnixFileMode mode = UnixFileMode.None) =>
        TryOpen(path, flags, mode) ?? throw LastError(path);

    public static SafeFileHandle? TryOpen(string path, int flags, UnixFileMode mode = UnixFileMode.None)
    {
        flags |= O_CLOEXEC | O_NOCTTY;
        var fd = Darwin.HasVariadicsOnStack
            ? Darwin.open(path, flags, 0, 0, 0, 0, 0, 0, (nint)mode)
            : open(path, flags, (int)mode);
        return fd >= 0 ? new SafeFileHandle(fd, ownsHandle: true) : null;
    }

    /// <summary>Both ends close when a program is started.</summary>
    public static (int Reader, int Writer) Pipe(int flags = 0)
    {
        var ends = stackalloc int[2];
        return (OperatingSystem.IsMacOS() ? Darwin.Pipe(ends, flags) : Linux.pipe2(ends, O_CLOEXEC | flags)) == 0
            ? (ends[0], ends[1])
            : throw LastError("Cannot create a pipe");
    }

    public static int Poll(PollFd* wanted, int count, int milliseconds) =>
        OperatingSystem.IsMacOS()
            ? Darwin.Select(new Span<PollFd>(wanted, count), milliseconds)
            : Linux.poll(wanted, (nuint)count, milliseconds);

    /// <summary>Zeros for what is not a terminal.</summary>
    public static (int Columns, int Rows) WindowSize(int fd)
    {
        var size = stackalloc ushort[4];
        return
            (
                Darwin.HasVariadicsOnStack
                    ? Darwin.ioctl(fd, TIOCGWINSZ, 0, 0, 0, 0, 0, 0, size)
                    : ioctl(fd, TIOCGWINSZ, size)
            ) == 0
            ? (size[1], size[0])
            : default;
    }

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags, int mode);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int access(string path, int mode);

    [LibraryImport(Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int mkdir(string path, int mode);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial byte* getenv(string name);

    [LibraryImport(Library)]
    public static partial int fchown(SafeFileHandle file, uint user, uint group);

    [LibraryImport(Library)]
    public static partial int fchmod(SafeFileHandle file, int mode);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int flock(SafeFileHandle file, int operation);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint write(SafeFileHandle file, byte* bytes, nint count);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint read(int fd, byte* bytes, nint count);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint write(int fd, byte* bytes, nint count);

    [LibraryImport(Library)]
    public static partial int isatty(int fd);

    [LibraryImport(Library)]
    public static partial byte* ttyname(int fd);

    [LibraryImport(Library)]
    public static partial int tcgetattr(int fd, Termios* settings);

    [LibraryImport(Library)]
    public static partial int tcsetattr(int fd, int when, Termios* settings);

    [LibraryImport(Library)]
    public static partial void cfmakeraw(Termios* settings);

    [LibraryImport(Library)]
    private static partial int ioctl(int fd, nuint request, void* argument);

    [LibraryImport(Library)]
    public static partial int close(int fd);

    [LibraryImport(Library)]
    public static partial int kill(int pid, int signal);

    [LibraryImport(Library)]
    public static partial nint signal(int signal, nint handler);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int waitpid(int pid, int* status, int options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int posix_spawn(
        out int pid,
        string path,
        void* actions,
        void* attributes,
        string?[] arguments,
        string?[] environment
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int posix_spawn_file_actions_addopen(void* actions, int fd, string path, int flags, int mode);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int posix_spawn_file_actions_addchdir_np(void* actions, string path);

    [LibraryImport(Library)]
    public static partial int posix_spawn_file_actions_init(void* actions);

    [LibraryImport(Library)]
    public static partial int posix_spawn_file_actions_adddup2(void* actions, int from, int to);

    [LibraryImport(Library)]
    public static partial int posix_spawn_file_actions_destroy(void* actions);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_init(void* attributes);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_setflags(void* attributes, short flags);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_setsigdefault(void* attributes, void* signals);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_setsigmask(void* attributes, void* signals);

    [LibraryImport(Library)]
    public static partial int posix_spawnattr_destroy(void* attributes);

    [LibraryImport(Library)]
    public static partial int sigemptyset(void* signals);

    [LibraryImport(Library)]
    public static partial int sigfillset(void* signals);
}
