using Keel.Settings;

namespace Keel.Agent.Control;

/// <summary>What a surface asks a turn to do.</summary>
/// <param name="Typed">What the user wrote to ask for it.</param>
public abstract record TurnRequest(string Typed)
{
    /// <summary>A permission mode that applies to this turn only.</summary>
    public PermissionMode? TemporaryMode { get; init; }

    /// <summary>
    /// Judges the work of a turn that has completed. The session stays busy meanwhile, and the verdict is published
    /// just before the turn's last event.
    /// </summary>
    public Func<CancellationToken, AgentEvent>? Check { get; init; }

    internal abstract IAsyncEnumerable<AgentEvent> RunOn(AgentLoop loop, CancellationToken cancel);
}

/// <summary>A turn in which the agent works on a prompt.</summary>
public sealed record PromptTurn(Prompt Prompt) : TurnRequest(Prompt.Typed)
{
    /// <summary>The most replies to ask the model for. Null sets no limit.</summary>
    public int? MaxSteps { get; init; }

    internal override IAsyncEnumerable<AgentEvent> RunOn(AgentLoop loop, CancellationToken cancel) =>
        loop.RunTurnAsync(Prompt, MaxSteps, cancel);
}

/// <summary>A turn that replaces the older part of the conversation with a summary.</summary>
/// <param name="Guidance">What the summary should keep.</param>
public sealed record CompactionTurn(string Typed, string Guidance) : TurnRequest(Typed)
{
    internal override IAsyncEnumerable<AgentEvent> RunOn(AgentLoop loop, CancellationToken cancel) =>
        loop.CompactAsync(Guidance, cancel);
}
