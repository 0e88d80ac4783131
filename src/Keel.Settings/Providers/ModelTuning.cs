using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>Says how the provider is asked to cache the start of a prompt.</summary>
public enum CacheMode
{
    Auto,
    Explicit,
    Off,
}

/// <summary>
/// The settings of one model in a provider's <c>models</c>, with the overrides of the selected variant applied.
/// </summary>
public sealed record ModelTuning
{
    /// <summary>
    /// The levels of reasoning effort. Each works as a variant of any model, as in <c>model@high</c>.
    /// </summary>
    internal static readonly string[] Efforts = ["none", "minimal", "low", "medium", "high", "xhigh", "max"];

    public int? OutputLimit { get; init; }

    public int? InputLimit { get; init; }

    /// <summary>How many tokens input and output may have together.</summary>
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
        Validate(model);

        var limit = model.Section("limit", "context", "input", "output");
        var thinking = model.Section("thinking", "type", "budget", "effort");
        var reasoning = model.Section("reasoning", "effort", "summary");
        var cache = model.Section("prompt_cache", "mode", "ttl");
        var seesImages = ReadSeesImages(model);
        var effort = thinking["effort"] ?? reasoning["effort"];
        return new ModelTuning
        {
            OutputLimit = limit["output"]?.AsInteger(min: 1),
            InputLimit = limit["input"]?.AsInteger(min: 1),
            Context = limit["context"]?.AsInteger(min: 64),
            SeesImages = seesImages,
            ThinkingType = thinking["type"]?.AsChoice("adaptive", "enabled", "disabled"),
            ThinkingBudget = thinking["budget"]?.AsInteger(min: 1024, max: 1_000_000),
            Effort = effort?.AsChoice(Efforts),
            ReasoningSummary = reasoning["summary"]?.AsChoice("auto", "concise", "detailed"),
            Verbosity = ReadVerbosity(model),
            Cache = ReadCacheMode(cache),
            CacheTtl = cache["ttl"]?.AsChoice("5m", "1h"),
            Prices = Prices.Read(model.Section("cost", "input", "output", "cache_read", "cache_write", "long")),
        };
    }

    /// <summary>
    /// Rejects unknown keys, and validates <c>compat</c> and <c>variants</c>, which this record does not store.
    /// </summary>
    private static void Validate(DataMap model)
    {
        model.RequireOnlyKeys(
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
        foreach (var variant in model.NamedMaps("variants"))
        {
            Read(variant.Map.RequireOnlyKeys("thinking", "reasoning", "text", "prompt_cache"));
        }
    }

    /// <summary>A model whose kinds of input are not listed is taken to see images.</summary>
    private static bool ReadSeesImages(DataMap model)
    {
        var listed = model.Section("modalities", "input").List("input");
        var inputs = listed.Select(input => input.AsChoice("text", "image", "pdf", "audio", "video")).ToList();
        return inputs.Count == 0 || inputs.Contains("image");
    }

    private static string? ReadVerbosity(DataMap model)
    {
        var text = model.Section("text", "verbosity");
        return text["verbosity"]?.AsChoice("low", "medium", "high");
    }

    private static CacheMode ReadCacheMode(DataMap cache) =>
        cache["mode"]?.AsChoice("auto", "explicit", "off") switch
        {
            "explicit" => CacheMode.Explicit,
            "off" => CacheMode.Off,
            _ => CacheMode.Auto,
        };
}
