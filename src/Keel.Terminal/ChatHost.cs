using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Settings;

namespace Keel.Terminal;

/// <summary>What the chat needs and cannot wire up itself.</summary>
/// <param name="Reload">Reads the settings as they are now.</param>
/// <param name="Open">Opens a stored session, or else a new one.</param>
/// <param name="Audit">Given a path and a width, gives the report, styled.</param>
public sealed record ChatHost(
    Func<Configuration> Reload,
    Func<StoredSession?, AgentSession> Open,
    Func<string, int, CancellationToken, string> Audit
);
