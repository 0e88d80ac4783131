using System.Runtime.InteropServices;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

internal sealed class LinuxFiles : UnixFiles, IFiles
{
    // The kernel's limit for a list of attribute names and for one value.
    private const int MaxAttributeBytes = 64 * ByteSize.KiB;

    public override FileStatus Status(string path) =>
        Linux.statx(Linux.AT_FDCWD, path, 0, Linux.STATX_BASIC_STATS, out var status) != 0
            ? MissingOrError(path)
            : new FileStatus(
                KindOf(status.Mode),
                status.Size,
                status.Mode & 0xFFF,
                status.User,
                status.Group,
                status.Links
            )
            {
                Changed = Moment(status.ChangeSeconds, status.ChangeNanoseconds),
                Modified = Moment(status.ModifySeconds, status.ModifyNanoseconds),
            };

    public unsafe List<WalkEntry>? TryList(string folder)
    {
        var (handle, entries) = (Linux.opendir(folder), (List<WalkEntry>?)[]);
        if (handle == 0)
        {
            return null;
        }

        while (entries is not null && Linux.readdir(handle) is var entry && entry is not null)
        {
            var name = Marshal.PtrToStringUTF8((nint)(&entry->Name))!;
            var kind = entry->Type switch
            {
                Linux.DT_DIR => EntryKind.Folder,
                Linux.DT_LNK => EntryKind.Link,
                _ => EntryKind.File,
            };
            entries.AddRange(
                name is "." or ".." ? [] : [new WalkEntry(Path.Join(folder, name), kind, kind == EntryKind.Folder)]
            );
            entries = entry->Type == Linux.DT_UNKNOWN ? null : entries;
        }

        var isWhole = Marshal.GetLastPInvokeError() == 0;
        _ = Linux.closedir(handle);
        return isWhole ? entries : null;
    }

    protected override SafeFileHandle? OpenUnnamed(string folder) =>
        Directory.Exists("/proc/self/fd")
            ? Libc.TryOpen(folder, Libc.O_WRONLY | Linux.O_TMPFILE, (UnixFileMode)0b110_110_110)
            : null;

    protected override void Name(SafeFileHandle unnamed, string path)
    {
        if (
            Linux.linkat(
                Linux.AT_FDCWD,
                $"/proc/self/fd/{unnamed.DangerousGetHandle()}",
                Linux.AT_FDCWD,
                path,
                Linux.AT_SYMLINK_FOLLOW
            ) != 0
        )
        {
            throw Libc.LastError("Cannot name the new content");
        }
    }

    protected override unsafe bool TryCopyAttributes(string path, SafeFileHandle to)
    {
        fixed (
            byte* names = new byte[MaxAttributeBytes],
                value = new byte[MaxAttributeBytes]
        )
        {
            var length = Linux.listxattr(path, names, MaxAttributeBytes);
            if (length < 0)
            {
                return Marshal.GetLastPInvokeError() == Linux.ENOTSUP;
            }

            for (
                var name = names;
                name < names + length;
                name += MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name).Length + 1
            )
            {
                var size = Linux.getxattr(path, name, value, MaxAttributeBytes);
                if (size < 0 || Linux.fsetxattr(to, name, value, size, 0) != 0)
                {
                    return false;
                }
            }
        }

        return true;
    }
}
