using System.Text.Json;
using System.Text.Json.Serialization;

namespace Keel.Remote.Serving.Messages;

/// <summary>The turn waits for a client's answer. A request that times out is treated as refused.</summary>
internal abstract record RequestEvent(string Type) : ServerEvent(Type)
{
    /// <summary>The id by which the answer names this request.</summary>
    [JsonPropertyOrder(-1)]
    public required string RequestId { get; init; }

    [JsonPropertyOrder(-1)]
    public required string SessionId { get; init; }

    /// <summary>The subagent that asks, if one does.</summary>
    [JsonPropertyOrder(-1)]
    public string? Agent { get; init; }

    /// <summary>The full timeout in milliseconds, counted from when the request was made.</summary>
    [JsonPropertyOrder(-1)]
    public required long TimeoutMs { get; init; }
}

/// <summary>A tool call needs permission.</summary>
internal sealed record ApprovalEvent() : RequestEvent(EventTypes.Approval)
{
    /// <summary>The call's id.</summary>
    public required string Id { get; init; }

    public required string Tool { get; init; }

    public required string Subject { get; init; }

    /// <summary>Why the call needs approval.</summary>
    public required string Reason { get; init; }

    /// <summary>What an edit would do to files, as a unified diff.</summary>
    public string? Diff { get; init; }

    public required JsonElement Input { get; init; }

    /// <summary>The security findings that an edit would introduce.</summary>
    public required IReadOnlyList<string> Findings { get; init; }

    /// <summary>The rules that are added for this session if the answer says <c>remember</c>.</summary>
    public required IReadOnlyList<string> Rules { get; init; }
}

/// <summary>The agent asks the user a question.</summary>
/// <param name="Choices">Suggested answers. Any other text is accepted too.</param>
internal sealed record QuestionEvent(string Question, IReadOnlyList<string> Choices)
    : RequestEvent(EventTypes.Question);

/// <summary>The agent asks to leave plan mode and carry out a plan.</summary>
internal sealed record PlanReviewEvent(string Plan) : RequestEvent(EventTypes.PlanReview);

/// <summary>A request no longer waits.</summary>
/// <param name="Outcome"><c>allowed</c>, <c>denied</c>, <c>answered</c>, <c>expired</c> or <c>cancelled</c>.</param>
internal sealed record ResolvedEvent(string RequestId, string Outcome) : ServerEvent(EventTypes.Resolved);
