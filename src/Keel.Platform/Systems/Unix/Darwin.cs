using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>The calls and constants that only macOS has, or has in this form, under their C names.</summary>
internal static unsafe partial class Darwin
{
    public const int PATH_MAX = 1024;
    public const int POSIX_SPAWN_CLOEXEC_DEFAULT = 0x4000;

    // For proc_pidinfo.
    public const int PROC_PIDTBSDINFO = 3;
    public const int SZOMB = 5;
    public const int MAXCOMLEN = 16;

    // For fcopyfile.
    public const int COPYFILE_ACL = 1;
    public const int COPYFILE_XATTR = 4;

    // For fcntl.
    private const int F_SETFD = 2;
    private const int F_SETFL = 4;
    private const int FD_CLOEXEC = 1;

    // The number of descriptors in each word of an fd_set.
    private const int NFDBITS = 32;

    /// <summary>
    /// On Apple's arm64, the variadic arguments of a C function are passed on the stack. .NET cannot make such a call,
    /// but a ninth ordinary argument goes to the same place on the stack, because only eight fit in registers. So
    /// <c>open</c>, <c>ioctl</c> and <c>fcntl</c> are also declared with six unused arguments, which fill the registers
    /// x2 to x7.
    /// </summary>
    public static bool HasVariadicsOnStack =>
        OperatingSystem.IsMacOS() && RuntimeInformation.ProcessArchitecture == Architecture.Arm64;

    /// <summary>The fields of <c>struct stat</c> that Keel reads, in the layout with 64-bit inodes.</summary>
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

    /// <summary>The fields of <c>struct proc_bsdinfo</c> that Keel reads.</summary>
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

    /// <summary>
    /// The layout of <c>struct timeval</c>. Its 32-bit microseconds and the padding after them form one 64-bit field.
    /// </summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct TimeValue
    {
        public long Seconds;
        public long Microseconds;
    }

    /// <summary>
    /// Calls <c>stat</c>. On x64 the symbol <c>stat</c> is the version for 32-bit inodes, which has another layout, so
    /// <c>stat$INODE64</c> is called instead.
    /// </summary>
    public static int Status(string path, out Stat status) =>
        RuntimeInformation.ProcessArchitecture == Architecture.X64 ? stat64(path, out status) : stat(path, out status);

    /// <summary>Does the work of Linux's <c>pipe2</c> with <c>O_CLOEXEC</c>. It returns 0 on success.</summary>
    public static int Pipe(int* ends, int flags)
    {
        if (pipe(ends) != 0)
        {
            return -1;
        }

        var result = FileControl(ends[0], F_SETFD, FD_CLOEXEC);
        result |= FileControl(ends[1], F_SETFD, FD_CLOEXEC);
        result |= FileControl(ends[0], F_SETFL, flags);
        result |= FileControl(ends[1], F_SETFL, flags);
        return result;
    }

    /// <summary>
    /// Does the work of <c>poll</c>, which on macOS refuses devices such as <c>/dev/tty</c>. Each entry must wait for
    /// either <c>POLLIN</c> or <c>POLLOUT</c>.
    /// </summary>
    /// <param name="milliseconds">A negative number waits without a limit.</param>
    public static int Select(Span<Libc.PollFd> watched, int milliseconds)
    {
        var descriptorCount = 0;
        foreach (var entry in watched)
        {
            descriptorCount = Math.Max(descriptorCount, entry.Fd + 1);
        }

        var wordCount = (descriptorCount / NFDBITS) + 1;
        var readSet = new int[wordCount];
        var writeSet = new int[wordCount];
        foreach (var entry in watched)
        {
            FD_SET(entry.Fd, entry.Events == Libc.POLLIN ? readSet : writeSet);
        }

        var timeValue = new TimeValue
        {
            Seconds = milliseconds / TimeSpan.MillisecondsPerSecond,
            Microseconds = milliseconds % TimeSpan.MillisecondsPerSecond * TimeSpan.MicrosecondsPerMillisecond,
        };
        var limit = milliseconds < 0 ? null : &timeValue;
        var readyCount = select(descriptorCount, readSet, writeSet, failing: null, limit);
        foreach (ref var entry in watched)
        {
            var set = entry.Events == Libc.POLLIN ? readSet : writeSet;
            var isReady = readyCount > 0 && FD_ISSET(entry.Fd, set);
            entry.ReturnedEvents = isReady ? entry.Events : default;
        }

        return readyCount;
    }

    private static void FD_SET(int fd, int[] set) => set[fd / NFDBITS] |= 1 << (fd % NFDBITS);

    private static bool FD_ISSET(int fd, int[] set) => (set[fd / NFDBITS] & (1 << (fd % NFDBITS))) != 0;

    private static int FileControl(int fd, int command, nint value) =>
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

    // The ordinary select refuses descriptors above 1023.
    [LibraryImport(Libc.Library, EntryPoint = "select$DARWIN_EXTSN")]
    private static partial int select(
        int count,
        [In, Out] int[] reading,
        [In, Out] int[] writing,
        int* failing,
        TimeValue* limit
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
