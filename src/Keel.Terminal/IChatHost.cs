using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Settings;

namespace Keel.Terminal;

/// <summary>What the chat needs from the rest of Keel, and cannot wire up itself.</summary>
public interface IChatHost
{
    /// <summary>Reads the settings as they are now.</summary>
    Configuration ReadSettings();

    /// <summary>Opens a stored session, or a new one if it is given none.</summary>
    /// <param name="warn">Gets the session's warnings for as long as it is open, from any thread.</param>
    AgentSession OpenSession(StoredSession? stored, Action<string> warn);

    /// <summary>Scans a path, and returns the report styled for a terminal of the given width.</summary>
    string Audit(string path, int width, CancellationToken cancel);
}
