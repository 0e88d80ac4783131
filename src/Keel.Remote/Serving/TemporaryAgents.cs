using Keel.Agent;

namespace Keel.Remote.Serving;

/// <summary>
/// Creates short-lived agents for requests that need one but have no session, such as a request to list tools or run
/// one. Such an agent has no user to ask for permission, and its stored session is deleted after use.
/// </summary>
internal sealed class TemporaryAgents(RemoteHost host)
{
    /// <summary>Each agent may start MCP servers of its own, so only a few agents may exist at once.</summary>
    private const int MaxAgents = 4;

    /// <summary>How long a request waits for a free slot before it is told to try again.</summary>
    private static readonly TimeSpan QueueTimeout = TimeSpan.FromSeconds(60);

    /// <summary>This can be static because a process runs only one server.</summary>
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
