using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Servers;
using ModelContextProtocol.Authentication;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;

namespace Keel.Tools.Mcp;

/// <summary>Reaches one server: starts its process, or sets up HTTP and OAuth for it.</summary>
/// <param name="signsIn">The user has asked to sign in, so a browser may be opened.</param>
internal sealed class McpTransports(
    McpServerSettings settings,
    Configuration configuration,
    IReadOnlySet<string> keyVariables,
    Action<string> say,
    bool signsIn
) : IAsyncDisposable
{
    private ServerProcess? _process;
    private HttpClient? _http;

    public TimeSpan StartLimit =>
        TimeSpan.FromMilliseconds(
            MayOpenBrowser ? 330_000
            : int.TryParse(configuration.Variables["MCP_TIMEOUT"], out var limit) && limit > 0 ? limit
            : 30_000
        );

    /// <summary>How long a server may ignore the newest protocol's first request. A sign-in happens within it.</summary>
    public TimeSpan ProbeLimit => settings.Url is not null && MayOpenBrowser ? StartLimit : TimeSpan.FromSeconds(3);

    public string LastErrors => _process?.LastErrors ?? "";

    private bool MayOpenBrowser => signsIn || settings.OAuth.GetValueOrDefault("openBrowser") == "true";

    public IClientTransport Open()
    {
        if (settings.Url is null)
        {
            var variables = settings
                .Environment.UnionBy(configuration.ChildVariables(keyVariables), pair => pair.Key)
                .ToDictionary();
            _process = new ServerProcess(ProcessSpec.Find(settings.Command, configuration.ProjectRoot, variables));
            return new StreamClientTransport(_process.Input, _process.Output);
        }

        var options = new HttpClientTransportOptions
        {
            Endpoint = settings.Url,
            Name = settings.Name,
            TransportMode = settings.Type == "sse" ? HttpTransportMode.Sse : HttpTransportMode.StreamableHttp,
            AdditionalHeaders = settings.Headers.ToDictionary(),
            ConnectionTimeout = StartLimit,
            OAuth = settings.Headers.Keys.Contains("Authorization", StringComparer.OrdinalIgnoreCase)
                ? null
                : OAuth(settings.Url),
        };
        return new HttpClientTransport(options, _http = Http.CreateClient(maxBodyBytes: ServerProcess.MaxMessageBytes));
    }

    /// <summary>It can be opened again afterwards.</summary>
    public async ValueTask DisposeAsync()
    {
        _http?.Dispose();
        await (_process?.DisposeAsync() ?? default);
    }

    private ClientOAuthOptions OAuth(Uri url)
    {
        // The port is part of what a client registers, so it stays the same for each server.
        var port =
            int.TryParse(settings.OAuth.GetValueOrDefault("callbackPort"), out var given) && given is > 0 and < 65536
                ? given
                : 20_000 + (Convert.ToInt32(Platform.Files.ContentHash.Of(url.AbsoluteUri)[..4], 16) % 10_000);
        return new ClientOAuthOptions
        {
            RedirectUri = BrowserSignIn.RedirectOn(port),
            ClientId = settings.OAuth.GetValueOrDefault("clientId"),
            ClientSecret = settings.OAuth.GetValueOrDefault("clientSecret"),
            ClientMetadataDocumentUri = Uri.TryCreate(
                settings.OAuth.GetValueOrDefault("clientMetadataUrl"),
                UriKind.Absolute,
                out var document
            )
                ? document
                : null,
            Scopes = settings.OAuth.GetValueOrDefault("scopes")?.Split(' '),
            DynamicClientRegistration = new DynamicClientRegistrationOptions { ClientName = "Keel" },
            TokenCache = new McpTokens(configuration.Paths, url),
            AuthorizationCallbackHandler = async (context, cancel) =>
            {
                using var browser = MayOpenBrowser
                    ? new BrowserSignIn(port)
                    : throw new IOException($"it needs a sign-in. Run 'keel mcp login {settings.Name}'.");
                var answer = await browser.RunAsync(context.AuthorizationUri, configuration.Variables, say, cancel);
                return new AuthorizationResult
                {
                    Code = answer["code"],
                    State = answer["state"],
                    Iss = answer["iss"],
                };
            },
        };
    }
}
