using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Settings.Providers;
using Microsoft.Extensions.AI;

namespace Keel.Models.Wire;

/// <summary>Makes one streaming request, in whichever protocol the route speaks. Every failure is a <see cref="ModelException"/>.</summary>
public sealed class WireClient(ModelRoute route, HttpClient http, TimeProvider time) : IChatClient
{
    private readonly WireFormat _format = WireFormat.For(route);
    private readonly WireErrors _errors = new(route, time);

    public Task<ChatResponse> GetResponseAsync(IEnumerable<ChatMessage> messages, ChatOptions? options = null, CancellationToken cancellationToken = default) =>
        GetStreamingResponseAsync(messages, options, cancellationToken).ToChatResponseAsync(cancellationToken);

    public async IAsyncEnumerable<ChatResponseUpdate> GetStreamingResponseAsync(
        IEnumerable<ChatMessage> messages, ChatOptions? options = null, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        using var idle = new CancellationTokenSource(route.IdleTimeout, time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, idle.Token);
        using var response = await Guard(SendAsync([.. messages], options ?? new ChatOptions(), stop.Token), cancellationToken);
        await using var body = new CappedStream(response.Content.ReadAsStream(stop.Token), onProgress: () => idle.CancelAfter(route.IdleTimeout));

        var decoder = _format.CreateDecoder();
        await using var events = SseParser.Create(body, (_, data) => Decode(decoder, data)).EnumerateAsync(stop.Token).GetAsyncEnumerator(stop.Token);
        while (!decoder.HasEnded && await Guard(events.MoveNextAsync(), cancellationToken))
        {
            if (events.Current.Data is { Count: > 0 } contents)
            {
                yield return new ChatResponseUpdate(ChatRole.Assistant, contents);
            }
        }

        if (decoder.Finish is null || !decoder.IsWhole)
        {
            throw _errors.Cut();
        }

        yield return new ChatResponseUpdate(ChatRole.Assistant, [.. decoder.Flush(), new UsageContent(decoder.Usage.ToDetails())]) { FinishReason = decoder.Finish };
    }

    public object? GetService(Type serviceType, object? serviceKey = null) => serviceKey is null && serviceType.IsInstanceOfType(this) ? this : null;

    public void Dispose()
    {
        // The HTTP client is shared, and its owner disposes of it.
    }

    private async ValueTask<HttpResponseMessage> SendAsync(List<ChatMessage> messages, ChatOptions options, CancellationToken cancel)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, _format.Address)
        {
            Content = new ReadOnlyMemoryContent(JsonWriting.ToBytes(json => _format.WriteRequest(json, messages, options))),
        };
        request.Content.Headers.TryAddWithoutValidation("Content-Type", "application/json");
        foreach (var (name, value) in _format.Headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
        if (response.IsSuccessStatusCode && response.Content.Headers.ContentType?.MediaType is not ("application/json" or "text/html"))
        {
            return response;
        }

        using (response)
        {
            throw await _errors.FromResponseAsync(response, cancel);
        }
    }

    private List<AIContent> Decode(StreamDecoder decoder, ReadOnlySpan<byte> data)
    {
        if (data.IsEmpty || data.SequenceEqual("[DONE]"u8))
        {
            decoder.HasEnded = !data.IsEmpty;
            return [];
        }

        var item = JsonElement.Parse(data);
        return WireErrors.ErrorIn(item) is { } error ? throw _errors.FromEvent(error) : [.. decoder.Read(item)];
    }

    private async ValueTask<T> Guard<T>(ValueTask<T> step, CancellationToken caller)
    {
        try
        {
            return await step;
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException or JsonException or InvalidOperationException)
        {
            caller.ThrowIfCancellationRequested();
            throw _errors.FromTransport(error);
        }
    }
}
