using System.Net;
using Microsoft.AspNetCore.Http;

namespace Keel.Remote.Access;

/// <summary>Decides who may talk to the server at all.</summary>
/// <param name="publicUrl">Where a proxy shows the server.</param>
internal sealed class Doorkeeper(string token, IPAddress bound, Uri? publicUrl, Pairing? pairing)
{
    private readonly byte[] _digest = Tokens.Digest(token);

    public static string? Bearer(HttpRequest request) =>
        request.Headers.Authorization is [{ } header]
        && header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
            ? header[7..].Trim()
        : request.Path == "/ws" && request.Query["token"] is [{ } given] ? given
        : null;

    /// <summary>A page elsewhere can make a browser send requests here, under its own name if it points that name at this address.</summary>
    public void CheckNames(HttpRequest request)
    {
        var host = request.Host.Host;
        var isOurs = IPAddress.TryParse(host, out var address)
            ? IPAddress.IsLoopback(address) || !IPAddress.IsLoopback(bound)
            : host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
        if (!isOurs && !host.Equals(publicUrl?.IdnHost, StringComparison.OrdinalIgnoreCase) && host != publicUrl?.Host)
        {
            throw new RefusalException(
                403,
                $"This server does not answer to the name '{host}'. Behind a proxy, start it with --public-url."
            );
        }

        if (
            request.Headers.Origin is { Count: > 0 } origin
            && !(isOurs && origin == $"http://{request.Host}")
            && origin != publicUrl?.GetLeftPart(UriPartial.Authority)
        )
        {
            throw new RefusalException(
                403,
                $"Pages from {origin} may not use this server. Behind a proxy, start it with --public-url."
            );
        }
    }

    public bool Knows(string? given) =>
        given is not null && (Tokens.Matches(_digest, given) || pairing?.Knows(given) == true);

    public void CheckToken(HttpRequest request) =>
        _ = Knows(Bearer(request))
            ? 0
            : throw new RefusalException(
                401,
                "The token is missing or wrong. Send 'Authorization: Bearer' and the content of the file that the server named when it started."
            );
}
