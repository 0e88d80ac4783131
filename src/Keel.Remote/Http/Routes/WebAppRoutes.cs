namespace Keel.Remote.Http.Routes;

/// <summary>
/// Serves the web app's files, which are embedded in the binary. They contain no user data, and a browser must load
/// them before it can pair, so they need no token.
/// </summary>
internal static class WebAppRoutes
{
    private const string ResourcePrefix = "web/";
    private const string IndexResource = "web/index.html";

    /// <summary>Returns a route for each file, or none if this server does not serve the web app.</summary>
    public static IEnumerable<Route> Create(ServerOptions options)
    {
        if (options.Pairing is null)
        {
            yield break;
        }

        yield return CreateRoute("/", IndexResource);
        foreach (var resource in typeof(WebAppRoutes).Assembly.GetManifestResourceNames())
        {
            if (resource.StartsWith(ResourcePrefix))
            {
                yield return CreateRoute($"/{resource[ResourcePrefix.Length..]}", resource);
            }
        }
    }

    private static Route CreateRoute(string path, string resource) =>
        new("GET", path, exchange => SendFileAsync(exchange, resource)) { NeedsToken = false };

    private static async Task SendFileAsync(HttpExchange exchange, string resource)
    {
        await using var file = typeof(WebAppRoutes).Assembly.GetManifestResourceStream(resource)!;
        var bytes = new byte[file.Length];
        await file.ReadExactlyAsync(bytes, exchange.Cancel);
        await exchange.ReplyAsync(ContentTypeOf(resource), bytes);
    }

    private static string ContentTypeOf(string resource) =>
        Path.GetExtension(resource) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            ".png" => "image/png",
            ".webmanifest" => "application/manifest+json",
            _ => "application/octet-stream",
        };
}
