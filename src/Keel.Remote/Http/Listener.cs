using System.Net;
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

/// <summary>Kestrel without the generic host, which would add megabytes, read settings files from the workspace, and take over the signals.</summary>
internal sealed class Listener : IHttpApplication<HttpContext>, IAsyncDisposable
{
    private const int MaxConnections = 1024;

    private readonly KestrelServer _server;
    private readonly WebSocketMiddleware _handler;
    private ListenOptions? _bound;

    private Listener(IPEndPoint address, RequestDelegate handle)
    {
        var (options, silence) = (new KestrelServerOptions { AddServerHeader = false }, NullLoggerFactory.Instance);
        (
            options.Limits.MaxRequestBodySize,
            options.Limits.MaxConcurrentConnections,
            options.Limits.MaxRequestBufferSize
        ) = (Exchange.MaxBodyBytes, MaxConnections, 64 * ByteSize.KiB);

        // A reader that pauses is given longer, by whoever writes to it.
        options.Limits.MinResponseDataRate = null;
        options.Listen(address, bound => (_bound = bound).Protocols = HttpProtocols.Http1);
        _server = new KestrelServer(
            Options.Create(options),
            new SocketTransportFactory(Options.Create(new SocketTransportOptions()), silence),
            silence
        );
        _handler = new WebSocketMiddleware(
            handle,
            Options.Create(new WebSocketOptions { KeepAliveInterval = TimeSpan.FromSeconds(30) }),
            silence
        );
    }

    public int Port => _bound!.IPEndPoint!.Port;

    /// <summary>Null if the port is taken.</summary>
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
        catch (System.Net.Sockets.SocketException error)
        {
            throw new IOException($"Cannot listen on {address}: {error.Message}. See --host and --port.");
        }
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public Task ProcessRequestAsync(HttpContext context) => _handler.Invoke(context);

    public void DisposeContext(HttpContext context, Exception? exception) { }

    public async ValueTask DisposeAsync()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await _server.StopAsync(deadline.Token);
        _server.Dispose();
    }
}
