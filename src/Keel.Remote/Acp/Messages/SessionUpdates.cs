using System.Text.Json;
using System.Text.Json.Serialization;

namespace Keel.Remote.Acp.Messages;

/// <summary>The parameters of the notification <c>session/update</c>.</summary>
/// <param name="Update">
/// A <see cref="SessionUpdate"/>. It is declared as <c>object</c> so that the members of the derived type are
/// serialized too.
/// </param>
internal sealed record SessionUpdateParams(string SessionId, object Update);

/// <summary>Something in a session that the editor should show.</summary>
/// <param name="UpdateKind">
/// Null only for a <see cref="ToolCall"/> that is embedded in a request for permission.
/// </param>
internal abstract record SessionUpdate(
    [property: JsonPropertyName("sessionUpdate"), JsonPropertyOrder(-1)] string? UpdateKind
);

/// <summary>A piece of what the user or the agent has said, or of what the agent thinks.</summary>
internal sealed record MessageChunk(string? UpdateKind, TextBlock Content) : SessionUpdate(UpdateKind)
{
    public static MessageChunk FromUser(string text) => new("user_message_chunk", new TextBlock(text));

    public static MessageChunk FromAgent(string text) => new("agent_message_chunk", new TextBlock(text));

    public static MessageChunk Thought(string text) => new("agent_thought_chunk", new TextBlock(text));
}

/// <summary>Text, which editors render as Markdown.</summary>
internal sealed record TextBlock(string Text)
{
    [JsonPropertyOrder(-1)]
    public string Type { get; } = "text";
}

/// <summary>The agent's whole list of steps.</summary>
internal sealed record PlanUpdate(IReadOnlyList<PlanEntry> Entries) : SessionUpdate("plan");

/// <summary>One step in a <see cref="PlanUpdate"/>.</summary>
internal sealed record PlanEntry(string Content, string Priority, string Status);

/// <summary>The slash commands that a prompt may start with.</summary>
internal sealed record CommandsUpdate(IReadOnlyList<AvailableCommand> AvailableCommands)
    : SessionUpdate("available_commands_update");

/// <summary>One slash command, named without its slash.</summary>
internal sealed record AvailableCommand(string Name, string Description);

/// <summary>The session's permission mode has changed.</summary>
internal sealed record ModeUpdate(string CurrentModeId) : SessionUpdate("current_mode_update");

/// <summary>One of the session's settings has changed. The update lists all of the settings.</summary>
internal sealed record ConfigOptionsUpdate(IReadOnlyList<ConfigOption> ConfigOptions)
    : SessionUpdate("config_option_update");

/// <summary>How many tokens of the model's context are used, and how many it can hold.</summary>
internal sealed record UsageUpdate(long Used, long Size) : SessionUpdate("usage_update");

/// <summary>
/// A tool call as the editor shows it. Questions and plans are shown as calls too. In an update to a call that the
/// editor knows, a member that is absent stays as it was.
/// </summary>
internal sealed record ToolCall(string ToolCallId) : SessionUpdate(UpdateKind: null)
{
    /// <summary>The kind of update that first shows a call.</summary>
    public const string Announcement = "tool_call";

    /// <summary>The kind of update that changes a call which is already shown.</summary>
    public const string Change = "tool_call_update";

    public string? Title { get; init; }

    /// <summary>Chooses the editor's icon, for example <c>read</c> or <c>execute</c>.</summary>
    public string? Kind { get; init; }

    /// <summary>The call's arguments.</summary>
    public JsonElement? RawInput { get; init; }

    /// <summary>The files that the editor may jump to.</summary>
    public IReadOnlyList<FileLocation>? Locations { get; init; }

    /// <summary>One of <see cref="ToolCallStatus"/>.</summary>
    public string? Status { get; init; }

    public IReadOnlyList<CallContent>? Content { get; init; }

    [JsonPropertyName("_meta")]
    public QuestionMeta? Meta { get; init; }
}

/// <summary>The values of <see cref="ToolCall.Status"/>.</summary>
internal static class ToolCallStatus
{
    public const string Pending = "pending";
    public const string InProgress = "in_progress";
    public const string Completed = "completed";
    public const string Failed = "failed";
}

/// <summary>A file, by its absolute path.</summary>
internal sealed record FileLocation(string Path);

/// <summary>Something shown inside a call: a change to one file, or text.</summary>
internal sealed record CallContent(
    string Type,
    string? Path = null,
    string? OldText = null,
    string? NewText = null,
    TextBlock? Content = null
)
{
    /// <param name="oldText">Null for a new file.</param>
    public static CallContent Diff(string path, string? oldText, string newText) => new("diff", path, oldText, newText);

    public static CallContent Markdown(string text) => new("content", Content: new TextBlock(text));
}
