using System.Runtime.InteropServices;
using Keel.Platform.Files;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

internal abstract class UnixFiles : IFiles
{
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    public abstract FileStatus Status(string path);

    public virtual string Spelling(string path) => path;

    // Non-blocking, in case a pipe has taken the file's place since it was examined.
    public SafeFileHandle OpenToRead(string path) => Libc.Open(path, Libc.O_RDONLY | Libc.O_NONBLOCK);

    public SafeFileHandle OpenToAppend(string path) =>
        Libc.Open(path, Libc.O_WRONLY | Libc.O_CREAT | Libc.O_APPEND | Libc.O_NONBLOCK, OwnerOnly);

    public unsafe int Append(SafeFileHandle file, ReadOnlySpan<byte> bytes, string path)
    {
        fixed (byte* start = bytes)
        {
            var written = Libc.write(file, start, bytes.Length);
            return written >= 0 ? (int)written
                : Libc.WasInterrupted(written) ? 0
                : throw Libc.LastError($"Cannot write to {path}");
        }
    }

    public bool TryLock(SafeFileHandle file, bool isShared) =>
        Libc.flock(file, (isShared ? Libc.LOCK_SH : Libc.LOCK_EX) | Libc.LOCK_NB) == 0;

    public unsafe int ReadStart(string path, Span<byte> buffer)
    {
        using var file = Libc.TryOpen(path, Libc.O_RDONLY | Libc.O_NONBLOCK);
        fixed (byte* start = buffer)
        {
            return file is null ? 0 : (int)Math.Max(Libc.read((int)file.DangerousGetHandle(), start, buffer.Length), 0);
        }
    }

    public bool TryCreatePrivateFolder(string path) =>
        Libc.mkdir(path, (int)(OwnerOnly | UnixFileMode.UserExecute)) == 0
        || (Marshal.GetLastPInvokeError() == Libc.EEXIST ? false : throw Libc.LastError($"Cannot create {path}"));

    public void Restrict(string file)
    {
        using var handle = Libc.Open(file, Libc.O_WRONLY | Libc.O_CREAT | Libc.O_NONBLOCK, OwnerOnly);
        _ = Libc.fchmod(handle, (int)OwnerOnly);
    }

    public bool IsOpenToOthers(string file) => (Status(file).Mode & 0b111_111) != 0;

    public void RequireWritable(string path)
    {
        if (Libc.access(path, Libc.W_OK) != 0)
        {
            throw Libc.LastError($"{path} is not writable");
        }
    }

    public bool TryReplace(
        string path,
        string temporary,
        ReadOnlySpan<byte> content,
        FileStatus? existing,
        int? newMode
    )
    {
        var folder = Path.GetDirectoryName(path)!;
        if (existing is not null && Libc.access(folder, Libc.W_OK) != 0)
        {
            return false;
        }

        // Content that gets its name only when it is whole leaves nothing half-written behind a kill.
        var unnamed = OpenUnnamed(folder);
        using (
            var file = unnamed
                ?? Libc.Open(
                    temporary,
                    Libc.O_WRONLY | Libc.O_CREAT | Libc.O_EXCL,
                    existing is null && newMode is null ? (UnixFileMode)0b110_110_110 : OwnerOnly
                )
        )
        {
            // The content of a private file must not be readable on its way.
            if (existing is not null && Libc.fchmod(file, (int)OwnerOnly) != 0)
            {
                return false;
            }

            _ = newMode is { } mode ? Libc.fchmod(file, mode) : 0;
            RandomAccess.Write(file, content, 0);

            // The mode comes last: a write or a change of owner clears the set-id bits.
            if (
                existing is { } status
                && !(
                    Libc.fchown(file, status.User, status.Group) == 0
                    && TryCopyAttributes(path, file)
                    && Libc.fchmod(file, status.Mode) == 0
                )
            )
            {
                return false;
            }

            RandomAccess.FlushToDisk(file);
            if (unnamed is not null)
            {
                Name(unnamed, temporary);
            }
        }

        Rename(temporary, path);
        return true;
    }

    public void Overwrite(string path, ReadOnlySpan<byte> content, int mode)
    {
        using var file = Libc.Open(path, Libc.O_WRONLY | Libc.O_NONBLOCK);
        AtomicFile.Fill(file, content);

        // Only the owner can restore set-id bits; for anyone else, losing them is the kernel's rule.
        _ = Libc.fchmod(file, mode);
    }

    public void Rename(string from, string to) => File.Move(from, to, overwrite: true);

    /// <summary>A file in the folder that has no name yet. Null where that cannot be done.</summary>
    protected virtual SafeFileHandle? OpenUnnamed(string folder) => null;

    protected virtual void Name(SafeFileHandle unnamed, string path) => throw new NotSupportedException();

    protected abstract bool TryCopyAttributes(string path, SafeFileHandle to);

    protected static FileStatus MissingOrError(string path) =>
        Marshal.GetLastPInvokeError() is Libc.ENOENT or Libc.ENOTDIR ? default : throw Libc.LastError(path);

    protected static FileKind KindOf(int mode) =>
        (mode & 0xF000) switch
        {
            0x8000 => FileKind.Regular,
            0x4000 => FileKind.Folder,
            _ => FileKind.Special,
        };

    // A file system can hold times that .NET cannot.
    protected static DateTimeOffset Moment(long seconds, long nanoseconds) =>
        DateTimeOffset
            .FromUnixTimeSeconds(Math.Clamp(seconds, 0, 1L << 37))
            .AddTicks(nanoseconds / TimeSpan.NanosecondsPerTick);
}
