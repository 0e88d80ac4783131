using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Files;

/// <summary>Replaces a file's content so that a reader sees the old or the new, and nothing else about the file changes.</summary>
public static class AtomicFile
{
    // The kernel's limit for a list of attribute names and for one value.
    private const int MaxAttributeBytes = 64 * ByteSize.KiB;

    /// <summary>Writes through links to their target.</summary>
    /// <param name="backupFolder">Holds a copy while a file that a rename would damage is written in place.</param>
    /// <param name="mode">Null to keep the file's own. Given one, the file need not be writable now.</param>
    public static void Write(string path, ReadOnlySpan<byte> content, string backupFolder, int? mode = null)
    {
        path = ResolvedPath.From(path, Environment.CurrentDirectory).Real;
        if (FileStatus.Of(path).Kind == FileKind.Missing)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            TryReplace(path, content, null, mode);
            return;
        }

        var status = RegularFile.Require(path);
        status = status with { Mode = mode ?? status.Mode };
        if (mode is null && Libc.access(path, Libc.W_OK) != 0)
        {
            throw Libc.LastError($"{path} is not writable");
        }

        // A rename would part the file from its other hard links.
        if (status.Links > 1 || Libc.access(Path.GetDirectoryName(path)!, Libc.W_OK) != 0 || !TryReplace(path, content, status, null))
        {
            WriteInPlace(path, content, status, backupFolder);
        }
    }

    private static bool TryReplace(string path, ReadOnlySpan<byte> content, FileStatus? existing, int? newMode)
    {
        var temporary = Path.Join(Path.GetDirectoryName(path), $".keel-{Guid.NewGuid():N}.tmp");
        try
        {
            // Content that gets its name only when it is whole leaves nothing half-written behind a kill.
            var unnamed = Directory.Exists("/proc/self/fd") ? Libc.OpenUnnamed(Path.GetDirectoryName(path)!) : null;
            using (var file = unnamed ?? File.OpenHandle(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                // The content of a private file must not be readable on its way.
                if (existing is not null && Libc.fchmod(file, (int)PrivateFolder.FileMode) != 0)
                {
                    return false;
                }

                _ = newMode is { } mode ? Libc.fchmod(file, mode) : 0;
                RandomAccess.Write(file, content, 0);
                if (existing is { } status && !TryCopyMetadata(path, status, file))
                {
                    return false;
                }

                RandomAccess.FlushToDisk(file);
                if (unnamed is not null && Libc.linkat(Libc.AT_FDCWD, $"/proc/self/fd/{file.DangerousGetHandle()}", Libc.AT_FDCWD, temporary, Libc.AT_SYMLINK_FOLLOW) != 0)
                {
                    throw Libc.LastError("Cannot name the new content");
                }
            }

            File.Move(temporary, path, overwrite: true);
            return true;
        }
        catch (IOException error)
        {
            throw new IOException($"{path} was not written, and is as it was. {error.Message}", error);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    // The mode comes last: a write or a change of owner clears the set-id bits.
    private static bool TryCopyMetadata(string path, FileStatus status, SafeFileHandle to) =>
        Libc.fchown(to, status.User, status.Group) == 0 && TryCopyAttributes(path, to) && Libc.fchmod(to, status.Mode) == 0;

    private static unsafe bool TryCopyAttributes(string path, SafeFileHandle to)
    {
        fixed (byte* names = new byte[MaxAttributeBytes], value = new byte[MaxAttributeBytes])
        {
            var length = Libc.listxattr(path, names, MaxAttributeBytes);
            if (length < 0)
            {
                return Marshal.GetLastPInvokeError() == Libc.ENOTSUP;
            }

            for (var name = names; name < names + length; name += MemoryMarshal.CreateReadOnlySpanFromNullTerminated(name).Length + 1)
            {
                var size = Libc.getxattr(path, name, value, MaxAttributeBytes);
                if (size < 0 || Libc.fsetxattr(to, name, value, size, 0) != 0)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static void WriteInPlace(string path, ReadOnlySpan<byte> content, FileStatus status, string backupFolder)
    {
        PrivateFolder.Create(backupFolder);
        var backup = Path.Join(backupFolder, $"keel-backup-{Guid.NewGuid():N}");
        File.Copy(path, backup);
        try
        {
            using var file = Libc.Open(path, Libc.O_WRONLY | Libc.O_NONBLOCK);
            RandomAccess.Write(file, content, 0);
            RandomAccess.SetLength(file, content.Length);
            RandomAccess.FlushToDisk(file);

            // Only the owner can restore set-id bits; for anyone else, losing them is the kernel's rule.
            _ = Libc.fchmod(file, status.Mode);
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message} The previous content of {path} is saved in {backup}.", error);
        }

        File.Delete(backup);
    }
}
