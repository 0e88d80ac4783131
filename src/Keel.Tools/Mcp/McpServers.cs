using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Settings;
using Keel.Settings.Servers;

namespace Keel.Tools.Mcp;

/// <param name="Name">As a command, without its slash.</param>
internal sealed record McpPrompt(
    string Name,
    string Description,
    Func<List<string>, CancellationToken, Task<string>> GetAsync
);

/// <summary>A session's MCP servers. They connect in the background, and each one's tools appear when it has.</summary>
public sealed class McpServers : IAsyncDisposable
{
    private readonly List<McpServer> _servers;

    /// <param name="only">The one server to sign in to, with a browser.</param>
    public McpServers(
        Configuration configuration,
        IReadOnlySet<string> keyVariables,
        User user,
        Action<string> warn,
        string? only = null,
        bool warnsOfFailure = true
    ) =>
        _servers = [
            .. McpServerSettings
                .Load(configuration, keyVariables, warn)
                .Where(server => only is null || server.Name == only)
                .Select(server => new McpServer(
                    server,
                    new McpTransports(server, configuration, keyVariables, warn, signsIn: only is not null),
                    user,
                    warnsOfFailure ? warn : _ => { }
                )),
        ];

    public IEnumerable<Tool> Tools => _servers.SelectMany(server => server.Tools).DistinctBy(tool => tool.Name);

    /// <summary>Each is <c>pending</c>, <c>connected</c> or <c>failed</c>.</summary>
    public IEnumerable<(string Name, string Status, string Detail)> States =>
        _servers.Select(server => (server.Name, server.Status, server.Detail));

    /// <summary>What the servers say of how they are to be used.</summary>
    public string Advice =>
        string.Concat(
            _servers
                .Where(server => server.Advice is not null)
                .Select(server => $"\nThe MCP server {server.Name} says: {server.Advice}")
        );

    internal IEnumerable<McpPrompt> Prompts => _servers.SelectMany(server => server.Prompts);

    /// <summary>Each has a deadline of its own.</summary>
    public Task Settled => Task.WhenAll(_servers.Select(server => server.Started));

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(_servers.Select(server => server.DisposeAsync().AsTask()));
}
