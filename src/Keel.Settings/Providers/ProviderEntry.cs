using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>
/// One entry under <c>providers</c>. Any part may be absent, since another layer or a preset can supply it.
/// </summary>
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

    private const int SecondsPerDay = 86_400;

    private ProviderEntry(DataMap provider)
    {
        Map = provider.RequireOnlyKeys(Keys);
        Protocol = provider["type"] is { } type ? Protocol.Read(type) : null;
        ApiUrl = provider["api_url"] is { } url ? ReadUrl(url) : null;
        UsesBearer = provider["auth_scheme"]?.AsChoice("native", "bearer") == "bearer";
        UsesWebSocket = provider["responses_websocket"]?.AsFlag() ?? false;
        FirstByteTimeout = ReadTimeout(provider["first_byte_timeout"]);
        IdleTimeout = ReadTimeout(provider["stream_idle_timeout"]);
        KeyChoice = ReadKeyChoice(provider);
        Headers = ReadHeaders(provider);
        Models = provider.NamedMaps("models").ToDictionary();
    }

    /// <summary>The entry as it was written.</summary>
    public DataMap Map { get; }

    public Protocol? Protocol { get; }

    public Uri? ApiUrl { get; }

    public bool UsesBearer { get; }

    public bool UsesWebSocket { get; }

    public TimeSpan? FirstByteTimeout { get; }

    public TimeSpan? IdleTimeout { get; }

    public KeyChoice KeyChoice { get; }

    public Dictionary<string, string> Headers { get; }

    /// <summary>Maps the id of each listed model to its settings.</summary>
    public Dictionary<string, DataMap> Models { get; }

    /// <summary>Reads an entry, and throws at a mistake anywhere in it.</summary>
    public static ProviderEntry Read(DataMap provider)
    {
        if (provider.Entries.FirstOrDefault(entry => entry.Key is "api_key" or "key" or "token") is { } secret)
        {
            throw secret.Origin.Error(
                "keys do not belong in configuration, which is often shared. "
                    + "Put it in auth.yaml in Keel's configuration folder."
            );
        }

        var result = new ProviderEntry(provider);

        // These parts are read again for the model that is used. Here they are read only to find mistakes.
        Quirks.Read(provider);
        provider.Section("oauth", OAuthSettings.Keys);
        foreach (var model in result.Models.Values)
        {
            ModelTuning.Read(model);
        }

        return result;
    }

    public static Uri ReadUrl(DataNode node)
    {
        if (Uri.TryCreate(node.AsText().Trim(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        {
            return url;
        }

        throw node.Origin.Error("expected an address that starts with http:// or https://.");
    }

    private static TimeSpan? ReadTimeout(DataNode? seconds) =>
        seconds is null ? null : TimeSpan.FromSeconds(seconds.AsInteger(min: 1, max: SecondsPerDay));

    private static KeyChoice ReadKeyChoice(DataMap provider)
    {
        var rotation = provider["key_rotation"]?.AsChoice("on_failure", "per_request");
        var order = provider["key_order"]?.AsChoice("sequential", "random", "smart");
        if (order == "random")
        {
            return KeyChoice.Random;
        }

        return rotation == "per_request" ? KeyChoice.PerRequest : KeyChoice.Sequential;
    }

    private static Dictionary<string, string> ReadHeaders(DataMap provider)
    {
        var headers = provider.Texts("headers");
        foreach (var (name, value) in headers)
        {
            var isNameValid = name.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_');
            var isValuePrintable = value.All(c => c is >= ' ' and <= '~');
            if (!isNameValid || !isValuePrintable)
            {
                var origin = provider.Required("headers").Origin;
                throw origin.Error(
                    "a header's name holds only letters, digits and dashes, and its value one line of ASCII."
                );
            }
        }

        return headers;
    }
}
