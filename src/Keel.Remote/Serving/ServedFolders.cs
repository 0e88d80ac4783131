using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Remote.Serving;

/// <summary>The folders that a request may name. Links are followed before a path is judged.</summary>
internal sealed class ServedFolders(IReadOnlyList<string> roots, KeelPaths paths)
{
    public IReadOnlyList<string> Roots { get; } = [.. roots.Select(ResolvedPath.Resolve).Distinct()];

    public IEnumerable<StoredProject> Projects => StoredProject.All(paths).Where(project => Holds(project.ReadRoot()));

    /// <param name="cwd">Null for the first.</param>
    public string Folder(string? cwd) =>
        Inside(cwd ?? ".", Roots[0]) is var folder && Directory.Exists(folder)
            ? folder
            : throw new RefusalException(400, $"{cwd} is not a folder.");

    /// <summary>Whether it exists is not told of a path outside.</summary>
    public string Inside(string path, string folder) =>
        !path.Contains('\0') && ResolvedPath.From(path, folder).Real is var real && Holds(real)
            ? real
            : throw new RefusalException(
                403,
                $"{path} is outside the served folders ({string.Join(", ", Roots)}). Start Keel with --dir to serve another."
            );

    /// <summary>A worktree that Keel made stands for the checkout that it came from.</summary>
    public bool Holds(string? folder) =>
        folder is not null
        && ResolvedPath.Resolve(folder) is var real
        && (
            Roots.Any(root => Paths.IsSurelyWithin(root, real))
            || (
                Paths.IsWithin(paths.WorktreesDir, real)
                && GitRepository.Find(real) is { } worktree
                && Paths.IsWithin(paths.WorktreesDir, worktree.Root)
                && Roots.Any(root =>
                    Paths.IsSurelyWithin(root, Path.Join(worktree.MainRoot, Paths.Below(worktree.Root, real)))
                )
            )
        );
}
