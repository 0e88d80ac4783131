using Keel.Platform.Files;

namespace Keel.Platform.Walking;

/// <summary>
/// The files that git tracks, and the folders that hold them. The index is read when a path is
/// first asked about. Several threads may ask at once.
/// </summary>
internal sealed class TrackedPaths(GitRepository repository)
{
    private readonly Lazy<HashSet<string>> _paths = new(() => WithFolders(repository.ReadTrackedPaths()));

    /// <summary>Null if the folder is in no repository.</summary>
    public static TrackedPaths? Around(string folder) =>
        GitRepository.Find(folder) is { } found ? new TrackedPaths(found) : null;

    public bool Contains(string absolutePath) =>
        Paths.Below(repository.Root, absolutePath) is { } path && _paths.Value.Contains(Paths.Slashed(path));

    private static HashSet<string> WithFolders(List<string> files)
    {
        HashSet<string> paths = [];
        foreach (var file in files)
        {
            // Once a folder is known, so are those above it.
            var path = file;
            while (path.Length > 0 && paths.Add(path))
            {
                path = Paths.Parent(path);
            }
        }

        return paths;
    }
}
