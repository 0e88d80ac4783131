using System.Net.Http.Headers;
using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Models.Wire;

/// <summary>Reads how long a provider asks clients to wait after an error. Each provider has its own format.</summary>
internal static class RetryHints
{
    /// <summary>Keeps an absurd hint from overflowing the date at which the wait ends.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(365);

    /// <summary>Reads the hint of an error inside a stream.</summary>
    public static TimeSpan? FromEvent(JsonElement error, DateTimeOffset now) =>
        Clamp(ReadRetryInfo(error) ?? ReadQuotaReset(error, now));

    /// <summary>Reads the hint of a response that failed.</summary>
    /// <param name="error">The error in the response's body. It is undefined if there is none.</param>
    public static TimeSpan? FromResponse(HttpResponseHeaders headers, JsonElement error, DateTimeOffset now) =>
        Clamp(ReadQuotaReset(error, now) ?? ReadHeaders(headers, now) ?? ReadRetryInfo(error));

    private static TimeSpan? Clamp(TimeSpan? wait) =>
        wait is null ? null : TimeSpan.FromTicks(Math.Clamp(wait.Value.Ticks, 0, LongestWait.Ticks));

    private static TimeSpan? ReadHeaders(HttpResponseHeaders headers, DateTimeOffset now)
    {
        if (
            headers.TryGetValues("retry-after-ms", out var values)
            && uint.TryParse(values.First(), out var milliseconds)
        )
        {
            return TimeSpan.FromMilliseconds(milliseconds);
        }

        var retryAfter = headers.RetryAfter;
        return retryAfter?.Delta ?? (retryAfter?.Date - now);
    }

    /// <summary>Google sends its hint as a RetryInfo detail, such as <c>"retryDelay": "12s"</c>.</summary>
    private static TimeSpan? ReadRetryInfo(JsonElement error)
    {
        var delays = error.Items("details").Select(detail => detail.Text("retryDelay"));
        var delay = delays.FirstOrDefault(text => text is not null);
        if (double.TryParse(delay?.TrimEnd('s'), out var seconds) && seconds is >= 0 and < int.MaxValue)
        {
            return TimeSpan.FromSeconds(seconds);
        }

        return null;
    }

    /// <summary>
    /// Reads when a used-up quota resets, which is given as a number of seconds from now or as a Unix time.
    /// </summary>
    private static TimeSpan? ReadQuotaReset(JsonElement error, DateTimeOffset now)
    {
        var seconds = error.Number("resets_in_seconds") ?? (error.Number("resets_at") - now.ToUnixTimeSeconds());
        return seconds is > 0 and < int.MaxValue ? TimeSpan.FromSeconds(seconds.Value) : null;
    }
}
