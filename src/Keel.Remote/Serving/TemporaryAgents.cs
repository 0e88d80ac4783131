using Keel.Agent;

namespace Keel.Remote.Serving;

/// <summary>
/// Lends agents to requests that need one but have no session, such as those that list or run a tool. Such an agent
/// has nobody to ask, and leaves no session behind.
/// </summary>
internal sealed class TemporaryAgents(RemoteHost host)
{
    /// <summary>Each agent may start MCP servers of its own, so only a few are lent at once.</summary>
    private const int MaxAgents = 4;

    /// <summary>How long a request waits for its turn before it is told to try again.</summary>
    private static readonly TimeSpan QueueTimeout = TimeSpan.FromSeconds(60);

    /// <summary>A process runs one server, so the limit holds for the process.</summary>
    private static readonly SemaphoreSlim FreeSlots = new(MaxAgents);

    public async Task UseAsync(string folder, Func<AgentSession, Task> use, CancellationToken cancel)
    {
        if (!await FreeSlots.WaitAsync(QueueTimeout, cancel))
        {
            throw RefusalException.TooMany("Too many tools are running. Try again.");
        }

        AgentSession? agent = null;
        try
        {
            agent = host.Open(host.ReadSettings(folder), stored: null, hasUser: false, warn: _ => { });
            await use(agent);
        }
        finally
        {
            FreeSlots.Release();
            if (agent is not null)
            {
                await agent.DisposeAsync();
                Directory.Delete(agent.Session.Stored.Folder, recursive: true);
            }
        }
    }
}
