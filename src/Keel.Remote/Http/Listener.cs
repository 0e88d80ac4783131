using System.Net;
using System.Net.Sockets;
using Keel.Platform.Files;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.AspNetCore.WebSockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace Keel.Remote.Http;

/// <summary>
/// Runs Kestrel on one address. It does not use .NET's generic host, which would add megabytes to the binary, read
/// settings files from the workspace, and install its own signal handlers.
/// </summary>
internal sealed class Listener : IHttpApplication<HttpContext>, IAsyncDisposable
{
    /// <summary>Allows several connections for each session, at the default limit on open sessions.</summary>
    private const int MaxConnections = 1024;

    /// <summary>
    /// Far below Kestrel's default of 1 MiB, because every connection may fill a buffer of this size.
    /// </summary>
    private const int RequestBufferBytes = 64 * ByteSize.KiB;

    /// <summary>How often an idle WebSocket is pinged, so that proxies keep it open.</summary>
    private static readonly TimeSpan KeepAliveInterval = TimeSpan.FromSeconds(30);

    /// <summary>How long stopping waits for requests. It is short, because the sessions are closed by then.</summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(1);

    private readonly KestrelServer _server;
    private readonly WebSocketMiddleware _handler;
    private ListenOptions? _endpoint;

    private Listener(IPEndPoint address, RequestDelegate handle)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = HttpExchange.MaxBodyBytes;
        options.Limits.MaxConcurrentConnections = MaxConnections;
        options.Limits.MaxRequestBufferSize = RequestBufferBytes;

        // By default Kestrel soon disconnects a client that stops reading. Streams use Server.StallLimit instead.
        options.Limits.MinResponseDataRate = null;
        options.Listen(address, endpoint =>
        {
            endpoint.Protocols = HttpProtocols.Http1;
            _endpoint = endpoint;
        });

        var noLogging = NullLoggerFactory.Instance;
        var transport = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), noLogging);
        _server = new KestrelServer(Options.Create(options), transport, noLogging);

        var socketOptions = new WebSocketOptions { KeepAliveInterval = KeepAliveInterval };
        _handler = new WebSocketMiddleware(handle, Options.Create(socketOptions), noLogging);
    }

    /// <summary>The port that it listens on. If port 0 was asked for, this is the one that the system chose.</summary>
    public int Port => _endpoint!.IPEndPoint!.Port;

    /// <summary>Starts listening, or returns null if the port is taken.</summary>
    public static async Task<Listener?> TryStartAsync(
        IPEndPoint address,
        RequestDelegate handle,
        CancellationToken cancel
    )
    {
        var listener = new Listener(address, handle);
        try
        {
            await listener._server.StartAsync(listener, cancel);
            return listener;
        }
        catch (IOException error) when (error.InnerException is AddressInUseException)
        {
            return null;
        }
        catch (SocketException error)
        {
            throw new IOException($"Cannot listen on {address}: {error.Message}. See --host and --port.");
        }
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public Task ProcessRequestAsync(HttpContext context) => _handler.Invoke(context);

    public void DisposeContext(HttpContext context, Exception? exception) { }

    public async ValueTask DisposeAsync()
    {
        using var deadline = new CancellationTokenSource(StopTimeout);
        await _server.StopAsync(deadline.Token);
        _server.Dispose();
    }
}
