using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>US dollars for a million tokens.</summary>
/// <param name="LongRequests">The prices of a request with more input than so many tokens.</param>
public sealed record Prices(
    decimal Input,
    decimal Output,
    decimal CacheRead,
    decimal CacheWrite,
    (int Above, Prices Prices)? LongRequests = null
);

public enum CacheMode
{
    Auto,
    Explicit,
    Off,
}

/// <summary>One entry of a provider's <c>models</c>, with any variant already laid over it.</summary>
public sealed record ModelTuning
{
    internal static readonly string[] Efforts = ["none", "minimal", "low", "medium", "high", "xhigh", "max"];

    public int? OutputLimit { get; init; }

    public int? InputLimit { get; init; }

    /// <summary>What input and output may have together.</summary>
    public int? Context { get; init; }

    public bool SeesImages { get; init; } = true;

    public string? ThinkingType { get; init; }

    public int? ThinkingBudget { get; init; }

    public string? Effort { get; init; }

    public string? ReasoningSummary { get; init; }

    public string? Verbosity { get; init; }

    public CacheMode Cache { get; init; }

    public string? CacheTtl { get; init; }

    public Prices? Prices { get; init; }

    internal static ModelTuning Read(DataMap model)
    {
        model.Allowing(
            "limit",
            "modalities",
            "thinking",
            "reasoning",
            "text",
            "prompt_cache",
            "cost",
            "compat",
            "variants"
        );
        Quirks.Read(model);
        foreach (var (_, variant) in model.Named("variants"))
        {
            Read(variant.Allowing("thinking", "reasoning", "text", "prompt_cache"));
        }

        var limit = model.Section("limit", "context", "input", "output");
        var thinking = model.Section("thinking", "type", "budget", "effort");
        var reasoning = model.Section("reasoning", "effort", "summary");
        var cache = model.Section("prompt_cache", "mode", "ttl");
        var inputs = model
            .Section("modalities", "input")
            .List("input")
            .Select(item => item.AsChoice("text", "image", "pdf", "audio", "video"))
            .ToList();
        return new ModelTuning
        {
            OutputLimit = limit["output"]?.AsInteger(1),
            InputLimit = limit["input"]?.AsInteger(1),
            Context = limit["context"]?.AsInteger(64),
            SeesImages = inputs.Count == 0 || inputs.Contains("image"),
            ThinkingType = thinking["type"]?.AsChoice("adaptive", "enabled", "disabled"),
            ThinkingBudget = thinking["budget"]?.AsInteger(1024, 1_000_000),
            Effort = (thinking["effort"] ?? reasoning["effort"])?.AsChoice(Efforts),
            ReasoningSummary = reasoning["summary"]?.AsChoice("auto", "concise", "detailed"),
            Verbosity = model.Section("text", "verbosity")["verbosity"]?.AsChoice("low", "medium", "high"),
            Cache = cache["mode"]?.AsChoice("auto", "explicit", "off") switch
            {
                "explicit" => CacheMode.Explicit,
                "off" => CacheMode.Off,
                _ => CacheMode.Auto,
            },
            CacheTtl = cache["ttl"]?.AsChoice("5m", "1h"),
            Prices = ReadPrices(model.Section("cost", "input", "output", "cache_read", "cache_write", "long")),
        };
    }

    private static Prices? ReadPrices(DataMap cost) =>
        (cost["input"]?.AsAmount(), cost["output"]?.AsAmount()) is ({ } input, { } output)
            ? new Prices(
                input,
                output,
                cost["cache_read"]?.AsAmount() ?? input,
                cost["cache_write"]?.AsAmount() ?? input,
                cost.Section("long", "above", "input", "output", "cache_read", "cache_write") is var tier
                && ReadPrices(tier) is { } higher
                    ? (tier.Required("above").AsInteger(1), higher)
                    : null
            )
            : null;
}
