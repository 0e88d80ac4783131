using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Settings.Providers;

/// <summary>
/// Lists the available providers: those that the user has configured, and the built-in presets in <c>presets.yaml</c>.
/// A configured provider overrides the defaults of a preset. That is the preset named by its <c>preset</c> key, or else
/// the one with the same name as the provider.
/// </summary>
public sealed class ProviderCatalog
{
    private static readonly Lazy<DataMap> PresetsFile = new(() =>
        DataFile.ReadResource(typeof(ProviderCatalog), "presets.yaml")
    );

    private readonly Configuration _configuration;
    private readonly Dictionary<string, DataMap> _presets;
    private readonly Dictionary<string, DataMap> _configured;

    public ProviderCatalog(Configuration configuration)
    {
        _configuration = configuration;
        _presets = BuiltIn.NamedMaps("presets").ToDictionary();
        _configured = configuration.Merged.NamedMaps("providers").ToDictionary();
        Credentials = Credentials.Load(configuration.Paths.AuthFile, configuration.Variables);
    }

    public string[] Names => [.. _configured.Keys.Union(_presets.Keys)];

    /// <summary>
    /// The providers from which a model is chosen when the user names none. If the user has configured any providers,
    /// only those count, so requests never go to another provider just because its key is in the environment.
    /// </summary>
    public string[] Preferred
    {
        get
        {
            if (_configured.Count > 0)
            {
                return [.. _configured.Keys];
            }

            return [.. _presets.Keys.Where(IsReadyToUse)];
        }
    }

    /// <summary>The presets of servers that run on the user's machine.</summary>
    public string[] Local => [.. _presets.Keys.Where(name => PresetUrl(_presets[name]) is { IsLoopback: true })];

    /// <summary>The whole of <c>presets.yaml</c>.</summary>
    internal static DataMap BuiltIn => PresetsFile.Value;

    internal Credentials Credentials { get; }

    /// <summary>Returns the name of a provider, and throws if there is no such provider.</summary>
    public string Require(string provider, Origin origin)
    {
        if (!Names.Contains(provider))
        {
            throw origin.Error($"there is no provider '{provider}'. {Spelling.Advice(provider, Names)}");
        }

        return provider;
    }

    public string? DefaultModel(string provider) =>
        OwnModels(provider).FirstOrDefault() ?? Preset(provider)["default_model"]?.AsText();

    /// <summary>The ids of the models that the user has listed for a provider.</summary>
    public IEnumerable<string> OwnModels(string provider) =>
        Configured(provider).NamedMaps("models").Select(model => model.Name);

    /// <summary>The ids of the models that the user or the preset lists, with the default model first.</summary>
    public IEnumerable<string> ModelsOf(string provider)
    {
        var listed = Entry(provider).Models.Keys;
        return listed.Prepend(DefaultModel(provider)).OfType<string>().Distinct();
    }

    public OAuthSettings? OAuthOf(string provider) => OAuthSettings.Read(Entry(provider).Map);

    /// <summary>The name of the environment variable that holds a provider's key, or null if none is set.</summary>
    public string? KeyVariable(string provider) => KeyFromEnvironment(provider)?.Origin.Source;

    /// <summary>Gathers everything that is needed to call a model.</summary>
    /// <param name="model">The id of the model, with any <c>@variant</c>.</param>
    /// <param name="origin">Where the model was named, for a message about a wrong variant.</param>
    public ModelRoute Route(string provider, string model, Origin origin = default) =>
        new RouteBuilder(this, _configuration, provider).Build(model, origin);

    internal static Uri? PresetUrl(DataMap preset) => preset["base_url"] is { } url ? ProviderEntry.ReadUrl(url) : null;

    /// <summary>Returns the preset's defaults for a provider, overridden by the user's settings.</summary>
    internal ProviderEntry Entry(string provider)
    {
        var defaults = Preset(provider).Where(entry => ProviderEntry.Keys.Contains(entry.Key));
        return ProviderEntry.Read(defaults.Overlay(Configured(provider)));
    }

    /// <summary>Returns the user's settings for a provider, or an empty map if there are none.</summary>
    internal DataMap Configured(string provider) => _configured.GetValueOrDefault(provider, DataMap.Empty);

    /// <summary>The preset that a provider builds on. It is empty if there is none.</summary>
    internal DataMap Preset(string provider)
    {
        var name = Configured(provider)["preset"]?.AsChoice([.. _presets.Keys]) ?? provider;
        return _presets.GetValueOrDefault(name, DataMap.Empty);
    }

    /// <summary>A key from the environment is used only if <c>auth.yaml</c> has nothing for the provider.</summary>
    internal List<Credential> CredentialsOf(string provider)
    {
        var stored = Credentials.ForProvider(provider);
        if (stored.Count > 0)
        {
            return stored;
        }

        if (KeyFromEnvironment(provider) is { } key)
        {
            return [new Credential(key.Text.Trim())];
        }

        return [];
    }

    internal DataScalar? AddressFromEnvironment(string provider) => FirstSetVariable(provider, "base_url_env");

    private DataScalar? KeyFromEnvironment(string provider) => FirstSetVariable(provider, "api_key_env");

    /// <summary>
    /// A preset lists environment variables under <paramref name="listKey"/>. This returns the value of the first one
    /// that is set, with the variable's name as the value's origin.
    /// </summary>
    private DataScalar? FirstSetVariable(string provider, string listKey)
    {
        foreach (var item in Preset(provider).List(listKey))
        {
            var name = item.AsText();
            if (_configuration.Variables[name] is { } value)
            {
                return new DataScalar(new Origin(name), value);
            }
        }

        return null;
    }

    private bool IsReadyToUse(string preset)
    {
        if (DefaultModel(preset) is null)
        {
            return false;
        }

        return CredentialsOf(preset).Count > 0 || AddressFromEnvironment(preset) is not null;
    }
}
