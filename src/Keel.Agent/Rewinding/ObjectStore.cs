using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>
/// Stores contents under their hashes, in <c>KIND/AB/CDEF…</c>. All sessions share it, so a file that has not changed
/// is stored only once.
/// </summary>
internal sealed class ObjectStore(KeelPaths paths)
{
    /// <summary>The kind of object that is a <see cref="Snapshot"/>.</summary>
    public const string Trees = "trees";

    /// <summary>The kind of object that is the content of a workspace's file.</summary>
    public const string Files = "files";

    // The number of hexadecimal digits in a ContentHash.
    private const int HashLength = 32;

    // The first digits name a subfolder, so that no folder grows too large.
    private const int SubfolderNameLength = 2;

    // This bounds what a damaged store can make Keel load.
    private const int MaxObjectBytes = 256 * ByteSize.MiB;

    // This matches the time limit for taking one snapshot, during which the lock is held.
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(60);

    public string Folder => paths.CheckpointsDir;

    /// <summary>The hash of the object at a path in the store. It is the reverse of <see cref="PathOf"/>.</summary>
    public static string HashAt(string path) => Path.GetFileName(Path.GetDirectoryName(path)) + Path.GetFileName(path);

    /// <summary>
    /// Locks the store. A writer takes a shared lock, and keeps it until a checkpoint refers to its new objects. The
    /// garbage collector takes an exclusive lock, so it never mistakes a new object for an unused one.
    /// </summary>
    public Task<IDisposable> LockAsync(bool isShared, CancellationToken cancel)
    {
        PrivateFolder.Create(Folder);
        return FileLock.HoldAsync(Path.Join(Folder, "lock"), Folder, isShared, LockTimeout, cancel);
    }

    /// <exception cref="IOException">The hash is malformed, and might lead out of the store.</exception>
    public string PathOf(string kind, string hash)
    {
        if (hash.Length != HashLength || !hash.All(char.IsAsciiHexDigit))
        {
            throw new IOException($"A checkpoint in {Folder} is damaged.");
        }

        return Path.Join(Folder, kind, hash[..SubfolderNameLength], hash[SubfolderNameLength..]);
    }

    /// <returns>The hash under which the content can be read back.</returns>
    public string Save(string kind, ReadOnlyMemory<byte> content)
    {
        var hash = ContentHash.Of(content.Span);
        var path = PathOf(kind, hash);

        // The size shows whether a crash cut an earlier copy short.
        var existing = FileStatus.Of(path);
        var isStored = existing.Kind == FileKind.Regular && existing.Size == content.Length;
        if (!isStored)
        {
            PrivateFile.Write(path, content);
        }

        return hash;
    }

    /// <exception cref="IOException">The object is missing, or its content does not match its hash.</exception>
    public byte[] Read(string kind, string hash)
    {
        var path = PathOf(kind, hash);
        var content = RegularFile.Read(path, MaxObjectBytes);
        if (ContentHash.Of(content) != hash)
        {
            throw new IOException($"The saved copy {path} is damaged.");
        }

        return content;
    }

    /// <summary>Throws if the object is missing or damaged.</summary>
    public void RequireIntact(string kind, string hash) => Read(kind, hash);
}
