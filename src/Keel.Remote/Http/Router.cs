using Keel.Remote.Access;
using Keel.Remote.Http.Messages;
using Keel.Remote.Json;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Http;

/// <summary>Authenticates each request, passes it to its route, and turns any exception into an error reply.</summary>
/// <param name="log">Reports an internal error to whoever started the server.</param>
internal sealed class Router(Route[] routes, RequestAuthenticator authenticator, Action<string> log)
{
    /// <summary>The web app shows a model's text, so its pages may load nothing but the server's own files.</summary>
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "manifest-src 'self'; worker-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        + "require-trusted-types-for 'script'; trusted-types keel-worker";

    public async Task HandleAsync(HttpContext http)
    {
        AddSecurityHeaders(http.Response.Headers);
        try
        {
            await DispatchAsync(http);
        }
        catch (Exception error) when (http.Response.HasStarted || http.RequestAborted.IsCancellationRequested)
        {
            var isClientGone = http.RequestAborted.IsCancellationRequested || error is OperationCanceledException;
            if (!isClientGone)
            {
                log($"A reply failed after it had begun. {error.Message}");
            }

            // It is too late for an error reply. Aborting the connection shows the client that the reply is incomplete.
            http.Abort();
        }
        catch (Exception error)
        {
            await RefuseAsync(http, RefusalException.From(error));
        }
    }

    private static void AddSecurityHeaders(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Cross-Origin-Opener-Policy"] = "same-origin";
    }

    private async Task DispatchAsync(HttpContext http)
    {
        var request = http.Request;
        authenticator.CheckHostAndOrigin(request);

        var path = request.Path.Value ?? "/";
        var routesOfPath = Array.FindAll(routes, candidate => candidate.Match(path) is not null);
        var route = Array.Find(routesOfPath, candidate => candidate.Method == request.Method);

        // An unknown route needs the token too, so that only an authenticated client can learn which routes exist.
        if (route is null || route.NeedsToken)
        {
            authenticator.CheckToken(request);
        }

        if (route is null)
        {
            var allowedMethods = string.Join(", ", routesOfPath.Select(candidate => candidate.Method));
            http.Response.Headers.Allow = allowedMethods;
            if (routesOfPath.Length == 0)
            {
                throw RefusalException.NotFound($"There is no route {path}. /api/openapi.yaml lists them.");
            }

            throw new RefusalException(StatusCodes.Status405MethodNotAllowed, $"{path} takes {allowedMethods}.");
        }

        var token = RequestAuthenticator.ReadToken(request);
        var body = route.Method == "GET" ? ClientObject.Empty : await HttpExchange.ReadBodyAsync(request);
        var exchange = new HttpExchange(http, route.Match(path)!, body)
        {
            IsStillAuthorized = () => authenticator.IsValidToken(token),
        };
        await route.Handle(exchange);
    }

    private Task RefuseAsync(HttpContext http, RefusalException refusal)
    {
        http.Response.StatusCode = refusal.Status;
        if (refusal.Status == StatusCodes.Status401Unauthorized)
        {
            http.Response.Headers.WWWAuthenticate = "Bearer";
        }

        if (refusal.Status == StatusCodes.Status500InternalServerError)
        {
            log(refusal.Message);
        }

        var exchange = new HttpExchange(http, RouteValue: "", ClientObject.Empty);
        return exchange.ReplyAsync(new ErrorReply(refusal.Message, refusal.Code));
    }
}
