using System.Collections.Specialized;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Web;
using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Platform.Net;

/// <summary>Sends the user's browser to an authorization server, and waits on loopback for it to come back.</summary>
public sealed class BrowserSignIn : IDisposable
{
    private const string CallbackPath = "/auth/callback";
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(5),
        RequestLimit = TimeSpan.FromSeconds(3);

    private readonly TcpListener _listener;

    /// <param name="port">0 for any that is free.</param>
    public BrowserSignIn(int port)
    {
        try
        {
            _listener = new TcpListener(IPAddress.Loopback, port);
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw new IOException(
                $"The sign-in cannot listen on port {port}: {error.Message}. End what uses that port."
            );
        }
    }

    public Uri Redirect => RedirectOn(((IPEndPoint)_listener.LocalEndpoint).Port);

    public static Uri RedirectOn(int port) => new($"http://localhost:{port}{CallbackPath}");

    /// <summary>The query of the first callback that has the address's own <c>state</c>.</summary>
    /// <exception cref="IOException">The server refused, or the time ran out.</exception>
    public async Task<NameValueCollection> RunAsync(
        Uri authorize,
        Variables variables,
        Action<string> say,
        CancellationToken cancel
    )
    {
        say($"Sign in at this address, if no browser opens:\n{authorize.AbsoluteUri}");
        if (authorize.Scheme is "http" or "https")
        {
            Browser.Open(authorize, variables);
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Limit);
        try
        {
            while (true)
            {
                using var client = await _listener.AcceptTcpClientAsync(deadline.Token);
                if (
                    await AnswerAsync(client.GetStream(), HttpUtility.ParseQueryString(authorize.Query)["state"]) is
                    { } query
                )
                {
                    return query["code"] is not null
                        ? query
                        : throw new IOException(
                            $"The sign-in was refused: {query["error_description"] ?? query["error"]}"
                        );
                }
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new IOException($"Nobody signed in within {Limit.TotalMinutes} minutes.");
        }
    }

    public void Dispose() => _listener.Dispose();

    private static async Task<NameValueCollection?> AnswerAsync(NetworkStream stream, string? state)
    {
        using var deadline = new CancellationTokenSource(RequestLimit);
        try
        {
            var (buffer, length) = (new byte[32 * ByteSize.KiB], 0);
            while (
                buffer.AsSpan(0, length).IndexOf("\r\n\r\n"u8) < 0
                && await stream.ReadAsync(buffer.AsMemory(length), deadline.Token) is > 0 and var count
            )
            {
                length += count;
            }

            var target = Encoding.ASCII.GetString(buffer, 0, length).Split(' ').ElementAtOrDefault(1)?.Split('?', 2);
            var query =
                target is [CallbackPath, var text]
                && HttpUtility.ParseQueryString(text) is var parsed
                && parsed["state"] == state
                    ? parsed
                    : null;
            var page = query is null
                ? "This is not the sign-in that Keel waits for."
                : "You can close this page and go back to Keel.";
            var head =
                $"HTTP/1.1 {(query is null ? "400 Bad Request" : "200 OK")}\r\nContent-Type: text/plain\r\nContent-Length: {page.Length}\r\nConnection: close\r\n\r\n";
            await stream.WriteAsync(Encoding.ASCII.GetBytes(head + page), deadline.Token);
            return query;
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // Browsers open connections that they never use.
            return null;
        }
    }
}
