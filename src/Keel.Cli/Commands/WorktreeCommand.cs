using System.CommandLine;
using System.Text.Json;
using Keel.Agent.Worktrees;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary><c>keel worktree list|remove|finish</c>, which manage the worktrees that Keel has made.</summary>
internal sealed class WorktreeCommand(GlobalOptions global)
{
    // Git itself abbreviates commit hashes to about this length in a large repository.
    private const int ShortHashLength = 12;

    private readonly Argument<string> _name = new("NAME");
    private readonly Option<bool> _force = CommonOptions.Switch(
        "--force",
        "Lose uncommitted changes, and delete the branch even if it is not merged."
    );
    private readonly Option<bool> _deleteBranch = CommonOptions.Switch(
        "--delete-branch",
        "Delete the branch too, if it is merged."
    );
    private readonly Option<bool> _check = CommonOptions.Switch(
        "--check",
        "Only see whether the target merges cleanly."
    );
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly Option<string> _onto = new("--onto")
    {
        Description = "The target. Default: the branch of the main checkout.",
        HelpName = "BRANCH",
    };
    private readonly Option<string> _message = new("--message", "-m")
    {
        Description = "The commit's message.",
        HelpName = "TEXT",
    };

    public Command Build()
    {
        Command list = new("list", "List this repository's worktrees.") { _json };
        list.SetAction(ListAsync);

        Command remove = new("remove", "Remove a worktree and its sessions. Its branch is kept.")
        {
            _name,
            _force,
            _deleteBranch,
        };
        remove.SetAction(RemoveAsync);

        Command finish = new("finish", "Land a worktree's work as one commit, and remove it.")
        {
            _name,
            _onto,
            _check,
            _message,
            _json,
        };
        finish.SetAction(FinishAsync);

        // Without a subcommand, "keel worktree NAME" starts the agent.
        var command = new AgentCommand(global).BuildWorktreeCommand();
        command.Subcommands.Add(list);
        command.Subcommands.Add(remove);
        command.Subcommands.Add(finish);
        return command;
    }

    private async Task ListAsync(ParseResult parsed, CancellationToken cancel)
    {
        var store = new WorktreeStore(global.ReadSilently(parsed));
        List<ListedWorktree> worktrees = [];
        foreach (var worktree in await store.ListAsync(cancel))
        {
            var state = await ReadStateAsync(store, worktree, cancel);
            worktrees.Add(new ListedWorktree(worktree, state));
        }

        if (parsed.GetValue(_json))
        {
            Output.Json(json => json.Objects("worktrees", worktrees, listed => listed.WriteMembers(json)));
        }
        else if (worktrees.Count == 0)
        {
            Output.Status("Keel has no worktree of this repository. 'keel worktree NAME' starts one.");
        }
        else
        {
            Output.Table(worktrees.ConvertAll(listed => listed.ToRow()));
        }
    }

    private static async Task<string> ReadStateAsync(WorktreeStore store, Worktree worktree, CancellationToken cancel)
    {
        if (!Directory.Exists(worktree.Path))
        {
            return "missing";
        }

        var changes = await store.ChangesAsync(worktree, cancel);
        return changes.Length == 0 ? "clean" : "dirty";
    }

    private async Task RemoveAsync(ParseResult parsed, CancellationToken cancel)
    {
        var store = new WorktreeStore(global.ReadSilently(parsed));
        var worktree = await store.FindAsync(parsed.GetRequiredValue(_name), cancel);
        var isForced = parsed.GetValue(_force);
        var deletesBranch = parsed.GetValue(_deleteBranch);
        var noteOnBranch = await store.RemoveAsync(worktree, isForced, deletesBranch, cancel);
        Output.Line(SafeText.OneLine($"Removed {worktree.Name}. {noteOnBranch}").TrimEnd());
    }

    private async Task<int> FinishAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = global.ReadSilently(parsed);
        var commitMessage = parsed.GetValue(_message);
        if (commitMessage is not null && string.IsNullOrWhiteSpace(commitMessage))
        {
            throw new UsageException("The message is empty. Write one, or leave out --message.");
        }

        var store = new WorktreeStore(configuration);
        var worktree = await store.FindAsync(parsed.GetRequiredValue(_name), cancel);
        var finisher = new WorktreeFinisher(configuration, store, worktree, parsed.GetValue(_onto), cancel);
        if (parsed.GetValue(_check))
        {
            return await CheckMergeAsync(finisher, worktree, parsed.GetValue(_json));
        }

        var (target, commit) = await finisher.RunAsync(commitMessage, TimeProvider.System);
        if (parsed.GetValue(_json))
        {
            PrintFinishJson(target, commit, conflicts: []);
            return ExitCode.Success;
        }

        var result = commit is null
            ? $"{worktree.Name} had nothing for {target}"
            : $"{target} is now at {commit[..ShortHashLength]}";
        var cleanup = $"The worktree and its branch are removed, and its sessions belong to {store.MainRoot}.";
        Output.Line(SafeText.ForTerminal($"{result}. {cleanup}"));
        return ExitCode.Success;
    }

    /// <summary>
    /// Finishing starts by merging the target into the worktree, so that any conflict stays out of the target. This
    /// tries that same merge in a temporary copy.
    /// </summary>
    private static async Task<int> CheckMergeAsync(WorktreeFinisher finisher, Worktree worktree, bool isJson)
    {
        var (target, conflicts) = await finisher.CheckAsync();
        var isClean = conflicts is [];
        if (isJson)
        {
            PrintFinishJson(target, commit: null, conflicts);
        }
        else if (isClean)
        {
            Output.Line(SafeText.ForTerminal($"{target} merges cleanly into {worktree.Name}."));
        }
        else
        {
            var heading = $"Merging {target} into {worktree.Name} would give conflicts in:";
            Output.Line(SafeText.ForTerminal(string.Join("\n  ", conflicts.Prepend(heading))));
        }

        return isClean ? ExitCode.Success : ExitCode.Failed;
    }

    private static void PrintFinishJson(string target, string? commit, IEnumerable<string> conflicts)
    {
        Output.Json(json =>
        {
            json.WriteString("target", target);
            json.WriteString("commit", commit);
            json.StringArray("conflicts", conflicts);
        });
    }

    /// <param name="State"><c>clean</c>, <c>dirty</c>, or <c>missing</c> if its folder is gone.</param>
    private sealed record ListedWorktree(Worktree Worktree, string State)
    {
        public string[] ToRow() => [Worktree.Name, Worktree.Branch ?? "(detached)", State, Worktree.Path];

        public void WriteMembers(Utf8JsonWriter json)
        {
            json.WriteString("name", Worktree.Name);
            json.WriteString("branch", Worktree.Branch);
            json.WriteString("state", State);
            json.WriteString("path", Worktree.Path);
        }
    }
}
