using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Settings.Providers;

/// <summary>The providers that configuration and the presets define, and the route to a model on any of them.</summary>
public sealed class ProviderCatalog
{
    private const int UsualClaudeContext = 200_000;

    // A local server may spend many minutes on a long prompt before its first byte.
    private static readonly TimeSpan RemoteSilence = TimeSpan.FromMinutes(5),
        LocalIdle = TimeSpan.FromMinutes(10),
        LocalFirstByte = TimeSpan.FromMinutes(30);
    private static readonly Lazy<DataMap> Known = new(() =>
        DataFile.ReadResource(typeof(ProviderCatalog), "presets.yaml")
    );

    private readonly Configuration _configuration;
    private readonly Dictionary<string, DataMap> _presets = Known.Value.Named("presets").ToDictionary(),
        _configured;

    public ProviderCatalog(Configuration configuration)
    {
        (_configuration, _configured) = (configuration, configuration.Merged.Named("providers").ToDictionary());
        Credentials = Credentials.Load(configuration.Paths.AuthFile, configuration.Variables);
    }

    public string[] Names => [.. _configured.Keys.Union(_presets.Keys)];

    /// <summary>Whoever has configured providers must never be sent to another because a key happens to be in the environment.</summary>
    public string[] Preferred =>
        _configured.Count > 0
            ? [.. _configured.Keys]
            :
            [
                .. _presets.Keys.Where(name =>
                    DefaultModel(name) is not null
                    && (CredentialsOf(name).Count > 0 || Variable(name, "base_url_env") is not null)
                ),
            ];

    /// <summary>The presets of servers that run on the user's machine.</summary>
    public string[] Local =>
        [
            .. _presets
                .Where(preset => preset.Value["base_url"] is { } url && ProviderEntry.ReadUrl(url).IsLoopback)
                .Select(preset => preset.Key),
        ];

    internal static DataMap Data => Known.Value;

    internal Credentials Credentials { get; }

    private Variables Variables => _configuration.Variables;

    public string Require(string provider, Origin origin) =>
        Names.Contains(provider)
            ? provider
            : throw origin.Error($"there is no provider '{provider}'. {Spelling.Advice(provider, Names)}");

    public string? DefaultModel(string provider) =>
        OwnModels(provider).FirstOrDefault() ?? Preset(provider)["default_model"]?.AsText();

    /// <summary>The ids that the configuration lists.</summary>
    public IEnumerable<string> OwnModels(string provider) =>
        _configured.GetValueOrDefault(provider)?.Named("models").Select(model => model.Name) ?? [];

    /// <summary>The ids that the configuration or the preset lists.</summary>
    public IEnumerable<string> ModelsOf(string provider) =>
        Entry(provider).Models.Keys.Prepend(DefaultModel(provider)).OfType<string>().Distinct();

    public OAuthSettings? OAuthOf(string provider) => OAuthSettings.Read(Entry(provider).Map);

    public string? KeyVariable(string provider) => Variable(provider, "api_key_env")?.Origin.Source;

    /// <param name="model">With any <c>@variant</c>.</param>
    public ModelRoute Route(string provider, string model, Origin origin = default)
    {
        var entry = Entry(provider);
        var (protocol, endpoint, isPresetHost) = Locate(provider, entry);
        var (id, variant, map) = Find(entry, model, origin);
        var (oauth, credentials, keyVariables) = (
            OAuthSettings.Read(entry.Map),
            CredentialsOf(provider),
            Preset(provider).List("api_key_env")
        );
        var advice = oauth is not null
            ? $"run 'keel auth {provider}'"
            : $"{(keyVariables is [var variable, ..] ? $"set {variable.AsText()}, or " : "")}put '{provider}: YOUR-KEY' in {_configuration.Paths.AuthFile}";
        if (credentials.Count == 0 && (oauth is not null || (isPresetHost && keyVariables.Count > 0)))
        {
            throw new UsageException($"There is no key for the provider '{provider}': {advice}.");
        }

        if (
            credentials.Exists(credential => $"{credential.Secret}{credential.AccountId}".Any(c => c is < '!' or > '~'))
        )
        {
            throw new UsageException(
                $"The key for '{provider}' contains a space or a character outside ASCII. Copy it again and {advice}."
            );
        }

        var tuning = Capped(id, ModelTuning.Read(map));
        return new ModelRoute
        {
            Provider = provider,
            Model = id,
            Variant = variant,
            Protocol = protocol,
            Endpoint = endpoint,
            Credentials = credentials,
            KeyChoice = entry.KeyChoice,
            KeyAdvice = advice,
            UsesBearer = entry.UsesBearer,
            OAuth = oauth,
            Headers = entry.Headers,
            UsesWebSocket = entry.UsesWebSocket && protocol == Protocol.Responses,
            FirstByteTimeout = entry.FirstByteTimeout
                ?? entry.IdleTimeout
                ?? (endpoint.IsLoopback ? LocalFirstByte : RemoteSilence),
            IdleTimeout = entry.IdleTimeout ?? (endpoint.IsLoopback ? LocalIdle : RemoteSilence),
            WantedOutputTokens = _configuration.MaxOutputTokens,
            Quirks = Quirks.Read(entry.Map.Overlay(map.Where(own => own.Key == "compat"))),
            Tuning =
                variant is not null && map.At(["variants", variant]) is null && ModelTuning.Efforts.Contains(variant)
                    ? tuning with
                    {
                        Effort = variant,
                    }
                    : tuning,
        };
    }

    private static (string Id, string? Variant, DataMap Map) Find(ProviderEntry entry, string model, Origin origin)
    {
        // Some hosts put an @ in their ids, so a listed id is never split.
        var at = entry.Models.ContainsKey(model) ? -1 : model.LastIndexOf('@');
        var (id, variant) = at > 0 ? (model[..at], model[(at + 1)..]) : (model, null);
        var map = entry.Models.GetValueOrDefault(id, DataMap.Empty);
        var variants = map.Named("variants").ToDictionary();
        return (
            id,
            variant,
            variant switch
            {
                not null when variants.TryGetValue(variant, out var overrides) => map.Overlay(overrides),
                _ when variant is null || ModelTuning.Efforts.Contains(variant) => map,
                _ => throw origin.Error(
                    $"{id} has no variant '{variant}'. {Spelling.Advice(variant, [.. variants.Keys.Union(ModelTuning.Efforts)])}"
                ),
            }
        );
    }

    private ModelTuning Capped(string model, ModelTuning tuning) =>
        tuning.Context > UsualClaudeContext
        && model.Contains("claude")
        && Variables["CLAUDE_CODE_DISABLE_1M_CONTEXT"]?.ToLowerInvariant() is "1" or "true"
            ? tuning with
            {
                Context = UsualClaudeContext,
            }
            : tuning;

    private (Protocol Protocol, Uri Endpoint, bool IsPresetHost) Locate(string provider, ProviderEntry entry)
    {
        var (own, preset) = (_configured.GetValueOrDefault(provider, DataMap.Empty), Preset(provider));
        var presetUrl = preset["base_url"] is { } known ? ProviderEntry.ReadUrl(known) : null;
        var address = entry.ApiUrl
            ?? (
                (_configuration.ApiBase ?? Variable(provider, "base_url_env")) is { } given
                    ? ReadHost(given, presetUrl)
                    : presetUrl
            )
            ?? throw new UsageException(
                $"{(own.Origin == default ? _configuration.Paths.ConfigFile : own.Origin)}: the provider '{provider}' has no address. "
                    + (
                        preset.List("base_url_env") is [var variable, ..]
                            ? $"Set {variable.AsText()}, or give it an api_url."
                            : "Add 'api_url: http://HOST/v1/chat/completions'."
                    )
            );
        var (isPresetHost, basePath) = (address.Host == presetUrl?.Host, preset["base_path"]?.AsText());
        address = basePath is not null && address.AbsolutePath == "/" ? new Uri(address, basePath) : address;
        var protocol = (own["type"] is null ? Protocol.Of(address) : entry.Protocol)
            ?? (!isPresetHost && preset["other_host_type"] is { } other ? Protocol.Read(other) : entry.Protocol)
            ?? throw own.Origin.Error(
                $"the provider '{provider}' has no type. Add 'type:' with one of {string.Join(", ", Protocol.All.Select(p => p.Name))}."
            );
        return (protocol, protocol.Endpoint(address, isBase: entry.ApiUrl is null), isPresetHost);
    }

    /// <summary>The variable of a local server may hold a bare host, which is the address that it listens on.</summary>
    private static Uri ReadHost(DataNode given, Uri? usual) =>
        ProviderEntry.ReadUrl(
            usual is { IsLoopback: true }
            && given.AsText().Replace("0.0.0.0", "127.0.0.1") is var host
            && !host.Contains("://")
                ? new DataScalar(given.Origin, $"http://{host}{(host.Contains(':') ? "" : $":{usual.Port}")}")
                : given
        );

    private ProviderEntry Entry(string provider) =>
        new(
            Preset(provider)
                .Where(entry => ProviderEntry.Keys.Contains(entry.Key))
                .Overlay(_configured.GetValueOrDefault(provider, DataMap.Empty))
        );

    private DataMap Preset(string provider) =>
        _presets.GetValueOrDefault(
            _configured.GetValueOrDefault(provider)?["preset"]?.AsChoice([.. _presets.Keys]) ?? provider,
            DataMap.Empty
        );

    private List<Credential> CredentialsOf(string provider) =>
        Credentials.Of(provider) is { Count: > 0 } stored ? stored
        : Variable(provider, "api_key_env") is { } key ? [new Credential(key.Text.Trim())]
        : [];

    private DataScalar? Variable(string provider, string list) =>
        Preset(provider)
            .List(list)
            .Select(name =>
                Variables[name.AsText()] is { } value ? new DataScalar(new Origin(name.AsText()), value) : null
            )
            .FirstOrDefault(value => value is not null);
}
