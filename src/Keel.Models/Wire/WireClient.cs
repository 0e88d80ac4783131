using System.Net.ServerSentEvents;
using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Keel.Models.Wire.Responses;
using Keel.Platform.Documents;
using Keel.Platform.Net;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire;

/// <summary>
/// Makes one streaming request, in whichever protocol the route speaks. It never retries, and every failure is a
/// <see cref="ModelException"/>. The reply as a whole has no time limit, but there is a limit on the wait for its first
/// byte and on each later pause.
/// </summary>
/// <param name="socket">A WebSocket to try before HTTP.</param>
internal sealed class WireClient(ModelRoute route, HttpClient http, TimeProvider time, ResponsesSocket? socket)
    : IChatClient
{
    private readonly WireFormat _format = WireFormat.For(route);
    private readonly WireErrors _errors = new(route, time);
    private bool _hasReplyBegun;

    public string Transport { get; private set; } = "http";

    public int RequestBytes { get; private set; }

    public Task<ChatResponse> GetResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        CancellationToken cancellationToken = default
    ) => GetStreamingResponseAsync(messages, options, cancellationToken).ToChatResponseAsync(cancellationToken);

    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages,
        ChatOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        using var silence = new CancellationTokenSource(route.FirstByteTimeout, time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, silence.Token);
        var body = JsonWriting.ToBytes(json => _format.WriteRequest(json, [.. messages], options ?? new ChatOptions()));
        var decoder = _format.CreateDecoder();

        await using var events = ExchangeAsync(body, decoder, OnProgress, stop.Token).GetAsyncEnumerator(stop.Token);
        while (!decoder.HasEnded)
        {
            var contents = await DecodeNextAsync(events, decoder, cancellationToken);
            if (contents is null)
            {
                break;
            }

            if (contents.Count > 0)
            {
                yield return new ChatResponseUpdate(ChatRole.Assistant, contents);
            }
        }

        if (!decoder.IsComplete)
        {
            throw _errors.IncompleteReply();
        }

        List<AIContent> lastContents = [.. decoder.Flush(), new UsageContent(decoder.Usage.ToDetails())];
        yield return new ChatResponseUpdate(ChatRole.Assistant, lastContents) { FinishReason = decoder.Finish };

        void OnProgress()
        {
            _hasReplyBegun = true;
            silence.CancelAfter(route.IdleTimeout);
        }
    }

    public object? GetService(Type serviceType, object? serviceKey = null) =>
        serviceKey is null && serviceType.IsInstanceOfType(this) ? this : null;

    public void Dispose()
    {
        // The HTTP client and the socket are shared, and their owners dispose of them.
    }

    private static bool IsTransportError(Exception error) =>
        error
            is HttpRequestException
                or IOException
                or WebSocketException
                or OperationCanceledException
                or JsonException
                or InvalidOperationException;

    /// <summary>An event without JSON becomes an undefined element, in which a decoder finds nothing.</summary>
    private static JsonElement ParseServerSentEvent(ReadOnlySpan<byte> data, StreamDecoder decoder)
    {
        if (data.SequenceEqual("[DONE]"u8))
        {
            decoder.HasEnded = true;
            return default;
        }

        return data.IsEmpty ? default : JsonElement.Parse(data);
    }

    /// <summary>Sends the request, and yields the events of the reply.</summary>
    private async IAsyncEnumerable<JsonElement> ExchangeAsync(
        ReadOnlyMemory<byte> body,
        StreamDecoder decoder,
        Action onProgress,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        if (socket is not null)
        {
            var request = JsonElement.Parse(body.Span);
            await foreach (var item in socket.ExchangeAsync(_format, request, RecordRequestSize, cancel))
            {
                Transport = "websocket";
                onProgress();
                yield return item;
            }

            // If the socket yielded no event, the request is sent over HTTP instead.
            if (_hasReplyBegun)
            {
                yield break;
            }
        }

        RecordRequestSize(body.Length);
        using var response = await PostAsync(body, cancel);
        var content = await response.Content.ReadAsStreamAsync(cancel);
        await using var stream = new CappedStream(content, WireErrors.MaxReplyBytes, WireErrors.TooLarge, onProgress);
        if (_format.StreamsLines)
        {
            using var lines = new StreamReader(stream);
            while (await lines.ReadLineAsync(cancel) is { } line)
            {
                yield return string.IsNullOrWhiteSpace(line) ? default : JsonElement.Parse(line);
            }
        }
        else
        {
            var parser = SseParser.Create(stream, (_, data) => ParseServerSentEvent(data, decoder));
            await foreach (var item in parser.EnumerateAsync(cancel))
            {
                yield return item.Data;
            }
        }
    }

    private void RecordRequestSize(int bytes) => RequestBytes = bytes;

    /// <summary>Returns the response once its headers have come, if its body is the stream of a reply.</summary>
    private async ValueTask<HttpResponseMessage> PostAsync(ReadOnlyMemory<byte> body, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, _format.Address);
        request.Content = new ReadOnlyMemoryContent(body);
        request.Content.Headers.TryAddWithoutValidation("Content-Type", "application/json");
        _format.AddHeadersTo(request);

        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        if (response.IsSuccessStatusCode && MayBeStream(response))
        {
            return response;
        }

        using (response)
        {
            throw await _errors.FromResponseAsync(response, cancel);
        }
    }

    /// <summary>
    /// Servers often give their streams an inexact content type, so only types that cannot be a stream are refused.
    /// </summary>
    private bool MayBeStream(HttpResponseMessage response) =>
        response.Content.Headers.ContentType?.MediaType switch
        {
            "text/html" => false,
            "application/json" => _format.StreamsLines,
            _ => true,
        };

    /// <summary>Returns the content of the next event, or null at the end of the stream.</summary>
    /// <param name="callerCancel">The caller's own token, used to distinguish cancellation from a timeout.</param>
    private async ValueTask<List<AIContent>?> DecodeNextAsync(
        IAsyncEnumerator<JsonElement> events,
        StreamDecoder decoder,
        CancellationToken callerCancel
    )
    {
        try
        {
            if (!await events.MoveNextAsync())
            {
                return null;
            }

            if (WireErrors.FindError(events.Current) is { } error)
            {
                throw _errors.FromEvent(error);
            }

            return [.. decoder.Read(events.Current)];
        }
        catch (Exception error) when (IsTransportError(error))
        {
            callerCancel.ThrowIfCancellationRequested();
            throw _errors.FromTransport(error, _hasReplyBegun);
        }
    }
}
