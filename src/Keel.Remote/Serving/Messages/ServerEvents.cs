using System.Text.Json;
using System.Text.Json.Serialization;
using Keel.Agent.Tools;

namespace Keel.Remote.Serving.Messages;

/// <summary>
/// An event of a served session, as <c>openapi.yaml</c> describes it. It is written once, to the session's journal.
/// HTTP clients get those bytes as server-sent events, and WebSocket clients get a frame that is made from them.
/// </summary>
/// <param name="Type">One of <see cref="EventTypes"/>.</param>
internal abstract record ServerEvent([property: JsonPropertyOrder(-2)] string Type);

/// <summary>The values of <see cref="ServerEvent.Type"/>.</summary>
internal static class EventTypes
{
    public const string Session = "session";
    public const string TurnStart = "turn_start";
    public const string Text = "text";
    public const string Thinking = "thinking";
    public const string Reply = "reply";
    public const string Steered = "steered";
    public const string Notice = "notice";
    public const string Retry = "retry";
    public const string Compaction = "compaction";
    public const string ToolProgress = "tool_progress";
    public const string ToolResult = "tool_result";
    public const string Plan = "plan";
    public const string Approval = "approval";
    public const string Question = "question";
    public const string PlanReview = "plan_review";
    public const string Resolved = "resolved";
    public const string Mode = "mode";
    public const string FixChecked = "fix_checked";
    public const string Error = "error";
    public const string Done = "done";
}

/// <summary>The first event in the streamed response to a prompt. No other event bypasses the journal.</summary>
internal sealed record SessionEvent(string SessionId, string Model, string Mode) : ServerEvent(EventTypes.Session);

/// <summary>A turn has begun.</summary>
internal sealed record TurnStartEvent(string Prompt) : ServerEvent(EventTypes.TurnStart);

/// <summary>
/// Words of the conversation: a streamed piece (<c>text</c> or <c>thinking</c>), a whole <c>reply</c>, or a message
/// with which the user has <c>steered</c> the running turn.
/// </summary>
internal sealed record TextEvent(string Type, string Text) : ServerEvent(Type);

/// <summary>
/// A message from Keel itself and not from the model: a <c>notice</c>, a <c>retry</c>, a <c>compaction</c>, or a turn's
/// <c>error</c>.
/// </summary>
internal sealed record MessageEvent(string Type, string Message) : ServerEvent(Type);

/// <summary>What the events of a tool call have in common.</summary>
internal abstract record ToolEvent(string Type) : ServerEvent(Type)
{
    /// <summary>The subagent that made the call, if one did.</summary>
    [JsonPropertyOrder(-1)]
    public string? Agent { get; init; }

    /// <summary>The id of the call that started that subagent.</summary>
    [JsonPropertyOrder(-1)]
    public string? ParentId { get; init; }

    /// <summary>The call's id.</summary>
    [JsonPropertyOrder(-1)]
    public required string Id { get; init; }

    /// <summary>The tool's name.</summary>
    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    /// <summary>What the call is about, such as its command or its file.</summary>
    [JsonPropertyOrder(-1)]
    public required string Subject { get; init; }

    /// <summary>What the call has printed or returned. It is absent when the call has only just started.</summary>
    [JsonPropertyOrder(-1)]
    public string? Output { get; init; }
}

/// <summary>A tool call has started, or has printed more.</summary>
internal sealed record ToolProgressEvent() : ToolEvent(EventTypes.ToolProgress)
{
    public required JsonElement Input { get; init; }
}

/// <summary>A tool call has ended.</summary>
internal sealed record ToolResultEvent() : ToolEvent(EventTypes.ToolResult)
{
    /// <summary>What an edit did to files, as a unified diff.</summary>
    public string? Diff { get; init; }

    public required bool IsError { get; init; }

    /// <summary>Whether the call was not permitted, and so never ran.</summary>
    public required bool Refused { get; init; }
}

/// <summary>The agent has changed its list of steps.</summary>
internal sealed record PlanEvent(IReadOnlyList<PlanStep> Steps) : ServerEvent(EventTypes.Plan);

/// <summary>One step in the agent's list.</summary>
internal sealed record PlanStep(string Text, string Status)
{
    public static IReadOnlyList<PlanStep> FromTodos(IEnumerable<Todo> todos) =>
        [.. todos.Select(todo => new PlanStep(todo.Content, todo.Status))];
}

/// <summary>The session's permission mode has changed.</summary>
internal sealed record ModeEvent(string Mode) : ServerEvent(EventTypes.Mode);

/// <summary>The verdict of a new scan on a finding that the turn was asked to fix.</summary>
internal sealed record FixCheckedEvent(string FindingId, string Message, bool Fixed)
    : ServerEvent(EventTypes.FixChecked);
