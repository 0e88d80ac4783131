using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Worktrees;

public sealed record Worktree(string Name, string Path, string Branch);

/// <summary>The worktrees that Keel manages for one repository. They lie outside it, in <c>worktrees/REPOSITORY-ID/NAME</c> of the state folder.</summary>
public sealed class WorktreeStore(Configuration configuration)
{
    private readonly Git _git = new(configuration);

    private string Folder => ResolvedPath.Resolve(Path.Join(configuration.Paths.StateDir, "worktrees", ContentHash.Of(configuration.Repository?.MainRoot ?? _git.Root)[..12]));

    /// <summary>On a new branch, from the commit that is checked out.</summary>
    public async Task<Worktree> CreateAsync(string name, CancellationToken cancel)
    {
        var worktree = new Worktree(name, Path.Join(Folder, name), $"keel/{name}");
        PrivateFolder.Create(Folder);
        await _git.RunAsync(_git.Root, ["worktree", "add", "--quiet", "-b", worktree.Branch, worktree.Path, "HEAD"], cancel);
        return worktree;
    }

    /// <summary>Removes one, with its branch, if no work was done in it.</summary>
    public async Task<bool> TryDiscardAsync(Worktree worktree, string? start)
    {
        if (await _git.RunAsync(worktree.Path, ["rev-parse", "HEAD"], default) != start || await _git.RunAsync(worktree.Path, ["status", "--porcelain", "--untracked-files=normal"], default) is not "")
        {
            return false;
        }

        await _git.RunAsync(_git.Root, ["worktree", "remove", worktree.Path], default);
        await _git.RunAsync(_git.Root, ["update-ref", "-d", $"refs/heads/{worktree.Branch}", start], default);
        return true;
    }
}
