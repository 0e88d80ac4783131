namespace Keel.Remote.Serving.Messages;

/// <summary>What a client may choose for a session, in an HTTP body or a WebSocket frame.</summary>
internal sealed record RequestedOptions
{
    /// <summary>The name of a pool of models, or one model as <c>provider/model</c>.</summary>
    public string? Model { get; init; }

    /// <summary>Whether the model is offered no tools at all.</summary>
    public bool? NoTools { get; init; }

    /// <summary>A permission mode, no higher than the server's.</summary>
    public string? Mode { get; init; }
}

/// <summary>The JSON members that a client sends to answer a question.</summary>
internal sealed record QuestionAnswer
{
    public required string Answer { get; init; }
}

/// <summary>The optional JSON members of a client's answer to an approval or a plan review.</summary>
internal sealed record DecisionDetails
{
    /// <summary>With a refusal, what the model should do instead.</summary>
    public string? Reason { get; init; }

    /// <summary>Whether to allow the request's suggested rules for the rest of the session.</summary>
    public bool? Remember { get; init; }
}
