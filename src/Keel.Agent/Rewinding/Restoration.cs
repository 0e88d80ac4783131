using Keel.Platform.Files;

namespace Keel.Agent.Rewinding;

/// <summary>
/// The steps that take a workspace from its current snapshot back to an earlier one. They skip any path that either
/// snapshot left out, so whatever they replace has been saved and can be brought back.
/// </summary>
internal sealed class Restoration
{
    private readonly ObjectStore _store;
    private readonly Snapshot _target;

    // Every path that will change, folders included. They are sorted, so a folder comes before its content.
    private readonly List<string> _changingPaths;

    /// <param name="includesUsersFiles">Whether to also restore files that only the user has changed.</param>
    public Restoration(
        ObjectStore store,
        string root,
        Snapshot current,
        Snapshot target,
        ChangeAuthors authors,
        bool includesUsersFiles
    )
    {
        _store = store;
        _target = target;
        Root = root;
        Current = current;

        List<FileStep> steps = [];
        foreach (var path in current.PathsThatDifferFrom(target).Order(StringComparer.Ordinal))
        {
            var shouldRestore = includesUsersFiles || authors.WasChangedByKeel(path);
            var action = shouldRestore ? ActionToRestore(path) : FileAction.Keep;
            steps.Add(new FileStep(path, action, authors.WasChangedByUser(path)));
        }

        _changingPaths = [.. steps.Where(step => step.ChangesFile).Select(step => step.Path)];
        Steps = steps.FindAll(IsWorthShowing);
    }

    public string Root { get; }

    public Snapshot Current { get; }

    /// <summary>The steps that the user is shown.</summary>
    public List<FileStep> Steps { get; }

    private IEnumerable<string> PathsToCreate =>
        _changingPaths.Where(path => _target.EntryAt(path).Kind != PathKind.Absent);

    /// <summary>
    /// Throws if a saved copy is damaged, or if a path that the rewind leaves alone blocks one that it must create.
    /// This method changes nothing.
    /// </summary>
    public void RequirePossible()
    {
        var changing = _changingPaths.ToHashSet();
        foreach (var path in PathsToCreate)
        {
            var entry = _target.EntryAt(path);
            if (entry.Kind == PathKind.File)
            {
                _store.RequireIntact(ObjectStore.Files, entry.Content!);
            }

            var obstacle = PathsInTheWayOf(path).FirstOrDefault(other => !changing.Contains(other));
            if (obstacle is not null)
            {
                throw new IOException(
                    $"{obstacle} is in the way of {path}, so nothing was rewound. Move it, and try again."
                );
            }
        }
    }

    public void Apply(string backupFolder)
    {
        // Reverse order removes the contents of a folder before the folder itself.
        foreach (var path in Enumerable.Reverse(_changingPaths).Where(MustBeRemovedFirst))
        {
            Remove(path);
        }

        foreach (var path in PathsToCreate)
        {
            Create(path, backupFolder);
        }
    }

    private FileAction ActionToRestore(string path)
    {
        var currentKind = Current.EntryAt(path).Kind;
        var targetKind = _target.EntryAt(path).Kind;
        if (currentKind == PathKind.LeftOut || targetKind == PathKind.LeftOut)
        {
            return FileAction.Skip;
        }

        if (currentKind == PathKind.Absent)
        {
            return FileAction.Recreate;
        }

        return targetKind == PathKind.Absent ? FileAction.Delete : FileAction.Restore;
    }

    // Only files and links are listed. A folder's change follows from its files, and ignored paths change all the time.
    private bool IsWorthShowing(FileStep step) =>
        Current.EntryAt(step.Path).IsFileOrLink || _target.EntryAt(step.Path).IsFileOrLink;

    /// <summary>
    /// Lists what blocks the creation of a path: a file or link where a parent folder is needed, and the contents of a
    /// folder that is now at the path itself.
    /// </summary>
    private IEnumerable<string> PathsInTheWayOf(string path)
    {
        var above = Paths
            .Upwards(path)
            .Skip(1)
            .Where(parent => parent is not "" && Current.EntryAt(parent).IsFileOrLink);
        if (Current.EntryAt(path).Kind != PathKind.Folder)
        {
            return above;
        }

        var inside = Current.Entries.Keys.Where(other => other != path && Paths.IsWithin(path, other));
        return above.Concat(inside);
    }

    /// <summary>
    /// A file can simply be overwritten by another file. A link, or a path whose kind changes, must be removed first.
    /// </summary>
    private bool MustBeRemovedFirst(string path)
    {
        var currentKind = Current.EntryAt(path).Kind;
        if (currentKind == PathKind.Absent)
        {
            return false;
        }

        return currentKind == PathKind.Link || currentKind != _target.EntryAt(path).Kind;
    }

    private void Remove(string path)
    {
        var fullPath = FullPathWithoutLinks(path);
        if (Current.EntryAt(path).IsFileOrLink)
        {
            File.Delete(fullPath);
            return;
        }

        // A folder stays if it still holds something, such as an ignored file.
        if (!Directory.EnumerateFileSystemEntries(fullPath).Any())
        {
            Directory.Delete(fullPath);
        }
    }

    private void Create(string path, string backupFolder)
    {
        var fullPath = FullPathWithoutLinks(path);
        var entry = _target.EntryAt(path);
        if (entry.Kind == PathKind.Folder)
        {
            Directory.CreateDirectory(fullPath);
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(fullPath)!);
        if (entry.Kind == PathKind.Link)
        {
            File.CreateSymbolicLink(fullPath, entry.Content!);
        }
        else if (entry.Kind == PathKind.File)
        {
            AtomicFile.Write(fullPath, _store.Read(ObjectStore.Files, entry.Content!), backupFolder, entry.Mode);
        }
    }

    /// <summary>
    /// Checks a path just before it is touched, so that no link can lead a rewind out of the workspace.
    /// </summary>
    private string FullPathWithoutLinks(string path)
    {
        var fullPath = Path.GetFullPath(path, Root);
        var parent = Path.GetDirectoryName(fullPath);
        var isSafe = Paths.IsWithin(Root, fullPath) && parent is not null && ResolvedPath.Resolve(parent) == parent;
        if (!isSafe)
        {
            throw new IOException($"{path} now lies behind a link, so the rewind stopped there. It can be undone.");
        }

        return fullPath;
    }
}
