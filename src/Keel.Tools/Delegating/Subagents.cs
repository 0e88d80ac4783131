using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Agent.Worktrees;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Definitions;

namespace Keel.Tools.Delegating;

/// <summary>Runs tasks in agents of their own: the same loop, with another prompt, fewer tools and a narrower gate.</summary>
/// <param name="slots">Shared by all the agents of a session.</param>
/// <param name="open">Given the kind, the settings for its workspace, and any model that was asked for.</param>
public sealed class Subagents(
    Configuration configuration,
    IReadOnlyList<AgentDefinition> kinds,
    SemaphoreSlim slots,
    User user,
    BackgroundWork background,
    Func<AgentDefinition, Configuration, string?, AgentSession> open
)
{
    private const int DefaultSteps = 200,
        MaxReportLength = 30_000;

    private readonly List<TurnReport> _reports = [];

    internal IReadOnlyList<AgentDefinition> Kinds => kinds;

    /// <summary>Of those that have worked in this workspace since the last call.</summary>
    public List<TurnReport> TakeReports()
    {
        lock (_reports)
        {
            List<TurnReport> taken = [.. _reports];
            _reports.Clear();
            return taken;
        }
    }

    internal AgentDefinition Find(string? name) =>
        kinds.FirstOrDefault(kind =>
            kind.Name.Equals(name ?? AgentDefinition.General, StringComparison.OrdinalIgnoreCase)
        )
        ?? throw new ToolException(
            $"There is no agent '{name}'. The agents are {string.Join(", ", kinds.Select(kind => kind.Name))}."
        );

    internal ToolPlan Plan(AgentDefinition kind, string title, string task, ToolInput input)
    {
        var isIsolated = kind.WantsWorktree || input.OptionalText("isolation") == "worktree";
        var isBackground = kind.WantsBackground || input.Flag("run_in_background");
        return new ToolPlan(
            $"{kind.Name}: {title}",
            isIsolated ? new Effect.Use(kind.Name, IsLikeAnEdit: true) : new Effect.Internal(kind.Name),
            async cancel =>
            {
                if (!await slots.WaitAsync(0, cancel))
                {
                    throw new ToolException(
                        $"{configuration.Tools.MaxRunningAgents} subagents are running, which is the limit. Wait for one, or do the work yourself."
                    );
                }

                if (!isBackground)
                {
                    return await RunAsync(kind, task, isIsolated, input, cancel);
                }

                background.Start(async stop =>
                    $"The subagent {kind.Name} ({title}) has ended:\n{(await RunAsync(kind, task, isIsolated, input, stop)).Text}"
                );
                return new ToolReply(
                    "It runs in the background. Its report comes as a message; if you have nothing else to do, end your reply and wait."
                );
            }
        )
        {
            RunsBeside = true,
        };
    }

    private async Task<ToolReply> RunAsync(
        AgentDefinition kind,
        string task,
        bool isIsolated,
        ToolInput input,
        CancellationToken cancel
    )
    {
        try
        {
            var (store, start) = (new WorktreeStore(configuration), configuration.Repository?.Commit);
            var worktree = isIsolated ? await store.EnterAsync(WorktreeStore.NewName("agent"), cancel) : null;
            var end = await ConverseAsync(
                open(
                    kind,
                    worktree is null ? configuration : configuration.In(worktree.Path),
                    input.OptionalText("model")
                ),
                kind,
                task,
                input.CallId,
                cancel
            );
            var place =
                worktree is null || await store.TryDiscardAsync(worktree, start)
                    ? null
                    : $"Its work is in the worktree {worktree.Path}, on the branch {worktree.Branch}, and not in the workspace.";
            await (place is null ? default : user.TellAsync(new AgentEvent.Notice($"{kind.Name}: {place}")));
            lock (_reports)
            {
                _reports.AddRange(worktree is null ? [end.Report] : []);
            }

            string?[] parts =
            [
                SafeText.Clip(end.Text, MaxReportLength),
                .. end.Report.Lines.Select(line => $"[{line.Label}: {line.Text}]"),
                place,
            ];
            return new ToolReply(
                string.Join('\n', parts.OfType<string>()),
                IsError: end.Outcome != TurnOutcome.Completed
            );
        }
        finally
        {
            slots.Release();
        }
    }

    private async Task<AgentEvent.TurnEnded> ConverseAsync(
        AgentSession agent,
        AgentDefinition kind,
        string task,
        string callId,
        CancellationToken cancel
    )
    {
        await using (agent)
        {
            AgentEvent? last = null;
            await foreach (var item in agent.Loop.RunTurnAsync(new Prompt(task), kind.MaxTurns ?? DefaultSteps, cancel))
            {
                await (
                    (last = item) switch
                    {
                        AgentEvent.Streamed => default,
                        AgentEvent.Notice notice => user.TellAsync(
                            new AgentEvent.Notice($"{kind.Name}: {notice.Text}")
                        ),
                        _ => user.TellAsync(
                            item as AgentEvent.Delegated ?? new AgentEvent.Delegated(callId, kind.Name, item)
                        ),
                    }
                );
            }

            return (AgentEvent.TurnEnded)last!;
        }
    }
}
