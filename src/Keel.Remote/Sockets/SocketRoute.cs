using Keel.Remote.Http;
using Keel.Remote.Serving;

namespace Keel.Remote.Sockets;

/// <summary>Accepts WebSockets, up to a limit, and serves each until it closes.</summary>
/// <param name="stopping">Is cancelled when the server shuts down.</param>
internal sealed class SocketRoute(
    RemoteHost host,
    SessionTable sessions,
    ServedFolders folders,
    CancellationToken stopping
)
{
    /// <summary>Few are needed, because one socket can carry many sessions.</summary>
    private const int MaxSockets = 10;

    private int _socketCount;

    public async Task ServeAsync(HttpExchange exchange)
    {
        var count = Interlocked.Increment(ref _socketCount);
        try
        {
            if (count > MaxSockets)
            {
                throw RefusalException.TooMany(
                    $"{MaxSockets} WebSockets are open. Close one; each can carry many sessions."
                );
            }

            if (!exchange.Http.WebSockets.IsWebSocketRequest)
            {
                throw RefusalException.BadRequest("Open /ws as a WebSocket.");
            }

            var webSocket = await exchange.Http.WebSockets.AcceptWebSocketAsync();
            using var socket = new FrameSocket(webSocket, exchange.IsStillAuthorized);
            var client = new SocketClient(socket, sessions, new SpawnFolders(host, sessions, folders));
            await client.RunAsync(stopping);
        }
        finally
        {
            Interlocked.Decrement(ref _socketCount);
        }
    }
}
