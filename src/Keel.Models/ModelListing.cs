using System.Globalization;
using System.Text.Json;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Keel.Settings.Providers;

namespace Keel.Models;

/// <summary>Reads a server's list of its models. Each kind of server has its own names for the same facts.</summary>
internal static class ModelListing
{
    /// <summary>A token limit below this is treated as a placeholder, such as 0 for "unknown".</summary>
    private const int MinPlausibleTokens = 256;

    /// <summary>
    /// A price this high or higher is treated as a placeholder. The bound also prevents an overflow when a price per
    /// token is multiplied by a million.
    /// </summary>
    private const int MaxPlausiblePrice = 100_000;

    /// <summary>Google puts this before the id of each model.</summary>
    private const string GoogleIdPrefix = "models/";

    /// <summary>
    /// Returns one entry for each model. The list is either a JSON array, or an object with the array in its
    /// <c>data</c> or <c>models</c> member.
    /// </summary>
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
    /// Returns the context size that the server runs the model with. Some servers also report the largest size that the
    /// model could support. That size is ignored, because a request cannot use it.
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
        var input = ReadAndScaleTokenPrice(pricing, "prompt") ?? ReadPrice(pricing, "input");
        var output = ReadAndScaleTokenPrice(pricing, "completion") ?? ReadPrice(pricing, "output");
        if (input is null || output is null)
        {
            return null;
        }

        var cacheRead = ReadAndScaleTokenPrice(pricing, "input_cache_read") ?? input.Value;
        var cacheWrite = ReadAndScaleTokenPrice(pricing, "input_cache_write") ?? input.Value;
        return new Prices(input.Value, output.Value, cacheRead, cacheWrite);
    }

    /// <summary>Reads the price of one token, and returns the price of a million tokens.</summary>
    private static decimal? ReadAndScaleTokenPrice(JsonElement pricing, string name) =>
        ReadPrice(pricing, name) * TokenUsage.TokensPerPrice;

    /// <summary>A price may be a number, or a string that holds one.</summary>
    private static decimal? ReadPrice(JsonElement pricing, string name)
    {
        var text = pricing.Member(name).ToString();
        var isNumber = decimal.TryParse(text, NumberStyles.Float, provider: null, out var price);
        return isNumber && price is >= 0 and < MaxPlausiblePrice ? price : null;
    }
}
