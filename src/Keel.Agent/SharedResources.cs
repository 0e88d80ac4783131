namespace Keel.Agent;

/// <summary>What all the agents of a session use, and what therefore lives as long as the main agent.</summary>
/// <param name="mcpServers">The connections to the session's MCP servers.</param>
/// <param name="http">The client for requests to models.</param>
/// <param name="subagentSlots">Limits how many subagents run at once.</param>
public sealed class SharedResources(IAsyncDisposable mcpServers, HttpClient http, SemaphoreSlim subagentSlots)
{
    /// <summary>
    /// The servers stop while the main agent closes, since both can be slow. The client stays open until the agent has
    /// closed, because a SessionEnd hook may ask a model.
    /// </summary>
    internal async Task CloseAlongsideAsync(Task closingAgent)
    {
        await Task.WhenAll(closingAgent, mcpServers.DisposeAsync().AsTask());
        http.Dispose();
        subagentSlots.Dispose();
    }
}
