using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>The calls and constants that only Linux has, or has in this form, under their C names.</summary>
internal static unsafe partial class Linux
{
    public const int ENOTSUP = 95;

    // For statx, linkat and memfd_create.
    public const int AT_FDCWD = -100;
    public const int AT_SYMLINK_FOLLOW = 0x400;
    public const uint STATX_BASIC_STATS = 0x7ff;
    public const int MFD_CLOEXEC = 1;

    // The kinds of entry that readdir reports.
    public const byte DT_UNKNOWN = 0;
    public const byte DT_DIR = 4;
    public const byte DT_LNK = 10;

    // The parameters of mallopt.
    public const int M_TRIM_THRESHOLD = -1;
    public const int M_TOP_PAD = -2;

    // For getauxval: the address and the number of the program's headers.
    public const nuint AT_PHDR = 3;
    public const nuint AT_PHNUM = 5;

    // In a program header: two types of segment, and the flag for reading.
    public const uint PT_LOAD = 1;
    public const uint PT_PHDR = 6;
    public const uint PF_R = 4;

    // For madvise.
    public const int MADV_DONTNEED = 4;

    /// <summary>The number of control characters in <c>struct termios</c>.</summary>
    public const int NCCS = 32;

    /// <summary>This flag includes <c>O_DIRECTORY</c>, whose value differs between the architectures.</summary>
    public static int O_TMPFILE => RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? 0x404000 : 0x410000;

    /// <summary>
    /// The fields of <c>struct statx</c> that Keel reads. Its layout is the same on every architecture.
    /// </summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct Statx
    {
        [FieldOffset(16)]
        public uint Links;

        [FieldOffset(20)]
        public uint User;

        [FieldOffset(24)]
        public uint Group;

        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(40)]
        public long Size;

        [FieldOffset(96)]
        public long ChangeSeconds;

        [FieldOffset(104)]
        public uint ChangeNanoseconds;

        [FieldOffset(112)]
        public long ModifySeconds;

        [FieldOffset(120)]
        public uint ModifyNanoseconds;
    }

    /// <summary>The fields of <c>struct dirent</c> that Keel reads.</summary>
    [StructLayout(LayoutKind.Explicit)]
    public struct Dirent
    {
        [FieldOffset(18)]
        public byte Type;

        /// <summary>The first byte of the name, which continues up to a NUL.</summary>
        [FieldOffset(19)]
        public byte Name;
    }

    [LibraryImport(Libc.Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint opendir(string path);

    [LibraryImport(Libc.Library, SetLastError = true)]
    public static partial Dirent* readdir(nint folder);

    [LibraryImport(Libc.Library)]
    public static partial int closedir(nint folder);

    [LibraryImport(Libc.Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int statx(int directory, string path, int flags, uint mask, out Statx status);

    [LibraryImport(Libc.Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint listxattr(string path, byte* names, nint size);

    [LibraryImport(Libc.Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint getxattr(string path, byte* name, byte* value, nint size);

    [LibraryImport(Libc.Library)]
    public static partial int fsetxattr(SafeFileHandle file, byte* name, byte* value, nint size, int flags);

    [LibraryImport(Libc.Library, SetLastError = true)]
    public static partial int pipe2(int* fds, int flags);

    [LibraryImport(Libc.Library, SetLastError = true)]
    public static partial int poll(Libc.PollFd* fds, nuint count, int milliseconds);

    [LibraryImport(Libc.Library)]
    public static partial int mallopt(int parameter, int value);

    [LibraryImport(Libc.Library)]
    public static partial nuint getauxval(nuint type);

    [LibraryImport(Libc.Library)]
    public static partial int madvise(nuint address, nuint length, int advice);

    [LibraryImport(Libc.Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int memfd_create(string name, int flags);

    [LibraryImport(Libc.Library, SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int linkat(int fromFolder, string from, int toFolder, string to, int flags);

    /// <summary>The members of <c>Elf64_Phdr</c> that Keel reads. Each header describes one segment.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 56)]
    public struct ProgramHeader
    {
        [FieldOffset(0)]
        public uint Type;

        [FieldOffset(4)]
        public uint Flags;

        /// <summary>Where the segment starts, relative to the address at which the program is loaded.</summary>
        [FieldOffset(16)]
        public nuint Address;

        [FieldOffset(32)]
        public nuint FileSize;
    }
}
