using System.Net;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Access;

/// <summary>
/// Decides who may talk to the server at all. Every request must pass <see cref="CheckHostAndOrigin"/>, which keeps
/// out other sites' pages. Most must also pass <see cref="CheckToken"/>, which keeps out other users and programs.
/// </summary>
/// <param name="serverToken">The token that the server keeps in its private file.</param>
/// <param name="boundAddress">The address that the server listens on.</param>
/// <param name="publicUrl">The server's URL behind a reverse proxy, or null if there is no proxy.</param>
/// <param name="pairing">The paired devices, whose tokens are accepted too. Null unless the web app is served.</param>
internal sealed class RequestAuthenticator(string serverToken, IPAddress boundAddress, Uri? publicUrl, Pairing? pairing)
{
    private const string BearerPrefix = "Bearer ";

    private readonly byte[] _serverTokenDigest = AccessTokens.Digest(serverToken);

    /// <summary>Returns the token that a request carries, or null if it carries none or several.</summary>
    public static string? ReadToken(HttpRequest request)
    {
        var authorization = request.Headers.Authorization;
        var header = authorization.Count == 1 ? authorization[0] : null;
        if (header is not null && header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return header[BearerPrefix.Length..].Trim();
        }

        // A browser cannot set headers on a WebSocket, so this one route also takes the token from the query.
        if (request.Path == "/ws")
        {
            var queryTokens = request.Query["token"];
            return queryTokens.Count == 1 ? queryTokens[0] : null;
        }

        return null;
    }

    /// <summary>
    /// Refuses requests that another site's page has made a browser send. The <c>Origin</c> header usually reveals such
    /// a page. If the site has pointed its own domain name at this address (DNS rebinding), the <c>Host</c> header
    /// reveals it.
    /// </summary>
    public void CheckHostAndOrigin(HttpRequest request)
    {
        var host = request.Host.Host;
        var isDirectHost = IsDirectHost(host);
        if (!isDirectHost && !IsPublicHost(host))
        {
            throw RefusalException.Forbidden(
                $"This server does not answer to the name '{host}'. Behind a proxy, start it with --public-url."
            );
        }

        var origin = request.Headers.Origin;
        if (origin.Count == 0)
        {
            return;
        }

        var isDirectOrigin = isDirectHost && origin == $"http://{request.Host}";
        var isPublicOrigin = origin == publicUrl?.GetLeftPart(UriPartial.Authority);
        if (!isDirectOrigin && !isPublicOrigin)
        {
            throw RefusalException.Forbidden(
                $"Pages from {origin} may not use this server. Behind a proxy, start it with --public-url."
            );
        }
    }

    /// <summary>Refuses a request that carries no valid token.</summary>
    public void CheckToken(HttpRequest request)
    {
        if (!IsValidToken(ReadToken(request)))
        {
            throw new RefusalException(
                StatusCodes.Status401Unauthorized,
                "The token is missing or wrong. "
                    + "Send 'Authorization: Bearer' and the content of the file that the server named when it started."
            );
        }
    }

    /// <summary>Whether the token is the server's own, or belongs to a device that is still paired.</summary>
    public bool IsValidToken(string? token)
    {
        if (token is null)
        {
            return false;
        }

        if (AccessTokens.Matches(_serverTokenDigest, token))
        {
            return true;
        }

        return pairing is not null && pairing.IsPaired(token);
    }

    /// <summary>
    /// Whether the host is one that DNS rebinding cannot produce: <c>localhost</c>, a loopback address, or any IP
    /// address if the server listens on the network.
    /// </summary>
    private bool IsDirectHost(string host)
    {
        if (!IPAddress.TryParse(host, out var address))
        {
            return host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
        }

        var listensOnNetwork = !IPAddress.IsLoopback(boundAddress);
        return IPAddress.IsLoopback(address) || listensOnNetwork;
    }

    /// <summary>Whether the host is that of the public URL, in its ASCII or its Unicode spelling.</summary>
    private bool IsPublicHost(string host)
    {
        if (publicUrl is null)
        {
            return false;
        }

        return host.Equals(publicUrl.IdnHost, StringComparison.OrdinalIgnoreCase) || host == publicUrl.Host;
    }
}
