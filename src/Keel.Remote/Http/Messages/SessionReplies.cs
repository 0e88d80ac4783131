using System.Text.Json;
using System.Text.Json.Serialization;
using Keel.Remote.Serving.Messages;

namespace Keel.Remote.Http.Messages;

/// <summary>The stored sessions of the served folders.</summary>
internal sealed record SessionListReply(IReadOnlyList<SessionSummary> Sessions) : HttpReply;

/// <summary>One session in a list.</summary>
internal sealed record SessionSummary
{
    public required string Id { get; init; }

    public required string Title { get; init; }

    public required string? Cwd { get; init; }

    public required DateTimeOffset UpdatedAt { get; init; }

    /// <summary>Whether a turn runs in it.</summary>
    public required bool Busy { get; init; }

    /// <summary>Whether the running turn is waiting for an answer.</summary>
    public required bool Waiting { get; init; }
}

/// <summary>An open session, with all that a client needs to show it and then follow its events.</summary>
internal sealed record SessionReply : HttpReply
{
    public required string Id { get; init; }

    public required string Title { get; init; }

    public required string Cwd { get; init; }

    public required string Model { get; init; }

    public required string Mode { get; init; }

    /// <summary>
    /// The id of the event to stream from. The events after it continue exactly where <see cref="Messages"/> ends.
    /// </summary>
    public required string LastEventId { get; init; }

    /// <summary>Whether a turn runs in it.</summary>
    public required bool Busy { get; init; }

    /// <summary>Whether there are earlier messages than those given.</summary>
    public required bool Omitted { get; init; }

    public required IReadOnlyList<PlanStep> Plan { get; init; }

    public required IReadOnlyList<TranscriptMessage> Messages { get; init; }

    public required ContextReply Context { get; init; }
}

/// <summary>
/// One entry of a transcript. A tool call has every member except <see cref="Text"/>. Any other entry has only its
/// kind, its time and its text.
/// </summary>
/// <param name="Kind"><c>user</c>, <c>assistant</c>, <c>reasoning</c>, <c>tool</c> or <c>compaction</c>.</param>
internal sealed record TranscriptMessage(string Kind, string? Time)
{
    public JsonElement? Input { get; init; }

    /// <summary>The tool's name.</summary>
    public string? Name { get; init; }

    public string? Subject { get; init; }

    public string? Output { get; init; }

    public bool? IsError { get; init; }

    /// <summary>Whether the call was not permitted, and so never ran.</summary>
    public bool? Refused { get; init; }

    public string? Text { get; init; }
}

/// <summary>How full the model's context is.</summary>
/// <param name="Tokens">The size of the conversation in tokens.</param>
/// <param name="Window">The model's context window in tokens, or null if that is unknown.</param>
internal sealed record ContextReply(
    long Tokens,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] long? Window
) : HttpReply;

/// <summary>The agent's list of steps.</summary>
internal sealed record PlanStepsReply(IReadOnlyList<PlanStep> Steps) : HttpReply;
