using System.Runtime.InteropServices;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using Microsoft.Win32.SafeHandles;

namespace Keel.Platform.Systems.Unix;

/// <summary>
/// The file operations that Linux and macOS share. Existing files are opened with <c>O_NONBLOCK</c>, so that opening
/// does not hang if a named pipe has replaced the file since it was examined.
/// </summary>
internal abstract class UnixFiles : IFiles
{
    // A file system can store times that .NET cannot represent, so times are capped at this one, in the year 6325.
    private const long MaxSeconds = 1L << 37;

    public abstract FileStatus Status(string path);

    public virtual List<WalkEntry>? TryListQuickly(string folder) => null;

    public virtual string StoredSpelling(string path) => path;

    public SafeFileHandle OpenToRead(string path) => Libc.Open(path, Libc.O_RDONLY | Libc.O_NONBLOCK);

    public SafeFileHandle OpenToAppend(string path) =>
        Libc.Open(path, Libc.O_WRONLY | Libc.O_CREAT | Libc.O_APPEND | Libc.O_NONBLOCK, FileModes.OwnerReadWrite);

    public int Append(SafeFileHandle file, ReadOnlySpan<byte> bytes, string path)
    {
        var written = Libc.Write(file, bytes);
        if (written >= 0)
        {
            return written;
        }

        if (Libc.WasInterrupted(written))
        {
            return 0;
        }

        throw Libc.LastError($"Cannot write to {path}");
    }

    public bool TryLock(SafeFileHandle file, bool isShared)
    {
        var kind = isShared ? Libc.LOCK_SH : Libc.LOCK_EX;
        return Libc.flock(file, kind | Libc.LOCK_NB) == 0;
    }

    public int ReadStart(string path, Span<byte> buffer)
    {
        using var file = Libc.TryOpen(path, Libc.O_RDONLY | Libc.O_NONBLOCK);
        if (file is null)
        {
            return 0;
        }

        var count = Libc.Read(Libc.DescriptorOf(file), buffer);
        return Math.Max(count, 0);
    }

    public bool TryCreatePrivateFolder(string path)
    {
        if (Libc.mkdir(path, FileModes.OwnerAll) == 0)
        {
            return true;
        }

        if (Marshal.GetLastPInvokeError() == Libc.EEXIST)
        {
            return false;
        }

        throw Libc.LastError($"Cannot create {path}");
    }

    public void Restrict(string file)
    {
        using var handle = Libc.Open(file, Libc.O_WRONLY | Libc.O_CREAT | Libc.O_NONBLOCK, FileModes.OwnerReadWrite);
        TrySetMode(handle, FileModes.OwnerReadWrite);
    }

    public bool IsOpenToOthers(string file) => (Status(file).Mode & FileModes.GroupAndOthersAll) != 0;

    public void RequireWritable(string path)
    {
        if (!IsWritable(path))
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
        if (existing is not null && !IsWritable(folder))
        {
            return false;
        }

        // Where possible, the file gets a name only once it is complete, so killing Keel leaves no partial file behind.
        var unnamed = TryOpenUnnamed(folder);
        var willSetMode = existing is not null || newMode is not null;
        using (var file = unnamed ?? CreateNew(temporary, isPrivate: willSetMode))
        {
            // The file that is replaced may be private, so other users must not be able to read the new content while
            // it is being written.
            if (existing is not null && !TrySetMode(file, FileModes.OwnerReadWrite))
            {
                return false;
            }

            if (newMode is { } mode)
            {
                TrySetMode(file, mode);
            }

            RandomAccess.Write(file, content, fileOffset: 0);
            if (existing is { } status && !TryCopyMetadata(path, status, file))
            {
                return false;
            }

            RandomAccess.FlushToDisk(file);
            if (unnamed is not null)
            {
                GiveName(unnamed, temporary);
            }
        }

        Rename(temporary, path);
        return true;
    }

    public void Overwrite(string path, ReadOnlySpan<byte> content, int mode)
    {
        using var file = Libc.Open(path, Libc.O_WRONLY | Libc.O_NONBLOCK);
        AtomicFile.SetContent(file, content);

        // Writing clears the set-id bits, and only the owner can restore them. For anyone else, this call fails.
        TrySetMode(file, mode);
    }

    public void Rename(string from, string to) => File.Move(from, to, overwrite: true);

    /// <summary>Handles a failed request for a file's status. It throws unless the file is merely missing.</summary>
    protected static FileStatus MissingOrThrow(string path)
    {
        if (Marshal.GetLastPInvokeError() is Libc.ENOENT or Libc.ENOTDIR)
        {
            return new FileStatus { Kind = FileKind.Missing };
        }

        throw Libc.LastError(path);
    }

    protected static FileKind KindOf(int mode) =>
        (mode & Libc.S_IFMT) switch
        {
            Libc.S_IFREG => FileKind.Regular,
            Libc.S_IFDIR => FileKind.Folder,
            _ => FileKind.Special,
        };

    protected static DateTimeOffset ToTime(long seconds, long nanoseconds)
    {
        var wholeSeconds = DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(seconds, 0, MaxSeconds));
        return wholeSeconds.AddTicks(nanoseconds / TimeSpan.NanosecondsPerTick);
    }

    /// <summary>Creates a file without a name in a folder, or returns null where that cannot be done.</summary>
    protected virtual SafeFileHandle? TryOpenUnnamed(string folder) => null;

    /// <summary>Gives a name to a file from <see cref="TryOpenUnnamed"/>.</summary>
    protected virtual void GiveName(SafeFileHandle unnamed, string path) => throw new NotSupportedException();

    /// <summary>Copies a file's extended attributes and access list. It returns false if any would be lost.</summary>
    protected abstract bool TryCopyAttributes(string path, SafeFileHandle to);

    private static bool IsWritable(string path) => Libc.access(path, Libc.W_OK) == 0;

    private static bool TrySetMode(SafeFileHandle file, int mode) => Libc.fchmod(file, mode) == 0;

    private static SafeFileHandle CreateNew(string path, bool isPrivate)
    {
        var mode = isPrivate ? FileModes.OwnerReadWrite : FileModes.EveryoneReadWrite;
        return Libc.Open(path, Libc.O_WRONLY | Libc.O_CREAT | Libc.O_EXCL, mode);
    }

    private bool TryCopyMetadata(string path, FileStatus status, SafeFileHandle to)
    {
        if (Libc.fchown(to, status.User, status.Group) != 0)
        {
            return false;
        }

        // The mode comes last, because a write or a change of owner clears the set-id bits.
        return TryCopyAttributes(path, to) && TrySetMode(to, status.Mode);
    }
}
