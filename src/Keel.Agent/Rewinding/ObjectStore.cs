using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>Contents by their hashes. All sessions share it, so a file that has not changed is stored once.</summary>
internal sealed class ObjectStore(KeelPaths paths)
{
    private const int MaxBytes = 256 * ByteSize.MiB;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public string Folder => paths.CheckpointsDir;

    /// <summary>Whoever stores objects shares this lock until a session names them. Whoever removes objects holds it alone.</summary>
    public Task<IDisposable> LockAsync(bool isShared, CancellationToken cancel)
    {
        PrivateFolder.Create(Folder);
        return FileLock.HoldAsync(Path.Join(Folder, "lock"), Folder, isShared, Patience, cancel);
    }

    public string PathOf(string kind, string hash) =>
        hash.Length == 32 && hash.All(char.IsAsciiHexDigit)
            ? Path.Join(Folder, kind, hash[..2], hash[2..])
            : throw new IOException($"A checkpoint in {Folder} is damaged.");

    public string Put(string kind, ReadOnlyMemory<byte> content)
    {
        var hash = ContentHash.Of(content.Span);
        if (FileStatus.Of(PathOf(kind, hash)) is not { Kind: FileKind.Regular } stored || stored.Size != content.Length)
        {
            PrivateFile.Write(PathOf(kind, hash), content);
        }

        return hash;
    }

    public byte[] Get(string kind, string hash) =>
        RegularFile.Read(PathOf(kind, hash), MaxBytes) is var content && ContentHash.Of(content) == hash
            ? content
            : throw new IOException($"The saved copy {PathOf(kind, hash)} is damaged.");
}
