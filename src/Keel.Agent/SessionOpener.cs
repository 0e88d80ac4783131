using Keel.Agent.Sessions;

namespace Keel.Agent;

/// <summary>Wires up the main agent for a stored session.</summary>
public interface IAgentFactory
{
    /// <param name="isNew">The stored session has just been created, and is empty.</param>
    /// <param name="hasUser">Whether a user is watching and can answer questions.</param>
    /// <exception cref="SessionBusyException">Another Keel process has the session open.</exception>
    AgentSession Create(StoredSession stored, bool isNew, bool hasUser);
}

/// <summary>
/// Opens a new or a stored session. If another Keel process has the stored session open, this opens a fork of it.
/// </summary>
public sealed class SessionOpener(SessionStore store, IAgentFactory factory, Action<string> warn)
{
    // A new fork is busy only if another process opens it at that very moment, so a few attempts are enough.
    private const int MaxForkAttempts = 8;

    /// <param name="stored">Null for a new session.</param>
    /// <param name="hasUser">Whether a user is watching and can answer questions.</param>
    public AgentSession Open(StoredSession? stored, bool hasUser)
    {
        if (stored is null)
        {
            return factory.Create(store.Create(), isNew: true, hasUser);
        }

        try
        {
            return factory.Create(stored, isNew: false, hasUser);
        }
        catch (SessionBusyException)
        {
            var fork = OpenFork(stored, hasUser);
            warn(
                $"The session {stored.Id} is open in another Keel, so this goes on in a fork of it, {fork.Session.Id}."
            );
            return fork;
        }
    }

    private AgentSession OpenFork(StoredSession source, bool hasUser)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return factory.Create(store.Fork(source), isNew: false, hasUser);
            }
            catch (SessionBusyException) when (attempt < MaxForkAttempts)
            {
                // A new fork is the latest session, so another process that starts with --continue can lock it first.
            }
        }
    }
}
