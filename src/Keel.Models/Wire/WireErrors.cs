using System.Text;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings.Providers;

namespace Keel.Models.Wire;

/// <summary>
/// Turns each way in which a request can fail into a <see cref="ModelException"/>, with a message for the user that
/// never shows the key.
/// </summary>
internal sealed class WireErrors(ModelRoute route, TimeProvider time)
{
    /// <summary>A bound against a stream that never ends. A real reply is far smaller.</summary>
    public const long MaxReplyBytes = 64 * ByteSize.MiB;

    /// <summary>Only this much of an error body is read. The useful part of an error is far shorter.</summary>
    private const int MaxErrorBodyBytes = 64 * ByteSize.KiB;

    /// <summary>Enough for a provider's explanation, but not for a whole page of HTML.</summary>
    private const int MaxQuotedLength = 600;

    /// <summary>A shorter key is a placeholder such as "none", and hiding it would garble ordinary words.</summary>
    private const int MinHiddenKeyLength = 8;

    /// <summary>The endpoint without its query and user information, either of which may hold a secret.</summary>
    private string Address =>
        route.Endpoint.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

    /// <summary>Returns the error that an event or a body carries in any protocol, or null if it has none.</summary>
    public static JsonElement? FindError(JsonElement item)
    {
        if (item.ValueKind == JsonValueKind.Array && item.GetArrayLength() > 0)
        {
            return FindError(item[0]);
        }

        var error = item.Member("error");
        if (error.IsPresent())
        {
            return error;
        }

        var errorOfResponse = item.Member("response").Member("error");
        if (errorOfResponse.IsPresent())
        {
            return errorOfResponse;
        }

        return item.Text("type") == "error" ? item : null;
    }

    public static ModelException TooLarge() =>
        new(ModelFault.Final, $"The model's reply grew past the limit of {ByteSize.Format(MaxReplyBytes)}.");

    public ModelException IncompleteReply() => Failure(ModelFault.Transient, "the reply ended before it was complete.");

    /// <summary>Describes an error that arrived inside a stream.</summary>
    public ModelException FromEvent(JsonElement error)
    {
        // An error in a stream seldom has an HTTP status. Most such errors are overloads, so status 500 is assumed,
        // unless the error's type or code contains "invalid".
        var kind = $"{error.Text("type")} {error.Text("code")}";
        var assumedStatus = kind.Contains("invalid") ? 400 : 500;
        var status = (int)(error.Number("code") ?? assumedStatus);
        var wait = RetryHints.FromEvent(error, time.GetUtcNow());
        return FromProviderError(status, "an error in its stream", error.GetRawText(), MessageOf(error), wait);
    }

    /// <summary>Describes a response that has failed, or that is not a stream.</summary>
    public async Task<ModelException> FromResponseAsync(HttpResponseMessage response, CancellationToken cancel)
    {
        var body = await ReadStartOfBodyAsync(response, cancel);
        var error = FindErrorInText(body);
        if (!response.IsSuccessStatusCode)
        {
            var status = (int)response.StatusCode;
            var message = error is null ? body : MessageOf(error.Value);
            var wait = RetryHints.FromResponse(response.Headers, error.GetValueOrDefault(), time.GetUtcNow());
            return FromProviderError(status, $"HTTP {status}", body, message, wait);
        }

        if (error is not null)
        {
            return FromEvent(error.Value);
        }

        var mediaType = response.Content.Headers.ContentType?.MediaType;
        return Failure(
            ModelFault.Final,
            $"{Address} answered with {mediaType} instead of an event stream. Check the provider's api_url and type."
        );
    }

    /// <summary>Describes a failure to connect, to receive, or to parse what was received.</summary>
    public ModelException FromTransport(Exception error, bool hasReplyBegun)
    {
        var cause = Quote(error.GetBaseException().Message);
        if (error is HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError })
        {
            return Failure(ModelFault.Final, $"no secure connection to {Address}: {cause}");
        }

        if (IsFailureToConnect(error))
        {
            return Failure(
                ModelFault.Unreachable,
                $"cannot connect to {Address}: {cause} Check the address, and that the server is running."
            );
        }

        if (error is OperationCanceledException)
        {
            var timeout = hasReplyBegun ? route.IdleTimeout : route.FirstByteTimeout;
            var setting = hasReplyBegun ? "stream_idle_timeout" : "first_byte_timeout";
            return Failure(ModelFault.Transient, $"nothing arrived for {timeout.TotalSeconds:0} s ({setting}).");
        }

        if (error is JsonException or InvalidOperationException)
        {
            return Failure(ModelFault.Transient, "the reply holds an event that is not valid JSON.");
        }

        return Failure(ModelFault.Transient, $"the connection broke: {cause}");
    }

    private static bool IsFailureToConnect(Exception error)
    {
        if (error is HttpRequestException request)
        {
            return request.HttpRequestError
                is HttpRequestError.ConnectionError
                    or HttpRequestError.NameResolutionError
                    or HttpRequestError.ProxyTunnelError;
        }

        // This is how the HTTP client reports that its own time limit for connecting has passed.
        return error is OperationCanceledException { InnerException: TimeoutException };
    }

    private static async Task<string> ReadStartOfBodyAsync(HttpResponseMessage response, CancellationToken cancel)
    {
        var stream = await response.Content.ReadAsStreamAsync(cancel);
        var buffer = new byte[MaxErrorBodyBytes];
        var length = await stream.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancel);
        return Encoding.UTF8.GetString(buffer, 0, length);
    }

    private static JsonElement? FindErrorInText(string body)
    {
        try
        {
            return FindError(JsonElement.Parse(body));
        }
        catch (JsonException)
        {
            // A body that is not JSON, such as a proxy's page, is quoted as it is.
            return null;
        }
    }

    private static string MessageOf(JsonElement error) => error.Text("message") ?? error.ToString();

    private ModelException Failure(ModelFault fault, string problem) => new(fault, $"{route.Name}: {problem}");

    /// <param name="answer">What the provider answered with, such as "HTTP 500".</param>
    /// <param name="body">The whole text of the error, by which it is classified.</param>
    /// <param name="message">The part of the error that the user is shown.</param>
    private ModelException FromProviderError(int status, string answer, string body, string message, TimeSpan? wait)
    {
        var classifier = new FaultClassifier(status, body);
        var fault = classifier.Classify(route.Quirks.MaxTokensField);
        var advice = fault switch
        {
            ModelFault.QuotaSpent => "Check the account's credit and limits.",
            ModelFault.KeyRefused => $"Check the key: {route.KeyAdvice}.",
            ModelFault.Final when classifier.SuggestsWrongAddress =>
                $"Check the model's name and the address {Address}.",
            _ => "",
        };
        var text = $"{route.Name} answered with {answer}: {Quote(message)} {advice}".TrimEnd();
        var context = fault == ModelFault.Overflow ? classifier.FindContextSize() : null;
        return new ModelException(fault, text, wait) { Status = status, ContextTokens = context };
    }

    /// <summary>Prepares external text for display. The result is one short line, with the API key hidden.</summary>
    private string Quote(string text)
    {
        if (route.Key is { Length: >= MinHiddenKeyLength } key)
        {
            text = text.Replace(key, "[key]");
        }

        var line = SafeText.OneLine(text.Trim(), MaxQuotedLength);
        return line is "" ? "(no details)." : $"{line.TrimEnd('.')}.";
    }
}
