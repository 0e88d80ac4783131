using System.CommandLine;
using Keel.Agent.Worktrees;
using Keel.Cli.Options;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Cli.Commands;

/// <summary><c>keel worktree list|remove|finish</c>, below <c>keel worktree NAME</c>.</summary>
internal sealed class WorktreeCommand(GlobalOptions global)
{
    private readonly Argument<string> _name = new("NAME");
    private readonly Option<bool> _force = Switch.Of(
        "--force",
        "Lose uncommitted changes, and delete the branch even if it is not merged."
    );
    private readonly Option<bool> _deleteBranch = Switch.Of(
        "--delete-branch",
        "Delete the branch too, if it is merged."
    );
    private readonly Option<bool> _check = Switch.Of("--check", "Only see whether the target merges cleanly."),
        _json = Switch.Json();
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
        Command list = new("list", "List this repository's worktrees.") { _json },
            remove =
                new("remove", "Remove a worktree and its sessions. Its branch is kept.")
                {
                    _name,
                    _force,
                    _deleteBranch,
                };
        Command finish = new("finish", "Land a worktree's work as one commit, and remove it.")
        {
            _name,
            _onto,
            _check,
            _message,
            _json,
        };
        list.SetAction(ListAsync);
        remove.SetAction(RemoveAsync);
        finish.SetAction(FinishAsync);
        var command = new AgentCommand(global).BuildWorktree();
        Array.ForEach([list, remove, finish], command.Subcommands.Add);
        return command;
    }

    private async Task ListAsync(ParseResult parsed, CancellationToken cancel)
    {
        var store = new WorktreeStore(global.Read(parsed));
        List<(Worktree Worktree, string State)> all = [];
        foreach (var worktree in await store.ListAsync(cancel))
        {
            all.Add(
                (
                    worktree,
                    !Directory.Exists(worktree.Path) ? "missing"
                    : await store.ChangesAsync(worktree, cancel) is "" ? "clean"
                    : "dirty"
                )
            );
        }

        Output.Data(
            !parsed.GetValue(_json)
                ? Output.Table(
                    all.ConvertAll(row =>
                        (string[])[row.Worktree.Name, row.Worktree.Branch ?? "(detached)", row.State, row.Worktree.Path]
                    )
                )
                : Output.Json(json => json.Objects("worktrees", all, row =>
                    {
                        json.WriteString("name", row.Worktree.Name);
                        json.WriteString("branch", row.Worktree.Branch);
                        json.WriteString("state", row.State);
                        json.WriteString("path", row.Worktree.Path);
                    }))
        );
        if (all.Count == 0 && !parsed.GetValue(_json))
        {
            Output.Status("Keel has no worktree of this repository. 'keel worktree NAME' starts one.");
        }
    }

    private async Task RemoveAsync(ParseResult parsed, CancellationToken cancel)
    {
        var store = new WorktreeStore(global.Read(parsed));
        var worktree = await store.FindAsync(parsed.GetRequiredValue(_name), cancel);
        Output.Data(
            $"{SafeText.OneLine($"Removed {worktree.Name}. {await store.RemoveAsync(worktree, parsed.GetValue(_force), parsed.GetValue(_deleteBranch), cancel)}").TrimEnd()}\n"
        );
    }

    private async Task<int> FinishAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (configuration, isCheck) = (global.Read(parsed), parsed.GetValue(_check));
        var message =
            parsed.GetValue(_message) is { } given && string.IsNullOrWhiteSpace(given)
                ? throw new UsageException("The message is empty. Write one, or leave out --message.")
                : parsed.GetValue(_message);
        var store = new WorktreeStore(configuration);
        var worktree = await store.FindAsync(parsed.GetRequiredValue(_name), cancel);
        var finish = new Finish(configuration, store, worktree, parsed.GetValue(_onto), cancel);
        var (checkedTarget, conflicts) = isCheck ? await finish.CheckAsync() : ("", []);
        var (target, commit) = isCheck ? (checkedTarget, null) : await finish.RunAsync(message, TimeProvider.System);
        var text = isCheck
            ? conflicts is []
                ? $"{target} merges cleanly into {worktree.Name}."
                : $"Merging {target} into {worktree.Name} would give conflicts in:\n  {string.Join("\n  ", conflicts)}"
            : $"{(commit is null ? $"{worktree.Name} had nothing for {target}" : $"{target} is now at {commit[..12]}")}. The worktree and its branch are removed, and its sessions belong to {store.MainRoot}.";
        Output.Data(
            !parsed.GetValue(_json)
                ? $"{SafeText.ForTerminal(text)}\n"
                : Output.Json(json =>
                {
                    json.WriteString("target", target);
                    json.WriteString("commit", commit);
                    json.StringArray("conflicts", conflicts);
                })
        );
        return conflicts is [] ? ExitCode.Success : ExitCode.Failed;
    }
}
