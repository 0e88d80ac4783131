namespace Keel.Models;

public enum ModelFault
{
    /// <summary>The same request may succeed later.</summary>
    Passing,

    /// <summary>No connection could be made, which waiting seldom mends.</summary>
    Unreachable,

    ImageRefused,

    ReasoningRefused,

    /// <summary>The request does not fit the model's context window.</summary>
    Overflow,

    /// <summary>Repeating the request cannot help.</summary>
    Final,
}

public sealed class ModelException(ModelFault fault, string message, TimeSpan? retryAfter = null) : Exception(message)
{
    public ModelFault Fault => fault;

    public TimeSpan? RetryAfter => retryAfter;
}
