using Keel.Remote.Access;
using Keel.Remote.Http.Messages;

namespace Keel.Remote.Http.Routes;

/// <summary>The routes that create pairing links, and that sign the web app's devices in and out.</summary>
internal sealed class PairingRoutes(ServerOptions options)
{
    public Route[] All =>
        [
            new("POST", "/api/pairings", CreateLinkAsync),
            // A device that is pairing has no token yet, and sends its one-time code instead. If pairing is off, the
            // route needs a token like any other.
            new("POST", "/api/pair", PairAsync) { NeedsToken = options.Pairing is null },
            new("DELETE", "/api/pair", SignOutAsync),
        ];

    private static string FormatQrRow(bool[] row) => string.Concat(row.Select(isDark => isDark ? '1' : '0'));

    private Pairing RequirePairing() =>
        options.Pairing ?? throw RefusalException.NotFound("Only 'keel web' pairs devices.");

    private Task CreateLinkAsync(HttpExchange exchange)
    {
        var origin = options.PublicUrl?.GetLeftPart(UriPartial.Authority) ?? $"http://{exchange.Http.Request.Host}";
        var link = RequirePairing().CreateLink(origin);
        var reply = new PairingLinkReply(
            Url: link,
            ExpiresInSeconds: (long)Pairing.CodeLifetime.TotalSeconds,
            IsLocal: new Uri(link).IsLoopback,
            Qr: [.. Pairing.DrawQrCode(link).Select(FormatQrRow)]
        );
        return exchange.ReplyAsync(reply);
    }

    private Task PairAsync(HttpExchange exchange)
    {
        var pairing = RequirePairing();
        var request = exchange.Body.Read(HttpJsonContext.Default.PairRequest);
        var token = pairing.ExchangeCode(request.Code ?? "");
        return exchange.ReplyAsync(new DeviceTokenReply(token));
    }

    private Task SignOutAsync(HttpExchange exchange)
    {
        var token = RequestAuthenticator.ReadToken(exchange.Http.Request)!;
        RequirePairing().Revoke(token);
        return exchange.ReplyOkAsync();
    }
}
