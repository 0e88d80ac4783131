using Keel.Agent.Context;
using Keel.Agent.Hooks;
using Keel.Agent.Rewinding;
using Keel.Agent.Sessions;
using Keel.Agent.Tools;
using Keel.Models;
using Keel.Permissions;
using Keel.Settings.Sections;

namespace Keel.Agent;

/// <summary>
/// The agent loop, which the main agent and subagents both use. It holds the services that every turn of a session
/// needs, runs each turn as a <see cref="Turn"/>, and yields the turn's events.
/// </summary>
public sealed class AgentLoop
{
    public required Session Session { get; init; }

    public required ModelPool Models { get; init; }

    /// <summary>The models that write summaries. If this is null, <see cref="Models"/> writes them.</summary>
    public ModelPool? Summariser { get; init; }

    public required ContextSettings ContextSettings { get; init; }

    public required Gate Gate { get; init; }

    public required ToolRunner Tools { get; init; }

    public required HookRunner Hooks { get; init; }

    public required User User { get; init; }

    public required Checkpoints Checkpoints { get; init; }

    public required BackgroundWork Background { get; init; }

    public required ISystemPromptSource SystemPromptSource { get; init; }

    public required IPromptPreparer PromptPreparer { get; init; }

    public required ITurnReviewer Reviewer { get; init; }

    public required TurnLog Log { get; init; }

    /// <summary>
    /// A subagent's turn is part of its parent's turn. When it ends, it therefore neither closes the checkpoint nor
    /// removes the permission rules that were granted for the parent's turn.
    /// </summary>
    public required bool IsSubagent { get; init; }

    /// <summary>Gives the session its system prompt. Call this once, before the first turn.</summary>
    public void Begin()
    {
        var conduct = SystemPromptSource.ReadConduct();
        var instructions = SystemPromptSource.ReadInstructions();
        var environment = SystemPromptSource.DescribeEnvironment();
        Session.Begin(new SystemPrompt(conduct, instructions, environment));
    }

    /// <summary>
    /// Rewinds the session between turns. If the rewind has removed an update to the instructions, the model is given
    /// the current instructions again.
    /// </summary>
    internal async Task RewindAsync(
        Rewinder rewinder,
        RewindRequest request,
        List<FileStep> previewed,
        CancellationToken cancel
    )
    {
        await rewinder.ApplyAsync(Session, request, previewed, cancel);
        Session.UpdateInstructions(SystemPromptSource.ReadInstructions());
    }

    /// <summary>Runs a turn. Even if it is cancelled, its last event is <see cref="AgentEvent.TurnEnded"/>.</summary>
    /// <param name="maxSteps">The most replies to ask the model for. Null sets no limit.</param>
    internal IAsyncEnumerable<AgentEvent> RunTurnAsync(Prompt prompt, int? maxSteps, CancellationToken cancel) =>
        StartTurn(turn => turn.AnswerAsync(prompt, maxSteps ?? int.MaxValue), cancel);

    /// <summary>Runs a turn that only compacts the conversation.</summary>
    /// <param name="guidance">What the summary should keep.</param>
    internal IAsyncEnumerable<AgentEvent> CompactAsync(string guidance, CancellationToken cancel) =>
        StartTurn(turn => turn.CompactAsync(guidance), cancel);

    private static async Task RunToEndAsync(Turn turn, Func<Turn, Task<string>> work, TurnEventStream events)
    {
        try
        {
            var end = await turn.EndAfterAsync(work(turn));
            await events.EmitAsync(end);
            events.Complete();
        }
        catch (Exception error)
        {
            events.Complete(error);
        }
    }

    private IAsyncEnumerable<AgentEvent> StartTurn(Func<Turn, Task<string>> work, CancellationToken cancel)
    {
        var events = new TurnEventStream(Log);
        User.Events = events;
        var turn = new Turn(this, events.EmitAsync, cancel);

        // Nobody awaits this task. Its end, and any exception, reach the caller through the stream.
        _ = RunToEndAsync(turn, work, events);
        return events.ReadAllAsync();
    }
}
