using Keel.Remote.Http;
using Keel.Remote.Serving;

namespace Keel.Remote.Sockets;

/// <summary>Admits WebSockets, up to a limit.</summary>
/// <param name="stopping">The server is shutting down.</param>
internal sealed class SocketRoute(
    RemoteHost host,
    SessionTable sessions,
    ServedFolders folders,
    CancellationToken stopping
)
{
    private const int MaxSockets = 10;

    private int _count;

    public async Task ServeAsync(Exchange exchange)
    {
        try
        {
            _ =
                Interlocked.Increment(ref _count) > MaxSockets
                    ? throw new RefusalException(
                        429,
                        $"{MaxSockets} WebSockets are open. Close one; each can carry many sessions."
                    )
                : !exchange.Http.WebSockets.IsWebSocketRequest
                    ? throw new RefusalException(400, "Open /ws as a WebSocket.")
                : 0;
            using var socket = new FrameSocket(
                await exchange.Http.WebSockets.AcceptWebSocketAsync(),
                exchange.IsWelcome
            );
            await new SocketClient(socket, host, sessions, folders).RunAsync(stopping);
        }
        finally
        {
            Interlocked.Decrement(ref _count);
        }
    }
}
