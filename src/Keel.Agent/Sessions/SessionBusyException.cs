using Keel.Platform;

namespace Keel.Agent.Sessions;

/// <summary>A session has one writer, and another process is that writer.</summary>
public sealed class SessionBusyException(string id)
    : UsageException($"The session {id} is open in another Keel. Wait for that one to end, or do this there.");
