namespace Keel.Agent.Control;

/// <summary>The ways in which surfaces want a <see cref="SessionController"/> to differ.</summary>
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
    /// Puts an unexpected exception into words. With it, such an exception ends only the turn, with those words as its
    /// text. Without it, the exception is thrown on the surface's thread, or to whoever waits for the turn.
    /// </summary>
    public Func<Exception, string>? DescribeFault { get; init; }

    /// <summary>The lock for the controller to use, if the surface needs it before the controller exists.</summary>
    public Lock? Sync { get; init; }
}
