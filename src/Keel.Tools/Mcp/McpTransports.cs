using System.Net;
using Keel.Platform.Files;
using Keel.Platform.Net;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Servers;
using ModelContextProtocol.Authentication;
using ModelContextProtocol.Client;
using ModelContextProtocol.Protocol;

namespace Keel.Tools.Mcp;

/// <summary>
/// Opens the transport to one server, either by starting its process or by setting up HTTP and OAuth.
/// </summary>
/// <param name="keyVariables">The variables that the process must not inherit.</param>
/// <param name="tellUser">Shows the address to open for a sign-in.</param>
/// <param name="signsIn">Whether the user has asked to sign in, in which case a browser may be opened.</param>
internal sealed class McpTransports(
    McpServerSettings settings,
    Configuration configuration,
    IReadOnlySet<string> keyVariables,
    Action<string> tellUser,
    bool signsIn
) : IAsyncDisposable
{
    // The range from which Keel chooses an OAuth callback port. It is below the operating systems' ephemeral port
    // ranges.
    private const int FirstCallbackPort = 20_000;
    private const int CallbackPortCount = 10_000;

    private static readonly TimeSpan DefaultStartLimit = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan DefaultProbeLimit = TimeSpan.FromSeconds(3);

    /// <summary>The time that a person gets to sign in, on top of the time to start.</summary>
    private static readonly TimeSpan SignInLimit = TimeSpan.FromMinutes(5);

    private ServerProcess? _process;
    private HttpClient? _http;

    /// <summary>How long the server may take to connect and to list what it offers.</summary>
    public TimeSpan StartLimit
    {
        get
        {
            if (MayOpenBrowser)
            {
                return DefaultStartLimit + SignInLimit;
            }

            if (int.TryParse(configuration.Variables["MCP_TIMEOUT"], out var milliseconds) && milliseconds > 0)
            {
                return TimeSpan.FromMilliseconds(milliseconds);
            }

            return DefaultStartLimit;
        }
    }

    /// <summary>
    /// How long to wait for an answer to the discovery request of the newest protocol version, which an older server
    /// may ignore. A browser sign-in happens during this request, so the wait is longer when one is possible.
    /// </summary>
    public TimeSpan ProbeLimit => settings.Url is not null && MayOpenBrowser ? StartLimit : DefaultProbeLimit;

    /// <summary>The end of what the server's process has written to stderr.</summary>
    public string LastErrors => _process?.LastErrors ?? "";

    private bool MayOpenBrowser => signsIn || OAuthSetting("openBrowser") == "true";

    public IClientTransport Open() => settings.Url is { } url ? OpenHttp(url) : StartProcess();

    /// <summary>Closes the transport. It can be opened again afterwards.</summary>
    public async ValueTask DisposeAsync()
    {
        _http?.Dispose();
        if (_process is not null)
        {
            await _process.DisposeAsync();
        }
    }

    private StreamClientTransport StartProcess()
    {
        var inherited = configuration.ChildVariables(keyVariables);
        var variables = settings.Environment.UnionBy(inherited, pair => pair.Key).ToDictionary();
        _process = new ServerProcess(ProcessSpec.Find(settings.Command, configuration.ProjectRoot, variables));
        return new StreamClientTransport(_process.Input, _process.Output);
    }

    private HttpClientTransport OpenHttp(Uri url)
    {
        var hasOwnCredential = settings.Headers.Keys.Contains("Authorization", StringComparer.OrdinalIgnoreCase);
        var options = new HttpClientTransportOptions
        {
            Endpoint = url,
            Name = settings.Name,
            TransportMode = settings.Type == "sse" ? HttpTransportMode.Sse : HttpTransportMode.StreamableHttp,
            AdditionalHeaders = settings.Headers.ToDictionary(),
            ConnectionTimeout = StartLimit,
            OAuth = hasOwnCredential ? null : OAuthOptions(url),
        };
        _http = Http.CreateClient(maxBodyBytes: ServerProcess.MaxMessageBytes);
        return new HttpClientTransport(options, _http);
    }

    private ClientOAuthOptions OAuthOptions(Uri url)
    {
        var port = CallbackPort(url);
        var hasMetadata = Uri.TryCreate(OAuthSetting("clientMetadataUrl"), UriKind.Absolute, out var metadataUrl);
        return new ClientOAuthOptions
        {
            RedirectUri = BrowserSignIn.RedirectOn(port),
            ClientId = OAuthSetting("clientId"),
            ClientSecret = OAuthSetting("clientSecret"),
            ClientMetadataDocumentUri = hasMetadata ? metadataUrl : null,
            Scopes = OAuthSetting("scopes")?.Split(' '),
            DynamicClientRegistration = new DynamicClientRegistrationOptions { ClientName = "Keel" },
            TokenCache = new McpTokens(configuration.Paths, url),
            AuthorizationCallbackHandler = (context, cancel) => SignInAsync(context.AuthorizationUri, port, cancel),
        };
    }

    /// <summary>
    /// Returns the configured callback port, or one derived from the server's address. The port is part of the redirect
    /// URI that the client registers, so it must be the same every time.
    /// </summary>
    private int CallbackPort(Uri url)
    {
        var isNumber = int.TryParse(OAuthSetting("callbackPort"), out var configured);
        if (isNumber && configured is > 0 and <= IPEndPoint.MaxPort)
        {
            return configured;
        }

        var hash = Convert.ToInt32(ContentHash.Of(url.AbsoluteUri)[..4], fromBase: 16);
        return FirstCallbackPort + (hash % CallbackPortCount);
    }

    private async Task<AuthorizationResult?> SignInAsync(Uri authorizationUrl, int port, CancellationToken cancel)
    {
        if (!MayOpenBrowser)
        {
            throw new IOException($"it needs a sign-in. Run 'keel mcp login {settings.Name}'.");
        }

        using var browser = new BrowserSignIn(port);
        var answer = await browser.RunAsync(authorizationUrl, configuration.Variables, tellUser, cancel);
        return new AuthorizationResult
        {
            Code = answer["code"],
            State = answer["state"],
            Iss = answer["iss"],
        };
    }

    private string? OAuthSetting(string name) => settings.OAuth.GetValueOrDefault(name);
}
