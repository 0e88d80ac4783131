using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>Turns the names of models and pools into routes.</summary>
public sealed class ModelSelection(Configuration configuration)
{
    // Placeholders such as "none" or "ollama" are too short to identify a variable by its value.
    private const int MinKeyLength = 12;

    private readonly DataMap _pools = ProviderCatalog.Data["model_pools"]!
        .AsMap()
        .Overlay(configuration.Merged["model_pools"]?.AsMap() ?? DataMap.Empty);

    public ProviderCatalog Catalog { get; } = new(configuration);

    /// <summary>Those that the configuration defines, each with its references.</summary>
    public List<(string Name, IReadOnlyList<DataNode> Models)> Pools =>
        [
            .. (configuration.Merged["model_pools"]?.AsMap().Entries ?? []).Select(pool =>
                (pool.Key, pool.Value?.AsList() ?? [])
            ),
        ];

    /// <summary>The model or pool that a run uses.</summary>
    public DataNode Chosen => configuration.Merged["model"] ?? Default();

    /// <summary>The pools and models that the configuration names, or that the keys at hand open.</summary>
    public List<string> Choices =>
        [
            .. Pools.Select(pool => pool.Name),
            .. Catalog.Preferred.SelectMany(name => Catalog.ModelsOf(name).Select(model => $"{name}/{model}")),
        ];

    /// <summary>Those that are configured, have a key, or are named by the model or a pool.</summary>
    public string[] ProvidersInUse =>
        [.. Catalog.Preferred.Union(Catalog.Names.Where(name => ReferencesTo(name).Any()))];

    private IEnumerable<DataNode> AllReferences =>
        Pools.SelectMany(pool => pool.Models).Concat(configuration.Merged["model"] is { } model ? [model] : []);

    public IEnumerable<ModelRoute> Referenced(string provider) => ReferencesTo(provider).Select(Resolve);

    /// <summary>The first model of a provider that a pool or the setting <c>model</c> names, or else its first by name.</summary>
    public string Representative(string provider) =>
        ReferencesTo(provider).FirstOrDefault()?.AsText() ?? ConfiguredModels(provider).FirstOrDefault($"{provider}/");

    /// <summary>By name. A preset's usual model stands in if there are none.</summary>
    public IEnumerable<string> ConfiguredModels(string provider) =>
        Catalog
            .OwnModels(provider)
            .Union(ReferencesTo(provider).Select(model => model.AsText()[(provider.Length + 1)..].Split('@')[0]))
            .Order(StringComparer.Ordinal)
            .DefaultIfEmpty(Catalog.DefaultModel(provider))
            .OfType<string>()
            .Select(model => $"{provider}/{model}");

    /// <summary>The keys and tokens of all providers, in use or not.</summary>
    public IEnumerable<string> Secrets =>
        Catalog
            .Names.Select(name => configuration.Variables[Catalog.KeyVariable(name) ?? ""]?.Trim())
            .Concat(Catalog.Credentials.Keys)
            .OfType<string>()
            .Where(key => key.Length > 0);

    /// <summary>The environment variables that hold a model key, in use or not.</summary>
    public IReadOnlySet<string> KeyVariables()
    {
        HashSet<string> names =
        [
            .. ProviderCatalog
                .Data.Named("presets")
                .SelectMany(preset => preset.Map.List("api_key_env"))
                .Concat(ProviderCatalog.Data.List("other_key_env"))
                .Select(name => name.AsText()),
            .. Catalog.Credentials.VariableNames,
        ];
        var keys = names
            .Select(name => configuration.Variables[name]?.Trim())
            .Concat(Catalog.Credentials.Keys)
            .Where(key => key?.Length >= MinKeyLength)
            .ToList();
        names.UnionWith(
            configuration
                .Variables.All.Where(pair => keys.Exists(key => pair.Value.Contains(key!)))
                .Select(pair => pair.Key)
        );
        return names;
    }

    /// <summary>In place of the configured model, unless policy has chosen that.</summary>
    public List<ModelRoute> Instead(DataNode wanted) =>
        configuration.Policy["model"] is { } set
            ? throw set.Origin.Error("managed policy chooses the model, so it cannot be changed.")
            : Routes(wanted);

    /// <summary>The model that may be sent scanned code: the flag's or the setting's, and never a default.</summary>
    public List<ModelRoute> ForAudit(DataNode? flag) =>
        flag is not null
        && (configuration.Policy.At(["audit", "model"]) ?? configuration.Policy["model"]) is { } set
        && set.AsText() != flag.AsText()
            ? throw set.Origin.Error("managed policy chooses the model, so it cannot be changed.")
            : Routes(flag ?? configuration.Audit.Model!);

    /// <summary>
    /// The model that an agent's or a skill's file asks for, or null if it should use its parent's. Such a file is often a
    /// stranger's and says "sonnet", so it can name only a pool of the user's, or a provider that the user has chosen.
    /// </summary>
    public List<ModelRoute>? ForHelper(string wanted, IEnumerable<ModelRoute> parent)
    {
        var chosen = parent
            .Select(route => route.Provider)
            .Concat(configuration.Merged.Named("providers").Select(provider => provider.Name))
            .ToList();
        var references = _pools[wanted]?.AsList().Select(model => model.AsText())
            ?? (
                wanted.Contains('/')
                    ? [wanted]
                    : chosen
                        .Where(name => Catalog.ModelsOf(name).Contains(wanted))
                        .Take(1)
                        .Select(name => $"{name}/{wanted}")
            );
        return
            configuration.Policy["model"] is null
            && references.Any()
            && (
                Pools.Exists(pool => pool.Name == wanted)
                || references.All(model => chosen.Contains(model.Split('/')[0]))
            )
            ? [.. references.Select(model => Resolve(new DataScalar(new Origin("model"), model)))]
            : null;
    }

    /// <summary>In order of preference.</summary>
    public List<ModelRoute> Routes(DataNode chosen) => [.. References(chosen).Select(Resolve)];

    public IReadOnlyList<DataNode> References(DataNode chosen) =>
        (_pools[chosen.AsText()]?.AsList() ?? [chosen]) is { Count: > 0 } references
            ? references
            : throw chosen.Origin.Error($"the pool '{chosen.AsText()}' is empty. List its models under model_pools.");

    private IEnumerable<DataNode> ReferencesTo(string provider) =>
        AllReferences.Where(model => model.AsText().StartsWith($"{provider}/"));

    private DataScalar Default()
    {
        var origin = new Origin("the default model");
        if (_pools["default"] is not null)
        {
            return new DataScalar(origin, "default");
        }

        if (Catalog.Preferred is [var provider, ..])
        {
            return Catalog.DefaultModel(provider) is { } model
                ? new DataScalar(origin, $"{provider}/{model}")
                : throw new UsageException(
                    $"No model is chosen. Add 'model: {provider}/MODEL-ID' to {configuration.Paths.ConfigFile}, or pass --model."
                );
        }

        throw new UsageException(
            $"""
            No model is configured. Either set a provider's key:

              export ANTHROPIC_API_KEY=...    # or OPENAI_API_KEY, GEMINI_API_KEY

            or name a server, such as a local one, in {configuration.Paths.ConfigFile}:

              providers:
                local:
                  type: chat-completions
                  api_url: http://127.0.0.1:8080/v1/chat/completions
              model: local/qwen3-coder
            """
        );
    }

    public ModelRoute Resolve(DataNode reference)
    {
        var (text, origin) = (reference.AsText(), reference.Origin);
        switch (text.Split('/', 2))
        {
            case [var provider, { Length: > 0 } model]:
                return Catalog.Route(Catalog.Require(provider, origin), model, origin);
            case [{ Length: > 0 }]
                when (
                    Catalog.Preferred.FirstOrDefault(name => Catalog.ModelsOf(name).Contains(text.Split('@')[0]))
                    ?? (Catalog.Preferred is [var only] ? only : null)
                )
                    is { } provider:
                return Catalog.Route(provider, text, origin);
            case [var provider, ""]:
                throw origin.Error(
                    $"no model of '{provider}' is named. List one under providers.{provider}.models, or pass --model {provider}/MODEL-ID."
                );
            default:
                throw origin.Error(
                    $"'{text}' is neither provider/model nor a pool. "
                        + $"Providers: {string.Join(", ", Catalog.Names)}. Pools: {string.Join(", ", _pools.Entries.Select(pool => pool.Key))}."
                );
        }
    }
}
