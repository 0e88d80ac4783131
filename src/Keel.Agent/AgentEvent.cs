using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Settings;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>What happens during a turn. Each surface renders these and holds no logic of its own.</summary>
public abstract record AgentEvent
{
    /// <summary>A piece of a reply as it streams. It counts only if <see cref="Replied"/> follows.</summary>
    public sealed record Streamed(string Text, bool IsReasoning) : AgentEvent;

    public sealed record Replied(ModelReply Reply) : AgentEvent;

    /// <summary>A message that the user sent during the turn has reached the conversation.</summary>
    public sealed record Steered(string Text) : AgentEvent;

    /// <param name="Progress">What it has printed so far.</param>
    public sealed record ToolStarted(FunctionCallContent Call, string Subject, Func<string>? Progress) : AgentEvent;

    /// <param name="Plan">Null if the call could not even be described.</param>
    public sealed record ToolFinished(FunctionCallContent Call, ToolReply Reply, Verdict Verdict, ToolPlan? Plan)
        : AgentEvent
    {
        public bool WasRefused => Plan is not null && !Verdict.MayRun;

        /// <summary>What it did to files, if it is an edit.</summary>
        public Func<Preview>? Changes { get; init; }
    }

    /// <summary>Something has happened in the subagent that a call started.</summary>
    public sealed record Delegated(string CallId, string Agent, AgentEvent Inner) : AgentEvent;

    /// <summary>Something that the user should know.</summary>
    public record Notice(string Text) : AgentEvent;

    public sealed record Compacted(string Text) : Notice(Text);

    /// <summary>A request has failed, and what it had streamed is dropped.</summary>
    public sealed record Retrying(string Text, TimeSpan Delay) : Notice(Text);

    /// <summary>The turn waits until it is answered, or is interrupted.</summary>
    public abstract record Asking : AgentEvent
    {
        /// <summary>The subagent that asks, if one does.</summary>
        public string? Asker { get; init; }
    }

    public abstract record Request<T> : Asking
    {
        public TaskCompletionSource<T> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    /// <param name="Suggested">Rules that would cover this call and its like. None if no rule can.</param>
    public sealed record ApprovalNeeded(
        FunctionCallContent Call,
        string Subject,
        Effect Effect,
        string Reason,
        Preview? Preview,
        IReadOnlyList<string> Suggested
    ) : Request<Approval>
    {
        public string Tool => Call.Name;
    }

    public sealed record Question(string Text, IReadOnlyList<string> Choices) : Request<string>;

    /// <summary>The answer is the mode to go on in, or else what to change.</summary>
    public sealed record PlanProposed(string Plan) : Request<(PermissionMode? Mode, string Advice)>;

    /// <summary>Always the last event of a turn.</summary>
    /// <param name="Text">The answer, or why there is none.</param>
    /// <param name="Steps">How many replies the model gave.</param>
    /// <param name="Cost">In US dollars; null if any reply's price is unknown.</param>
    public sealed record TurnEnded(
        TurnOutcome Outcome,
        string Text,
        int Steps,
        TokenUsage Usage,
        decimal? Cost,
        TurnReport Report
    ) : AgentEvent;
}

public enum TurnOutcome
{
    Completed,
    StepLimit,
    OverBudget,
    Failed,
    Interrupted,
}
