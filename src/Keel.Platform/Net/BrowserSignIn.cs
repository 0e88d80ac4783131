using System.Collections.Specialized;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Web;
using Keel.Platform.Files;
using Keel.Platform.Processes;

namespace Keel.Platform.Net;

/// <summary>
/// The browser's part of an OAuth sign-in. It sends the user's browser to an authorization server, and listens on
/// loopback for the redirect that brings back the authorization code.
/// </summary>
public sealed class BrowserSignIn : IDisposable
{
    private const string CallbackPath = "/auth/callback";

    // Leaves room for a long authorization code, and for the cookies that the browser holds for localhost.
    private const int MaxRequestBytes = 32 * ByteSize.KiB;

    // Time for a person to find a password and a second factor.
    private static readonly TimeSpan SignInTimeout = TimeSpan.FromMinutes(5);

    // Connections are served one at a time, so an idle connection must not block the next one for long.
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(3);

    private readonly TcpListener _listener;

    /// <summary>Starts listening at once.</summary>
    /// <param name="port">The port to listen on, or 0 for any that is free.</param>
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

    /// <summary>The address to give the authorization server as <c>redirect_uri</c>.</summary>
    public Uri Redirect => RedirectOn(((IPEndPoint)_listener.LocalEndpoint).Port);

    /// <summary>The <see cref="Redirect"/> of a sign-in that listens on the given port.</summary>
    public static Uri RedirectOn(int port) => new($"http://localhost:{port}{CallbackPath}");

    /// <summary>
    /// Opens the browser, and returns the query of the first callback that has the same <c>state</c> as
    /// <paramref name="authorize"/>.
    /// </summary>
    /// <param name="say">Shows a message to the user.</param>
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

        var state = HttpUtility.ParseQueryString(authorize.Query)["state"];
        var query = await WaitForCallbackAsync(state, cancel);
        if (query["code"] is null)
        {
            throw new IOException($"The sign-in was refused: {query["error_description"] ?? query["error"]}");
        }

        return query;
    }

    public void Dispose() => _listener.Dispose();

    /// <summary>Answers one request, and returns its query if it is the callback of this sign-in.</summary>
    private static async Task<NameValueCollection?> AnswerAsync(NetworkStream stream, string? state)
    {
        using var deadline = new CancellationTokenSource(RequestTimeout);
        try
        {
            var request = await ReadRequestAsync(stream, deadline.Token);
            var query = CallbackQuery(request, state);
            var response = query is null
                ? Response("400 Bad Request", "This is not the sign-in that Keel waits for.")
                : Response("200 OK", "You can close this page and go back to Keel.");
            await stream.WriteAsync(response, deadline.Token);
            return query;
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // Browsers open connections that they never use.
            return null;
        }
    }

    /// <summary>Reads until the headers end, the buffer is full, or the client stops sending.</summary>
    private static async Task<string> ReadRequestAsync(NetworkStream stream, CancellationToken cancel)
    {
        var buffer = new byte[MaxRequestBytes];
        var length = 0;
        while (buffer.AsSpan(0, length).IndexOf("\r\n\r\n"u8) < 0)
        {
            var count = await stream.ReadAsync(buffer.AsMemory(length), cancel);
            if (count == 0)
            {
                break;
            }

            length += count;
        }

        return Encoding.ASCII.GetString(buffer, 0, length);
    }

    /// <summary>The request's query, or null unless the request is a callback with the expected state.</summary>
    private static NameValueCollection? CallbackQuery(string request, string? state)
    {
        // A request starts with "METHOD TARGET VERSION".
        const string CallbackPrefix = CallbackPath + "?";
        var target = request.Split(' ').ElementAtOrDefault(1);
        if (target is null || !target.StartsWith(CallbackPrefix, StringComparison.Ordinal))
        {
            return null;
        }

        var query = HttpUtility.ParseQueryString(target[CallbackPrefix.Length..]);
        return query["state"] == state ? query : null;
    }

    private static byte[] Response(string status, string page)
    {
        var head =
            $"HTTP/1.1 {status}\r\n"
            + "Content-Type: text/plain\r\n"
            + $"Content-Length: {page.Length}\r\n"
            + "Connection: close\r\n\r\n";
        return Encoding.ASCII.GetBytes(head + page);
    }

    private async Task<NameValueCollection> WaitForCallbackAsync(string? state, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(SignInTimeout);
        try
        {
            while (true)
            {
                using var client = await _listener.AcceptTcpClientAsync(deadline.Token);
                var query = await AnswerAsync(client.GetStream(), state);
                if (query is not null)
                {
                    return query;
                }
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new IOException($"Nobody signed in within {SignInTimeout.TotalMinutes} minutes.");
        }
    }
}
