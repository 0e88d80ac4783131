using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>The calls that only macOS has, or has in this form.</summary>
internal static unsafe partial class Darwin
{
    public const int POSIX_SPAWN_CLOEXEC_DEFAULT = 0x4000,
        PROC_PIDTBSDINFO = 3,
        SZOMB = 5,
        MAXCOMLEN = 16,
        PATH_MAX = 1024,
        COPYFILE_ACL = 1,
        COPYFILE_XATTR = 4;

    private const int F_SETFD = 2,
        F_SETFL = 4,
        FD_CLOEXEC = 1;

    /// <summary>On Apple's arm64, what stands for <c>...</c> is passed on the stack. .NET cannot do that, but puts a ninth argument in the same place, so six zeros fill the registers.</summary>
    public static bool HasVariadicsOnStack =>
        OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    [StructLayout(LayoutKind.Explicit, Size = 144)]
    public struct Stat
    {
        [FieldOffset(4)]
        public ushort Mode;

        [FieldOffset(6)]
        public ushort Links;

        [FieldOffset(16)]
        public uint User;

        [FieldOffset(20)]
        public uint Group;

        [FieldOffset(48)]
        public long ModifySeconds;

        [FieldOffset(56)]
        public long ModifyNanoseconds;

        [FieldOffset(64)]
        public long ChangeSeconds;

        [FieldOffset(72)]
        public long ChangeNanoseconds;

        [FieldOffset(96)]
        public long Size;
    }

    [StructLayout(LayoutKind.Explicit, Size = 136)]
    public struct BsdInfo
    {
        [FieldOffset(4)]
        public uint Status;

        [FieldOffset(48)]
        public fixed byte Command[MAXCOMLEN];

        [FieldOffset(100)]
        public int Group;
    }

    /// <summary>On x64 the plain name is the call of 32-bit inodes, with another layout.</summary>
    public static int Status(string path, out Stat status) =>
        RuntimeInformation.ProcessArchitecture == Architecture.X64 ? stat64(path, out status) : stat(path, out status);

    public static int Pipe(int* ends, int flags) =>
        pipe(ends) != 0
            ? -1
            : Control(ends[0], F_SETFD, FD_CLOEXEC)
                | Control(ends[1], F_SETFD, FD_CLOEXEC)
                | Control(ends[0], F_SETFL, flags)
                | Control(ends[1], F_SETFL, flags);

    /// <summary>Does the work of <c>poll</c>, which on macOS refuses devices such as <c>/dev/tty</c>.</summary>
    public static int Select(Span<Libc.PollFd> wanted, int milliseconds)
    {
        var count = 0;
        foreach (var one in wanted)
        {
            count = Math.Max(count, one.Fd + 1);
        }

        int[] reading = new int[(count / 32) + 1],
            writing = new int[(count / 32) + 1];
        foreach (var one in wanted)
        {
            (one.Events == Libc.POLLIN ? reading : writing)[one.Fd / 32] |= 1 << (one.Fd % 32);
        }

        var limit = stackalloc long[] { milliseconds / 1000, milliseconds % 1000 * 1000 };
        var ready = select(count, reading, writing, null, milliseconds < 0 ? null : limit);
        foreach (ref var one in wanted)
        {
            one.ReturnedEvents =
                ready > 0 && ((one.Events == Libc.POLLIN ? reading : writing)[one.Fd / 32] & (1 << (one.Fd % 32))) != 0
                    ? one.Events
                    : default;
        }

        return ready;
    }

    private static int Control(int fd, int command, nint value) =>
        HasVariadicsOnStack ? fcntl(fd, command, 0, 0, 0, 0, 0, 0, value) : fcntl(fd, command, value);

    [LibraryImport(Libc.Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int open(
        string path,
        int flags,
        nint x2,
        nint x3,
        nint x4,
        nint x5,
        nint x6,
        nint x7,
        nint mode
    );

    [LibraryImport(Libc.Library, EntryPoint = "realpath$DARWIN_EXTSN", StringMarshalling = StringMarshalling.Utf8)]
    public static partial byte* realpath(string path, byte* resolved);

    [LibraryImport(Libc.Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int stat(string path, out Stat status);

    [LibraryImport(
        Libc.Library,
        EntryPoint = "stat$INODE64",
        SetLastError = true,
        StringMarshalling = StringMarshalling.Utf8
    )]
    private static partial int stat64(string path, out Stat status);

    // The plain name refuses descriptors above 1023.
    [LibraryImport(Libc.Library, EntryPoint = "select$DARWIN_EXTSN")]
    private static partial int select(
        int count,
        [In, Out] int[] reading,
        [In, Out] int[] writing,
        int* failing,
        long* limit
    );

    [LibraryImport(Libc.Library)]
    public static partial int ioctl(
        int fd,
        nuint request,
        nint x2,
        nint x3,
        nint x4,
        nint x5,
        nint x6,
        nint x7,
        void* argument
    );

    [LibraryImport(Libc.Library)]
    public static partial int fcopyfile(SafeFileHandle from, SafeFileHandle to, nint state, int flags);

    [LibraryImport(Libc.Library)]
    public static partial int getsid(int pid);

    [LibraryImport(Libc.Library)]
    public static partial int proc_listallpids([Out] int[]? ids, int bytes);

    [LibraryImport(Libc.Library)]
    public static partial int proc_pidinfo(int pid, int flavor, ulong argument, void* buffer, int bytes);

    [LibraryImport(Libc.Library, SetLastError = true)]
    private static partial int pipe(int* ends);

    [LibraryImport(Libc.Library, SetLastError = true)]
    private static partial int fcntl(int fd, int command, nint value);

    [LibraryImport(Libc.Library, SetLastError = true)]
    private static partial int fcntl(
        int fd,
        int command,
        nint x2,
        nint x3,
        nint x4,
        nint x5,
        nint x6,
        nint x7,
        nint value
    );
}
