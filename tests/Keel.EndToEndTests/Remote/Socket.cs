using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

internal sealed class Socket : Inbox, IDisposable
{
    private readonly ClientWebSocket _socket = new();

    public static async Task<Socket> OpenAsync(string url, string token)
    {
        var socket = new Socket();
        await socket._socket.ConnectAsync(new Uri($"ws{url[4..]}/ws?token={token}"), default).WaitAsync(Deadline);
        return socket;
    }

    public Task SendAsync(object frame) =>
        _socket.SendAsync(
            Encoding.UTF8.GetBytes(frame as string ?? JsonSerializer.Serialize(frame)),
            WebSocketMessageType.Text,
            true,
            default
        );

    public async Task<JsonNode> AskAsync(object frame, string type)
    {
        await SendAsync(frame);
        return await NextAsync(type);
    }

    public void Dispose() => _socket.Dispose();

    protected override async Task<JsonNode?> ReadAsync()
    {
        var buffer = new byte[1 << 20];
        return
            await _socket.ReceiveAsync(buffer, default)
                is { MessageType: WebSocketMessageType.Text, EndOfMessage: true } read
            ? JsonNode.Parse(buffer.AsSpan(0, read.Count))
            : null;
    }
}
