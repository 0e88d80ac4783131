using System.Text.RegularExpressions;
using Keel.Agent.Rewinding;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Sessions;

/// <summary>Finds what can be removed from Keel's folders. It follows no link below them.</summary>
public sealed partial class Cleanup(KeelPaths paths, TimeProvider time)
{
    // A session has a folder a moment before it has a log to lock.
    private static readonly TimeSpan Starting = TimeSpan.FromMinutes(1);

    public IEnumerable<Removable> Sessions() =>
        StoredProject
            .All(paths)
            .SelectMany(project => project.Sessions)
            .Where(session =>
                File.Exists(session.Log) || Directory.GetLastWriteTimeUtc(session.Folder) < time.GetUtcNow() - Starting
            )
            .Select(session => new Removable(
                session.Folder,
                [session],
                Real(paths.CacheDir, Path.Join(session.Project.CacheFolder(paths), session.Id))
            ));

    /// <summary>Those whose workspace is gone.</summary>
    public IEnumerable<Removable> Projects() =>
        StoredProject
            .All(paths)
            .Where(project => project.ReadRoot() is { } root && !Path.Exists(root))
            .Select(OfProject);

    public Removable OfProject(StoredProject project) =>
        new(
            project.Folder,
            [.. project.Sessions],
            [
                .. Real(paths.StateDir, project.PointerFile(paths), project.ExportsFolder(paths)),
                .. Real(paths.CacheDir, project.CacheFolder(paths)),
            ]
        );

    /// <summary>Locks stay: a Keel that holds one would not be seen by the next.</summary>
    public IEnumerable<Removable> Cache() =>
        Real(paths.CacheDir, paths.RuntimeDir)
            .SelectMany(FolderTree.Subfolders)
            .Where(folder => folder != paths.LocksDir)
            .SelectMany(folder =>
                folder != paths.SessionCacheDir
                    ? [new Removable(folder, [])]
                    : FolderTree
                        .Subfolders(folder)
                        .SelectMany(FolderTree.Subfolders)
                        .Select(cache => new Removable(
                            cache,
                            [new StoredSession(Path.Join(paths.SessionsDir, Paths.Below(folder, cache)))]
                        ))
            );

    public IEnumerable<Removable> Logs() =>
        (Directory.Exists(paths.LogsDir) ? Directory.EnumerateFiles(paths.LogsDir) : [])
            .Where(file => Rotated().IsMatch(Path.GetFileName(file)) && !FolderTree.IsLink(file))
            .Select(file => new Removable(file, []));

    /// <summary>Removes the saved files that no session's checkpoints name.</summary>
    /// <returns>The bytes freed.</returns>
    public async Task<long> SweepCheckpointsAsync(CancellationToken cancel)
    {
        if (!Directory.Exists(paths.CheckpointsDir) || FolderTree.IsLink(paths.CheckpointsDir))
        {
            return 0;
        }

        var (store, needed, freed) = (new ObjectStore(paths), new HashSet<string>(), 0L);
        using var held = await store.LockAsync(isShared: false, cancel);

        // Unlike what is removed, what is kept does count through links.
        var sessions = Directory
            .EnumerateDirectories(paths.SessionsDir)
            .SelectMany(Directory.EnumerateDirectories)
            .Select(folder => new StoredSession(folder));
        foreach (
            var tree in sessions
                .SelectMany(session => new CheckpointList(session).Read())
                .Select(checkpoint => checkpoint.Tree)
                .OfType<string>()
                .Distinct()
                .Where(tree => File.Exists(store.PathOf(Snapshot.Trees, tree)))
        )
        {
            var snapshot = Snapshot.Load(store, tree);
            foreach (
                var part in new[] { snapshot, snapshot.Base }.OfType<Snapshot>().Where(part => needed.Add(part.Hash))
            )
            {
                needed.UnionWith(
                    part.Entries.Values.Where(entry => entry.Kind == Presence.File).Select(entry => entry.Content!)
                );
            }
        }

        foreach (
            var file in Real(
                    store.Folder,
                    Path.Join(store.Folder, Snapshot.Trees),
                    Path.Join(store.Folder, Snapshot.Files)
                )
                .SelectMany(FolderTree.Files)
                .Where(file => !needed.Contains(Path.GetFileName(Path.GetDirectoryName(file)) + Path.GetFileName(file)))
        )
        {
            freed += FileStatus.Of(file).Size;
            File.Delete(file);
        }

        return freed;
    }

    /// <summary>Those that are reached from the root without a link.</summary>
    private static List<string> Real(string root, params string[] below) =>
        [.. below.Where(path => !Paths.Upwards(path, root).SkipLast(1).Any(FolderTree.IsLink))];

    [GeneratedRegex(@"\Akeel\.log\.[0-9]+\z")]
    private static partial Regex Rotated();
}
