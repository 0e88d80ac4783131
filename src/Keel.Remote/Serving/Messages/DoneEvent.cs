using System.Text.Json.Serialization;

namespace Keel.Remote.Serving.Messages;

/// <summary>The last event of a turn. It is also the whole reply to a prompt that is not streamed.</summary>
internal sealed record DoneEvent() : ServerEvent(EventTypes.Done)
{
    /// <summary>A random id for this result.</summary>
    public required string Id { get; init; }

    public required string SessionId { get; init; }

    /// <summary><c>completed</c>, <c>step_limit</c>, <c>over_budget</c>, <c>failed</c> or <c>cancelled</c>.</summary>
    public required string Outcome { get; init; }

    /// <summary>The model's answer, or why there is none.</summary>
    public required string Response { get; init; }

    public required string Model { get; init; }

    /// <summary>The latest calls of the turn, without those of subagents.</summary>
    public required IReadOnlyList<CallSummary> ToolCalls { get; init; }

    /// <summary>Null if the price of any reply is unknown.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public required decimal? CostUsd { get; init; }

    public required TurnUsage Usage { get; init; }

    public required TurnChanges Report { get; init; }
}

/// <summary>One finished tool call, in brief.</summary>
internal sealed record CallSummary(string Name, string Subject, bool IsError);

/// <summary>The tokens that a turn used. The input includes those read from or written to a cache.</summary>
internal sealed record TurnUsage(long InputTokens, long OutputTokens);

/// <summary>What a turn did according to its tool calls, whatever the model claims in its answer.</summary>
/// <param name="Files">The files that it changed.</param>
/// <param name="FailedEdits">The files whose last edit was not applied.</param>
/// <param name="FailedCommands">The commands that failed or were refused when they were last tried.</param>
/// <param name="Findings">The security findings that the turn introduced and did not fix.</param>
internal sealed record TurnChanges(
    IReadOnlyList<string> Files,
    IReadOnlyList<string> FailedEdits,
    IReadOnlyList<string> FailedCommands,
    IReadOnlyList<string> Findings
);
