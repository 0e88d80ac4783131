namespace Keel.Models;

/// <summary>Why a request to a model failed, which decides what is tried next.</summary>
public enum ModelFault
{
    /// <summary>The same request may succeed later.</summary>
    Transient,

    /// <summary>The request may succeed later, or at once with another key.</summary>
    RateLimited,

    /// <summary>No connection could be made, and waiting seldom helps.</summary>
    Unreachable,

    /// <summary>The account has no credit or quota left.</summary>
    QuotaSpent,

    /// <summary>The provider does not accept the key or the sign-in.</summary>
    KeyRefused,

    /// <summary>The model does not accept an image in the conversation.</summary>
    ImageRefused,

    /// <summary>The model does not accept the earlier reasoning that was sent back to it.</summary>
    ReasoningRefused,

    /// <summary>The model wants reasoning on each assistant message.</summary>
    ReasoningMissing,

    /// <summary>The server wants <c>max_completion_tokens</c> for <c>max_tokens</c>, or the reverse.</summary>
    WrongMaxTokensField,

    /// <summary>The request does not fit the model's context window.</summary>
    Overflow,

    /// <summary>The run's own budget does not allow the request, so it was not sent.</summary>
    OverBudget,

    /// <summary>Repeating the request cannot help.</summary>
    Final,
}

/// <summary>A request to a model has failed. The message is worded for the user, and contains no API key.</summary>
public sealed class ModelException(ModelFault fault, string message, TimeSpan? retryAfter = null) : Exception(message)
{
    public ModelFault Fault => fault;

    /// <summary>How long the server asked Keel to wait before retrying, or null if it did not say.</summary>
    public TimeSpan? RetryAfter => retryAfter;

    /// <summary>The HTTP status, if there was one.</summary>
    public int? Status { get; init; }

    /// <summary>The size of the model's context in tokens, if the server's overflow error states it.</summary>
    public int? ContextTokens { get; init; }
}
