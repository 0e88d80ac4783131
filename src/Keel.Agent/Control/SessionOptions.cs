namespace Keel.Agent.Control;

/// <summary>The settings with which a surface adapts a <see cref="SessionController"/> to its needs.</summary>
public sealed record SessionOptions
{
    /// <summary>The most messages that may wait for a running turn.</summary>
    public int MaxQueuedMessages { get; init; } = int.MaxValue;

    /// <summary>
    /// Runs an action on the surface's own thread, later and in order. Without it, the task that reads a turn's events
    /// shows them itself.
    /// </summary>
    public Action<Action>? Post { get; init; }

    /// <summary>
    /// Formats an unexpected exception for the user. If this is set, such an exception ends only the turn, with the
    /// message as the turn's text. Otherwise the exception is thrown on the surface's thread, or to the caller that
    /// awaits the turn.
    /// </summary>
    public Func<Exception, string>? DescribeFault { get; init; }

    /// <summary>The lock for the controller to use, if the surface needs it before the controller exists.</summary>
    public Lock? Sync { get; init; }
}
