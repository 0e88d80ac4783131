using Keel.Settings;

namespace Keel.Agent.Control;

/// <summary>
/// An event that comes from the <see cref="SessionController"/>, and not from the loop inside a turn.
/// </summary>
public abstract record SessionEvent : AgentEvent
{
    /// <summary>A turn is about to run. Nothing of it is in the session's log yet.</summary>
    /// <param name="WasQueued">
    /// The prompt was queued during the previous turn, which completed without reading it.
    /// </param>
    public sealed record TurnStarted(TurnRequest Request, bool WasQueued) : SessionEvent;

    /// <summary>The permission mode has changed, by the user's command or because they accepted a plan.</summary>
    public sealed record ModeChanged(PermissionMode Mode) : SessionEvent;

    /// <summary>The request that was waiting no longer needs an answer, because whoever made it has stopped.</summary>
    public sealed record RequestWithdrawn : SessionEvent;

    /// <summary>
    /// The turn is ending early, and these queued messages will not reach the model. The turn's last event follows.
    /// </summary>
    public sealed record MessagesUnsent(IReadOnlyList<Prompt> Messages) : SessionEvent;
}
