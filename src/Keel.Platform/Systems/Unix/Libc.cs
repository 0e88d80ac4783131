using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>
/// The calls that Linux and macOS share and .NET does not expose, under their C names, with a few wrappers. A constant
/// that differs between the two systems is a property. All values are correct for both x64 and arm64.
/// </summary>
internal static unsafe partial class Libc
{
    public const string Library = "libc";

    // Error numbers.
    public const int ENOENT = 2;
    public const int EINTR = 4;
    public const int EACCES = 13;
    public const int EEXIST = 17;
    public const int ENOTDIR = 20;
    public const int EPIPE = 32;
    public static int EAGAIN => OperatingSystem.IsMacOS() ? 35 : 11;

    // For open.
    public const int O_RDONLY = 0;
    public const int O_WRONLY = 1;
    public const int O_RDWR = 2;
    public static int O_CREAT => OperatingSystem.IsMacOS() ? 0x200 : 0x40;
    public static int O_EXCL => OperatingSystem.IsMacOS() ? 0x800 : 0x80;
    public static int O_NOCTTY => OperatingSystem.IsMacOS() ? 0x20000 : 0x100;
    public static int O_APPEND => OperatingSystem.IsMacOS() ? 0x8 : 0x400;
    public static int O_NONBLOCK => OperatingSystem.IsMacOS() ? 0x4 : 0x800;
    public static int O_CLOEXEC => OperatingSystem.IsMacOS() ? 0x1000000 : 0x80000;

    // The parts of a file's mode.
    public const int S_IFMT = 0xF000;
    public const int S_IFREG = 0x8000;
    public const int S_IFDIR = 0x4000;
    public const int ALLPERMS = 0xFFF;

    // For access and flock.
    public const int W_OK = 2;
    public const int LOCK_SH = 1;
    public const int LOCK_EX = 2;
    public const int LOCK_NB = 4;

    // Signals. Sending NoSignal only tests whether the receiver exists.
    public const int NoSignal = 0;
    public const int SIGKILL = 9;
    public const int SIGTERM = 15;
    public static int SIGCHLD => OperatingSystem.IsMacOS() ? 20 : 17;
    public static int SIGTSTP => OperatingSystem.IsMacOS() ? 18 : 20;
    public const nint SIG_DFL = 0;

    // For poll.
    public const short POLLIN = 1;
    public const short POLLOUT = 4;

    // For posix_spawn.
    public const short POSIX_SPAWN_SETSIGDEF = 0x04;
    public const short POSIX_SPAWN_SETSIGMASK = 0x08;
    public static int POSIX_SPAWN_SETSID => OperatingSystem.IsMacOS() ? 0x400 : 0x80;

    // For terminals.
    public const int TCSANOW = 0;
    public static uint TIOCGWINSZ => OperatingSystem.IsMacOS() ? 0x40087468u : 0x5413;

    /// <summary>The layout of <c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct PollFd
    {
        public int Fd;
        public short Events;
        public short ReturnedEvents;
    }

    /// <summary>
    /// Room for a <c>struct termios</c>, as words of 32 bits. The struct has 60 bytes on Linux and 72 on macOS. On both
    /// systems it begins with four fields of flags, which are twice as wide on macOS.
    /// </summary>
    [InlineArray(18)]
    public struct Termios
    {
        private uint _word;

        /// <summary>The word that holds <c>c_oflag</c>, which is the second field.</summary>
        public static int OutputFlagsIndex => OperatingSystem.IsMacOS() ? 2 : 1;
    }

    /// <summary>The layout of <c>struct winsize</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct WinSize
    {
        public ushort Rows;
        public ushort Columns;
        public ushort WidthInPixels;
        public ushort HeightInPixels;
    }

    /// <summary>The signal that ended a process, from its <c>waitpid</c> status. It is 0 after a normal exit.</summary>
    public static int WTERMSIG(int status) => status & 0x7F;

    /// <summary>The exit code of a process, from its <c>waitpid</c> status.</summary>
    public static int WEXITSTATUS(int status) => (status >> 8) & 0xFF;

    /// <summary>The last call's error, as the exception that .NET's own file API would throw.</summary>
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

    /// <summary>Whether the last call, which returned this result, failed only because a signal arrived.</summary>
    public static bool WasInterrupted(int result) => result < 0 && Marshal.GetLastPInvokeError() == EINTR;

    /// <summary>A file's descriptor, which is valid only for as long as the handle stays open.</summary>
    public static int DescriptorOf(SafeFileHandle file) => (int)file.DangerousGetHandle();

    /// <summary>Like <see cref="TryOpen"/>, but throws on failure.</summary>
    public static SafeFileHandle Open(string path, int flags, int mode = 0) =>
        TryOpen(path, flags, mode) ?? throw LastError(path);

    /// <summary>Opens a file that no child inherits, and that cannot become the controlling terminal.</summary>
    /// <param name="mode">The permission bits, if the file is created.</param>
    public static SafeFileHandle? TryOpen(string path, int flags, int mode = 0)
    {
        flags |= O_CLOEXEC | O_NOCTTY;
        var fd = Darwin.HasVariadicsOnStack
            ? Darwin.open(path, flags, 0, 0, 0, 0, 0, 0, mode)
            : open(path, flags, mode);
        return fd >= 0 ? new SafeFileHandle(fd, ownsHandle: true) : null;
    }

    /// <summary>Closes a descriptor. A failure is ignored, because nothing could be done about it.</summary>
    public static void Close(int fd)
    {
        _ = close(fd);
    }

    /// <summary>Reads once. It returns the number of bytes, which is 0 at the end, or -1 on failure.</summary>
    public static int Read(int fd, Span<byte> buffer)
    {
        fixed (byte* start = buffer)
        {
            return (int)read(fd, start, buffer.Length);
        }
    }

    /// <summary>Writes once. It returns the number of bytes written, or -1 on failure.</summary>
    public static int Write(int fd, ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            return (int)write(fd, start, bytes.Length);
        }
    }

    /// <inheritdoc cref="Write(int, ReadOnlySpan{byte})"/>
    public static int Write(SafeFileHandle file, ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            return (int)write(file, start, bytes.Length);
        }
    }

    /// <summary>Creates a pipe whose ends no child inherits.</summary>
    public static (int Reader, int Writer) Pipe(int flags = 0)
    {
        var ends = stackalloc int[2];
        var result = OperatingSystem.IsMacOS() ? Darwin.Pipe(ends, flags) : Linux.pipe2(ends, O_CLOEXEC | flags);
        if (result != 0)
        {
            throw LastError("Cannot create a pipe");
        }

        return (ends[0], ends[1]);
    }

    /// <summary>Waits for any of several descriptors. It returns how many are ready, or -1 on failure.</summary>
    public static int Poll(Span<PollFd> watched, int milliseconds)
    {
        if (OperatingSystem.IsMacOS())
        {
            return Darwin.Select(watched, milliseconds);
        }

        fixed (PollFd* start = watched)
        {
            return Linux.poll(start, (nuint)watched.Length, milliseconds);
        }
    }

    /// <summary>Waits for one descriptor. It returns false at the time limit, and if the wait fails.</summary>
    public static bool WaitUntilReady(int fd, short events, int milliseconds)
    {
        Span<PollFd> watched = [new() { Fd = fd, Events = events }];
        return Poll(watched, milliseconds) > 0;
    }

    /// <summary>The size of a terminal, or zeros for anything else.</summary>
    public static (int Columns, int Rows) WindowSize(int fd)
    {
        WinSize size = default;
        var result = Darwin.HasVariadicsOnStack
            ? Darwin.ioctl(fd, TIOCGWINSZ, 0, 0, 0, 0, 0, 0, &size)
            : ioctl(fd, TIOCGWINSZ, &size);
        return result == 0 ? (size.Columns, size.Rows) : default;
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
    private static partial nint write(SafeFileHandle file, byte* bytes, nint count);

    [LibraryImport(Library, SetLastError = true)]
    private static partial nint read(int fd, byte* bytes, nint count);

    [LibraryImport(Library, SetLastError = true)]
    private static partial nint write(int fd, byte* bytes, nint count);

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
    private static partial int close(int fd);

    [LibraryImport(Library)]
    public static partial int kill(int pid, int signal);

    [LibraryImport(Library)]
    public static partial nint signal(int signal, nint handler);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int waitpid(int pid, out int status, int options);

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
