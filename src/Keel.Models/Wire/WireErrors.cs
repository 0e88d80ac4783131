using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings.Providers;

namespace Keel.Models.Wire;

/// <summary>Decides what a failure means and words it for the user, without the key.</summary>
internal sealed partial class WireErrors(ModelRoute route, TimeProvider time)
{
    public const long MaxReplyBytes = 64 * ByteSize.MiB;

    private const int MaxBodyBytes = 64 * ByteSize.KiB,
        MaxQuoted = 600;
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(365);

    private static readonly string[] OverflowCodes =
    [
        "context_length_exceeded",
        "exceed_context_size_error",
        "request_too_large",
    ];
    private static readonly string[] QuotaCodes =
    [
        "insufficient_quota",
        "credit_balance_exhausted",
        "usage_limit_reached",
        "exceeded_current_quota",
        "credit balance is too low",
    ];

    private static readonly string[] OverflowWords =
    [
        "prompt is too long",
        "context window",
        "context length",
        "context limit",
        "context size",
        "maximum prompt length",
        "model token limit",
        "exceeds the maximum number of tokens",
    ];

    // Without the query and user information, either of which may hold a secret.
    private string Address =>
        route.Endpoint.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    /// <summary>The error that a stream event or a response body carries, in any of the four protocols.</summary>
    public static JsonElement? ErrorIn(JsonElement item) =>
        item switch
        {
            { ValueKind: JsonValueKind.Array } when item.GetArrayLength() > 0 => ErrorIn(item[0]),
            _ when item.Member("error").IsPresent() => item.Member("error"),
            _ when item.Member("response").Member("error").IsPresent() => item.Member("response").Member("error"),
            _ => item.Text("type") == "error" ? item : null,
        };

    public static ModelException TooLarge() =>
        new(ModelFault.Final, $"The model's reply grew past the limit of {ByteSize.Format(MaxReplyBytes)}.");

    public ModelException Cut() => new(ModelFault.Passing, $"{route.Name}: the reply ended before it was complete.");

    /// <summary>An error inside a stream has no status of its own; most are overloads.</summary>
    public ModelException FromEvent(JsonElement error)
    {
        var kind = $"{error.Text("type")} {error.Text("code")}";
        var status = error.Number("code") ?? (kind.Contains("invalid") ? 400 : 500);
        return Classify(
            (int)status,
            "an error in its stream",
            error.GetRawText(),
            Message(error),
            RetryDelay(error) ?? QuotaReset(error)
        );
    }

    public async Task<ModelException> FromResponseAsync(HttpResponseMessage response, CancellationToken cancel)
    {
        var buffer = new byte[MaxBodyBytes];
        var length = await (await response.Content.ReadAsStreamAsync(cancel)).ReadAtLeastAsync(
            buffer,
            buffer.Length,
            throwOnEndOfStream: false,
            cancel
        );
        var body = Encoding.UTF8.GetString(buffer, 0, length);
        var error = TryParse(body) is { } parsed ? ErrorIn(parsed) : null;
        if (response.IsSuccessStatusCode)
        {
            return error is { } inside
                ? FromEvent(inside)
                : new ModelException(
                    ModelFault.Final,
                    $"{route.Name}: {Address} answered with {response.Content.Headers.ContentType?.MediaType} instead of an event stream. Check the provider's api_url and type."
                );
        }

        var header = response.Headers.RetryAfter;
        var wait = QuotaReset(error ?? default)
            ?? (
                response.Headers.TryGetValues("retry-after-ms", out var values)
                && uint.TryParse(values.First(), out var exact)
                    ? TimeSpan.FromMilliseconds(exact)
                    : header?.Delta ?? (header?.Date - time.GetUtcNow()) ?? RetryDelay(error ?? default)
            );
        return Classify(
            (int)response.StatusCode,
            $"HTTP {(int)response.StatusCode}",
            body,
            error is { } known ? Message(known) : body,
            wait
        );
    }

    public ModelException FromTransport(Exception error, bool hasBegun) =>
        error switch
        {
            HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError } => new(
                ModelFault.Final,
                $"{route.Name}: no secure connection to {Address}: {Quote(error.GetBaseException().Message)}"
            ),
            HttpRequestException
            {
                HttpRequestError: HttpRequestError.ConnectionError
                    or HttpRequestError.NameResolutionError
                    or HttpRequestError.ProxyTunnelError
            }
            or OperationCanceledException { InnerException: TimeoutException } => new(
                ModelFault.Unreachable,
                $"{route.Name}: cannot connect to {Address}: {Quote(error.GetBaseException().Message)} Check the address, and that the server is running."
            ),
            OperationCanceledException => new(
                ModelFault.Passing,
                $"{route.Name}: nothing arrived for {(hasBegun ? route.IdleTimeout : route.FirstByteTimeout).TotalSeconds:0} s ({(hasBegun ? "stream_idle_timeout" : "first_byte_timeout")})."
            ),
            JsonException or InvalidOperationException => new(
                ModelFault.Passing,
                $"{route.Name}: the reply holds an event that is not valid JSON."
            ),
            _ => new(
                ModelFault.Passing,
                $"{route.Name}: the connection broke: {Quote(error.GetBaseException().Message)}"
            ),
        };

    private ModelException Classify(int status, string what, string body, string message, TimeSpan? wait)
    {
        var (fault, advice) = status switch
        {
            _ when OverflowCodes.Any(Mentions) => (ModelFault.Overflow, null),
            _ when status == 402 || QuotaCodes.Any(Mentions) => (
                ModelFault.QuotaSpent,
                "Check the account's credit and limits."
            ),
            _ when status is 401 or 403 || Mentions("API_KEY_INVALID") => (
                ModelFault.KeyRefused,
                $"Check the key: {route.KeyAdvice}."
            ),
            _ when status == 429 || (status == 500 && Mentions("rate_limit")) => (ModelFault.RateLimited, null),
            408 or 409 or 425 => (ModelFault.Passing, null),
            _ when status == 413 || OverflowWords.Any(Mentions) => (ModelFault.Overflow, null),
            400 or 422 when Mentions(route.Quirks.MaxTokensField) && Misnamed().IsMatch(body) => (
                ModelFault.LimitMisnamed,
                null
            ),
            400 when Mentions("reasoning_content") && (Mentions("missing") || Mentions("passed back")) => (
                ModelFault.ReasoningMissing,
                null
            ),
            400 when Mentions("tool_use_failed") => (ModelFault.Passing, null),
            400 or 404 or 415 or 422 or 500 when Mentions("image") => (ModelFault.ImageRefused, null),
            400 when Mentions("signature") || Mentions("encrypted") => (ModelFault.ReasoningRefused, null),
            404 or 405 or (>= 300 and < 400) => (
                ModelFault.Final,
                $"Check the model's name and the address {Address}."
            ),
            >= 500 and not 501 => (ModelFault.Passing, null),
            _ => (ModelFault.Final, null),
        };
        wait = wait is { } given ? TimeSpan.FromTicks(Math.Clamp(given.Ticks, 0, LongestWait.Ticks)) : null;
        return new ModelException(
            fault,
            $"{route.Name} answered with {what}: {Quote(message)} {advice}".TrimEnd(),
            wait
        )
        {
            Status = status,
            Context =
                fault == ModelFault.Overflow && NamedLimit().Match(body) is { Success: true } limit
                    ? int.Parse(limit.Groups["tokens"].Value)
                    : null,
        };

        bool Mentions(string sign) => body.Contains(sign, StringComparison.OrdinalIgnoreCase);
    }

    private string Quote(string text)
    {
        var quoted = SafeText.OneLine(
            (route.Key is { Length: >= 8 } key ? text.Replace(key, "[key]") : text).Trim(),
            MaxQuoted
        );
        return quoted is "" ? "(no details)." : $"{quoted.TrimEnd('.')}.";
    }

    private static string Message(JsonElement error) => error.Text("message") ?? error.ToString();

    /// <summary>Google sends its hint as a RetryInfo detail, such as <c>"retryDelay": "12s"</c>.</summary>
    private static TimeSpan? RetryDelay(JsonElement error) =>
        double.TryParse(
            error
                .Items("details")
                .Select(detail => detail.Text("retryDelay"))
                .FirstOrDefault(delay => delay is not null)
                ?.TrimEnd('s'),
            out var seconds
        ) && seconds is >= 0 and < int.MaxValue
            ? TimeSpan.FromSeconds(seconds)
            : null;

    private TimeSpan? QuotaReset(JsonElement error) =>
        (error.Number("resets_in_seconds") ?? (error.Number("resets_at") - time.GetUtcNow().ToUnixTimeSeconds()))
            is > 0
                and < int.MaxValue
                and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : null;

    [GeneratedRegex("unsupported|not supported|unrecognized|not permitted", RegexOptions.IgnoreCase)]
    private static partial Regex Misnamed();

    [GeneratedRegex(
        """(?:"n_ctx": ?|(?:context|prompt) length (?:is|of) (?:only )?|(?:>|\\u003e) |tokens allowed \(|context size \(|token limit: )(?<tokens>[1-9][0-9]{2,7})\b"""
    )]
    private static partial Regex NamedLimit();

    private static JsonElement? TryParse(string body)
    {
        try
        {
            return JsonElement.Parse(body);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
