using Keel.Platform.Documents;
using Keel.Remote.Access;

namespace Keel.Remote.Http;

/// <summary>The web app's files, which hold nothing of the user's and so need no token, and the pairing of its devices.</summary>
internal sealed class WebRoutes(ServerOptions options)
{
    private const string Prefix = "web/";

    public IEnumerable<Route> All =>
        [
            new("POST", "/api/pairings", LinkAsync),
            new("POST", "/api/pair", ExchangeAsync) { NeedsToken = options.Pairing is null },
            new("DELETE", "/api/pair", RevokeAsync),
            .. typeof(WebRoutes)
                .Assembly.GetManifestResourceNames()
                .Where(name => options.Pairing is not null && name.StartsWith(Prefix))
                .SelectMany(
                    name =>
                        name == $"{Prefix}index.html" ? ["/", "/index.html"] : (string[])[$"/{name[Prefix.Length..]}"],
                    (name, path) => new Route("GET", path, exchange => SendAsync(exchange, name)) { NeedsToken = false }
                ),
        ];

    private Pairing Pairing => options.Pairing ?? throw new RefusalException(404, "Only 'keel web' pairs devices.");

    private static async Task SendAsync(Exchange exchange, string name)
    {
        await using var file = typeof(WebRoutes).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[file.Length];
        await file.ReadExactlyAsync(bytes, exchange.Cancel);
        await exchange.ReplyAsync(
            Path.GetExtension(name) switch
            {
                ".html" => "text/html; charset=utf-8",
                ".js" => "text/javascript; charset=utf-8",
                ".css" => "text/css; charset=utf-8",
                ".svg" => "image/svg+xml",
                ".png" => "image/png",
                ".webmanifest" => "application/manifest+json",
                _ => "application/octet-stream",
            },
            bytes
        );
    }

    private Task LinkAsync(Exchange exchange) =>
        exchange.ReplyAsync(json =>
        {
            var link = Pairing.Link(
                options.PublicUrl?.GetLeftPart(UriPartial.Authority) ?? $"http://{exchange.Http.Request.Host}"
            );
            json.WriteString("url", link);
            json.WriteNumber("expiresInSeconds", (long)Pairing.CodeLife.TotalSeconds);
            json.WriteBoolean("isLocal", new Uri(link).IsLoopback);
            json.StringArray(
                "qr",
                Pairing.Picture(link).Select(row => string.Concat(row.Select(isDark => isDark ? '1' : '0')))
            );
        });

    private Task ExchangeAsync(Exchange exchange) =>
        exchange.ReplyAsync(json => json.WriteString("token", Pairing.Exchange(exchange.Body.Text("code") ?? "")));

    private Task RevokeAsync(Exchange exchange)
    {
        Pairing.Revoke(Doorkeeper.Bearer(exchange.Http.Request)!);
        return exchange.ReplyOkAsync();
    }
}
