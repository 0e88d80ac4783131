namespace Keel.Settings.Providers;

/// <summary>Says which of a provider's credentials a request is made with.</summary>
public enum KeyChoice
{
    /// <summary>One is used until it fails, and then the next.</summary>
    Sequential,

    /// <summary>Each request uses the next one.</summary>
    PerRequest,

    /// <summary>A run starts with a random one, and goes on to the next when that fails.</summary>
    Random,
}

/// <summary>Everything needed to call one model.</summary>
public sealed record ModelRoute
{
    /// <summary>Enough for a reply that writes a long file.</summary>
    private const int DefaultOutputTokens = 32_000;

    /// <summary>
    /// The context window that is assumed when a model's is unknown. Guessing too high is safe, because the
    /// conversation is also compacted when the provider rejects a request as too long.
    /// </summary>
    private const int DefaultWindow = 200_000;

    public required string Provider { get; init; }

    public required string Model { get; init; }

    public string? Variant { get; init; }

    public required Protocol Protocol { get; init; }

    public required Uri Endpoint { get; init; }

    /// <summary>A request is made with the first of these. A server that needs no key may have none.</summary>
    public IReadOnlyList<Credential> Credentials { get; init; } = [];

    public KeyChoice KeyChoice { get; init; }

    /// <summary>Tells the user how to set this provider's key, as part of a message about it.</summary>
    public string KeyAdvice { get; init; } = "";

    /// <summary>Whether the key is sent as a bearer token, and not in the protocol's own header.</summary>
    public bool UsesBearer { get; init; }

    public OAuthSettings? OAuth { get; init; }

    public IReadOnlyDictionary<string, string> Headers { get; init; } = new Dictionary<string, string>();

    public bool UsesWebSocket { get; init; }

    public TimeSpan FirstByteTimeout { get; init; }

    /// <summary>How long a reply that has begun may stay silent.</summary>
    public TimeSpan IdleTimeout { get; init; }

    /// <summary>The setting <c>max_output_tokens</c>.</summary>
    public int? WantedOutputTokens { get; init; }

    public Quirks Quirks { get; init; } = new();

    public ModelTuning Tuning { get; init; } = new();

    public string Name => $"{Provider}/{Model}";

    /// <summary>The name with any variant, as the user would write it.</summary>
    public string Reference => Variant is null ? Name : $"{Name}@{Variant}";

    /// <summary>The secret that a request is sent with, or null if there is none.</summary>
    public string? Key
    {
        get
        {
            var secret = Credentials.Count > 0 ? Credentials[0].Secret : null;
            return string.IsNullOrEmpty(secret) ? null : secret;
        }
    }

    /// <summary>The output token limit to send in a request. If it is null, the server chooses the limit.</summary>
    public int? MaxOutputTokens
    {
        get
        {
            var hasLimit = WantedOutputTokens is not null || Tuning.OutputLimit is not null;
            return hasLimit && Quirks.SendsOutputLimit ? OutputTokenBudget : null;
        }
    }

    /// <summary>How many tokens a reply may take.</summary>
    public int OutputTokenBudget
    {
        get
        {
            var room = WantedOutputTokens ?? DefaultOutputTokens;
            if (Tuning.OutputLimit is { } outputLimit)
            {
                room = Math.Min(room, outputLimit);
            }

            // Input and output share the context window, so output must not use up a small window. It gets at most a
            // quarter of the window, or half if the user has set max_output_tokens.
            if (Tuning.Context is { } context)
            {
                var share = WantedOutputTokens is null ? context / 4 : context / 2;
                room = Math.Min(room, share);
            }

            return room;
        }
    }

    /// <summary>How many input tokens a request may have, or null if that is not known.</summary>
    public int? Window
    {
        get
        {
            if (Tuning.Context is not { } context)
            {
                return Tuning.InputLimit;
            }

            var leftForInput = context - OutputTokenBudget;
            return Math.Min(leftForInput, Tuning.InputLimit ?? leftForInput);
        }
    }

    /// <summary>The <see cref="Window"/>, or a usual one if that is not known.</summary>
    public int AssumedWindow => Window ?? DefaultWindow;

    /// <summary>Replaces the record's generated text, because the route's headers could contain a secret.</summary>
    public override string ToString() => Reference;
}
