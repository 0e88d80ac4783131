using System.CommandLine;
using Keel.Agent.Sessions;
using Keel.Agent.Worktrees;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Cli.Options;

/// <summary>Which session the command line asks for.</summary>
/// <param name="Picks">The user is to pick one.</param>
/// <param name="GoesToItsFolder">It runs where it began, and not where Keel was started.</param>
internal sealed record SessionChoice(string? Id, bool Continues, bool Picks, bool Forks, bool GoesToItsFolder)
{
    /// <summary>The folder that a session belongs to, if that no longer exists.</summary>
    public static string? LostFolder(StoredSession? session) =>
        session?.Project.ReadRoot() is { } root && !Directory.Exists(root) ? root : null;

    public static Option<string> WorktreeOption() =>
        new("--worktree", "-w")
        {
            Description = "Work in a git worktree, which is made if need be.",
            HelpName = "NAME",
            Arity = ArgumentArity.ZeroOrOne,
        };

    public SessionChoice Checked() =>
        Continues && (Picks || Id is not null)
            ? throw new UsageException("--continue and --resume each choose a session. Pass only one of them.")
            : this;

    /// <returns>The worktree, and the folder in it that corresponds to this one.</returns>
    public async Task<(string Folder, Worktree? Worktree)> EnterAsync(
        Configuration configuration,
        string? name,
        CancellationToken cancel
    )
    {
        var store = new WorktreeStore(configuration);
        var worktree =
            Continues || Picks
                ? await store.FindAsync(
                    name
                        ?? throw new UsageException(
                            "Name the worktree whose session is to go on. 'keel worktree list' shows them."
                        ),
                    cancel
                )
                : await store.EnterAsync(name ?? WorktreeStore.NewName("work"), cancel);
        Output.Status($"Working in the worktree {worktree.Name}, on {worktree.Branch ?? "no branch"}: {worktree.Path}");
        return (
            Path.Join(worktree.Path, Paths.Below(configuration.Repository!.Root, configuration.Workspace)) is var folder
            && Directory.Exists(folder)
                ? folder
                : worktree.Path,
            worktree
        );
    }

    public string FolderOf(StoredSession session) =>
        GoesToItsFolder && session.Project.ReadRoot() is { } root && Directory.Exists(root)
            ? root
            : Environment.CurrentDirectory;

    /// <summary>Null for a new one.</summary>
    public StoredSession? Find(SessionStore store) =>
        Id is null && !Continues ? null
        : Forks ? store.Fork(store.Find(Id))
        : store.Find(Id);
}
