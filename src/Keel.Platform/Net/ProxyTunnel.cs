using System.Net;
using System.Text;
using Keel.Platform.Files;

namespace Keel.Platform.Net;

/// <summary>Asks an HTTP proxy for a tunnel to an address, with the <c>CONNECT</c> method.</summary>
internal static class ProxyTunnel
{
    // A proxy's reply is a status line and a few headers. The limit cuts off a reply that never ends.
    private const int MaxReplyLength = 8 * ByteSize.KiB;

    /// <summary>Turns a new connection to a proxy into a connection to the target.</summary>
    /// <exception cref="IOException">The proxy refused. The connection has then been closed.</exception>
    public static async Task EstablishAsync(
        Stream connection,
        IPEndPoint target,
        NetworkCredential? user,
        CancellationToken cancel
    )
    {
        var request = $"CONNECT {target} HTTP/1.1\r\nHost: {target}\r\n{AuthorizationHeader(user)}\r\n";
        await connection.WriteAsync(Encoding.ASCII.GetBytes(request), cancel);

        // The reply starts with "VERSION STATUS REASON".
        var reply = await ReadReplyAsync(connection, cancel);
        var status = reply.Split(' ').ElementAtOrDefault(1);
        if (status != "200")
        {
            await connection.DisposeAsync();
            var statusLine = reply.Split('\r')[0];
            throw new IOException($"The proxy refused a tunnel to {target}: {statusLine}");
        }
    }

    private static string AuthorizationHeader(NetworkCredential? user)
    {
        if (user is null)
        {
            return "";
        }

        var credentials = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user.UserName}:{user.Password}"));
        return $"Proxy-Authorization: Basic {credentials}\r\n";
    }

    /// <summary>Reads one byte at a time, because whatever follows the reply belongs to the tunnel.</summary>
    private static async Task<string> ReadReplyAsync(Stream connection, CancellationToken cancel)
    {
        var reply = "";
        var oneByte = new byte[1];
        while (!reply.EndsWith("\r\n\r\n") && reply.Length < MaxReplyLength)
        {
            var count = await connection.ReadAsync(oneByte, cancel);
            if (count == 0)
            {
                break;
            }

            reply += (char)oneByte[0];
        }

        return reply;
    }
}
