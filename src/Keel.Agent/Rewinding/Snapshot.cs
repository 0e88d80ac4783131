using System.IO.Compression;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Rewinding;

internal enum Presence : byte
{
    Absent,
    File,
    Link,
    Folder,
    LeftOut,
}

/// <param name="Content">A file's hash, or a link's target.</param>
/// <param name="Stamp">When a file last changed, so that it need not be read again. 0 if it may have changed again within the same tick.</param>
internal readonly record struct Entry(
    Presence Kind,
    string? Content = null,
    int Mode = 0,
    long Size = 0,
    long Stamp = 0
)
{
    public bool IsSameAs(Entry other) => (Kind, Content, Mode) == (other.Kind, other.Content, other.Mode);
}

/// <summary>What was at each path of a workspace at one moment.</summary>
/// <param name="Base">Null, or the snapshot from which this one is stored as a difference.</param>
internal sealed record Snapshot(string Hash, Dictionary<string, Entry> Entries, Snapshot? Base)
{
    public const string Trees = "trees",
        Files = "files";

    private static readonly StoredFormat Format = new(1);

    public static Snapshot Load(ObjectStore store, string hash)
    {
        using var reader = new BinaryReader(
            new BufferedStream(new BrotliStream(new MemoryStream(store.Get(Trees, hash)), CompressionMode.Decompress))
        );
        Format.Require(reader.ReadInt32(), "A checkpoint");
        var baseHash = reader.ReadString();
        var basis = baseHash is "" ? null : Load(store, baseHash);
        Dictionary<string, Entry> entries = new(basis?.Entries ?? []);
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var (path, entry) = (
                reader.ReadString(),
                new Entry(
                    (Presence)reader.ReadByte(),
                    reader.ReadString() is not "" and var content ? content : null,
                    reader.ReadInt32(),
                    reader.ReadInt64(),
                    reader.ReadInt64()
                )
            );
            _ = entry.Kind == Presence.Absent ? entries.Remove(path) : (entries[path] = entry) != default;
        }

        return new Snapshot(hash, entries, basis);
    }

    /// <summary>As a difference while that is small, so that a turn in a large project stores little.</summary>
    public static Snapshot Save(ObjectStore store, Dictionary<string, Entry> entries, Snapshot? earlier)
    {
        var basis = earlier?.Base ?? earlier;
        var paths = basis is null
            ? []
            : entries
                .Keys.Union(basis.Entries.Keys)
                .Where(path => entries.GetValueOrDefault(path) != basis.Entries.GetValueOrDefault(path))
                .ToList();
        (basis, paths) =
            basis is not null && paths.Count * 10 < entries.Count ? (basis, paths) : (null, [.. entries.Keys]);
        var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new BrotliStream(bytes, CompressionLevel.Fastest))))
        {
            writer.Write(Format.Version);
            writer.Write(basis?.Hash ?? "");
            writer.Write(paths.Count);
            foreach (var (path, entry) in paths.Select(path => (path, entries.GetValueOrDefault(path))))
            {
                writer.Write(path);
                writer.Write((byte)entry.Kind);
                writer.Write(entry.Content ?? "");
                writer.Write(entry.Mode);
                writer.Write(entry.Size);
                writer.Write(entry.Stamp);
            }
        }

        return new Snapshot(store.Put(Trees, bytes.ToArray()), entries, basis);
    }

    /// <summary>Nothing is known of what lay inside a folder that was left out.</summary>
    public Entry At(string path) =>
        Entries.TryGetValue(path, out var entry) ? entry
        : Paths.Parent(path) is { Length: > 0 } parent && At(parent).Kind == Presence.LeftOut
            ? new Entry(Presence.LeftOut)
        : default;

    public IEnumerable<string> Differences(Snapshot other) =>
        Hash == other.Hash
            ? []
            : Entries.Keys.Union(other.Entries.Keys).Where(path => !At(path).IsSameAs(other.At(path)));
}
