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

/// <summary>Makes one streaming request, in whichever protocol the route speaks. Every failure is a <see cref="ModelException"/>.</summary>
internal sealed class WireClient(ModelRoute route, HttpClient http, TimeProvider time, ResponsesSocket? socket)
    : IChatClient
{
    private readonly WireFormat _format = WireFormat.For(route);
    private readonly WireErrors _errors = new(route, time);
    private bool _hasBegun;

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
        var (body, decoder) = (
            JsonWriting.ToBytes(json => _format.WriteRequest(json, [.. messages], options ?? new ChatOptions())),
            _format.CreateDecoder()
        );
        await using var events = EventsAsync(body, decoder, OnProgress, stop.Token).GetAsyncEnumerator(stop.Token);
        while (!decoder.HasEnded && await NextAsync(events, decoder, cancellationToken) is { } contents)
        {
            if (contents.Count > 0)
            {
                yield return new ChatResponseUpdate(ChatRole.Assistant, contents);
            }
        }

        yield return decoder.IsWhole
            ? new ChatResponseUpdate(
                ChatRole.Assistant,
                [.. decoder.Flush(), new UsageContent(decoder.Usage.ToDetails())]
            )
            {
                FinishReason = decoder.Finish,
            }
            : throw _errors.Cut();

        void OnProgress()
        {
            _hasBegun = true;
            silence.CancelAfter(route.IdleTimeout);
        }
    }

    public object? GetService(Type serviceType, object? serviceKey = null) =>
        serviceKey is null && serviceType.IsInstanceOfType(this) ? this : null;

    public void Dispose()
    {
        // The HTTP client and the socket are shared, and their owners dispose of them.
    }

    private async IAsyncEnumerable<JsonElement> EventsAsync(
        ReadOnlyMemory<byte> body,
        StreamDecoder decoder,
        Action onProgress,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        if (socket is not null)
        {
            await foreach (
                var item in socket.ExchangeAsync(
                    _format,
                    JsonElement.Parse(body.Span),
                    count => RequestBytes = count,
                    cancel
                )
            )
            {
                Transport = "websocket";
                onProgress();
                yield return item;
            }
        }

        if (_hasBegun)
        {
            yield break;
        }

        RequestBytes = body.Length;
        using var response = await SendAsync(body, cancel);
        await using var stream = new CappedStream(
            await response.Content.ReadAsStreamAsync(cancel),
            WireErrors.MaxReplyBytes,
            WireErrors.TooLarge,
            onProgress
        );
        if (_format.StreamsLines)
        {
            using var lines = new StreamReader(stream);
            while (await lines.ReadLineAsync(cancel) is { } line)
            {
                yield return string.IsNullOrWhiteSpace(line) ? default : JsonElement.Parse(line);
            }

            yield break;
        }

        await foreach (
            var item in SseParser
                .Create(stream, (_, data) =>
                    data.IsEmpty || (decoder.HasEnded = data.SequenceEqual("[DONE]"u8))
                        ? default
                        : JsonElement.Parse(data)
                )
                .EnumerateAsync(cancel)
        )
        {
            yield return item.Data;
        }
    }

    private async ValueTask<HttpResponseMessage> SendAsync(ReadOnlyMemory<byte> body, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, _format.Address)
        {
            Content = new ReadOnlyMemoryContent(body),
        };
        request.Content.Headers.TryAddWithoutValidation("Content-Type", "application/json");
        foreach (var (name, value) in _format.AllHeaders)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        if (
            response.IsSuccessStatusCode
            && response.Content.Headers.ContentType?.MediaType is var type
            && type != "text/html"
            && (type != "application/json" || _format.StreamsLines)
        )
        {
            return response;
        }

        using (response)
        {
            throw await _errors.FromResponseAsync(response, cancel);
        }
    }

    /// <summary>Null at the end of the stream.</summary>
    private async ValueTask<List<AIContent>?> NextAsync(
        IAsyncEnumerator<JsonElement> events,
        StreamDecoder decoder,
        CancellationToken caller
    )
    {
        try
        {
            return !await events.MoveNextAsync() ? null
                : WireErrors.ErrorIn(events.Current) is { } error ? throw _errors.FromEvent(error)
                : [.. decoder.Read(events.Current)];
        }
        catch (Exception error)
            when (error
                    is HttpRequestException
                        or IOException
                        or WebSocketException
                        or OperationCanceledException
                        or JsonException
                        or InvalidOperationException
            )
        {
            caller.ThrowIfCancellationRequested();
            throw _errors.FromTransport(error, _hasBegun);
        }
    }
}
