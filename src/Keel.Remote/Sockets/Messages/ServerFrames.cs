using System.Text.Json;
using System.Text.Json.Serialization;

namespace Keel.Remote.Sockets.Messages;

/// <summary>A frame that the server sends. <see cref="FrameSocket"/> fills in its ids and its time.</summary>
internal abstract record ServerFrame([property: JsonPropertyOrder(-1)] string Type)
{
    /// <summary>The id of the frame that this answers, or of the event that it reports, or else a random one.</summary>
    [JsonPropertyOrder(-1)]
    public string? Id { get; init; }

    [JsonPropertyOrder(-1)]
    public string? SessionId { get; init; }

    [JsonPropertyOrder(-1)]
    public DateTimeOffset Timestamp { get; init; }
}

/// <summary>Answers <c>ping</c>.</summary>
internal sealed record PongFrame() : ServerFrame("pong");

/// <summary>Says that the server is stopping, just before the socket is closed.</summary>
internal sealed record ShutdownFrame() : ServerFrame("shutdown");

/// <summary>Answers <c>session.create</c> and <c>session.resume</c>.</summary>
internal sealed record SessionCreatedFrame(string Dir, string Model, string Mode) : ServerFrame("session.created");

/// <summary>Answers <c>session.destroy</c>.</summary>
internal sealed record SessionDestroyedFrame() : ServerFrame("session.destroyed");

/// <summary>A frame was refused, or a turn has failed.</summary>
/// <param name="Fatal">Whether this socket gets no more events of the session.</param>
internal sealed record ErrorFrame(string Error, string Code, bool Fatal) : ServerFrame("session.error");

/// <summary>Text from the model's reply.</summary>
/// <param name="Streaming">
/// True for a streamed fragment. False for the complete reply, which repeats the text of the fragments.
/// </param>
internal sealed record TextFrame(string Content, bool Streaming) : ServerFrame("session.text");

/// <summary>A piece of the model's reasoning.</summary>
internal sealed record ThinkingFrame(string Content) : ServerFrame("session.thinking");

/// <summary>A tool call has started, has printed more, or has ended.</summary>
internal sealed record ToolUseFrame() : ServerFrame("session.tool_use")
{
    public required string CallId { get; init; }

    public required string Tool { get; init; }

    /// <summary><c>running</c>, <c>completed</c> or <c>error</c>.</summary>
    public required string Status { get; init; }

    /// <summary>What the call has printed or returned.</summary>
    public string? Result { get; init; }

    /// <summary>What an edit did to files, as a unified diff.</summary>
    public string? Diff { get; init; }

    /// <summary>The subagent that made the call, if one did.</summary>
    public string? Agent { get; init; }

    public required JsonElement Input { get; init; }
}

/// <summary>A tool call, or a plan, waits for <c>permission.response</c>.</summary>
internal sealed record PermissionRequestFrame() : ServerFrame("permission.request")
{
    public required string RequestId { get; init; }

    /// <summary>The subagent that asks, if one does.</summary>
    public string? Agent { get; init; }

    public required long TimeoutMs { get; init; }

    /// <summary>Present only for a plan, which is shown as a call of the tool that proposed it.</summary>
    public string? Plan { get; init; }

    public required string Tool { get; init; }

    /// <summary>What the call is about. A plan has none.</summary>
    public string? Subject { get; init; }

    /// <summary>Why the call needs approval. This is null for a plan.</summary>
    public string? Reason { get; init; }

    /// <summary>What an edit would do to files, as a unified diff.</summary>
    public string? Diff { get; init; }

    public required JsonElement Input { get; init; }

    /// <summary>The security findings that an edit would introduce. A plan has none.</summary>
    public IReadOnlyList<string>? Findings { get; init; }

    /// <summary>The rules that are added if the answer says <c>remember</c>. A plan has none.</summary>
    public IReadOnlyList<string>? Rules { get; init; }

    public required SafetyAnalysis SafetyAnalysis { get; init; }
}

/// <summary>
/// Why approval is needed. This repeats the <c>Reason</c> and <c>Findings</c> of a
/// <see cref="PermissionRequestFrame"/>, but unlike those it is also present for a plan.
/// </summary>
internal sealed record SafetyAnalysis(string Reason, IReadOnlyList<string> Findings);

/// <summary>A frame that passes on the members of a <see cref="Serving.Messages.ServerEvent"/> as they are.</summary>
internal sealed record RelayedFrame(string Type) : ServerFrame(Type)
{
    /// <summary>The turn's input and output tokens together. Only <c>session.done</c> has it.</summary>
    public long? TokensUsed { get; init; }

    /// <summary>
    /// The event's JSON members, except <c>type</c>, <c>id</c> and <c>sessionId</c>, which the frame sets itself.
    /// </summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement> EventMembers { get; set; } = [];
}
