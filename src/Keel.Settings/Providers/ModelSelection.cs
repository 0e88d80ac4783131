using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Settings.Providers;

/// <summary>The models that a run will call, in order of preference.</summary>
/// <param name="KeyVariables">The environment variables that hold a model key, in use or not.</param>
public sealed record ModelSelection(IReadOnlyList<ModelRoute> Routes, IReadOnlySet<string> KeyVariables)
{
    // Placeholders such as "none" or "ollama" are too short to identify a variable by its value.
    private const int MinKeyLength = 12;

    /// <summary>The pools and models that the configuration names, or that the keys at hand open.</summary>
    public static List<string> Choices(Configuration configuration)
    {
        var catalog = Load(configuration).Catalog;
        return [.. (configuration.Merged["model_pools"]?.AsMap().Entries ?? []).Select(pool => pool.Key), .. catalog.Preferred.SelectMany(catalog.ModelsOf)];
    }

    /// <summary>Each known provider whose key is in the environment, with its usual model.</summary>
    public static List<(string Variable, string Model)> InEnvironment(Configuration configuration)
    {
        var catalog = Load(configuration).Catalog;
        return [.. catalog.Names.Where(name => catalog.KeyVariable(name) is not null).Select(name => (catalog.KeyVariable(name)!, catalog.ModelsOf(name).First()))];
    }

    /// <param name="wanted">In place of the configured model, unless policy has chosen that.</param>
    public static ModelSelection From(Configuration configuration, string? wanted = null)
    {
        var (presets, credentials, catalog) = Load(configuration);
        var pools = presets["model_pools"]!.AsMap().Overlay(configuration.Merged["model_pools"]?.AsMap() ?? DataMap.Empty);
        var chosen = wanted is null ? configuration.Merged["model"] ?? Default(configuration, catalog, pools)
            : configuration.Policy["model"] is { } set ? throw set.Origin.Error("managed policy chooses the model, so it cannot be changed.")
            : new DataScalar(new Origin("model"), wanted);
        var references = pools[chosen.AsText()]?.AsList() ?? [chosen];
        if (references.Count == 0)
        {
            throw chosen.Origin.Error($"the pool '{chosen.AsText()}' is empty. List its models under model_pools.");
        }

        HashSet<string> names =
        [
            .. presets.Named("presets").SelectMany(preset => preset.Map.List("api_key_env")).Concat(presets.List("other_key_env")).Select(name => name.AsText()),
            .. credentials.VariableNames,
        ];
        var keys = names.Select(name => configuration.Variables[name]?.Trim()).Concat(credentials.Keys).Where(key => key?.Length >= MinKeyLength).ToList();
        names.UnionWith(configuration.Variables.All.Where(pair => keys.Exists(key => pair.Value.Contains(key!))).Select(pair => pair.Key));
        return new ModelSelection([.. references.Select(reference => Resolve(reference, catalog, pools))], names);
    }

    private static (DataMap Presets, Credentials Credentials, ProviderCatalog Catalog) Load(Configuration configuration)
    {
        var (presets, credentials) = (DataFile.ReadResource(typeof(ModelSelection), "presets.yaml"), Credentials.Load(configuration.Paths.AuthFile, configuration.Variables));
        return (presets, credentials, new ProviderCatalog(configuration, presets, credentials));
    }

    private static DataScalar Default(Configuration configuration, ProviderCatalog catalog, DataMap pools)
    {
        var origin = new Origin("the default model");
        if (pools["default"] is not null)
        {
            return new DataScalar(origin, "default");
        }

        if (catalog.Preferred is [var provider, ..])
        {
            return catalog.DefaultModel(provider) is { } model
                ? new DataScalar(origin, $"{provider}/{model}")
                : throw new UsageException($"No model is chosen. Add 'model: {provider}/MODEL-ID' to {configuration.Paths.ConfigFile}, or pass --model.");
        }

        throw new UsageException($"""
            No model is configured. Either set a provider's key:

              export ANTHROPIC_API_KEY=...    # or OPENAI_API_KEY, GEMINI_API_KEY

            or name a server, such as a local one, in {configuration.Paths.ConfigFile}:

              providers:
                local:
                  type: chat-completions
                  api_url: http://127.0.0.1:8080/v1/chat/completions
              model: local/qwen3-coder
            """);
    }

    private static ModelRoute Resolve(DataNode reference, ProviderCatalog catalog, DataMap pools)
    {
        var (text, origin) = (reference.AsText(), reference.Origin);
        switch (text.Split('/', 2))
        {
            case [var provider, { Length: > 0 } model] when catalog.Names.Contains(provider):
                return catalog.Route(provider, model, origin);
            case [var provider, { Length: > 0 }]:
                throw origin.Error($"there is no provider '{provider}'. {Spelling.Advice(provider, catalog.Names)}");
            case [{ Length: > 0 }] when (catalog.Preferred.FirstOrDefault(name => catalog.Lists(name, text.Split('@')[0]))
                ?? (catalog.Preferred is [var only] ? only : null)) is { } provider:
                return catalog.Route(provider, text, origin);
            default:
                throw origin.Error($"'{text}' is neither provider/model nor a pool. "
                    + $"Providers: {string.Join(", ", catalog.Names)}. Pools: {string.Join(", ", pools.Entries.Select(pool => pool.Key))}.");
        }
    }
}
