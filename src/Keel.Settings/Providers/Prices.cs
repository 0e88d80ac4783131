using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>The prices of a request that has more than <paramref name="Above"/> tokens of input.</summary>
public sealed record PriceTier(int Above, Prices Prices);

/// <summary>What a model costs, in US dollars for a million tokens.</summary>
/// <param name="LongRequests">The higher prices that some models have for long requests.</param>
public sealed record Prices(
    decimal Input,
    decimal Output,
    decimal CacheRead,
    decimal CacheWrite,
    PriceTier? LongRequests = null
)
{
    /// <summary>Reads a model's <c>cost</c>. Returns null unless it has the prices of both input and output.</summary>
    internal static Prices? Read(DataMap cost)
    {
        var input = cost["input"]?.AsAmount();
        var output = cost["output"]?.AsAmount();
        if (input is null || output is null)
        {
            return null;
        }

        var cacheRead = cost["cache_read"]?.AsAmount() ?? input.Value;
        var cacheWrite = cost["cache_write"]?.AsAmount() ?? input.Value;
        return new Prices(input.Value, output.Value, cacheRead, cacheWrite, ReadLongRequests(cost));
    }

    private static PriceTier? ReadLongRequests(DataMap cost)
    {
        var tier = cost.Section("long", "above", "input", "output", "cache_read", "cache_write");
        if (Read(tier) is not { } prices)
        {
            return null;
        }

        return new PriceTier(tier.Required("above").AsInteger(min: 1), prices);
    }
}
