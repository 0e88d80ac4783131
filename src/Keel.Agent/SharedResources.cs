namespace Keel.Agent;

/// <summary>The resources that all the agents of a session use. They live as long as the main agent.</summary>
/// <param name="mcpServers">The connections to the session's MCP servers.</param>
/// <param name="http">The client for requests to models.</param>
/// <param name="subagentSlots">Limits how many subagents run at once.</param>
public sealed class SharedResources(IAsyncDisposable mcpServers, HttpClient http, SemaphoreSlim subagentSlots)
{
    /// <summary>
    /// Closes the resources. The MCP servers stop while the main agent closes, since both can be slow. The HTTP client
    /// stays open until the agent has closed, because a SessionEnd hook may call a model.
    /// </summary>
    internal async Task CloseAlongsideAsync(Task closingAgent)
    {
        await Task.WhenAll(closingAgent, mcpServers.DisposeAsync().AsTask());
        http.Dispose();
        subagentSlots.Dispose();
    }
}
