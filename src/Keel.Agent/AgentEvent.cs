using Keel.Agent.Tools;
using Keel.Models;
using Keel.Models.Conversation;
using Keel.Permissions;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>
/// Something that happens during a turn. A surface (a front end, such as the terminal UI) displays these events, and
/// contains no agent logic.
/// </summary>
public abstract record AgentEvent
{
    /// <summary>A piece of a reply as it streams. It is provisional until <see cref="Replied"/> follows.</summary>
    public sealed record Streamed(string Text, bool IsReasoning) : AgentEvent;

    /// <summary>The model's whole reply has arrived, and is in the conversation.</summary>
    public sealed record Replied(ModelReply Reply) : AgentEvent;

    /// <summary>A message that the user sent during the turn has reached the conversation.</summary>
    public sealed record Steered(string Text) : AgentEvent;

    /// <summary>A tool call has passed the permission checks, and starts to run.</summary>
    /// <param name="Subject">The path, pattern or command, for display.</param>
    /// <param name="Progress">Returns what the call has printed so far. Null if the tool has no running output.</param>
    public sealed record ToolStarted(FunctionCallContent Call, string Subject, Func<string>? Progress) : AgentEvent;

    /// <summary>A tool call has its result. Every call gets exactly one such event, even if it never started.</summary>
    /// <param name="Plan">What the call was going to do. Null if no plan could be made from the call.</param>
    public sealed record ToolFinished(FunctionCallContent Call, ToolReply Reply, Verdict Verdict, ToolPlan? Plan)
        : AgentEvent
    {
        public bool WasRefused => Plan is not null && !Verdict.MayRun;

        /// <summary>Gives what the call did to files, if it is an edit.</summary>
        public Func<Preview>? Changes { get; init; }
    }

    /// <summary>Something has happened in the subagent that a call started.</summary>
    public sealed record Delegated(string CallId, string Agent, AgentEvent Inner) : AgentEvent;

    /// <summary>Something that the user should know.</summary>
    public record Notice(string Text) : AgentEvent;

    /// <summary>The conversation has been made smaller, to fit the model's window.</summary>
    public sealed record Compacted(string Text) : Notice(Text);

    /// <summary>A request to the model has failed, and what it had streamed is dropped.</summary>
    public sealed record Retrying(string Text, TimeSpan Delay) : Notice(Text);

    /// <summary>A request to the user. The turn waits until it is answered, or until the turn is interrupted.</summary>
    public abstract record Asking : AgentEvent
    {
        /// <summary>The subagent that makes the request. Null if the main agent makes it.</summary>
        public string? Asker { get; init; }
    }

    /// <summary>A request to the user, with the type of its answer.</summary>
    public abstract record Request<T> : Asking
    {
        /// <summary>A surface completes this through its session's controller.</summary>
        internal TaskCompletionSource<T> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    /// <summary>A call needs the user's approval.</summary>
    /// <param name="Suggested">Rules that would cover this call and similar ones. Empty if no rule can.</param>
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

    /// <summary>A question for the user. The answer need not be one of the choices.</summary>
    public sealed record Question(string Text, IReadOnlyList<string> Choices) : Request<string>;

    /// <summary>The model has a plan, in Markdown, for the user to accept or send back.</summary>
    public sealed record PlanProposed(string Plan) : Request<PlanDecision>;

    /// <summary>The turn is over. This is always its last event.</summary>
    /// <param name="Text">The answer, or why there is none.</param>
    /// <param name="Steps">How many replies the model gave.</param>
    /// <param name="Cost">In US dollars. Null if the price of any reply is unknown.</param>
    public sealed record TurnEnded(
        TurnOutcome Outcome,
        string Text,
        int Steps,
        TokenUsage Usage,
        decimal? Cost,
        TurnReport Report
    ) : AgentEvent;
}

/// <summary>How a turn has ended.</summary>
public enum TurnOutcome
{
    Completed,
    StepLimit,
    OverBudget,
    Failed,
    Interrupted,
}
