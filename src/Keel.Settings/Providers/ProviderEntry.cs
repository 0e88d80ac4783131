using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>One entry under <c>providers</c>. Any part may be absent, since another layer or a preset can supply it.</summary>
internal sealed class ProviderEntry
{
    public static readonly string[] Keys =
    [
        "preset",
        "type",
        "api_url",
        "auth_scheme",
        "headers",
        "client_id",
        "oauth",
        "key_rotation",
        "key_order",
        "responses_websocket",
        "first_byte_timeout",
        "stream_idle_timeout",
        "compat",
        "models",
    ];

    public ProviderEntry(DataMap provider)
    {
        if (provider.Entries.FirstOrDefault(entry => entry.Key is "api_key" or "key" or "token") is { } secret)
        {
            throw secret.Origin.Error(
                "keys do not belong in configuration, which is often shared. Put it in auth.yaml in Keel's configuration folder."
            );
        }

        Map = provider.Allowing(Keys);
        Protocol = provider["type"] is { } type ? Protocol.Read(type) : null;
        ApiUrl = provider["api_url"] is { } url ? ReadUrl(url) : null;
        UsesBearer = provider["auth_scheme"]?.AsChoice("native", "bearer") == "bearer";
        UsesWebSocket = provider["responses_websocket"]?.AsFlag() ?? false;
        (FirstByteTimeout, IdleTimeout) = (
            Seconds(provider["first_byte_timeout"]),
            Seconds(provider["stream_idle_timeout"])
        );
        KeyChoice = (
            provider["key_rotation"]?.AsChoice("on_failure", "per_request"),
            provider["key_order"]?.AsChoice("sequential", "random", "smart")
        ) switch
        {
            (_, "random") => KeyChoice.Random,
            ("per_request", _) => KeyChoice.PerRequest,
            _ => KeyChoice.Sequential,
        };
        Headers = provider.Texts("headers");
        if (
            Headers.Any(header =>
                header.Key.Any(c => !char.IsAsciiLetterOrDigit(c) && c is not ('-' or '_'))
                || header.Value.Any(c => c is < ' ' or > '~')
            )
        )
        {
            throw provider["headers"]!.Origin.Error(
                "a header's name holds only letters, digits and dashes, and its value one line of ASCII."
            );
        }

        Models = provider.Named("models").ToDictionary();
        _ = (
            Quirks.Read(provider),
            provider.Section("oauth", OAuthSettings.Keys),
            Models.Values.Select(ModelTuning.Read).ToList()
        );
    }

    public DataMap Map { get; }

    public Protocol? Protocol { get; }

    public Uri? ApiUrl { get; }

    public bool UsesBearer { get; }

    public bool UsesWebSocket { get; }

    public TimeSpan? FirstByteTimeout { get; }

    public TimeSpan? IdleTimeout { get; }

    public KeyChoice KeyChoice { get; }

    public Dictionary<string, string> Headers { get; }

    public Dictionary<string, DataMap> Models { get; }

    public static Uri ReadUrl(DataNode node) =>
        Uri.TryCreate(node.AsText().Trim(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw node.Origin.Error("expected an address that starts with http:// or https://.");

    private static TimeSpan? Seconds(DataNode? node) =>
        node is null ? null : TimeSpan.FromSeconds(node.AsInteger(1, 86_400));
}
