using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Trust;

namespace Keel.Agent.Worktrees;

/// <summary>Lands a worktree's work on a target branch as one commit, and then removes the worktree.</summary>
/// <remarks>
/// The target branch is first merged into the worktree, so any conflict stays in the worktree. The merged files are
/// then committed on top of the target branch, which is fast-forwarded to that commit. A failure before the
/// fast-forward leaves the target branch as it was and keeps the worktree.
/// </remarks>
/// <param name="onto">The target branch, or null for the branch of the main checkout.</param>
public sealed class WorktreeFinisher(
    Configuration configuration,
    WorktreeStore store,
    Worktree worktree,
    string? onto,
    CancellationToken cancel
)
{
    // The default commit message lists the worktree's commits. It is passed to git as one command-line argument, whose
    // length is limited.
    private const int MaxListedCommits = 200;
    private const int MaxSubjectLength = 200;

    // Each of these entries in git's folder marks an operation that has begun and not ended.
    private static readonly (string Marker, string Operation)[] UnfinishedOperations =
    [
        ("MERGE_HEAD", "merge"),
        ("rebase-merge", "rebase"),
        ("rebase-apply", "rebase"),
        ("CHERRY_PICK_HEAD", "cherry-pick"),
        ("REVERT_HEAD", "revert"),
    ];

    private readonly Git _git = new(configuration);

    /// <summary>Tries the merge in a temporary worktree, and changes nothing else.</summary>
    /// <returns>The target branch, and the files that would conflict.</returns>
    public async Task<(string Target, string[] Conflicts)> CheckAsync()
    {
        using var heldLock = await store.LockAsync(cancel);
        var target = await FindTargetAndCheckAsync();
        var trialFolder = Path.Join(configuration.Paths.WorktreesDir, WorktreeStore.NewName("check"));
        var branch = $"refs/heads/{worktree.Branch}";
        await _git.RunAsync(store.MainRoot, ["worktree", "add", "--quiet", "--detach", trialFolder, branch], cancel);
        try
        {
            // Git wants an identity even for a merge that it will not commit.
            string[] identity = ["-c", "user.name=Keel", "-c", "user.email=keel@invalid"];

            // If rerere ("reuse recorded resolution") were on, git would record the trial's conflicts, or resolve them
            // from earlier records.
            string[] merge = ["-c", "rerere.enabled=false", "merge", "--no-commit", "--no-ff", target.Tip];
            var conflicts = await MergeAsync(trialFolder, [.. identity, .. merge]);
            return (target.Branch, conflicts);
        }
        finally
        {
            await _git.RunAsync(store.MainRoot, ["worktree", "remove", "--force", trialFolder], CancellationToken.None);
        }
    }

    /// <param name="message">The commit's message, or null to make one from the worktree's commits.</param>
    /// <returns>The target branch, and its new commit, which is null if there was nothing to land.</returns>
    public async Task<(string Target, string? Commit)> RunAsync(string? message, TimeProvider time)
    {
        using var heldLock = await store.LockAsync(cancel);
        var target = await FindTargetAndCheckAsync();
        var projects = store.RequireIdleProjects(worktree);

        var commit = await HasOwnCommitsAsync(target) ? await SquashAsync(target, message) : null;
        if (commit is not null)
        {
            await FastForwardAsync(target, commit);
        }

        // The work is now on the target branch, so the remaining cleanup ignores cancellation.
        await _git.RunAsync(store.MainRoot, ["worktree", "remove", worktree.Path], CancellationToken.None);
        await _git.RunAsync(store.MainRoot, ["branch", "-D", worktree.Branch!], CancellationToken.None);
        MoveSessionsToMainCheckout(projects, time);
        return (target.Branch, commit);
    }

    /// <summary>Finds the target, and throws unless both it and the worktree are ready for a merge.</summary>
    private async Task<TargetBranch> FindTargetAndCheckAsync()
    {
        if (!Directory.Exists(worktree.Path))
        {
            throw new IOException(
                $"The folder of {worktree.Name} is gone. "
                    + $"'keel --worktree {worktree.Name}' makes it anew from its branch."
            );
        }

        await RequireNoUnfinishedOperationAsync(worktree.Path);
        var target = await FindTargetAsync();
        await RequireCommittedWorkAsync(target);
        if (target.CheckoutFolder is not null)
        {
            await RequireNoUnfinishedOperationAsync(target.CheckoutFolder);
        }

        return target;
    }

    private async Task<TargetBranch> FindTargetAsync()
    {
        var checkouts = await store.CheckoutsAsync(cancel);
        var mainCheckout = checkouts[0];
        var branch = onto ?? mainCheckout.Branch;
        if (branch is null)
        {
            throw new UsageException("The main checkout is on no branch. Name the target with --onto.");
        }

        var tip = await _git.CommitOfAsync(store.MainRoot, $"refs/heads/{branch}", cancel);
        if (tip is null)
        {
            throw new UsageException($"There is no branch '{branch}'. Name a local one with --onto.");
        }

        var checkout = checkouts.Find(candidate => candidate.Branch == branch && Directory.Exists(candidate.Path));
        return new TargetBranch(branch, tip, checkout?.Path);
    }

    /// <summary>Throws unless all of the worktree's work is committed, on a branch other than the target.</summary>
    private async Task RequireCommittedWorkAsync(TargetBranch target)
    {
        if (worktree.Branch is null)
        {
            throw new IOException($"{worktree.Name} is on no branch. Check one out in {worktree.Path}.");
        }

        if (worktree.Branch == target.Branch)
        {
            throw new UsageException($"{worktree.Name} is on {target.Branch} itself. Name another target with --onto.");
        }

        var changes = await store.ChangesAsync(worktree, cancel);
        if (changes is not "")
        {
            throw new IOException(
                $"{worktree.Name} has uncommitted changes. Commit or discard them in {worktree.Path}.\n{changes}"
            );
        }
    }

    private async Task RequireNoUnfinishedOperationAsync(string checkoutFolder)
    {
        var gitFolder = await _git.RunAsync(checkoutFolder, ["rev-parse", "--absolute-git-dir"], cancel);
        foreach (var (marker, operation) in UnfinishedOperations)
        {
            if (Path.Exists(Path.Join(gitFolder, marker)))
            {
                throw new IOException(
                    $"A {operation} is in progress in {checkoutFolder}. "
                        + $"Complete it, or run 'git {operation} --abort' there, and finish again."
                );
            }
        }
    }

    private async Task RequireIdentityAsync()
    {
        string[] roles = ["GIT_AUTHOR_IDENT", "GIT_COMMITTER_IDENT"];
        foreach (var role in roles)
        {
            // Without this setting, git would make up an identity from the names of the user and the machine.
            var result = await _git.TryAsync(worktree.Path, ["-c", "user.useConfigOnly=true", "var", role], cancel);
            if (result.ExitCode != 0)
            {
                throw new UsageException(
                    "Git has no identity to commit with, so nothing was changed. "
                        + "Set user.name and user.email with 'git config', "
                        + "or the variables GIT_AUTHOR_* and GIT_COMMITTER_*."
                );
            }
        }
    }

    private async Task<bool> HasOwnCommitsAsync(TargetBranch target)
    {
        var latestOwnCommit = await RunInWorktreeAsync("rev-list", "-n", "1", $"{target.Tip}..HEAD");
        return latestOwnCommit is not "";
    }

    /// <summary>Makes one commit on top of the target that holds all the work. No branch points to it yet.</summary>
    /// <returns>The commit, or null if the work changes nothing.</returns>
    private async Task<string?> SquashAsync(TargetBranch target, string? message)
    {
        await RequireIdentityAsync();
        var subjects = await ReadSubjectsAsync(target);
        await MergeTargetIntoWorktreeAsync(target);

        var mergedTree = await RunInWorktreeAsync("rev-parse", "HEAD^{tree}");
        var signingOption = await ReadSigningOptionAsync();
        var targetTree = await RunInWorktreeAsync("rev-parse", target.Tip + "^{tree}");
        if (mergedTree == targetTree)
        {
            return null;
        }

        message ??= DefaultMessage(subjects);
        return await RunInWorktreeAsync("commit-tree", signingOption, "-p", target.Tip, "-m", message, mergedTree);
    }

    /// <summary>The subjects of the commits that the target lacks, oldest first.</summary>
    private async Task<string[]> ReadSubjectsAsync(TargetBranch target)
    {
        string[] options =
        [
            "--reverse",
            "--no-merges",
            "--no-show-signature",
            "-n",
            $"{MaxListedCommits}",
            "--format=%s",
        ];
        var log = await RunInWorktreeAsync(["log", .. options, $"{target.Tip}..HEAD"]);
        return log.Split('\n');
    }

    /// <summary>Unlike <c>git commit</c>, <c>git commit-tree</c> does not sign unless an option tells it to.</summary>
    private async Task<string> ReadSigningOptionAsync()
    {
        var signsCommits = await RunInWorktreeAsync("config", "--type=bool", "--default=false", "commit.gpgSign");
        return signsCommits == "true" ? "-S" : "--no-gpg-sign";
    }

    private string DefaultMessage(string[] subjects)
    {
        if (subjects.Length == 1 && subjects[0] is not "")
        {
            return subjects[0];
        }

        var bullets = subjects.Select(subject => $"- {SafeText.Clip(subject, MaxSubjectLength)}");
        return $"Finish {worktree.Name}\n\n{string.Join('\n', bullets)}";
    }

    private async Task MergeTargetIntoWorktreeAsync(TargetBranch target)
    {
        // The defaults are spelled out, because the user's configuration may change them.
        var message = $"Merge {target.Branch} into {worktree.Branch}";
        string[] arguments = ["merge", "--ff", "--commit", "--no-squash", "--no-edit", "-m", message, target.Tip];
        var conflicts = await MergeAsync(worktree.Path, arguments);
        if (conflicts.Length > 0)
        {
            throw new IOException(
                $"Merging {target.Branch} into {worktree.Name} gives conflicts in:\n"
                    + $"  {string.Join("\n  ", conflicts)}\n"
                    + $"{target.Branch} is unchanged. Resolve them in {worktree.Path}, commit, and finish again."
            );
        }
    }

    /// <returns>The files with conflicts.</returns>
    /// <exception cref="IOException">The merge failed for another reason.</exception>
    private async Task<string[]> MergeAsync(string checkoutFolder, string[] arguments)
    {
        var merge = await _git.TryAsync(checkoutFolder, arguments, cancel);
        if (merge.ExitCode == 0)
        {
            return [];
        }

        var unmerged = await _git.RunAsync(checkoutFolder, ["diff", "--name-only", "--diff-filter=U"], cancel);
        var conflicts = unmerged.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        if (conflicts.Length == 0)
        {
            throw new IOException($"The merge failed, and the target is unchanged: {Git.DescribeFailure(merge)}");
        }

        return conflicts;
    }

    private async Task FastForwardAsync(TargetBranch target, string commit)
    {
        var folder = target.CheckoutFolder ?? store.MainRoot;
        var result = await _git.TryAsync(folder, FastForwardArguments(target, commit), cancel);
        if (result.ExitCode != 0)
        {
            throw new IOException(
                $"{target.Branch} is unchanged, and {worktree.Name} is kept. "
                    + $"Deal with this, and finish again:\n{Git.DescribeFailure(result)}"
            );
        }
    }

    private static string[] FastForwardArguments(TargetBranch target, string commit)
    {
        if (target.CheckoutFolder is null)
        {
            // Fetching from the repository itself moves a branch that is not checked out, and allows only a
            // fast-forward.
            var refspec = $"{commit}:refs/heads/{target.Branch}";
            return ["fetch", "--quiet", "--no-write-fetch-head", "--no-recurse-submodules", ".", refspec];
        }

        // In a checkout, git keeps uncommitted changes, and refuses if the commit would touch them.
        return ["merge", "--quiet", "--ff-only", "--no-squash", "--no-autostash", "--no-overwrite-ignore", commit];
    }

    private void MoveSessionsToMainCheckout(List<StoredProject> projects, TimeProvider time)
    {
        var mainStore = new SessionStore(configuration, time, store.MainRoot);

        // The list is completed first, because moving a session changes the folder that is being enumerated.
        var sessions = projects.SelectMany(project => project.Sessions).ToList();
        foreach (var session in sessions)
        {
            mainStore.Adopt(session);
        }
    }

    private Task<string> RunInWorktreeAsync(params string[] arguments) =>
        _git.RunAsync(worktree.Path, arguments, cancel);

    /// <summary>The branch that the work lands on.</summary>
    /// <param name="Tip">Its latest commit.</param>
    /// <param name="CheckoutFolder">The folder in which it is checked out, or null if there is none.</param>
    private sealed record TargetBranch(string Branch, string Tip, string? CheckoutFolder);
}
