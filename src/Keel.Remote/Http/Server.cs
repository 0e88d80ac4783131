using System.Net;
using Keel.Platform.Documents;
using Keel.Remote.Access;
using Keel.Remote.Serving;
using Keel.Remote.Sockets;
using Keel.Settings;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Http;

/// <summary>The one server behind <c>keel serve</c>, <c>keel daemon</c> and <c>keel web</c>. Every request passes the doorkeeper here.</summary>
public sealed class Server(RemoteHost host, Configuration configuration, ServerOptions options)
{
    /// <summary>A client that reads nothing for this long is cut off. It can resume.</summary>
    internal static readonly TimeSpan StallLimit = TimeSpan.FromMinutes(5);

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; manifest-src 'self'; worker-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types keel-worker";

    /// <param name="onListening">Given its address.</param>
    public async Task RunAsync(Action<Uri> onListening, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var token = await Tokens.LoadAsync(configuration.Paths, cancel);
        var (folders, guarded) = (
            new ServedFolders(options.Folders, configuration.Paths),
            host with
            {
                Open = (settings, stored, hasUser, warn) => Hiding(token, host.Open(settings, stored, hasUser, warn)),
            }
        );
        var (sessions, door) = (
            new SessionTable(guarded, configuration, folders, options.MaxSessions),
            new Doorkeeper(token, options.Address, options.PublicUrl, options.Pairing)
        );
        var sockets = new SocketRoute(host, sessions, folders, stop.Token);
        Route[] routes =
        [
            .. new TurnRoutes(sessions, folders).All,
            .. new SessionRoutes(sessions, folders).All,
            .. new InfoRoutes(host, sessions, folders).All,
            .. new AuditRoutes(host, sessions, folders).All,
            .. new WebRoutes(options).All,
            new("GET", "/ws", sockets.ServeAsync),
            new("DELETE", "/api/daemon", async exchange =>
            {
                await (
                    options.IsDaemon
                        ? exchange.ReplyOkAsync()
                        : throw new RefusalException(
                            404,
                            "This server is not the daemon. Stop it where it was started."
                        )
                );
                _ = stop.CancelAsync();
            }),
        ];
        await using var listener = await ListenAsync(http => AnswerAsync(http, routes, door), cancel);
        await using (sessions)
        {
            var shown =
                options.Address.Equals(IPAddress.Any) ? IPAddress.Loopback
                : options.Address.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback
                : options.Address;
            onListening(new Uri($"http://{new IPEndPoint(shown, listener.Port)}"));
            await sessions.SweepAsync(stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static Agent.AgentSession Hiding(string token, Agent.AgentSession agent)
    {
        agent.Session.Secrets.Add(token);
        return agent;
    }

    private static async Task DispatchAsync(HttpContext http, Route[] routes, Doorkeeper door)
    {
        var (request, path) = (http.Request, http.Request.Path.Value ?? "/");
        door.CheckNames(request);
        var matching = Array.FindAll(routes, known => known.Match(path) is not null);
        var route = Array.Find(matching, known => known.Method == request.Method);
        if (route?.NeedsToken != false)
        {
            door.CheckToken(request);
        }

        if (route is null)
        {
            http.Response.Headers.Allow = string.Join(", ", matching.Select(known => known.Method));
            throw matching is []
                ? new RefusalException(404, $"There is no route {path}. /api/openapi.yaml lists them.")
                : new RefusalException(405, $"{path} takes {http.Response.Headers.Allow}.");
        }

        var bearer = Doorkeeper.Bearer(request);
        await route.Handle(
            new Exchange(
                http,
                route.Match(path)!,
                route.Method == "GET" ? default : await Exchange.ReadBodyAsync(request)
            )
            {
                IsWelcome = () => door.Knows(bearer),
            }
        );
    }

    private async Task AnswerAsync(HttpContext http, Route[] routes, Doorkeeper door)
    {
        var headers = http.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl) = (
            Policy,
            "nosniff",
            "no-store"
        );
        (headers["Referrer-Policy"], headers["Cross-Origin-Resource-Policy"], headers["Cross-Origin-Opener-Policy"]) = (
            "no-referrer",
            "same-origin",
            "same-origin"
        );
        try
        {
            await DispatchAsync(http, routes, door);
        }
        catch (Exception) when (http.Response.HasStarted || http.RequestAborted.IsCancellationRequested)
        {
            http.Abort();
        }
        catch (Exception error) when (RefusalException.From(error) is var refusal)
        {
            (http.Response.StatusCode, headers.WWWAuthenticate) = (
                refusal.Status,
                refusal.Status == 401 ? "Bearer" : null
            );
            if (refusal.Status == 500)
            {
                host.Log(refusal.Message);
            }

            await new Exchange(http, "", default).ReplyAsync(json =>
                json.Members(("error", refusal.Message), ("code", refusal.Code))
            );
        }
    }

    private async Task<Listener> ListenAsync(RequestDelegate handle, CancellationToken cancel)
    {
        foreach (var port in options.Ports)
        {
            if (await Listener.TryStartAsync(new IPEndPoint(options.Address, port), handle, cancel) is { } listener)
            {
                return listener;
            }
        }

        throw new IOException(
            $"{(options.Ports is [var only] ? $"Port {only} is" : $"Ports {options.Ports[0]} to {options.Ports[^1]} are")} in use. Stop what listens there, or choose another with --port."
        );
    }
}
