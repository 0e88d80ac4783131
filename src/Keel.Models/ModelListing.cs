using System.Globalization;
using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;

namespace Keel.Models;

/// <summary>Reads a server's list of its models. Each kind of server has its own names for the same facts.</summary>
internal static class ModelListing
{
    /// <summary>A smaller limit is taken for a placeholder, such as 0 for "unknown".</summary>
    private const int MinPlausibleTokens = 256;

    /// <summary>A higher price is taken for a placeholder. The bound also keeps scaling from overflowing.</summary>
    private const int MaxPlausiblePrice = 100_000;

    /// <summary>Google puts this before the id of each model.</summary>
    private const string GoogleIdPrefix = "models/";

    /// <summary>Returns the models of a list, which is an array or has one as <c>data</c> or <c>models</c>.</summary>
    public static IEnumerable<JsonElement> Entries(JsonElement list)
    {
        if (list.ValueKind == JsonValueKind.Array)
        {
            return list.EnumerateArray();
        }

        return list.Member("data").IsPresent() ? list.Items("data") : list.Items("models");
    }

    /// <summary>Returns the id of a model, which is empty if the entry has none.</summary>
    public static string ReadId(JsonElement model)
    {
        var id = model.Text("id") ?? model.Text("name") ?? "";
        return id.StartsWith(GoogleIdPrefix) ? id[GoogleIdPrefix.Length..] : id;
    }

    public static ModelTuning ReadTuning(JsonElement model) =>
        new()
        {
            Context = ReadContext(model),
            InputLimit = ReadTokenCount(model, "max_input_tokens", "inputTokenLimit"),
            OutputLimit = ReadOutputLimit(model),
            Prices = ReadPrices(model.Member("pricing")),
        };

    /// <summary>
    /// Returns the size of context that a model is served with. The names under which a server gives the largest
    /// possible size are not read, since that size is of no use.
    /// </summary>
    public static int? ReadContext(JsonElement model) =>
        ReadTokenCount(model, "loaded_context_length", "context_length", "context_window", "max_model_len", "n_ctx")
        ?? ReadTokenCount(model.Member("meta"), "n_ctx");

    /// <summary>Returns the first of these members that holds a plausible number of tokens.</summary>
    public static int? ReadTokenCount(JsonElement owner, params string[] names)
    {
        foreach (var name in names)
        {
            var count = owner.Number(name);
            if (count is >= MinPlausibleTokens and < int.MaxValue)
            {
                return (int)count;
            }
        }

        return null;
    }

    private static int? ReadOutputLimit(JsonElement model) =>
        ReadTokenCount(model, "max_completion_tokens", "outputTokenLimit")
        ?? ReadTokenCount(model.Member("top_provider"), "max_completion_tokens");

    /// <summary>
    /// The members <c>input</c> and <c>output</c> give the price of a million tokens. The other members give the price
    /// of a single token.
    /// </summary>
    private static Prices? ReadPrices(JsonElement pricing)
    {
        var input = ReadPricePerToken(pricing, "prompt") ?? ReadPrice(pricing, "input");
        var output = ReadPricePerToken(pricing, "completion") ?? ReadPrice(pricing, "output");
        if (input is null || output is null)
        {
            return null;
        }

        var cacheRead = ReadPricePerToken(pricing, "input_cache_read") ?? input.Value;
        var cacheWrite = ReadPricePerToken(pricing, "input_cache_write") ?? input.Value;
        return new Prices(input.Value, output.Value, cacheRead, cacheWrite);
    }

    /// <summary>Reads the price of one token, and returns that of a million.</summary>
    private static decimal? ReadPricePerToken(JsonElement pricing, string name) =>
        ReadPrice(pricing, name) * TokenUsage.TokensPerPrice;

    /// <summary>A price may be a number, or a string that holds one.</summary>
    private static decimal? ReadPrice(JsonElement pricing, string name)
    {
        var text = pricing.Member(name).ToString();
        var isNumber = decimal.TryParse(text, NumberStyles.Float, provider: null, out var price);
        return isNumber && price is >= 0 and < MaxPlausiblePrice ? price : null;
    }
}
