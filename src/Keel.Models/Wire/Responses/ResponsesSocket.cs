using System.Buffers;
using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Models.Wire.Responses;

/// <summary>
/// The Responses API over one lasting WebSocket, on which a request that extends the last sends only what is new.
/// Whatever goes wrong before a reply has begun leaves the request to HTTP, whose errors say more.
/// </summary>
internal sealed class ResponsesSocket(HttpClient http) : IDisposable
{
    private const int MaxFailures = 3;
    private static readonly TimeSpan HandshakeLimit = TimeSpan.FromSeconds(45);

    private ClientWebSocket? _socket;
    private (string Id, string Settings, List<string> Items)? _last;
    private string? _identity;
    private int _failures;
    private bool _wasCut;

    public void Dispose()
    {
        _socket?.Dispose();
        (_socket, _last) = (null, null);
    }

    /// <summary>The events of the reply. There are none if HTTP is to be used.</summary>
    public async IAsyncEnumerable<JsonElement> ExchangeAsync(
        WireFormat format,
        JsonElement request,
        Action<int> onSent,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var (settings, items) = (
            string.Concat(request.EnumerateObject().Where(member => member.Name != "input")),
            request.Items("input").Select(Fingerprint).OfType<string>().ToList()
        );
        if (
            _failures >= MaxFailures
            || Interlocked.Exchange(ref _wasCut, false)
            || await BeginAsync(format, request, settings, items, onSent, cancel) is not { } item
        )
        {
            yield break;
        }

        (_last, _wasCut) = (null, true);
        var budget = WireErrors.MaxReplyBytes;
        try
        {
            for (
                ;
                item.Text("type") is not ("response.completed" or "response.incomplete");
                item = await ReceiveAsync(cancel)
            )
            {
                items.AddRange(
                    item.Text("type") == "response.output_item.done" && Fingerprint(item.Member("item")) is { } made
                        ? [made]
                        : []
                );
                yield return (budget -= item.GetRawText().Length) > 0 ? item : throw WireErrors.TooLarge();
            }

            (_wasCut, _failures, _last) = (
                false,
                0,
                item.Member("response").Text("id") is { } id && item.Text("type") == "response.completed"
                    ? (id, settings, items)
                    : null
            );
            yield return item;
        }
        finally
        {
            // What is left of this reply would be taken for the next.
            if (_wasCut)
            {
                Dispose();
            }
        }
    }

    /// <summary>The same for an item as the server made it and as it is sent back. Reasoning stands or falls with what follows it.</summary>
    private static string? Fingerprint(JsonElement item) =>
        item.Text("type") switch
        {
            "reasoning" => null,
            "function_call" => $"call {item.Text("call_id")}",
            "message" when item.Text("role") != "user" => ContentHash.Of(
                item.Text("content") ?? string.Concat(item.Items("content").Select(part => part.Text("text")))
            ),
            _ => ContentHash.Of(item.GetRawText()),
        };

    private async Task<JsonElement?> BeginAsync(
        WireFormat format,
        JsonElement request,
        string settings,
        List<string> items,
        Action<int> onSent,
        CancellationToken cancel
    )
    {
        try
        {
            await ConnectAsync(format, cancel);
            var known =
                _last is { } last
                && last.Settings == settings
                && items.Count > last.Items.Count
                && items.Take(last.Items.Count).SequenceEqual(last.Items)
                    ? _last
                    : null;
            var frame = JsonWriting.ToBytes(json => WriteFrame(json, request, known?.Id, known?.Items.Count ?? 0));
            onSent(frame.Length);
            await _socket!.SendAsync(frame, WebSocketMessageType.Text, endOfMessage: true, cancel);
            var first = await ReceiveAsync(cancel);
            for (
                var skipped = 0;
                skipped < 100
                    && WireErrors.ErrorIn(first) is null
                    && first.Text("type")?.StartsWith("response.") != true;
                skipped++
            )
            {
                first = await ReceiveAsync(cancel);
            }

            return WireErrors.ErrorIn(first) is null ? first : throw new WebSocketException("The request was refused.");
        }
        catch (Exception error)
            when (error is WebSocketException or IOException or JsonException or OperationCanceledException)
        {
            _failures++;
            Dispose();
            cancel.ThrowIfCancellationRequested();
            return null;
        }
    }

    private static void WriteFrame(Utf8JsonWriter json, JsonElement request, string? previous, int known)
    {
        using var frame = json.Object();
        json.WriteString("type", "response.create");
        json.Optional("previous_response_id", previous);
        request
            .EnumerateObject()
            .Where(member => member.Name is not ("input" or "stream"))
            .ToList()
            .ForEach(member => member.WriteTo(json));
        using var input = json.Array("input");
        request
            .Items("input")
            .SkipWhile(item => known > 0 && (item.Text("type") == "reasoning" || known-- > 0))
            .ToList()
            .ForEach(item => item.WriteTo(json));
    }

    private async Task ConnectAsync(WireFormat format, CancellationToken cancel)
    {
        var identity = ContentHash.Of(string.Concat(format.AllHeaders));
        if (_socket?.State == WebSocketState.Open && identity == _identity)
        {
            return;
        }

        Dispose();
        (_socket, _identity) = (new ClientWebSocket(), identity);
        format
            .AllHeaders.Append((Name: "OpenAI-Beta", Value: "responses_websockets=2026-02-06"))
            .ToList()
            .ForEach(header => _socket.Options.SetRequestHeader(header.Name, header.Value));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(HandshakeLimit);
        await _socket.ConnectAsync(
            new UriBuilder(format.Address) { Scheme = format.Address.Scheme == "https" ? "wss" : "ws" }.Uri,
            http,
            deadline.Token
        );
    }

    private async Task<JsonElement> ReceiveAsync(CancellationToken cancel)
    {
        var message = new ArrayBufferWriter<byte>();
        ValueWebSocketReceiveResult piece;
        do
        {
            piece = await _socket!.ReceiveAsync(message.GetMemory(4 * ByteSize.KiB), cancel);
            message.Advance(
                piece.MessageType == WebSocketMessageType.Close
                    ? throw new WebSocketException("The server closed the WebSocket.")
                    : piece.Count
            );
        } while (!piece.EndOfMessage && message.WrittenCount < WireErrors.MaxReplyBytes);
        return JsonElement.Parse(message.WrittenSpan);
    }
}
