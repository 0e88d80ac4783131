using Keel.Models;
using Keel.Models.Conversation;
using Keel.Permissions;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>What happens during a turn. Each surface renders these and holds no logic of its own.</summary>
public abstract record AgentEvent
{
    public sealed record Replied(ModelReply Reply) : AgentEvent;

    public sealed record ToolStarted(FunctionCallContent Call, string Subject) : AgentEvent;

    public sealed record ToolFinished(FunctionCallContent Call, ToolReply Reply, Verdict Verdict) : AgentEvent;

    /// <summary>Something that the user should know, such as a retry.</summary>
    public sealed record Notice(string Text) : AgentEvent;

    /// <summary>Always the last event of a turn.</summary>
    /// <param name="Text">The answer, or why there is none.</param>
    /// <param name="Steps">How many replies the model gave.</param>
    /// <param name="Cost">In US dollars; null if any reply's price is unknown.</param>
    public sealed record TurnEnded(TurnOutcome Outcome, string Text, int Steps, TokenUsage Usage, decimal? Cost) : AgentEvent;
}

public enum TurnOutcome { Completed, StepLimit, Failed, Interrupted }
