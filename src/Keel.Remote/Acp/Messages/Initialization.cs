using System.Text.Json;

namespace Keel.Remote.Acp.Messages;

/// <summary>The parameters of <c>initialize</c>, as far as Keel uses them. They are read leniently.</summary>
internal sealed record InitializeParams
{
    public ClientCapabilities? ClientCapabilities { get; init; }
}

/// <summary>What the editor can do.</summary>
internal sealed record ClientCapabilities
{
    public ElicitationCapabilities? Elicitation { get; init; }
}

/// <summary>The ways in which the editor can ask its user for input.</summary>
internal sealed record ElicitationCapabilities
{
    /// <summary>Any value other than null means that the editor can show a form.</summary>
    public JsonElement Form { get; init; }
}

/// <summary>The result of <c>initialize</c>.</summary>
/// <param name="AuthMethods">Always empty, because users sign in with Keel's own commands.</param>
internal sealed record InitializeResult(
    int ProtocolVersion,
    AgentInfo AgentInfo,
    IReadOnlyList<string> AuthMethods,
    AgentCapabilities AgentCapabilities
);

/// <summary>The agent's identifier, display name and version.</summary>
internal sealed record AgentInfo(string Name, string Title, string Version);

/// <summary>The optional parts of the protocol that Keel supports.</summary>
internal sealed record AgentCapabilities
{
    public bool LoadSession { get; } = true;

    public PromptCapabilities PromptCapabilities { get; } = new(EmbeddedContext: true);

    public McpCapabilities McpCapabilities { get; } = new(Http: true, Sse: true);

    public SessionCapabilities SessionCapabilities { get; } = new();
}

/// <summary>What a prompt may hold besides text and links.</summary>
internal sealed record PromptCapabilities(bool EmbeddedContext);

/// <summary>The transports, besides stdio, that the editor's MCP servers may use.</summary>
internal sealed record McpCapabilities(bool Http, bool Sse);

/// <summary>The optional session methods and parameters that Keel supports, each shown by an empty object.</summary>
internal sealed record SessionCapabilities
{
    public EmptyObject List { get; } = new();

    public EmptyObject Resume { get; } = new();

    public EmptyObject Close { get; } = new();

    public EmptyObject AdditionalDirectories { get; } = new();
}
