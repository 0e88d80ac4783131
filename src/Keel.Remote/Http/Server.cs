using System.Net;
using Keel.Remote.Access;
using Keel.Remote.Http.Routes;
using Keel.Remote.Serving;
using Keel.Remote.Sockets;
using Keel.Settings;

namespace Keel.Remote.Http;

/// <summary>The one server behind <c>keel serve</c>, <c>keel daemon</c> and <c>keel web</c>.</summary>
public sealed class Server(RemoteHost host, Configuration configuration, ServerOptions options)
{
    /// <summary>
    /// A client that reads nothing for this long is disconnected. It loses no events, because it can reconnect and
    /// resume the stream.
    /// </summary>
    internal static readonly TimeSpan StallLimit = TimeSpan.FromMinutes(5);

    /// <summary>Serves until it is cancelled, or until a request stops the daemon.</summary>
    /// <param name="onListening">Called with the server's address once the server accepts requests.</param>
    public async Task RunAsync(Action<Uri> onListening, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var token = await AccessTokens.LoadAsync(configuration.Paths, cancel);

        // Agents treat the token as a secret, so that no model or log sees it.
        var redactingHost = host.WithSecret(token);
        var folders = new ServedFolders(options.Folders, configuration.Paths);
        var sessions = new SessionTable(redactingHost, configuration, folders, options.MaxSessions);
        var sockets = new SocketRoute(host, sessions, folders, stop.Token);
        Route[] routes =
        [
            .. new TurnRoutes(sessions, folders).All,
            .. new ApprovalRoutes(sessions).All,
            .. new SessionRoutes(sessions, folders).All,
            .. new InfoRoutes(host, sessions, folders).All,
            .. new AgentRoutes(sessions, new TemporaryAgents(redactingHost), folders).All,
            .. new AuditRoutes(host, sessions, folders).All,
            .. new PairingRoutes(options).All,
            new("GET", "/ws", sockets.ServeAsync),
            new("DELETE", "/api/daemon", exchange => StopDaemonAsync(exchange, stop)),
            .. WebAppRoutes.Create(options),
        ];
        var authenticator = new RequestAuthenticator(token, options.Address, options.PublicUrl, options.Pairing);

        await using var listener = await ListenAsync(new Router(routes, authenticator, host.Log), cancel);

        // The sessions close before the listener does, so that clients still receive the final events of their turns.
        await using (sessions)
        {
            onListening(new Uri($"http://{new IPEndPoint(ReachableAddress(), listener.Port)}"));
            await sessions.SweepAsync(stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task StopDaemonAsync(HttpExchange exchange, CancellationTokenSource stop)
    {
        if (!options.IsDaemon)
        {
            throw RefusalException.NotFound("This server is not the daemon. Stop it where it was started.");
        }

        await exchange.ReplyOkAsync();

        // The cancellation is not awaited, because stopping waits for this request to end.
        _ = stop.CancelAsync();
    }

    /// <summary>
    /// The address to show to clients. They cannot connect to a wildcard such as 0.0.0.0, so loopback replaces it.
    /// </summary>
    private IPAddress ReachableAddress()
    {
        if (options.Address.Equals(IPAddress.Any))
        {
            return IPAddress.Loopback;
        }

        if (options.Address.Equals(IPAddress.IPv6Any))
        {
            return IPAddress.IPv6Loopback;
        }

        return options.Address;
    }

    private async Task<Listener> ListenAsync(Router router, CancellationToken cancel)
    {
        var ports = options.Ports;
        foreach (var port in ports)
        {
            var address = new IPEndPoint(options.Address, port);
            if (await Listener.TryStartAsync(address, router.HandleAsync, cancel) is { } listener)
            {
                return listener;
            }
        }

        var subject = ports.Count == 1 ? $"Port {ports[0]} is" : $"Ports {ports[0]} to {ports[^1]} are";
        throw new IOException($"{subject} in use. Stop what listens there, or choose another with --port.");
    }
}
