namespace Keel.Tools.Mcp;

/// <summary>A prompt of an MCP server, which the user can type as a command.</summary>
/// <param name="Name">The command's name, without its slash.</param>
/// <param name="GetAsync">Given the words typed after the command, fetches the prompt's text.</param>
internal sealed record McpPrompt(
    string Name,
    string Description,
    Func<List<string>, CancellationToken, Task<string>> GetAsync
);
