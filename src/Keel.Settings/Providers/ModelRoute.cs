namespace Keel.Settings.Providers;

/// <summary>Everything needed to call one model. It is a class so that no generated <c>ToString</c> prints the key.</summary>
public sealed class ModelRoute
{
    public required string Provider { get; init; }

    public required string Model { get; init; }

    public required Protocol Protocol { get; init; }

    public required Uri Endpoint { get; init; }

    /// <summary>Null for a server that needs none.</summary>
    public string? Key { get; init; }

    /// <summary>Where this provider's key is set, for messages about it.</summary>
    public string KeyAdvice { get; init; } = "";

    /// <summary>Send the key as a bearer token instead of in the protocol's own header.</summary>
    public bool UsesBearer { get; init; }

    public TimeSpan IdleTimeout { get; init; }

    public int? MaxOutputTokens { get; init; }

    public string MaxTokensField { get; init; } = "max_tokens";

    public ModelTuning Tuning { get; init; } = new();

    public string Name => $"{Provider}/{Model}";
}
