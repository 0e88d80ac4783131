using System.CommandLine;
using Keel.Agent.Sessions;
using Keel.Agent.Worktrees;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Cli.Options;

/// <summary>Which session the command line asks for.</summary>
/// <param name="Id">The session that was named, if one was.</param>
/// <param name="Continues">The folder's latest session is wanted.</param>
/// <param name="Picks">The user is to pick a session from a list.</param>
/// <param name="Forks">The run goes on in a copy of the session.</param>
/// <param name="GoesToItsFolder">The session runs where it began, and not where Keel was started.</param>
internal sealed record SessionChoice(string? Id, bool Continues, bool Picks, bool Forks, bool GoesToItsFolder)
{
    /// <returns>The path of the session's folder if that folder no longer exists, and otherwise null.</returns>
    public static string? FindMissingFolder(StoredSession? session)
    {
        var folder = session?.Project.ReadRoot();
        return Directory.Exists(folder) ? null : folder;
    }

    public static Option<string> WorktreeOption() =>
        new("--worktree", "-w")
        {
            Description = "Work in a git worktree, which is made if need be.",
            HelpName = "NAME",
            Arity = ArgumentArity.ZeroOrOne,
        };

    /// <summary>Refuses flags that contradict each other.</summary>
    public SessionChoice Validate()
    {
        var resumes = Picks || Id is not null;
        if (Continues && resumes)
        {
            throw new UsageException("--continue and --resume each choose a session. Pass only one of them.");
        }

        return this;
    }

    /// <summary>Finds or creates the worktree that <c>--worktree</c> names.</summary>
    /// <returns>The worktree, and the folder in it that corresponds to the workspace.</returns>
    public async Task<(string Folder, Worktree? Worktree)> EnterWorktreeAsync(
        Configuration configuration,
        string? name,
        CancellationToken cancel
    )
    {
        var worktree = await OpenWorktreeAsync(new WorktreeStore(configuration), name, cancel);
        var branch = worktree.Branch ?? "no branch";
        Output.Status($"Working in the worktree {worktree.Name}, on {branch}: {worktree.Path}");

        // The workspace may be an untracked folder, which does not exist in the worktree. Then use the worktree's root.
        var relativeWorkspace = Paths.Below(configuration.Repository!.Root, configuration.Workspace);
        var sameFolder = Path.Join(worktree.Path, relativeWorkspace);
        var folder = Directory.Exists(sameFolder) ? sameFolder : worktree.Path;
        return (folder, worktree);
    }

    /// <summary>The folder in which the session is to run.</summary>
    public string FolderOf(StoredSession session)
    {
        if (!GoesToItsFolder)
        {
            return Environment.CurrentDirectory;
        }

        var ownFolder = session.Project.ReadRoot();
        return Directory.Exists(ownFolder) ? ownFolder : Environment.CurrentDirectory;
    }

    /// <returns>The stored session to open, or null if a new one is wanted.</returns>
    public StoredSession? Find(SessionStore store)
    {
        if (Id is null && !Continues)
        {
            return null;
        }

        // Without an id, the store finds the latest session.
        var session = store.Find(Id);
        return Forks ? store.Fork(session) : session;
    }

    private async Task<Worktree> OpenWorktreeAsync(WorktreeStore store, string? name, CancellationToken cancel)
    {
        var needsExistingWorktree = Continues || Picks;
        if (!needsExistingWorktree)
        {
            return await store.EnterAsync(name ?? WorktreeStore.NewName("work"), cancel);
        }

        if (name is null)
        {
            throw new UsageException("Name the worktree whose session is to go on. 'keel worktree list' shows them.");
        }

        return await store.FindAsync(name, cancel);
    }
}
