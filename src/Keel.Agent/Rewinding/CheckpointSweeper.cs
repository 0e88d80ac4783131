using Keel.Agent.Sessions;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>
/// Collects the garbage of the <see cref="ObjectStore"/>. It finds every object that is reachable from some session's
/// checkpoints, and deletes the rest.
/// </summary>
internal sealed class CheckpointSweeper(KeelPaths paths)
{
    private readonly ObjectStore _store = new(paths);

    /// <returns>The number of bytes freed.</returns>
    public async Task<long> SweepAsync(CancellationToken cancel)
    {
        if (!Directory.Exists(_store.Folder) || FolderTree.IsLink(_store.Folder))
        {
            return 0;
        }

        using var heldLock = await _store.LockAsync(isShared: false, cancel);
        return DeleteAllExcept(FindNeededHashes());
    }

    private HashSet<string> FindNeededHashes()
    {
        HashSet<string> needed = [];
        foreach (var treeHash in TreesOfAllSessions())
        {
            if (!File.Exists(_store.PathOf(ObjectStore.Trees, treeHash)))
            {
                continue;
            }

            var snapshot = Snapshot.Load(_store, treeHash);
            AddHashes(needed, snapshot);
            if (snapshot.Base is not null)
            {
                AddHashes(needed, snapshot.Base);
            }
        }

        return needed;
    }

    private static void AddHashes(HashSet<string> needed, Snapshot snapshot)
    {
        var isNew = needed.Add(snapshot.Hash);
        if (isNew)
        {
            var files = snapshot.Entries.Values.Where(entry => entry.Kind == PathKind.File);
            needed.UnionWith(files.Select(file => file.Content!));
        }
    }

    private IEnumerable<string> TreesOfAllSessions()
    {
        // Unlike the rest of a cleanup, this follows links, because a session in a linked folder still needs its
        // objects.
        var sessionFolders = Directory
            .EnumerateDirectories(paths.SessionsDir)
            .SelectMany(Directory.EnumerateDirectories);
        var checkpoints = sessionFolders.SelectMany(folder => new CheckpointList(new StoredSession(folder)).Read());
        return checkpoints.Select(checkpoint => checkpoint.Tree).OfType<string>().Distinct();
    }

    private long DeleteAllExcept(HashSet<string> needed)
    {
        // Trees are deleted before files, so that an interrupted sweep leaves no tree whose files are missing.
        var folders = Cleanup.NotBehindLinks(
            _store.Folder,
            Path.Join(_store.Folder, ObjectStore.Trees),
            Path.Join(_store.Folder, ObjectStore.Files)
        );
        var freedBytes = 0L;
        foreach (var file in folders.SelectMany(FolderTree.Files))
        {
            if (!needed.Contains(ObjectStore.HashAt(file)))
            {
                freedBytes += FileStatus.Of(file).Size;
                File.Delete(file);
            }
        }

        return freedBytes;
    }
}
