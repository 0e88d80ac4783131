using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <summary>The tokens that requests have used, in four counts that do not overlap.</summary>
/// <param name="Input">The tokens of input that were neither read from nor written to a cache.</param>
/// <param name="Output">The tokens of output, reasoning included.</param>
public readonly record struct TokenUsage(long Input, long Output, long CacheRead = 0, long CacheWrite = 0)
{
    /// <summary><see cref="UsageDetails"/> has no member for cache writes, so they go under this name.</summary>
    private const string CacheWriteKey = "CacheWriteInputTokenCount";

    /// <summary>Prices are given for a million tokens.</summary>
    internal const int TokensPerPrice = 1_000_000;

    public long Total => Input + Output + CacheRead + CacheWrite;

    private long TotalInput => Input + CacheRead + CacheWrite;

    /// <summary>Reads what <see cref="WriteTo"/> writes.</summary>
    public static TokenUsage Read(JsonElement usage) =>
        new(
            usage.Number("input_tokens") ?? 0,
            usage.Number("output_tokens") ?? 0,
            usage.Number("cache_read_input_tokens") ?? 0,
            usage.Number("cache_creation_input_tokens") ?? 0
        );

    public static TokenUsage operator +(TokenUsage a, TokenUsage b) =>
        new(a.Input + b.Input, a.Output + b.Output, a.CacheRead + b.CacheRead, a.CacheWrite + b.CacheWrite);

    public static TokenUsage operator -(TokenUsage a, TokenUsage b) =>
        new(a.Input - b.Input, a.Output - b.Output, a.CacheRead - b.CacheRead, a.CacheWrite - b.CacheWrite);

    /// <summary>Converts the counts of a provider that includes cached tokens in its input count.</summary>
    internal static TokenUsage FromTotal(long? totalInput, long? output, long? cacheRead, long? cacheWrite = null)
    {
        var read = cacheRead ?? 0;
        var written = cacheWrite ?? 0;
        var uncached = Math.Max(0, (totalInput ?? 0) - read - written);
        return new TokenUsage(uncached, output ?? 0, read, written);
    }

    internal static TokenUsage From(UsageDetails? usage) =>
        FromTotal(
            usage?.InputTokenCount,
            usage?.OutputTokenCount,
            usage?.CachedInputTokenCount,
            usage?.AdditionalCounts?.GetValueOrDefault(CacheWriteKey)
        );

    internal UsageDetails ToDetails() =>
        new()
        {
            InputTokenCount = TotalInput,
            OutputTokenCount = Output,
            CachedInputTokenCount = CacheRead,
            AdditionalCounts = new() { [CacheWriteKey] = CacheWrite },
        };

    /// <summary>Returns the cost of one request in US dollars.</summary>
    internal decimal Cost(Prices prices)
    {
        if (prices.LongRequests is { } tier && TotalInput > tier.Above)
        {
            return Cost(tier.Prices);
        }

        var sum =
            (Input * prices.Input)
            + (Output * prices.Output)
            + (CacheRead * prices.CacheRead)
            + (CacheWrite * prices.CacheWrite);
        return sum / TokensPerPrice;
    }

    /// <summary>Writes the <c>usage</c> member of session records and of print mode's output.</summary>
    public void WriteTo(Utf8JsonWriter json)
    {
        using var usage = json.Object("usage");
        json.WriteNumber("input_tokens", Input);
        json.WriteNumber("output_tokens", Output);
        json.WriteNumber("cache_read_input_tokens", CacheRead);
        json.WriteNumber("cache_creation_input_tokens", CacheWrite);
    }
}
