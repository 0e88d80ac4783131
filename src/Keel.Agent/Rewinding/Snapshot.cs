using System.IO.Compression;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Agent.Rewinding;

/// <summary>What was at each path of a workspace at one moment.</summary>
/// <remarks>
/// A snapshot is stored either in full, or as its difference from a full one, so that a turn in a large project stores
/// little. Differences are never chained, so loading reads at most two objects.
/// </remarks>
/// <param name="Hash">Its name in the <see cref="ObjectStore"/>.</param>
/// <param name="Entries">
/// The entry for every path, relative to the workspace. This includes the entries inherited from the base snapshot.
/// </param>
/// <param name="Base">
/// The snapshot from which this one is stored as a difference, or null if it is stored in full.
/// </param>
internal sealed record Snapshot(string Hash, Dictionary<string, SnapshotEntry> Entries, Snapshot? Base)
{
    // The difference from the base grows with each turn. Once it covers a tenth of the paths, a full snapshot is
    // stored.
    private const int MinPathsPerChangedPath = 10;

    private static readonly StoredFormat Format = new(1);

    public static Snapshot Load(ObjectStore store, string hash)
    {
        var compressed = new MemoryStream(store.Read(ObjectStore.Trees, hash));
        var decompressed = new BufferedStream(new BrotliStream(compressed, CompressionMode.Decompress));
        using var reader = new BinaryReader(decompressed);
        Format.Require(reader.ReadInt32(), "A checkpoint");

        var baseHash = reader.ReadString();
        var baseSnapshot = baseHash is "" ? null : Load(store, baseHash);
        var entries = new Dictionary<string, SnapshotEntry>(baseSnapshot?.Entries ?? []);
        var count = reader.ReadInt32();
        for (var index = 0; index < count; index++)
        {
            var path = reader.ReadString();
            var entry = ReadEntry(reader);
            if (entry.Kind == PathKind.Absent)
            {
                entries.Remove(path);
            }
            else
            {
                entries[path] = entry;
            }
        }

        return new Snapshot(hash, entries, baseSnapshot);
    }

    /// <param name="previous">The last snapshot of the same workspace, if there is one.</param>
    public static Snapshot Save(ObjectStore store, Dictionary<string, SnapshotEntry> entries, Snapshot? previous)
    {
        var lastFull = previous?.Base ?? previous;
        if (lastFull is not null)
        {
            var changedPaths = entries
                .Keys.Union(lastFull.Entries.Keys)
                .Where(path => entries.GetValueOrDefault(path) != lastFull.Entries.GetValueOrDefault(path))
                .ToList();
            if (changedPaths.Count * MinPathsPerChangedPath < entries.Count)
            {
                return SavePaths(store, entries, changedPaths, lastFull);
            }
        }

        return SavePaths(store, entries, [.. entries.Keys], baseSnapshot: null);
    }

    public SnapshotEntry EntryAt(string path)
    {
        if (Entries.TryGetValue(path, out var entry))
        {
            return entry;
        }

        // The contents of a folder that was left out are unknown, so a path inside it must not count as absent.
        var isInsideLeftOut = Paths.Parent(path) is { Length: > 0 } parent && EntryAt(parent).Kind == PathKind.LeftOut;
        return isInsideLeftOut ? SnapshotEntry.LeftOut : new SnapshotEntry(PathKind.Absent);
    }

    public IEnumerable<string> PathsThatDifferFrom(Snapshot other)
    {
        if (Hash == other.Hash)
        {
            return [];
        }

        return Entries.Keys.Union(other.Entries.Keys).Where(path => !EntryAt(path).IsSameAs(other.EntryAt(path)));
    }

    /// <param name="paths">The paths to write. One that has no entry is written as absent.</param>
    private static Snapshot SavePaths(
        ObjectStore store,
        Dictionary<string, SnapshotEntry> entries,
        List<string> paths,
        Snapshot? baseSnapshot
    )
    {
        var compressed = new MemoryStream();
        var uncompressed = new BufferedStream(new BrotliStream(compressed, CompressionLevel.Fastest));
        using (var writer = new BinaryWriter(uncompressed))
        {
            writer.Write(Format.Version);
            writer.Write(baseSnapshot?.Hash ?? "");
            writer.Write(paths.Count);
            foreach (var path in paths)
            {
                writer.Write(path);
                WriteEntry(writer, entries.GetValueOrDefault(path));
            }
        }

        var hash = store.Save(ObjectStore.Trees, compressed.ToArray());
        return new Snapshot(hash, entries, baseSnapshot);
    }

    private static void WriteEntry(BinaryWriter writer, SnapshotEntry entry)
    {
        writer.Write((byte)entry.Kind);
        writer.Write(entry.Content ?? "");
        writer.Write(entry.Mode);
        writer.Write(entry.Size);
        writer.Write(entry.ChangeTicks);
    }

    private static SnapshotEntry ReadEntry(BinaryReader reader)
    {
        var kind = (PathKind)reader.ReadByte();
        var content = reader.ReadString();
        var mode = reader.ReadInt32();
        var size = reader.ReadInt64();
        var changeTicks = reader.ReadInt64();
        return new SnapshotEntry(kind, content is "" ? null : content, mode, size, changeTicks);
    }
}
