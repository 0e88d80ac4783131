using Keel.Platform.Files;

namespace Keel.Agent.Rewinding;

/// <summary>The steps from the files as they are to a snapshot. It touches only what both snapshots cover, so whatever it replaces has been saved.</summary>
internal sealed class Restoration
{
    private readonly ObjectStore _store;
    private readonly Snapshot _target;
    private readonly List<string> _paths;

    /// <param name="isWanted">Whether a path that differs is to go back.</param>
    /// <param name="users">The paths that the user has changed.</param>
    public Restoration(
        ObjectStore store,
        string root,
        Snapshot now,
        Snapshot target,
        Func<string, bool> isWanted,
        HashSet<string> users
    )
    {
        (_store, Root, Now, _target) = (store, root, now, target);
        var steps = now.Differences(target)
            .Order(StringComparer.Ordinal)
            .Select(path => new FileStep(
                path,
                (now.At(path).Kind, target.At(path).Kind) switch
                {
                    _ when !isWanted(path) => FileAction.Keep,
                    (Presence.LeftOut, _) or (_, Presence.LeftOut) => FileAction.Skip,
                    (Presence.Absent, _) => FileAction.Recreate,
                    (_, Presence.Absent) => FileAction.Delete,
                    _ => FileAction.Restore,
                },
                users.Contains(path)
            ))
            .ToList();
        _paths = [.. steps.Where(step => step.Changes).Select(step => step.Path)];

        // Folders follow their files, and ignored things come and go all the time.
        Steps = steps.FindAll(step => IsContent(now.At(step.Path)) || IsContent(target.At(step.Path)));
    }

    public string Root { get; }

    public Snapshot Now { get; }

    public List<FileStep> Steps { get; }

    /// <summary>Fails before anything is changed if a saved copy is damaged, or something that stays is in the way.</summary>
    public void Check()
    {
        var going = _paths.ToHashSet();
        foreach (var path in _paths.Where(path => _target.At(path).Kind != Presence.Absent))
        {
            _ = _target.At(path) is { Kind: Presence.File } file ? _store.Get(Snapshot.Files, file.Content!) : null;
            var above = Paths.Upwards(path).Skip(1).Where(parent => parent is not "" && IsContent(Now.At(parent)));
            var inside =
                Now.At(path).Kind == Presence.Folder
                    ? Now.Entries.Keys.Where(other => other != path && Paths.IsWithin(path, other))
                    : [];
            if (above.Concat(inside).FirstOrDefault(other => !going.Contains(other)) is { } obstacle)
            {
                throw new IOException(
                    $"{obstacle} is in the way of {path}, so nothing was rewound. Move it, and try again."
                );
            }
        }
    }

    public void Apply(string backupFolder)
    {
        // What is inside a folder goes before the folder does.
        foreach (
            var path in Enumerable
                .Reverse(_paths)
                .Where(path =>
                    Now.At(path).Kind is not Presence.Absent and var kind
                    && (kind != _target.At(path).Kind || kind == Presence.Link)
                )
        )
        {
            if (IsContent(Now.At(path)))
            {
                File.Delete(Reach(path));
            }
            else if (!Directory.EnumerateFileSystemEntries(Reach(path)).Any())
            {
                Directory.Delete(Reach(path));
            }
        }

        foreach (
            var (path, entry) in _paths
                .Where(path => _target.At(path).Kind != Presence.Absent)
                .Select(path => (Reach(path), _target.At(path)))
        )
        {
            Directory.CreateDirectory(entry.Kind == Presence.Folder ? path : Path.GetDirectoryName(path)!);
            if (entry.Kind == Presence.Link)
            {
                File.CreateSymbolicLink(path, entry.Content!);
            }
            else if (entry.Kind == Presence.File)
            {
                AtomicFile.Write(path, _store.Get(Snapshot.Files, entry.Content!), backupFolder, entry.Mode);
            }
        }
    }

    private static bool IsContent(Entry entry) => entry.Kind is Presence.File or Presence.Link;

    private string Reach(string path) =>
        Path.GetFullPath(path, Root) is var full
        && Paths.IsWithin(Root, full)
        && Path.GetDirectoryName(full) is { } parent
        && ResolvedPath.Resolve(parent) == parent
            ? full
            : throw new IOException($"{path} now lies behind a link, so the rewind stopped there. It can be undone.");
}
