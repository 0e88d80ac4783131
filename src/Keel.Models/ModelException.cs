namespace Keel.Models;

public enum ModelFault
{
    /// <summary>The same request may succeed later.</summary>
    Passing,

    /// <summary>It may succeed later, or now with another key.</summary>
    RateLimited,

    /// <summary>No connection could be made, which waiting seldom mends.</summary>
    Unreachable,

    QuotaSpent,

    KeyRefused,

    ImageRefused,

    ReasoningRefused,

    /// <summary>The model wants reasoning on each assistant message.</summary>
    ReasoningMissing,

    /// <summary>The limit of a reply has the other name here.</summary>
    LimitMisnamed,

    /// <summary>The request does not fit the model's context window.</summary>
    Overflow,

    OverBudget,

    /// <summary>Repeating the request cannot help.</summary>
    Final,
}

public sealed class ModelException(ModelFault fault, string message, TimeSpan? retryAfter = null) : Exception(message)
{
    public ModelFault Fault => fault;

    public TimeSpan? RetryAfter => retryAfter;

    /// <summary>The HTTP status, if there was one.</summary>
    public int? Status { get; init; }

    /// <summary>The model's context, if an overflow names it.</summary>
    public int? Context { get; init; }
}
