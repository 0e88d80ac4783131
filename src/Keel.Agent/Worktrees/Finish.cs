using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Agent.Worktrees;

/// <summary>Lands a worktree's work on a branch as one commit. Until that branch has moved, a failure leaves it as it was, and the worktree there.</summary>
/// <param name="onto">Null for the branch of the main checkout.</param>
public sealed class Finish(
    Configuration configuration,
    WorktreeStore store,
    Worktree worktree,
    string? onto,
    CancellationToken cancel
)
{
    // Each marks something that git has begun and not ended.
    private static readonly (string Marker, string Name)[] Unfinished =
    [
        ("MERGE_HEAD", "merge"),
        ("rebase-merge", "rebase"),
        ("rebase-apply", "rebase"),
        ("CHERRY_PICK_HEAD", "cherry-pick"),
        ("REVERT_HEAD", "revert"),
    ];

    private readonly Git _git = new(configuration);

    /// <summary>Tries the merge in a temporary worktree.</summary>
    /// <returns>The target, and the files that would conflict.</returns>
    public async Task<(string Target, string[] Conflicts)> CheckAsync()
    {
        using var held = await store.LockAsync(cancel);
        var (target, tip, _) = await PrepareAsync();
        var trial = Path.Join(configuration.Paths.WorktreesDir, WorktreeStore.NewName("check"));
        await _git.RunAsync(
            store.MainRoot,
            ["worktree", "add", "--quiet", "--detach", trial, $"refs/heads/{worktree.Branch}"],
            cancel
        );
        try
        {
            // Git wants an identity even for a merge that it will not commit.
            return (
                target,
                await MergeAsync(
                    trial,
                    [
                        "-c",
                        "user.name=Keel",
                        "-c",
                        "user.email=keel@invalid",
                        "-c",
                        "rerere.enabled=false",
                        "merge",
                        "--no-commit",
                        "--no-ff",
                        tip,
                    ]
                )
            );
        }
        finally
        {
            await _git.RunAsync(store.MainRoot, ["worktree", "remove", "--force", trial], CancellationToken.None);
        }
    }

    /// <returns>The target, and its new commit unless there was nothing to land.</returns>
    public async Task<(string Target, string? Commit)> RunAsync(string? message, TimeProvider time)
    {
        using var held = await store.LockAsync(cancel);
        var (target, tip, checkout) = await PrepareAsync();
        var projects = store.IdleProjects(worktree);
        var commit = await _git.RunAsync(worktree.Path, ["rev-list", "-n", "1", $"{tip}..HEAD"], cancel) is ""
            ? null
            : await SquashAsync(target, tip, message);
        if (commit is not null)
        {
            // In a checkout, git keeps uncommitted changes, and refuses where the commit would touch them.
            var landed = checkout is null
                ? await _git.TryAsync(
                    store.MainRoot,
                    [
                        "fetch",
                        "--quiet",
                        "--no-write-fetch-head",
                        "--no-recurse-submodules",
                        ".",
                        $"{commit}:refs/heads/{target}",
                    ],
                    cancel
                )
                : await _git.TryAsync(
                    checkout,
                    ["merge", "--quiet", "--ff-only", "--no-squash", "--no-autostash", "--no-overwrite-ignore", commit],
                    cancel
                );
            _ =
                landed.ExitCode == 0
                    ? 0
                    : throw new IOException(
                        $"{target} is unchanged, and {worktree.Name} is kept. Deal with this, and finish again:\n{Git.Complaint(landed)}"
                    );
        }

        await _git.RunAsync(store.MainRoot, ["worktree", "remove", worktree.Path], CancellationToken.None);
        await _git.RunAsync(store.MainRoot, ["branch", "-D", worktree.Branch!], CancellationToken.None);
        var sessions = new SessionStore(configuration, time, store.MainRoot);
        projects.SelectMany(project => project.Sessions).ToList().ForEach(session => sessions.Adopt(session));
        return (target, commit);
    }

    private async Task<(string Target, string Tip, string? Checkout)> PrepareAsync()
    {
        _ = Directory.Exists(worktree.Path)
            ? 0
            : throw new IOException(
                $"The folder of {worktree.Name} is gone. 'keel --worktree {worktree.Name}' makes it anew from its branch."
            );
        await RequireSettledAsync(worktree.Path);
        var checkouts = await store.CheckoutsAsync(cancel);
        var target = onto
            ?? checkouts[0].Branch
            ?? throw new UsageException("The main checkout is on no branch. Name the target with --onto.");
        var tip = await _git.CommitOfAsync(store.MainRoot, $"refs/heads/{target}", cancel)
            ?? throw new UsageException($"There is no branch '{target}'. Name a local one with --onto.");
        _ =
            worktree.Branch is null
                ? throw new IOException($"{worktree.Name} is on no branch. Check one out in {worktree.Path}.")
            : worktree.Branch == target
                ? throw new UsageException($"{worktree.Name} is on {target} itself. Name another target with --onto.")
            : await store.ChangesAsync(worktree, cancel) is not "" and var changes
                ? throw new IOException(
                    $"{worktree.Name} has uncommitted changes. Commit or discard them in {worktree.Path}.\n{changes}"
                )
            : 0;
        var checkout = checkouts.Find(other => other.Branch == target && Directory.Exists(other.Path))?.Path;
        await (checkout is null ? Task.CompletedTask : RequireSettledAsync(checkout));
        return (target, tip, checkout);
    }

    private async Task RequireSettledAsync(string checkout)
    {
        var folder = await _git.RunAsync(checkout, ["rev-parse", "--absolute-git-dir"], cancel);
        if (Array.Find(Unfinished, kind => Path.Exists(Path.Join(folder, kind.Marker))).Name is { } name)
        {
            throw new IOException(
                $"A {name} is in progress in {checkout}. Complete it, or run 'git {name} --abort' there, and finish again."
            );
        }
    }

    /// <returns>Null if the work changes nothing.</returns>
    private async Task<string?> SquashAsync(string target, string tip, string? message)
    {
        foreach (var role in (string[])["GIT_AUTHOR_IDENT", "GIT_COMMITTER_IDENT"])
        {
            _ =
                (await _git.TryAsync(worktree.Path, ["-c", "user.useConfigOnly=true", "var", role], cancel)).ExitCode
                == 0
                    ? 0
                    : throw new UsageException(
                        "Git has no identity to commit with, so nothing was changed. Set user.name and user.email with 'git config', or the variables GIT_AUTHOR_* and GIT_COMMITTER_*."
                    );
        }

        var subjects = (
            await _git.RunAsync(
                worktree.Path,
                ["log", "--reverse", "--no-merges", "--no-show-signature", "-n", "200", "--format=%s", $"{tip}..HEAD"],
                cancel
            )
        ).Split('\n');
        if (
            await MergeAsync(
                worktree.Path,
                [
                    "merge",
                    "--ff",
                    "--commit",
                    "--no-squash",
                    "--no-edit",
                    "-m",
                    $"Merge {target} into {worktree.Branch}",
                    tip,
                ]
            )
            is [_, ..] conflicts
        )
        {
            throw new IOException(
                $"Merging {target} into {worktree.Name} gives conflicts in:\n  {string.Join("\n  ", conflicts)}\n{target} is unchanged. Resolve them in {worktree.Path}, commit, and finish again."
            );
        }

        var tree = await _git.RunAsync(worktree.Path, ["rev-parse", "HEAD^{tree}"], cancel);
        var signs =
            await _git.RunAsync(worktree.Path, ["config", "--type=bool", "--default=false", "commit.gpgSign"], cancel)
            == "true";
        message ??= subjects is [not "" and var only]
            ? only
            : $"Finish {worktree.Name}\n\n{string.Join('\n', subjects.Select(subject => $"- {Platform.Text.SafeText.Clip(subject, 200)}"))}";
        return tree == await _git.RunAsync(worktree.Path, ["rev-parse", $"{tip}^{{tree}}"], cancel)
            ? null
            : await _git.RunAsync(
                worktree.Path,
                ["commit-tree", signs ? "-S" : "--no-gpg-sign", "-p", tip, "-m", message, tree],
                cancel
            );
    }

    /// <returns>The files with conflicts.</returns>
    private async Task<string[]> MergeAsync(string checkout, string[] arguments) =>
        await _git.TryAsync(checkout, arguments, cancel) is { ExitCode: not 0 } merge
            ? (await _git.RunAsync(checkout, ["diff", "--name-only", "--diff-filter=U"], cancel)).Split(
                '\n',
                StringSplitOptions.RemoveEmptyEntries
            )
                is [_, ..] conflicts
                ? conflicts
                : throw new IOException($"The merge failed, and the target is unchanged: {Git.Complaint(merge)}")
            : [];
}
