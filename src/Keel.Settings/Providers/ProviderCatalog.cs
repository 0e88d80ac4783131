using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Processes;
using Keel.Platform.Text;

namespace Keel.Settings.Providers;

/// <summary>The providers that configuration and the presets define, and the route to a model on any of them.</summary>
internal sealed class ProviderCatalog(Configuration configuration, DataMap presets, Credentials credentials)
{
    private const int DefaultOutputTokens = 32_000;

    // A local server may spend minutes on a long prompt before its first byte.
    private static readonly TimeSpan RemoteIdle = TimeSpan.FromMinutes(5), LocalIdle = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, DataMap> _presets = presets.Named("presets").ToDictionary();
    private readonly Dictionary<string, DataMap> _configured = configuration.Merged.Named("providers").ToDictionary();

    public string[] Names => [.. _configured.Keys.Union(_presets.Keys)];

    /// <summary>Whoever has configured providers must never be sent to another because a key happens to be in the environment.</summary>
    public string[] Preferred => _configured.Count > 0
        ? [.. _configured.Keys]
        : [.. _presets.Keys.Where(name => Key(name) is not null || Variable(name, "base_url_env") is not null)];

    private Variables Variables => configuration.Variables;

    public string? DefaultModel(string provider) =>
        _configured.GetValueOrDefault(provider)?.Named("models").FirstOrDefault().Name ?? Preset(provider)["default_model"]?.AsText();

    public IEnumerable<string> ModelsOf(string provider) => Entry(provider).Models.Keys.Prepend(DefaultModel(provider)).OfType<string>().Distinct().Select(model => $"{provider}/{model}");

    public string? KeyVariable(string provider) => Variable(provider, "api_key_env")?.Origin.Source;

    public bool Lists(string provider, string model) => Entry(provider).Models.ContainsKey(model);

    /// <param name="model">With any <c>@variant</c>.</param>
    public ModelRoute Route(string provider, string model, Origin origin)
    {
        var entry = Entry(provider);
        var (protocol, endpoint, isPresetHost) = Locate(provider, entry);
        var (id, tuning) = Tune(entry, model, origin);
        var advice = Preset(provider).List("api_key_env") is [var variable, ..] ? $"set {variable.AsText()}, or " : "";
        advice += $"put '{provider}: YOUR-KEY' in {configuration.Paths.AuthFile}";
        var key = Key(provider);
        if (key is null && isPresetHost)
        {
            throw new UsageException($"There is no key for the provider '{provider}': {advice}.");
        }

        if (key?.Any(c => c is < '!' or > '~') == true)
        {
            throw new UsageException($"The key for '{provider}' contains a space or a character outside ASCII. Copy it again and {advice}.");
        }

        var requested = configuration.MaxOutputTokens;
        return new ModelRoute
        {
            Provider = provider,
            Model = id,
            Protocol = protocol,
            Endpoint = endpoint,
            Key = key is "" ? null : key,
            KeyAdvice = advice,
            UsesBearer = entry.UsesBearer,
            IdleTimeout = entry.IdleTimeout ?? (endpoint.IsLoopback ? LocalIdle : RemoteIdle),
            MaxOutputTokens = tuning.OutputLimit is { } limit ? Math.Min(limit, requested ?? DefaultOutputTokens) : requested,
            MaxTokensField = entry.MaxTokensField,
            Tuning = tuning,
        };
    }

    private static (string Id, ModelTuning Tuning) Tune(ProviderEntry entry, string model, Origin origin)
    {
        // Some hosts put an @ in their ids, so a listed id is never split.
        var at = entry.Models.ContainsKey(model) ? -1 : model.LastIndexOf('@');
        var (id, variant) = at > 0 ? (model[..at], model[(at + 1)..]) : (model, null);
        var map = entry.Models.GetValueOrDefault(id, DataMap.Empty);
        var variants = map.Named("variants").ToDictionary();
        return (id, variant switch
        {
            null => ModelTuning.Read(map),
            _ when variants.TryGetValue(variant, out var overrides) => ModelTuning.Read(map.Overlay(overrides)),
            _ when ModelTuning.Efforts.Contains(variant) => ModelTuning.Read(map) with { Effort = variant },
            _ => throw origin.Error($"{id} has no variant '{variant}'. {Spelling.Advice(variant, [.. variants.Keys.Union(ModelTuning.Efforts)])}"),
        });
    }

    private (Protocol Protocol, Uri Endpoint, bool IsPresetHost) Locate(string provider, ProviderEntry entry)
    {
        var (own, preset) = (_configured.GetValueOrDefault(provider, DataMap.Empty), Preset(provider));
        var presetUrl = preset["base_url"] is { } known ? ProviderEntry.ReadUrl(known) : null;
        var address = entry.ApiUrl
            ?? ((configuration.ApiBase ?? Variable(provider, "base_url_env")) is { } given ? ProviderEntry.ReadUrl(given) : presetUrl)
            ?? throw own.Origin.Error($"the provider '{provider}' has no address. Add 'api_url: http://HOST/v1/chat/completions'.");
        var isPresetHost = address.Host == presetUrl?.Host;
        var protocol = (own["type"] is null ? Protocol.Of(address) : entry.Protocol)
            ?? (!isPresetHost && preset["other_host_type"] is { } other ? Protocol.Read(other) : entry.Protocol)
            ?? throw own.Origin.Error($"the provider '{provider}' has no type. Add 'type:' with one of {string.Join(", ", Protocol.All.Select(p => p.Name))}.");
        return (protocol, protocol.Endpoint(address, isBase: entry.ApiUrl is null), isPresetHost);
    }

    private ProviderEntry Entry(string provider) => ProviderEntry.Read(
        Preset(provider).Where(entry => ProviderEntry.Keys.Contains(entry.Key)).Overlay(_configured.GetValueOrDefault(provider, DataMap.Empty)));

    private DataMap Preset(string provider) => _presets.GetValueOrDefault(provider, DataMap.Empty);

    private string? Key(string provider) => credentials.KeyFor(provider) ?? Variable(provider, "api_key_env")?.Text.Trim();

    private DataScalar? Variable(string provider, string list) => Preset(provider).List(list)
        .Select(name => Variables[name.AsText()] is { } value ? new DataScalar(new Origin(name.AsText()), value) : null)
        .FirstOrDefault(value => value is not null);
}
