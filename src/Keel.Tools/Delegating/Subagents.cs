using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Agent.Worktrees;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Definitions;

namespace Keel.Tools.Delegating;

/// <summary>
/// Runs tasks in agents of their own. A subagent runs the same loop as the main agent, with a different prompt, fewer
/// tools and narrower permissions.
/// </summary>
/// <param name="slots">Limits how many subagents run at once. All the agents of a session share it.</param>
public sealed class Subagents(
    Configuration configuration,
    IReadOnlyList<AgentDefinition> kinds,
    SemaphoreSlim slots,
    User user,
    BackgroundWork background,
    ISubagentFactory factory
)
{
    // No user guides a subagent, so it needs a step limit even if its definition sets none.
    private const int DefaultMaxSteps = 200;

    // The answer is limited because it goes into the parent's context window, and the point of delegating is to save
    // room there.
    private const int MaxAnswerLength = 30_000;

    private readonly List<TurnReport> _reports = [];

    internal IReadOnlyList<AgentDefinition> Kinds => kinds;

    /// <summary>Returns the reports of the subagents that have worked in this workspace since the last call.</summary>
    public List<TurnReport> TakeReports()
    {
        lock (_reports)
        {
            List<TurnReport> taken = [.. _reports];
            _reports.Clear();
            return taken;
        }
    }

    /// <summary>Finds a kind of subagent. Without a name, it is the general one.</summary>
    internal AgentDefinition Find(string? name)
    {
        var wanted = name ?? AgentDefinition.General;
        var found = kinds.FirstOrDefault(kind => kind.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (found is null)
        {
            var known = string.Join(", ", kinds.Select(kind => kind.Name));
            throw new ToolException($"There is no agent '{name}'. The agents are {known}.");
        }

        return found;
    }

    /// <summary>Describes the call that hands a task to a subagent.</summary>
    internal ToolPlan Plan(SubagentTask task)
    {
        var name = task.Kind.Name;

        // The gate checks the subagent's own calls one by one, so starting it counts as an internal action. Creating a
        // worktree changes the repository, though, so that is checked like an edit.
        Effect effect = task.IsIsolated ? new Effect.Use(name, IsLikeAnEdit: true) : new Effect.Internal(name);
        return new ToolPlan($"{name}: {task.Title}", effect, cancel => StartAsync(task, cancel))
        {
            RunsInParallel = true,
        };
    }

    private static ToolReply ReplyFor(AgentEvent.TurnEnded end, string? worktreeNote)
    {
        List<string> lines = [SafeText.Clip(end.Text, MaxAnswerLength)];
        lines.AddRange(end.Report.Lines.Select(line => $"[{line.Label}: {line.Text}]"));
        if (worktreeNote is not null)
        {
            lines.Add(worktreeNote);
        }

        return new ToolReply(string.Join('\n', lines), IsError: end.Outcome != TurnOutcome.Completed);
    }

    private async Task<ToolReply> StartAsync(SubagentTask task, CancellationToken cancel)
    {
        var hasSlot = await slots.WaitAsync(TimeSpan.Zero, cancel);
        if (!hasSlot)
        {
            throw new ToolException(
                $"{configuration.Tools.MaxRunningAgents} subagents are running, which is the limit. "
                    + "Wait for one, or do the work yourself."
            );
        }

        if (!task.IsBackground)
        {
            return await RunAndReleaseSlotAsync(task, cancel);
        }

        background.Start(async stop =>
        {
            var reply = await RunAndReleaseSlotAsync(task, stop);
            return $"The subagent {task.Kind.Name} ({task.Title}) has ended:\n{reply.Text}";
        });
        return new ToolReply(
            "It runs in the background. Its report comes as a message; "
                + "if you have nothing else to do, end your reply and wait."
        );
    }

    private async Task<ToolReply> RunAndReleaseSlotAsync(SubagentTask task, CancellationToken cancel)
    {
        try
        {
            if (task.IsIsolated)
            {
                return await RunInWorktreeAsync(task, cancel);
            }

            return await RunInWorkspaceAsync(task, cancel);
        }
        finally
        {
            slots.Release();
        }
    }

    private async Task<ToolReply> RunInWorkspaceAsync(SubagentTask task, CancellationToken cancel)
    {
        var end = await RunTurnAsync(task, configuration, cancel);
        lock (_reports)
        {
            _reports.Add(end.Report);
        }

        return ReplyFor(end, worktreeNote: null);
    }

    /// <summary>Runs a subagent in a new worktree, which is kept only if there is work in it.</summary>
    private async Task<ToolReply> RunInWorktreeAsync(SubagentTask task, CancellationToken cancel)
    {
        var store = new WorktreeStore(configuration);
        var startCommit = configuration.Repository?.Commit;
        var worktree = await store.EnterAsync(WorktreeStore.NewName("agent"), cancel);
        var end = await RunTurnAsync(task, configuration.ForCheckout(worktree.Path), cancel);
        if (await store.TryDiscardAsync(worktree, startCommit))
        {
            return ReplyFor(end, worktreeNote: null);
        }

        var note =
            $"Its work is in the worktree {worktree.Path}, on the branch {worktree.Branch}, and not in the workspace.";
        await user.EmitAsync(new AgentEvent.Notice($"{task.Kind.Name}: {note}"));
        return ReplyFor(end, note);
    }

    private async Task<AgentEvent.TurnEnded> RunTurnAsync(
        SubagentTask task,
        Configuration settings,
        CancellationToken cancel
    )
    {
        await using var agent = factory.Create(task.Kind, settings, task.Model);
        var maxSteps = task.Kind.MaxTurns ?? DefaultMaxSteps;
        AgentEvent? last = null;
        await foreach (var item in agent.RunDelegatedTaskAsync(task.Prompt, maxSteps, cancel))
        {
            await ForwardAsync(item, task);
            last = item;
        }

        return (AgentEvent.TurnEnded)last!;
    }

    /// <summary>Forwards one of the subagent's events to its parent's turn.</summary>
    private ValueTask ForwardAsync(AgentEvent item, SubagentTask task)
    {
        var name = task.Kind.Name;
        return item switch
        {
            // The subagent's text is for the parent, and is not shown as it streams.
            AgentEvent.Streamed => ValueTask.CompletedTask,
            AgentEvent.Notice notice => user.EmitAsync(new AgentEvent.Notice($"{name}: {notice.Text}")),

            // This comes from a subagent further down, and is already marked with its name.
            AgentEvent.Delegated => user.EmitAsync(item),
            _ => user.EmitAsync(new AgentEvent.Delegated(task.CallId, name, item)),
        };
    }
}
