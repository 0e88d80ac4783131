using System.Text.Json;
using System.Text.Json.Serialization;

namespace Keel.Cli.Print;

/// <summary>A line of the format <c>stream-json</c>. The format <c>json</c> has only the last line.</summary>
internal abstract record PrintLine([property: JsonPropertyOrder(-1)] string Type)
{
    [JsonPropertyOrder(1)]
    public required string SessionId { get; init; }
}

/// <summary>The first line, which says how the session is set up.</summary>
internal sealed record InitLine() : PrintLine("system")
{
    public string Subtype { get; } = "init";

    public required string Cwd { get; init; }

    public required string Model { get; init; }

    /// <summary>The names of the tools that the model is offered.</summary>
    public required IReadOnlyList<string> Tools { get; init; }

    public required IReadOnlyList<McpServerStatus> McpServers { get; init; }

    [JsonPropertyName("permissionMode")]
    public required string PermissionMode { get; init; }

    /// <summary>The commands that a prompt may start with, without their slashes.</summary>
    public required IReadOnlyList<string> SlashCommands { get; init; }

    /// <summary>The kinds of subagent.</summary>
    public required IReadOnlyList<string> Agents { get; init; }
}

/// <summary>One MCP server, and whether it has connected.</summary>
internal sealed record McpServerStatus(string Name, string Status);

/// <summary>A reply of the model, or the result of a call. The line's type is the message's role.</summary>
/// <param name="ParentToolUseId">For a subagent's message, the id of the call that started the subagent.</param>
internal sealed record MessageLine(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? ParentToolUseId,
    ConversationMessage Message
) : PrintLine(Message.Role);

/// <summary>
/// A message in the shape of Anthropic's Messages API. A <c>user</c> message has only a role and content.
/// </summary>
internal sealed record ConversationMessage(string Role)
{
    public string? Id { get; init; }

    public string? Type { get; init; }

    public string? Model { get; init; }

    /// <summary>
    /// Each item is a <see cref="ContentBlock"/>. The array is declared as <c>object[]</c> so that the serialiser
    /// writes the members of the derived type too.
    /// </summary>
    public required object[] Content { get; init; }

    /// <summary><c>end_turn</c>, <c>tool_use</c>, <c>max_tokens</c> or <c>refusal</c>.</summary>
    public string? StopReason { get; init; }

    public TokenCounts? Usage { get; init; }
}

/// <summary>One part of a message.</summary>
internal abstract record ContentBlock([property: JsonPropertyOrder(-1)] string Type);

/// <summary>Text from the model or from a tool.</summary>
internal sealed record TextBlock(string? Text) : ContentBlock("text");

/// <summary>The model's reasoning.</summary>
internal sealed record ThinkingBlock(string Thinking) : ContentBlock("thinking");

/// <summary>A call that the model makes.</summary>
internal sealed record ToolUseBlock(string Id, string Name, JsonElement Input) : ContentBlock("tool_use");

/// <summary>The result of a call.</summary>
/// <param name="Content">A string or, if the result has an image, an array of blocks.</param>
internal sealed record ToolResultBlock(string ToolUseId, bool IsError, object Content) : ContentBlock("tool_result");

/// <summary>An image in the result of a call.</summary>
internal sealed record ImageBlock(ImageSource Source) : ContentBlock("image");

/// <summary>An image's bytes.</summary>
/// <param name="Type">How they are encoded.</param>
internal sealed record ImageSource(string Type, string MediaType, string Data);

/// <summary>The tokens of a reply or of a turn.</summary>
/// <param name="InputTokens">Only the input tokens that were neither read from nor written to a cache.</param>
internal sealed record TokenCounts(
    long InputTokens,
    long OutputTokens,
    long CacheReadInputTokens,
    long CacheCreationInputTokens
);

/// <summary>The last line, which says how the turn ended.</summary>
internal sealed record ResultLine() : PrintLine("result")
{
    /// <summary><c>success</c>, or the kind of error.</summary>
    public required string Subtype { get; init; }

    public required bool IsError { get; init; }

    /// <summary>The model's answer, or why there is none.</summary>
    public required string Result { get; init; }

    /// <summary>How many replies the model gave.</summary>
    public required int NumTurns { get; init; }

    public required long DurationMs { get; init; }

    /// <summary>Null if the price of any reply is unknown.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public required decimal? TotalCostUsd { get; init; }

    public required TokenCounts Usage { get; init; }

    public required IReadOnlyList<string> FilesChanged { get; init; }

    /// <summary>The files whose last edit was not applied.</summary>
    public required IReadOnlyList<string> FailedEdits { get; init; }

    /// <summary>The commands that failed or were refused when they were last tried.</summary>
    public required IReadOnlyList<string> FailedCommands { get; init; }

    /// <summary>The security findings that the turn introduced and did not fix.</summary>
    public required IReadOnlyList<string> Findings { get; init; }

    public required IReadOnlyList<PermissionDenial> PermissionDenials { get; init; }
}

/// <summary>A call that was not permitted.</summary>
internal sealed record PermissionDenial(string ToolName, string ToolUseId, JsonElement ToolInput);
