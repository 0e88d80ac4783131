using System.Text.Json;
using System.Text.Json.Serialization;

namespace Keel.Remote.Http.Messages;

/// <summary>Says that the server is up.</summary>
internal sealed record HealthReply(string Status, string Version) : HttpReply;

/// <summary>How the server was started, and how busy it is.</summary>
internal sealed record StatusReply : HttpReply
{
    public required string Version { get; init; }

    /// <summary>The least restrictive permission mode that a session may have.</summary>
    public required string Mode { get; init; }

    /// <summary>The default model, or null if none is set up.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public required string? Model { get; init; }

    public required int Pid { get; init; }

    /// <summary>Whether <see cref="Mode"/> forbids every change.</summary>
    public required bool ReadOnly { get; init; }

    /// <summary>The served folders.</summary>
    public required IReadOnlyList<string> Folders { get; init; }

    /// <summary>How many sessions are open.</summary>
    public required int Sessions { get; init; }

    public required ServerLimits Limits { get; init; }
}

/// <summary>The limits that a client should keep to.</summary>
/// <param name="Sessions">How many sessions may be open at once.</param>
/// <param name="BodyBytes">How large a request's body may be.</param>
/// <param name="AnswerSeconds">How long an approval or a question waits for its answer.</param>
internal sealed record ServerLimits(int Sessions, int BodyBytes, long AnswerSeconds);

/// <summary>The models and pools that the settings name, the default first.</summary>
internal sealed record ModelsReply(string Default, IReadOnlyList<string> Models) : HttpReply;

/// <summary>The tools that the agent has.</summary>
internal sealed record ToolsReply(IReadOnlyList<ToolDescription> Tools) : HttpReply;

/// <summary>One tool, with the JSON Schema of its arguments.</summary>
internal sealed record ToolDescription(string Name, string Description, JsonElement InputSchema);

/// <summary>The slash commands that a prompt may start with.</summary>
internal sealed record SkillsReply(IReadOnlyList<NamedItem> Skills) : HttpReply;

/// <summary>The kinds of subagent.</summary>
internal sealed record AgentsReply(IReadOnlyList<NamedItem> Agents) : HttpReply;

/// <summary>One command or kind of subagent.</summary>
internal sealed record NamedItem(string Name, string Description);

/// <summary>The MCP servers, once each has connected or failed.</summary>
internal sealed record McpServersReply(IReadOnlyList<McpServerStatus> Servers) : HttpReply;

/// <summary>One MCP server.</summary>
internal sealed record McpServerStatus(string Name, string Description, string Status);
