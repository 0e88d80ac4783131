using System.Buffers;
using System.Net.WebSockets;
using Keel.Platform.Files;
using Keel.Remote.Http;
using Keel.Remote.Json;
using Keel.Remote.Sockets.Messages;

namespace Keel.Remote.Sockets;

/// <summary>
/// Sends and receives whole frames of JSON on a WebSocket. Several tasks may send at once. Sending never throws when
/// the client has gone: the socket is aborted instead, which also ends the receiving.
/// </summary>
/// <param name="isStillAuthorized">
/// Checks the client's token again, since it may stop being valid while the socket is open.
/// </param>
internal sealed class FrameSocket(WebSocket socket, Func<bool> isStillAuthorized) : IDisposable
{
    /// <summary>Enough for most frames. The buffer grows for larger ones.</summary>
    private const int ReceiveChunkBytes = 4 * ByteSize.KiB;

    /// <summary>A WebSocket allows only one send at a time.</summary>
    private readonly SemaphoreSlim _sendLock = new(1);

    /// <summary>Returns the next frame, or null once the socket is closed.</summary>
    public async Task<ReadOnlyMemory<byte>?> ReceiveAsync()
    {
        var frame = new ArrayBufferWriter<byte>();
        try
        {
            while (true)
            {
                var part = await socket.ReceiveAsync(frame.GetMemory(ReceiveChunkBytes), CancellationToken.None);
                if (part.MessageType == WebSocketMessageType.Close || !isStillAuthorized())
                {
                    await CloseAsync(WebSocketCloseStatus.NormalClosure, reason: null);
                    return null;
                }

                frame.Advance(part.Count);
                if (frame.WrittenCount > HttpExchange.MaxBodyBytes)
                {
                    await CloseAsync(WebSocketCloseStatus.MessageTooBig, "A frame may have 4 MiB.");
                    return null;
                }

                if (part.EndOfMessage)
                {
                    return frame.WrittenMemory;
                }
            }
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException)
        {
            // The client has gone without closing the socket.
            return null;
        }
    }

    /// <param name="id">
    /// The id of the client's frame that is being answered, or of the event that is being forwarded. If it is null, a
    /// random id is used.
    /// </param>
    public Task SendAsync(ServerFrame frame, string? id = null, string? sessionId = null)
    {
        var stamped = frame with
        {
            Id = id ?? Guid.NewGuid().ToString("N"),
            SessionId = sessionId,
            Timestamp = TimeProvider.System.GetUtcNow(),
        };
        var bytes = MessageWriter.ToBytes(stamped, SocketJsonContext.Default);
        return SendExclusivelyAsync(cancel => SendIfAuthorizedAsync(bytes, cancel));
    }

    /// <summary>Tells the client why a frame was refused, or why a session's events have stopped.</summary>
    public Task SendRefusalAsync(RefusalException refusal, string? id, string? sessionId, bool isFatal) =>
        SendAsync(new ErrorFrame(refusal.Message, refusal.Code, isFatal), id, sessionId);

    public Task CloseAsync(WebSocketCloseStatus status, string? reason) =>
        SendExclusivelyAsync(cancel => socket.CloseOutputAsync(status, reason, cancel));

    public void Dispose()
    {
        socket.Dispose();
        _sendLock.Dispose();
    }

    private Task SendIfAuthorizedAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancel)
    {
        if (!isStillAuthorized())
        {
            socket.Abort();
            return Task.CompletedTask;
        }

        return socket.SendAsync(bytes, WebSocketMessageType.Text, endOfMessage: true, cancel).AsTask();
    }

    private async Task SendExclusivelyAsync(Func<CancellationToken, Task> send)
    {
        using var deadline = new CancellationTokenSource(Server.StallLimit);
        await _sendLock.WaitAsync(CancellationToken.None);
        try
        {
            await send(deadline.Token);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException)
        {
            socket.Abort();
        }
        finally
        {
            _sendLock.Release();
        }
    }
}
