using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Agent.Worktrees;

/// <param name="Branch">Null on a detached head.</param>
public sealed record Worktree(string Name, string Path, string? Branch);

/// <summary>The worktrees that Keel manages for one repository. They lie outside it, in <c>worktrees/REPOSITORY-ID/NAME</c> of the state folder.</summary>
public sealed class WorktreeStore(Configuration configuration)
{
    private const int MaxNameLength = 64;

    private readonly Git _git = new(configuration);

    public string MainRoot => configuration.Repository?.MainRoot ?? _git.Root;

    private string Folder => Path.Join(configuration.Paths.WorktreesDir, ContentHash.Of(MainRoot)[..12]);

    public static string NewName(string prefix) => $"{prefix}-{Guid.NewGuid().ToString("N")[..8]}";

    /// <summary>All the repository's checkouts, the main one first.</summary>
    public async Task<List<Worktree>> CheckoutsAsync(CancellationToken cancel) =>
        [
            .. (await _git.RunAsync(MainRoot, ["worktree", "list", "--porcelain"], cancel))
                .Split("\n\n")
                .Select(block => block.Split('\n'))
                .Select(lines =>
                    (
                        Path: lines[0]["worktree ".Length..],
                        Branch: lines
                            .FirstOrDefault(line => line.StartsWith("branch refs/heads/"))
                            ?["branch refs/heads/".Length..]
                    )
                )
                .Select(found => new Worktree(
                    Path.GetFileName(found.Path),
                    Path.GetFullPath(found.Path),
                    found.Branch
                )),
        ];

    public async Task<List<Worktree>> ListAsync(CancellationToken cancel) =>
        (await CheckoutsAsync(cancel)).FindAll(worktree => Path.GetDirectoryName(worktree.Path) == Folder);

    public async Task<Worktree> FindAsync(string name, CancellationToken cancel) =>
        (await ListAsync(cancel)).Find(worktree => worktree.Name == SlugOf(name))
        ?? throw new UsageException(
            $"This repository has no worktree '{name}'. 'keel worktree list' shows those that it has."
        );

    /// <summary>A new one starts from the commit that is checked out, unless its branch is left from an earlier one.</summary>
    public async Task<Worktree> EnterAsync(string name, CancellationToken cancel)
    {
        var worktree = new Worktree(SlugOf(name), Path.Join(Folder, SlugOf(name)), $"keel/{SlugOf(name)}");
        using var held = await LockAsync(cancel);
        if ((await ListAsync(cancel)).Find(known => known.Name == worktree.Name) is { } existing)
        {
            if (Directory.Exists(existing.Path))
            {
                return existing;
            }

            await _git.RunAsync(MainRoot, ["worktree", "remove", existing.Path], cancel);
        }

        var start = await _git.CommitOfAsync(_git.Root, "HEAD", cancel)
            ?? throw new UsageException(
                "This repository has no commit yet, and a worktree starts from one. Commit first."
            );
        var hasBranch = await _git.CommitOfAsync(MainRoot, $"refs/heads/{worktree.Branch}", cancel) is not null;
        await _git.RunAsync(
            MainRoot,
            [
                "worktree",
                "add",
                "--quiet",
                .. hasBranch
                    ? (string[])[worktree.Path, worktree.Branch!]
                    : ["-b", worktree.Branch!, worktree.Path, start],
            ],
            cancel
        );
        return worktree;
    }

    /// <summary>Empty if it is clean.</summary>
    public async Task<string> ChangesAsync(Worktree worktree, CancellationToken cancel) =>
        Directory.Exists(worktree.Path)
            ? await _git.RunAsync(worktree.Path, ["status", "--porcelain", "--untracked-files=normal"], cancel)
            : "";

    /// <summary>Removes one, with its branch, if no work was done in it.</summary>
    public async Task<bool> TryDiscardAsync(Worktree worktree, string? start)
    {
        if (
            await _git.CommitOfAsync(worktree.Path, "HEAD", default) != start
            || await ChangesAsync(worktree, default) is not ""
        )
        {
            return false;
        }

        using var held = await LockAsync(default);
        await _git.RunAsync(MainRoot, ["worktree", "remove", worktree.Path], default);
        await _git.RunAsync(MainRoot, ["update-ref", "-d", $"refs/heads/{worktree.Branch}", start!], default);
        return true;
    }

    /// <summary>With its sessions, cache and exports. Every check comes before the first change.</summary>
    /// <returns>What became of its branch.</returns>
    public async Task<string> RemoveAsync(Worktree worktree, bool force, bool deletesBranch, CancellationToken cancel)
    {
        using var held = await LockAsync(cancel);
        var projects = IdleProjects(worktree);
        if (!force && await ChangesAsync(worktree, cancel) is not "" and var changes)
        {
            throw new IOException(
                $"{worktree.Name} has uncommitted changes. Commit them, or pass --force to lose them.\n{changes}"
            );
        }

        var tip =
            worktree.Branch is not null ? await _git.CommitOfAsync(MainRoot, $"refs/heads/{worktree.Branch}", cancel)
            : Directory.Exists(worktree.Path) ? await _git.CommitOfAsync(worktree.Path, "HEAD", cancel)
            : null;
        var isMerged =
            tip is null
            || (await _git.TryAsync(MainRoot, ["merge-base", "--is-ancestor", tip, "HEAD"], cancel)).ExitCode == 0;
        if (!force && !isMerged && worktree.Branch is null)
        {
            throw new IOException(
                $"{worktree.Name} is at {tip}, which is not merged, and on no branch. Put it on one, or pass --force."
            );
        }

        await _git.RunAsync(
            MainRoot,
            ["worktree", "remove", .. force ? (string[])["--force"] : [], worktree.Path],
            cancel
        );
        projects.ForEach(project => new Cleanup(configuration.Paths, TimeProvider.System).OfProject(project).Remove());
        if (worktree.Branch is null || !(force || (deletesBranch && isMerged)))
        {
            return worktree.Branch is null
                ? ""
                : $"The branch {worktree.Branch} is kept{(deletesBranch ? ", since it is not merged. 'git branch -D' deletes it" : "")}.";
        }

        await _git.RunAsync(MainRoot, ["branch", "-D", worktree.Branch], CancellationToken.None);
        return $"The branch {worktree.Branch} is deleted; it was at {tip}.";
    }

    /// <summary>Those of the worktree and of the folders in it.</summary>
    /// <exception cref="IOException">A session in one is open.</exception>
    internal List<StoredProject> IdleProjects(Worktree worktree)
    {
        var projects = StoredProject
            .All(configuration.Paths)
            .Where(project => project.ReadRoot() is { } root && Paths.IsWithin(worktree.Path, root))
            .ToList();
        return projects.SelectMany(project => project.Sessions).FirstOrDefault(session => session.IsOpen()) is { } open
            ? throw new IOException($"The session {open.Id} is open in {worktree.Name}. End it first.")
            : projects;
    }

    /// <summary>Git fails where two of its processes change the list of worktrees at once.</summary>
    internal Task<IDisposable> LockAsync(CancellationToken cancel)
    {
        PrivateFolder.Create(Folder);
        return FileLock.HoldAsync(
            Path.Join(Folder, ".lock"),
            $"the worktrees of {MainRoot}",
            isShared: false,
            TimeSpan.FromMinutes(5),
            cancel
        );
    }

    private static string SlugOf(string name) =>
        name.Replace('/', '-') is { Length: > 0 and <= MaxNameLength } slug
        && char.IsAsciiLetterOrDigit(slug[0])
        && slug.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.')
        && !slug.Contains("..")
        && !slug.EndsWith('.')
        && !slug.EndsWith(".lock")
            ? slug
            : throw new UsageException(
                $"'{Platform.Text.SafeText.OneLine(name, 80)}' cannot name a worktree. Use up to {MaxNameLength} letters, digits, dots and dashes; a prompt goes after the name."
            );
}
