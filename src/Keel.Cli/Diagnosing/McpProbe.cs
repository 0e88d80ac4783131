using Keel.Agent;
using Keel.Settings;
using Keel.Settings.Providers;
using Keel.Tools.Mcp;

namespace Keel.Cli.Diagnosing;

/// <summary>The result of trying to connect to one MCP server.</summary>
internal sealed record McpProbe(string Name, string Status, string Detail)
{
    public bool IsConnected => Status == "connected";

    /// <summary>Connects to the configured servers, outside any session, and disconnects again.</summary>
    /// <param name="signInTo">The one server to connect and sign in to, or null to try all without signing in.</param>
    public static async Task<List<McpProbe>> RunAsync(
        Configuration configuration,
        Action<string> warn,
        string? signInTo,
        CancellationToken cancel
    )
    {
        var keyVariables = new ModelSelection(configuration).KeyVariables();
        var nobody = new User(isPresent: false);
        await using var servers = new McpServers(
            configuration,
            keyVariables,
            nobody,
            warn,
            signInTo,
            warnsOfFailure: false
        );
        await servers.Settled.WaitAsync(cancel);
        return servers.States.Select(state => new McpProbe(state.Name, state.Status, state.Detail)).ToList();
    }
}
