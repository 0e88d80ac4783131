using System.Buffers;
using System.Net.WebSockets;
using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Remote.Http;

namespace Keel.Remote.Sockets;

/// <summary>Whole frames of JSON, in and out.</summary>
/// <param name="isWelcome">Whether its token is still good.</param>
internal sealed class FrameSocket(WebSocket socket, Func<bool> isWelcome) : IDisposable
{
    private readonly SemaphoreSlim _sending = new(1);

    /// <summary>Null once it is closed.</summary>
    public async Task<ReadOnlyMemory<byte>?> ReceiveAsync()
    {
        var message = new ArrayBufferWriter<byte>();
        try
        {
            while (
                await socket.ReceiveAsync(message.GetMemory(4096), CancellationToken.None)
                    is { MessageType: not WebSocketMessageType.Close } part
                && isWelcome()
            )
            {
                message.Advance(part.Count);
                if (message.WrittenCount > Exchange.MaxBodyBytes)
                {
                    await CloseAsync(WebSocketCloseStatus.MessageTooBig, "A frame may have 4 MiB.");
                    return null;
                }

                if (part.EndOfMessage)
                {
                    return message.WrittenMemory;
                }
            }

            await CloseAsync(WebSocketCloseStatus.NormalClosure, null);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException)
        {
            // The client has gone without a word.
        }

        return null;
    }

    /// <param name="id">That of the frame which it answers, if it answers one.</param>
    public Task SendAsync(string type, string? id, string? sessionId, Action<Utf8JsonWriter>? writeMembers = null)
    {
        var frame = JsonWriting.ToObject(json =>
        {
            json.Members(("type", type), ("id", id ?? Guid.NewGuid().ToString("N")), ("sessionId", sessionId));
            json.WriteString("timestamp", TimeProvider.System.GetUtcNow());
            writeMembers?.Invoke(json);
        });
        return InTurnAsync(cancel =>
            isWelcome()
                ? socket.SendAsync(frame, WebSocketMessageType.Text, endOfMessage: true, cancel).AsTask()
                : throw new WebSocketException()
        );
    }

    public Task CloseAsync(WebSocketCloseStatus status, string? reason) =>
        InTurnAsync(cancel => socket.CloseOutputAsync(status, reason, cancel));

    public void Dispose()
    {
        socket.Dispose();
        _sending.Dispose();
    }

    private async Task InTurnAsync(Func<CancellationToken, Task> send)
    {
        using var deadline = new CancellationTokenSource(Server.StallLimit);
        await _sending.WaitAsync(CancellationToken.None);
        try
        {
            await send(deadline.Token);
        }
        catch (Exception error) when (error is WebSocketException or OperationCanceledException)
        {
            // That ends the receiving too, and with it the client.
            socket.Abort();
        }
        finally
        {
            _sending.Release();
        }
    }
}
