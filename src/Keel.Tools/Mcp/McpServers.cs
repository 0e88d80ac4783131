using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Settings;
using Keel.Settings.Servers;

namespace Keel.Tools.Mcp;

/// <summary>
/// A session's MCP servers. They connect in the background, and a server's tools appear once it has connected.
/// </summary>
public sealed class McpServers : IAsyncDisposable
{
    private readonly List<McpServer> _servers = [];

    /// <param name="keyVariables">The variables that the servers' processes must not inherit.</param>
    /// <param name="signInTo">
    /// If not null, only the server with this name is started, so that the user can sign in to it with a browser.
    /// </param>
    /// <param name="warnsOfFailure">False for a caller that reports the <see cref="States"/> itself.</param>
    public McpServers(
        Configuration configuration,
        IReadOnlySet<string> keyVariables,
        User user,
        Action<string> warn,
        string? signInTo = null,
        bool warnsOfFailure = true
    )
    {
        var onFailure = warnsOfFailure ? warn : _ => { };
        foreach (var settings in McpServerSettings.Load(configuration, keyVariables, warn))
        {
            if (signInTo is not null && settings.Name != signInTo)
            {
                continue;
            }

            var transports = new McpTransports(
                settings,
                configuration,
                keyVariables,
                warn,
                signsIn: signInTo is not null
            );
            _servers.Add(new McpServer(settings, transports, user, onFailure));
        }
    }

    public IEnumerable<Tool> Tools => _servers.SelectMany(server => server.Tools).DistinctBy(tool => tool.Name);

    /// <summary>Each status is <c>pending</c>, <c>connected</c> or <c>failed</c>.</summary>
    public IEnumerable<(string Name, string Status, string Detail)> States =>
        _servers.Select(server => (server.Name, server.Status, server.Detail));

    /// <summary>The usage instructions of all the servers, for the system prompt.</summary>
    public string Instructions
    {
        get
        {
            var instructing = _servers.Where(server => server.Instructions is not null);
            return string.Concat(
                instructing.Select(server => $"\nThe MCP server {server.Name} says: {server.Instructions}")
            );
        }
    }

    /// <summary>Completes when every server has connected or failed. Each has a deadline of its own.</summary>
    public Task Settled => Task.WhenAll(_servers.Select(server => server.Started));

    internal IEnumerable<McpPrompt> Prompts => _servers.SelectMany(server => server.Prompts);

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(_servers.Select(server => server.DisposeAsync().AsTask()));
}
