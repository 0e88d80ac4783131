using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>US dollars for a million tokens.</summary>
public sealed record Prices(decimal Input, decimal Output, decimal CacheRead, decimal CacheWrite);

public enum CacheMode { Auto, Explicit, Off }

/// <summary>One entry of a provider's <c>models</c>, with any variant already laid over it.</summary>
public sealed record ModelTuning
{
    internal static readonly string[] Efforts = ["none", "minimal", "low", "medium", "high", "xhigh", "max"];

    public int? OutputLimit { get; init; }

    /// <summary>How many tokens a request may have.</summary>
    public int? Window { get; init; }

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
        model.Allowing("limit", "modalities", "thinking", "reasoning", "text", "prompt_cache", "cost", "variants");
        foreach (var (_, variant) in model.Named("variants"))
        {
            Read(variant.Allowing("thinking", "reasoning", "text", "prompt_cache"));
        }

        var limit = model.Section("limit", "context", "input", "output");
        var thinking = model.Section("thinking", "type", "budget", "effort");
        var reasoning = model.Section("reasoning", "effort", "summary");
        var cache = model.Section("prompt_cache", "mode", "ttl");
        var inputs = model.Section("modalities", "input").List("input").Select(item => item.AsChoice("text", "image", "pdf", "audio", "video")).ToList();
        var context = limit["context"]?.AsInteger(1);
        return new ModelTuning
        {
            OutputLimit = limit["output"]?.AsInteger(1),
            Window = limit["input"]?.AsInteger(1) ?? context,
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
            Prices = ReadPrices(model.Section("cost", "input", "output", "cache_read", "cache_write")),
        };
    }

    private static Prices? ReadPrices(DataMap cost) => (cost["input"]?.AsAmount(), cost["output"]?.AsAmount()) is ({ } input, { } output)
        ? new Prices(input, output, cost["cache_read"]?.AsAmount() ?? input, cost["cache_write"]?.AsAmount() ?? input)
        : null;
}
