using Keel.Remote.Json;

namespace Keel.Remote.Acp.Messages;

/// <summary>The parameter that identifies the session, in every method that acts on a session.</summary>
internal sealed record SessionReference
{
    public required string SessionId { get; init; }
}

/// <summary>
/// The working folder parameter of <c>session/new</c>, <c>session/load</c> and <c>session/resume</c>.
/// </summary>
internal sealed record FolderReference
{
    /// <summary>An absolute path.</summary>
    public required string Cwd { get; init; }
}

/// <summary>
/// The optional parameters of the methods that open a session. They are ignored if it is already open.
/// </summary>
internal sealed record SessionSetup
{
    public EditorMcpServer[]? McpServers { get; init; }

    /// <summary>The absolute paths of more folders that the agent may work in.</summary>
    public string[]? AdditionalDirectories { get; init; }
}

/// <summary>An MCP server that the editor gives to the session. It has a command or a URL.</summary>
internal sealed record EditorMcpServer
{
    public required string Name { get; init; }

    /// <summary>The transport. It is absent for stdio.</summary>
    public string? Type { get; init; }

    public string? Command { get; init; }

    public string? Url { get; init; }

    public string[]? Args { get; init; }

    public NamedValue[]? Env { get; init; }

    public NamedValue[]? Headers { get; init; }
}

/// <summary>An environment variable or an HTTP header.</summary>
internal sealed record NamedValue
{
    public required string Name { get; init; }

    public string? Value { get; init; }
}

/// <summary>The parameters of <c>session/list</c>.</summary>
internal sealed record ListSessionsParams
{
    /// <summary>The folder whose sessions are wanted. Without it, all are listed.</summary>
    public string? Cwd { get; init; }

    /// <summary>The <see cref="ListSessionsResult.NextCursor"/> of the page before.</summary>
    public string? Cursor { get; init; }
}

/// <summary>The parameters of <c>session/set_mode</c>, besides those of a <see cref="SessionReference"/>.</summary>
internal sealed record SetModeParams
{
    public required string ModeId { get; init; }
}

/// <summary>
/// The parameters of <c>session/set_config_option</c>, besides those of a <see cref="SessionReference"/>.
/// </summary>
internal sealed record SetConfigOptionParams
{
    /// <summary><c>mode</c> or <c>model</c>.</summary>
    public required string ConfigId { get; init; }

    public required string Value { get; init; }
}

/// <summary>The parameters of <c>session/prompt</c>, besides those of a <see cref="SessionReference"/>.</summary>
internal sealed record PromptParams
{
    /// <summary>Content blocks, each of which starts with a <see cref="BlockHeader"/>.</summary>
    public ClientObject[]? Prompt { get; init; }
}

/// <summary>The member that says what a block of a prompt is.</summary>
internal sealed record BlockHeader
{
    /// <summary>Keel takes <c>text</c>, <c>resource</c> and <c>resource_link</c>.</summary>
    public string? Type { get; init; }
}

/// <summary>A block of the type <c>resource</c>, whose contents are in a nested object.</summary>
internal sealed record EmbeddedResourceBlock
{
    public BlockContents? Resource { get; init; }
}

/// <summary>
/// A block's contents: plain text, a file's URI, or a URI together with the editor's text of that file.
/// </summary>
internal sealed record BlockContents
{
    public string? Uri { get; init; }

    public string? Text { get; init; }
}
