using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Settings.Providers;

/// <summary>
/// Builds the route to a model on one provider, from the user's settings, the preset and the environment. Whatever is
/// missing or wrong is reported here, before any request is made.
/// </summary>
internal sealed class RouteBuilder(ProviderCatalog catalog, Configuration configuration, string provider)
{
    /// <summary>The context window of Claude models when their million-token option is off.</summary>
    private const int UsualClaudeContext = 200_000;

    /// <summary>A model can think for minutes without sending anything.</summary>
    private static readonly TimeSpan RemoteTimeout = TimeSpan.FromMinutes(5);

    // A local server is slower, and may spend many minutes on a long prompt before its first byte.
    private static readonly TimeSpan LocalIdleTimeout = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan LocalFirstByteTimeout = TimeSpan.FromMinutes(30);

    private readonly ProviderEntry _entry = catalog.Entry(provider);
    private readonly DataMap _configured = catalog.Configured(provider);
    private readonly DataMap _preset = catalog.Preset(provider);

    /// <param name="reference">The id of the model, with any <c>@variant</c>.</param>
    public ModelRoute Build(string reference, Origin origin)
    {
        var presetUrl = ProviderCatalog.PresetUrl(_preset);
        var address = FindAddress(presetUrl);
        var isPresetHost = address.Host == presetUrl?.Host;
        var protocol = ChooseProtocol(address, isPresetHost);
        var endpoint = protocol.Endpoint(address, isBase: _entry.ApiUrl is null);

        var (id, variant) = SplitVariant(reference);
        var modelSettings = FindModelSettings(id, variant, origin);

        var oauth = OAuthSettings.Read(_entry.Map);
        var credentials = catalog.CredentialsOf(provider);
        var keyAdvice = DescribeHowToSetKey(hasSignIn: oauth is not null);

        // A preset requires a key only at its own host. Another host, such as a proxy, may not need one.
        var needsKey = oauth is not null || (isPresetHost && _preset.List("api_key_env").Count > 0);
        ValidateCredentials(credentials, needsKey, keyAdvice);

        var tuning = ReadTuning(id, variant, modelSettings);
        var defaultFirstByteTimeout = endpoint.IsLoopback ? LocalFirstByteTimeout : RemoteTimeout;
        var defaultIdleTimeout = endpoint.IsLoopback ? LocalIdleTimeout : RemoteTimeout;
        return new ModelRoute
        {
            Provider = provider,
            Model = id,
            Variant = variant,
            Protocol = protocol,
            Endpoint = endpoint,
            Credentials = credentials,
            KeyChoice = _entry.KeyChoice,
            KeyAdvice = keyAdvice,
            UsesBearer = _entry.UsesBearer,
            OAuth = oauth,
            Headers = _entry.Headers,
            UsesWebSocket = _entry.UsesWebSocket && protocol == Protocol.Responses,
            FirstByteTimeout = _entry.FirstByteTimeout ?? _entry.IdleTimeout ?? defaultFirstByteTimeout,
            IdleTimeout = _entry.IdleTimeout ?? defaultIdleTimeout,
            WantedOutputTokens = configuration.MaxOutputTokens,
            Quirks = ReadQuirks(modelSettings),
            Tuning = tuning,
        };
    }

    /// <summary>
    /// Reads an address from a flag or an environment variable. For a local server, the value may be its listen address
    /// without a scheme, such as <c>0.0.0.0</c>. That is turned into an HTTP URL, with the preset's port as the
    /// default.
    /// </summary>
    private static Uri ReadGivenAddress(DataNode given, Uri? presetUrl)
    {
        if (presetUrl is not { IsLoopback: true } || given.AsText().Contains("://"))
        {
            return ProviderEntry.ReadUrl(given);
        }

        var host = given.AsText().Replace("0.0.0.0", "127.0.0.1");
        var port = host.Contains(':') ? "" : $":{presetUrl.Port}";
        return ProviderEntry.ReadUrl(new DataScalar(given.Origin, $"http://{host}{port}"));
    }

    private Uri FindAddress(Uri? presetUrl)
    {
        var address = _entry.ApiUrl ?? FindGivenAddress(presetUrl) ?? presetUrl ?? throw NoAddressError();
        if (_preset["base_path"] is { } basePath && address.AbsolutePath == "/")
        {
            return new Uri(address, basePath.AsText());
        }

        return address;
    }

    private Uri? FindGivenAddress(Uri? presetUrl)
    {
        var given = configuration.ApiBase ?? catalog.AddressFromEnvironment(provider);
        return given is null ? null : ReadGivenAddress(given, presetUrl);
    }

    private UsageException NoAddressError()
    {
        var place = _configured.Origin == default ? configuration.Paths.ConfigFile : _configured.Origin.ToString();
        var variables = _preset.List("base_url_env");
        var advice =
            variables.Count > 0
                ? $"Set {variables[0].AsText()}, or give it an api_url."
                : "Add 'api_url: http://HOST/v1/chat/completions'.";
        return new UsageException($"{place}: the provider '{provider}' has no address. {advice}");
    }

    /// <summary>
    /// Uses the <c>type</c> that the user has set. Without one, it infers the protocol from the end of the address, and
    /// otherwise falls back to the preset's protocol.
    /// </summary>
    private Protocol ChooseProtocol(Uri address, bool isPresetHost)
    {
        var configuredOrInferred = _configured["type"] is null ? Protocol.FromEndpoint(address) : _entry.Protocol;
        if (configuredOrInferred is not null)
        {
            return configuredOrInferred;
        }

        // A server that stands in for the preset's own may speak only an older protocol.
        if (!isPresetHost && _preset["other_host_type"] is { } otherHostType)
        {
            return Protocol.Read(otherHostType);
        }

        if (_entry.Protocol is { } presetProtocol)
        {
            return presetProtocol;
        }

        var names = string.Join(", ", Protocol.All.Select(protocol => protocol.Name));
        throw _configured.Origin.Error($"the provider '{provider}' has no type. Add 'type:' with one of {names}.");
    }

    private (string Id, string? Variant) SplitVariant(string reference)
    {
        // Some hosts put an @ in their ids, so a listed id is never split.
        var at = reference.LastIndexOf('@');
        if (at <= 0 || _entry.Models.ContainsKey(reference))
        {
            return (reference, null);
        }

        return (reference[..at], reference[(at + 1)..]);
    }

    /// <summary>Returns the settings of a model, with those of the variant laid over them.</summary>
    private DataMap FindModelSettings(string id, string? variant, Origin origin)
    {
        var model = _entry.Models.GetValueOrDefault(id, DataMap.Empty);
        if (variant is null)
        {
            return model;
        }

        var variants = model.NamedMaps("variants").ToDictionary();
        if (variants.TryGetValue(variant, out var overrides))
        {
            return model.Overlay(overrides);
        }

        if (ModelTuning.Efforts.Contains(variant))
        {
            return model;
        }

        var advice = Spelling.Advice(variant, [.. variants.Keys.Union(ModelTuning.Efforts)]);
        throw origin.Error($"{id} has no variant '{variant}'. {advice}");
    }

    private string DescribeHowToSetKey(bool hasSignIn)
    {
        if (hasSignIn)
        {
            return $"run 'keel auth {provider}'";
        }

        var useFile = $"put '{provider}: YOUR-KEY' in {configuration.Paths.AuthFile}";
        var variables = _preset.List("api_key_env");
        return variables.Count > 0 ? $"set {variables[0].AsText()}, or {useFile}" : useFile;
    }

    private void ValidateCredentials(List<Credential> credentials, bool needsKey, string keyAdvice)
    {
        if (needsKey && credentials.Count == 0)
        {
            throw new UsageException($"There is no key for the provider '{provider}': {keyAdvice}.");
        }

        foreach (var credential in credentials)
        {
            if (!Credential.FitsInHeader(credential.Secret) || !Credential.FitsInHeader(credential.AccountId ?? ""))
            {
                throw new UsageException(
                    $"The key for '{provider}' contains a space or a character outside ASCII. "
                        + $"Copy it again and {keyAdvice}."
                );
            }
        }
    }

    private ModelTuning ReadTuning(string id, string? variant, DataMap modelSettings)
    {
        var tuning = ModelTuning.Read(modelSettings);
        if (tuning.Context > UsualClaudeContext && id.Contains("claude") && IsLongContextDisabled())
        {
            tuning = tuning with { Context = UsualClaudeContext };
        }

        // A variant that is named after a level of effort selects that level, unless the model defines it otherwise.
        var isUndefinedVariant = variant is not null && modelSettings.At(["variants", variant]) is null;
        if (isUndefinedVariant && ModelTuning.Efforts.Contains(variant))
        {
            tuning = tuning with { Effort = variant };
        }

        return tuning;
    }

    private bool IsLongContextDisabled() =>
        configuration.Variables["CLAUDE_CODE_DISABLE_1M_CONTEXT"]?.ToLowerInvariant() is "1" or "true";

    /// <summary>Reads the provider's quirks, with the model's own laid over them.</summary>
    private Quirks ReadQuirks(DataMap modelSettings)
    {
        var modelQuirks = modelSettings.Where(entry => entry.Key == "compat");
        return Quirks.Read(_entry.Map.Overlay(modelQuirks));
    }
}
