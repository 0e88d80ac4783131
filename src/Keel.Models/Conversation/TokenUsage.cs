using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Conversation;

/// <param name="Input">Only the tokens that were neither read from nor written to a cache.</param>
/// <param name="Output">With reasoning.</param>
public readonly record struct TokenUsage(long Input, long Output, long CacheRead = 0, long CacheWrite = 0)
{
    private const string CacheWriteKey = "CacheWriteInputTokenCount";

    public long Total => Input + Output + CacheRead + CacheWrite;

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

    /// <summary>For providers whose input count includes the cached tokens.</summary>
    internal static TokenUsage FromTotal(long? totalInput, long? output, long? cacheRead, long? cacheWrite = null) =>
        new(
            Math.Max(0, (totalInput ?? 0) - (cacheRead ?? 0) - (cacheWrite ?? 0)),
            output ?? 0,
            cacheRead ?? 0,
            cacheWrite ?? 0
        );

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
            InputTokenCount = Input + CacheRead + CacheWrite,
            OutputTokenCount = Output,
            CachedInputTokenCount = CacheRead,
            AdditionalCounts = new() { [CacheWriteKey] = CacheWrite },
        };

    internal decimal Cost(Prices prices) =>
        prices.LongRequests is var (above, higher) && Total - Output > above
            ? Cost(higher)
            : (
                (Input * prices.Input)
                + (Output * prices.Output)
                + (CacheRead * prices.CacheRead)
                + (CacheWrite * prices.CacheWrite)
            ) / 1_000_000;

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
