using System.Runtime.InteropServices;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>The file operations that Linux does differently from macOS.</summary>
internal sealed class LinuxFiles : UnixFiles
{
    // The kernel's limit for a list of attribute names, and for one value.
    private const int MaxAttributeBytes = 64 * ByteSize.KiB;

    // This folder has a link to each file that this process has open, named by its descriptor.
    private const string OpenFilesFolder = "/proc/self/fd";

    public override FileStatus Status(string path)
    {
        if (Linux.statx(Linux.AT_FDCWD, path, flags: 0, Linux.STATX_BASIC_STATS, out var status) != 0)
        {
            return MissingOrThrow(path);
        }

        var permissions = status.Mode & Libc.ALLPERMS;
        return new FileStatus(KindOf(status.Mode), status.Size, permissions, status.User, status.Group, status.Links)
        {
            Changed = ToTime(status.ChangeSeconds, status.ChangeNanoseconds),
            Modified = ToTime(status.ModifySeconds, status.ModifyNanoseconds),
        };
    }

    public override List<WalkEntry>? TryListQuickly(string folder)
    {
        var directory = Linux.opendir(folder);
        if (directory == 0)
        {
            return null;
        }

        var entries = TryReadEntries(directory, folder);
        _ = Linux.closedir(directory);
        return entries;
    }

    protected override SafeFileHandle? TryOpenUnnamed(string folder)
    {
        // Without /proc, the file could not be given a name afterwards.
        if (!Directory.Exists(OpenFilesFolder))
        {
            return null;
        }

        return Libc.TryOpen(folder, Libc.O_WRONLY | Linux.O_TMPFILE, FileModes.EveryoneReadWrite);
    }

    protected override void GiveName(SafeFileHandle unnamed, string path)
    {
        var link = $"{OpenFilesFolder}/{unnamed.DangerousGetHandle()}";
        if (Linux.linkat(Linux.AT_FDCWD, link, Linux.AT_FDCWD, path, Linux.AT_SYMLINK_FOLLOW) != 0)
        {
            throw Libc.LastError("Cannot name the new content");
        }
    }

    protected override unsafe bool TryCopyAttributes(string path, SafeFileHandle to)
    {
        fixed (byte* names = new byte[MaxAttributeBytes])
        fixed (byte* value = new byte[MaxAttributeBytes])
        {
            var namesLength = Linux.listxattr(path, names, MaxAttributeBytes);
            if (namesLength < 0)
            {
                // If the file system does not support attributes, there is nothing to copy, which counts as success.
                return Marshal.GetLastPInvokeError() == Linux.ENOTSUP;
            }

            // The names follow one another, and each ends in a NUL.
            var name = names;
            while (name < names + namesLength)
            {
                var size = Linux.getxattr(path, name, value, MaxAttributeBytes);
                if (size < 0 || Linux.fsetxattr(to, name, value, size, flags: 0) != 0)
                {
                    return false;
                }

                name += MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name).Length + 1;
            }
        }

        return true;
    }

    /// <summary>The entries, or null if reading fails or the file system does not report their kinds.</summary>
    private static unsafe List<WalkEntry>? TryReadEntries(nint directory, string folder)
    {
        List<WalkEntry> entries = [];
        while (true)
        {
            var entry = Linux.readdir(directory);
            if (entry is null)
            {
                // readdir returns null both at the end of the folder and on failure. Only errno shows which it was.
                return Marshal.GetLastPInvokeError() == 0 ? entries : null;
            }

            if (entry->Type == Linux.DT_UNKNOWN)
            {
                return null;
            }

            var name = Marshal.PtrToStringUTF8((nint)(&entry->Name))!;
            if (name is "." or "..")
            {
                continue;
            }

            var kind = entry->Type switch
            {
                Linux.DT_DIR => EntryKind.Folder,
                Linux.DT_LNK => EntryKind.Link,
                _ => EntryKind.File,
            };
            entries.Add(new WalkEntry(Path.Join(folder, name), kind, IsFolder: kind == EntryKind.Folder));
        }
    }
}
