using System.Buffers;
using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Models.Wire.Responses;

/// <summary>
/// Speaks the Responses API over one persistent WebSocket. A request that extends the previous request sends only its
/// new items. If anything fails before the reply begins, the caller falls back to HTTP, which gives more detailed
/// errors. If a reply is interrupted, the next request also uses HTTP.
/// </summary>
internal sealed class ResponsesSocket(HttpClient http) : IDisposable
{
    /// <summary>
    /// After this many failures in a row, the server or a proxy is assumed not to support the socket.
    /// </summary>
    private const int MaxFailures = 3;

    /// <summary>A bound against a server that sends other events without end, and never begins its reply.</summary>
    private const int MaxSkippedEvents = 100;

    /// <summary>Most events are small. The buffer grows for a larger one.</summary>
    private const int ReceiveBufferBytes = 4 * ByteSize.KiB;

    /// <summary>Ends a handshake that hangs while there is still time to try HTTP.</summary>
    private static readonly TimeSpan HandshakeTimeout = TimeSpan.FromSeconds(45);

    private ClientWebSocket? _socket;

    /// <summary>The hash of the headers that the socket was opened with. Another key needs another socket.</summary>
    private string? _headersHash;

    /// <summary>The exchange that the server can continue from, if there is one.</summary>
    private SocketTranscript? _lastExchange;

    private int _failures;
    private bool _isReplyUnfinished;

    public void Dispose() => Disconnect();

    /// <summary>Sends a request and yields the events of its reply. It yields none if HTTP is to be used.</summary>
    /// <param name="request">The whole request, as it would be sent over HTTP.</param>
    /// <param name="onSent">Is called with the number of bytes that are really sent.</param>
    public async IAsyncEnumerable<JsonElement> ExchangeAsync(
        WireFormat format,
        JsonElement request,
        Action<int> onSent,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        if (_failures >= MaxFailures)
        {
            yield break;
        }

        if (_isReplyUnfinished)
        {
            _isReplyUnfinished = false;
            yield break;
        }

        var transcript = new SocketTranscript(request);
        if (await TryBeginAsync(format, request, transcript, onSent, cancel) is not { } item)
        {
            yield break;
        }

        _lastExchange = null;
        _isReplyUnfinished = true;
        try
        {
            long receivedLength = 0;
            while (item.Text("type") is not ("response.completed" or "response.incomplete"))
            {
                if (item.Text("type") == "response.output_item.done")
                {
                    transcript.Add(item.Member("item"));
                }

                receivedLength += item.GetRawText().Length;
                if (receivedLength >= WireErrors.MaxReplyBytes)
                {
                    throw WireErrors.TooLarge();
                }

                yield return item;
                item = await ReceiveAsync(cancel);
            }

            // The caller stops reading at the last event, so the exchange is finished before that is yielded.
            FinishExchange(transcript, item);
            yield return item;
        }
        finally
        {
            // On an open socket, the remaining events of this reply would be mistaken for the next reply.
            if (_isReplyUnfinished)
            {
                Disconnect();
            }
        }
    }

    /// <param name="previous">The exchange that the request continues, whose items are left out.</param>
    private static void WriteFrame(Utf8JsonWriter json, JsonElement request, SocketTranscript? previous)
    {
        using var frame = json.Object();
        json.WriteString("type", "response.create");
        json.Optional("previous_response_id", previous?.ResponseId);
        foreach (var member in request.EnumerateObject())
        {
            if (member.Name is not ("input" or "stream"))
            {
                member.WriteTo(json);
            }
        }

        var allItems = request.Items("input");
        var newItems = previous is null ? allItems : previous.SkipKnownItems(allItems);
        using var input = json.Array("input");
        foreach (var item in newItems)
        {
            item.WriteTo(json);
        }
    }

    private void FinishExchange(SocketTranscript transcript, JsonElement lastEvent)
    {
        _isReplyUnfinished = false;
        _failures = 0;
        if (lastEvent.Text("type") == "response.completed" && lastEvent.Member("response").Text("id") is { } id)
        {
            transcript.ResponseId = id;
            _lastExchange = transcript;
        }
    }

    /// <summary>Sends a request, and returns the first event of its reply. Returns null if that fails.</summary>
    private async Task<JsonElement?> TryBeginAsync(
        WireFormat format,
        JsonElement request,
        SocketTranscript transcript,
        Action<int> onSent,
        CancellationToken cancel
    )
    {
        try
        {
            // This comes first, because a new connection forgets the last exchange.
            await EnsureConnectedAsync(format, cancel);

            var previous = _lastExchange is { } last && transcript.Extends(last) ? last : null;
            var frame = JsonWriting.ToBytes(json => WriteFrame(json, request, previous));
            onSent(frame.Length);
            await _socket!.SendAsync(frame, WebSocketMessageType.Text, endOfMessage: true, cancel);
            return await ReceiveStartOfReplyAsync(cancel);
        }
        catch (Exception error)
            when (error is WebSocketException or IOException or JsonException or OperationCanceledException)
        {
            _failures++;
            Disconnect();
            cancel.ThrowIfCancellationRequested();
            return null;
        }
    }

    /// <summary>
    /// Skips the events that are not part of a reply, and returns the first event that is. An error that follows
    /// skipped events therefore still causes the fallback to HTTP.
    /// </summary>
    private async Task<JsonElement> ReceiveStartOfReplyAsync(CancellationToken cancel)
    {
        for (var skipped = 0; ; skipped++)
        {
            var item = await ReceiveAsync(cancel);
            if (WireErrors.FindError(item) is not null)
            {
                throw new WebSocketException("The request was refused.");
            }

            var isPartOfReply = item.Text("type")?.StartsWith("response.") == true;
            if (isPartOfReply || skipped == MaxSkippedEvents)
            {
                return item;
            }
        }
    }

    private async Task EnsureConnectedAsync(WireFormat format, CancellationToken cancel)
    {
        var headers = format.Headers().ToList();
        var headersHash = ContentHash.Of(string.Concat(headers));
        if (_socket?.State == WebSocketState.Open && headersHash == _headersHash)
        {
            return;
        }

        Disconnect();
        _socket = new ClientWebSocket();
        _headersHash = headersHash;
        foreach (var header in headers)
        {
            _socket.Options.SetRequestHeader(header.Name, header.Value);
        }

        _socket.Options.SetRequestHeader("OpenAI-Beta", "responses_websockets=2026-02-06");

        var scheme = format.Address.Scheme == "https" ? "wss" : "ws";
        var address = new UriBuilder(format.Address) { Scheme = scheme }.Uri;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(HandshakeTimeout);
        await _socket.ConnectAsync(address, http, deadline.Token);
    }

    private void Disconnect()
    {
        _socket?.Dispose();
        _socket = null;
        _lastExchange = null;
    }

    private async Task<JsonElement> ReceiveAsync(CancellationToken cancel)
    {
        var message = new ArrayBufferWriter<byte>();
        while (true)
        {
            var piece = await _socket!.ReceiveAsync(message.GetMemory(ReceiveBufferBytes), cancel);
            if (piece.MessageType == WebSocketMessageType.Close)
            {
                throw new WebSocketException("The server closed the WebSocket.");
            }

            // A message that is cut off at the limit fails to parse.
            message.Advance(piece.Count);
            if (piece.EndOfMessage || message.WrittenCount >= WireErrors.MaxReplyBytes)
            {
                return JsonElement.Parse(message.WrittenSpan);
            }
        }
    }
}
