using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Remote.Serving;

/// <summary>The folders that a request may name. Symbolic links are resolved before a path is checked.</summary>
internal sealed class ServedFolders(IReadOnlyList<string> roots, KeelPaths paths)
{
    /// <summary>The folder that the server was started in, followed by those given with <c>--dir</c>.</summary>
    public IReadOnlyList<string> Roots { get; } = [.. roots.Select(ResolvedPath.Resolve).Distinct()];

    /// <summary>The folder of a request that names none.</summary>
    public string DefaultFolder => Roots[0];

    /// <summary>The projects whose stored sessions may be served.</summary>
    public IEnumerable<StoredProject> Projects =>
        StoredProject.All(paths).Where(project => IsServed(project.ReadRoot()));

    /// <summary>Resolves the folder that a request names, and refuses one that is not served or is missing.</summary>
    /// <param name="cwd">Null for the default folder.</param>
    public string ResolveFolder(string? cwd)
    {
        var folder = ResolvePath(cwd ?? ".", DefaultFolder);
        if (!Directory.Exists(folder))
        {
            throw RefusalException.BadRequest($"{cwd} is not a folder.");
        }

        return folder;
    }

    /// <summary>
    /// Resolves a path, and refuses one that is not served. The refusal does not reveal whether the path exists.
    /// </summary>
    public string ResolvePath(string path, string baseFolder)
    {
        var resolved = path.Contains('\0') ? null : ResolvedPath.From(path, baseFolder).Real;
        if (resolved is null || !IsServed(resolved))
        {
            throw RefusalException.Forbidden(
                $"{path} is outside the served folders ({string.Join(", ", Roots)}). "
                    + "Start Keel with --dir to serve another."
            );
        }

        return resolved;
    }

    public bool IsServed(string? path)
    {
        if (path is null)
        {
            return false;
        }

        var resolved = ResolvedPath.Resolve(path);
        return IsUnderRoot(resolved) || IsInWorktreeOfServedFolder(resolved);
    }

    private bool IsUnderRoot(string path) => Roots.Any(root => Paths.IsSurelyWithin(root, path));

    /// <summary>
    /// Whether a path is in a Git worktree that Keel created, and the matching path in the main checkout is served.
    /// </summary>
    private bool IsInWorktreeOfServedFolder(string path)
    {
        if (!Paths.IsWithin(paths.WorktreesDir, path))
        {
            return false;
        }

        var worktree = GitRepository.Find(path);
        if (worktree is null || !Paths.IsWithin(paths.WorktreesDir, worktree.Root))
        {
            return false;
        }

        var pathInMainCheckout = Path.Join(worktree.MainRoot, Paths.Below(worktree.Root, path));
        return IsUnderRoot(pathInMainCheckout);
    }
}
