namespace Keel.Settings.Providers;

public enum KeyChoice
{
    Sequential,
    PerRequest,
    Random,
}

/// <summary>Everything needed to call one model.</summary>
public sealed record ModelRoute
{
    private const int DefaultOutputTokens = 32_000;

    public required string Provider { get; init; }

    public required string Model { get; init; }

    public string? Variant { get; init; }

    public required Protocol Protocol { get; init; }

    public required Uri Endpoint { get; init; }

    /// <summary>A request is made with the first. There are none for a server that needs none.</summary>
    public IReadOnlyList<Credential> Credentials { get; init; } = [];

    public KeyChoice KeyChoice { get; init; }

    /// <summary>Where this provider's key is set, for messages about it.</summary>
    public string KeyAdvice { get; init; } = "";

    /// <summary>Send the key as a bearer token instead of in the protocol's own header.</summary>
    public bool UsesBearer { get; init; }

    public OAuthSettings? OAuth { get; init; }

    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    public bool UsesWebSocket { get; init; }

    public TimeSpan FirstByteTimeout { get; init; }

    public TimeSpan IdleTimeout { get; init; }

    /// <summary>The setting <c>max_output_tokens</c>.</summary>
    public int? WantedOutputTokens { get; init; }

    public Quirks Quirks { get; init; } = new();

    public ModelTuning Tuning { get; init; } = new();

    public string Name => $"{Provider}/{Model}";

    public string Reference => Variant is null ? Name : $"{Name}@{Variant}";

    public string? Key => Credentials is [{ Secret: { Length: > 0 } secret }, ..] ? secret : null;

    /// <summary>Null leaves it to the server.</summary>
    public int? MaxOutputTokens =>
        !Quirks.SendsOutputLimit || (WantedOutputTokens ?? Tuning.OutputLimit) is null ? null : OutputRoom;

    /// <summary>What a reply may take. Input and output share the context, so a small one is not given over to output.</summary>
    public int OutputRoom =>
        new[]
        {
            WantedOutputTokens ?? DefaultOutputTokens,
            Tuning.OutputLimit,
            Tuning.Context / (WantedOutputTokens is null ? 4 : 2),
        }
            .Min()!
            .Value;

    /// <summary>If the real one is unknown and smaller than this, the provider's refusal leads to a compaction too.</summary>
    public int AssumedWindow => Window ?? 200_000;

    /// <summary>How many tokens a request may have, if that is known.</summary>
    public int? Window => new[] { Tuning.InputLimit, Tuning.Context - OutputRoom }.Min();

    public override string ToString() => Reference;
}
