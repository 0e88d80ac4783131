namespace Keel.Agent.Control;

/// <summary>What presents a session to its user: the terminal, print mode, or a remote protocol.</summary>
public interface ISessionSurface
{
    /// <summary>
    /// Shows one event, from the loop or a <see cref="SessionEvent"/>. The controller's lock is held.
    /// </summary>
    void Show(AgentEvent item);
}
