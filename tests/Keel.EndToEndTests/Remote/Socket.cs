using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>A client of the server's WebSocket.</summary>
internal sealed class Socket : Inbox, IDisposable
{
    /// <summary>More than any frame in these tests has, so that one read gets a whole frame.</summary>
    private const int MaxFrameBytes = 1024 * 1024;

    private readonly ClientWebSocket _socket = new();

    /// <param name="url">The server's <c>http</c> address.</param>
    public static async Task<Socket> OpenAsync(string url, string token)
    {
        var client = new Socket();
        var address = new Uri($"ws://{new Uri(url).Authority}/ws?token={token}");
        await client._socket.ConnectAsync(address, CancellationToken.None).WaitAsync(Deadline);
        return client;
    }

    public Task SendAsync(object frame)
    {
        var bytes = Encoding.UTF8.GetBytes(ToText(frame));
        return _socket.SendAsync(bytes, WebSocketMessageType.Text, endOfMessage: true, CancellationToken.None);
    }

    /// <summary>Sends a frame, and returns the next frame of the type that is expected.</summary>
    public async Task<JsonNode> AskAsync(object frame, string expectedType)
    {
        await SendAsync(frame);
        return await NextAsync(expectedType);
    }

    /// <summary>Sends a prompt to a session, and returns the next frame of the type that is expected.</summary>
    public Task<JsonNode> SayAsync(string? sessionId, string content, string expectedType = "session.done") =>
        AskAsync(
            new
            {
                type = "session.message",
                sessionId,
                content,
            },
            expectedType
        );

    /// <summary>Answers a request for permission, and returns the next frame of the type that is expected.</summary>
    public Task<JsonNode> DecideAsync(JsonNode request, bool allowed, string expectedType = "session.done") =>
        AskAsync(
            new
            {
                type = "permission.response",
                requestId = request.TextAt("requestId"),
                allowed,
            },
            expectedType
        );

    public void Dispose() => _socket.Dispose();

    protected override async Task<JsonNode?> ReadAsync()
    {
        var buffer = new byte[MaxFrameBytes];
        var received = await _socket.ReceiveAsync(buffer, CancellationToken.None);
        if (received.MessageType != WebSocketMessageType.Text || !received.EndOfMessage)
        {
            return null;
        }

        return JsonNode.Parse(buffer.AsSpan(0, received.Count));
    }
}
