using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Processes;

namespace Keel.Settings.Providers;

/// <summary>A named list of references to models, in order of preference.</summary>
public sealed record NamedPool(string Name, IReadOnlyList<DataNode> Models);

/// <summary>
/// Turns the names of models and pools into routes, which contain everything needed to call a model. A reference to a
/// model is <c>provider/model</c> or a bare model id, and may end in <c>@variant</c>. A pool is a named list of
/// references, which are tried in order.
/// </summary>
public sealed class ModelSelection
{
    /// <summary>
    /// <see cref="KeyVariables"/> searches the environment for keys of at least this length. Shorter ones are probably
    /// placeholders such as "none" or "ollama", and would match unrelated variables.
    /// </summary>
    private const int MinKeyLength = 12;

    private readonly Configuration _configuration;

    /// <summary>The built-in pools, with the user's laid over them.</summary>
    private readonly DataMap _allPools;

    public ModelSelection(Configuration configuration)
    {
        _configuration = configuration;
        var builtInPools = ProviderCatalog.BuiltIn.Required("model_pools").AsMap();
        _allPools = builtInPools.Overlay(ConfiguredPools);
        Catalog = new ProviderCatalog(configuration);
    }

    public ProviderCatalog Catalog { get; }

    /// <summary>The pools that the user has defined.</summary>
    public List<NamedPool> Pools =>
        [.. ConfiguredPools.Entries.Select(pool => new NamedPool(pool.Key, pool.Value?.AsList() ?? []))];

    /// <summary>The model or pool that a run uses.</summary>
    public DataNode Chosen => _configuration.Merged["model"] ?? ChooseDefault();

    /// <summary>What the user can pick from: the user's pools, and the models of the preferred providers.</summary>
    public List<string> Choices
    {
        get
        {
            var choices = Pools.ConvertAll(pool => pool.Name);
            foreach (var provider in Catalog.Preferred)
            {
                choices.AddRange(Catalog.ModelsOf(provider).Select(model => $"{provider}/{model}"));
            }

            return choices;
        }
    }

    /// <summary>The providers that are configured, have a key, or are named by the model or a pool.</summary>
    public string[] ProvidersInUse
    {
        get
        {
            var referenced = Catalog.Names.Where(provider => ReferencesTo(provider).Any());
            return [.. Catalog.Preferred.Union(referenced)];
        }
    }

    /// <summary>The keys and tokens of all providers, whether or not they are in use.</summary>
    public IEnumerable<string> Secrets
    {
        get
        {
            var keys = Catalog.Names.Select(KeyFromEnvironment).Concat(Catalog.Credentials.Secrets);
            return keys.OfType<string>().Where(key => key.Length > 0);
        }
    }

    private DataMap ConfiguredPools => _configuration.Merged["model_pools"]?.AsMap() ?? DataMap.Empty;

    /// <summary>The routes to those models of a provider that a pool or the setting <c>model</c> names.</summary>
    public IEnumerable<ModelRoute> Referenced(string provider) => ReferencesTo(provider).Select(Resolve);

    /// <summary>
    /// Returns a reference to one of a provider's models. It prefers the first model that a pool or the <c>model</c>
    /// setting names, and otherwise takes the first in alphabetical order. If the provider has no model, it returns
    /// just <c>provider/</c>, for which <see cref="Resolve"/> throws a helpful error.
    /// </summary>
    public string Representative(string provider) =>
        ReferencesTo(provider).FirstOrDefault()?.AsText() ?? ConfiguredModels(provider).FirstOrDefault($"{provider}/");

    /// <summary>
    /// Returns references to the models of a provider that the user lists or refers to, sorted by name. If there are
    /// none, it returns the provider's default model.
    /// </summary>
    public IEnumerable<string> ConfiguredModels(string provider)
    {
        var listedIds = Catalog.OwnModels(provider);
        var prefix = $"{provider}/";
        var referencedIds = ReferencesTo(provider).Select(model => WithoutVariant(model.AsText()[prefix.Length..]));
        var ids = listedIds.Union(referencedIds).Order(StringComparer.Ordinal);
        return ids.DefaultIfEmpty(Catalog.DefaultModel(provider)).OfType<string>().Select(id => prefix + id);
    }

    /// <summary>
    /// Names the environment variables that hold a model key, whether or not it is in use. They are those that a preset
    /// or <c>auth.yaml</c> names, and any other whose value contains one of the keys.
    /// </summary>
    public IReadOnlySet<string> KeyVariables()
    {
        var builtIn = ProviderCatalog.BuiltIn;
        var presetVariables = builtIn.NamedMaps("presets").SelectMany(preset => preset.Map.List("api_key_env"));
        var wellKnown = presetVariables.Concat(builtIn.List("other_key_env")).Select(name => name.AsText());
        HashSet<string> names = [.. wellKnown, .. Catalog.Credentials.VariableNames];

        var values = names.Select(name => _configuration.Variables[name]?.Trim()).OfType<string>();
        var keys = values.Concat(Catalog.Credentials.Secrets).Where(key => key.Length >= MinKeyLength).ToList();
        foreach (var (name, value) in _configuration.Variables.All)
        {
            if (keys.Exists(value.Contains))
            {
                names.Add(name);
            }
        }

        return names;
    }

    /// <summary>
    /// Erases the <see cref="KeyVariables"/> from this process's environment. The system lets any process of the same
    /// user read that environment, including the commands that the agent runs.
    /// </summary>
    public static void EraseKeysFromThisProcess(IEnumerable<string> keyVariables)
    {
        foreach (var name in keyVariables)
        {
            Variables.EraseFromThisProcess(name);
        }
    }

    /// <summary>Returns the routes of a model that is wanted in place of the configured one.</summary>
    /// <exception cref="UsageException">Managed policy has chosen the model.</exception>
    public List<ModelRoute> OverrideRoutes(DataNode wanted)
    {
        if (_configuration.Policy["model"] is { } policyModel)
        {
            throw ChosenByPolicyError(policyModel);
        }

        return Routes(wanted);
    }

    /// <summary>
    /// Returns the routes of the model that an audit may send code to. The model comes from the command-line flag, or
    /// else from <c>audit.model</c>. There is no default, so the caller must check that one of the two is set.
    /// </summary>
    public List<ModelRoute> ForAudit(DataNode? flag)
    {
        if (flag is null)
        {
            return Routes(_configuration.Audit.Model!);
        }

        var policy = _configuration.Policy;
        var policyModel = policy.At(["audit", "model"]) ?? policy["model"];
        if (policyModel is not null && policyModel.AsText() != flag.AsText())
        {
            throw ChosenByPolicyError(policyModel);
        }

        return Routes(flag);
    }

    /// <summary>
    /// Returns the routes of the model that an agent's or a skill's file asks for, or null if the subagent should use
    /// its parent's model. Such a file may be untrusted, so it can select only one of the user's pools, or models from
    /// a provider that is configured or that the parent already uses.
    /// </summary>
    public List<ModelRoute>? ForSubagent(string wanted, IEnumerable<ModelRoute> parent)
    {
        var configuredProviders = _configuration.Merged.NamedMaps("providers").Select(provider => provider.Name);
        var chosenProviders = parent.Select(route => route.Provider).Concat(configuredProviders).ToList();
        var references = FindSubagentReferences(wanted, chosenProviders);
        if (_configuration.Policy["model"] is not null || !references.Any())
        {
            return null;
        }

        var isUsersPool = Pools.Exists(pool => pool.Name == wanted);
        if (!isUsersPool && !references.All(IsOnChosenProvider))
        {
            return null;
        }

        var origin = new Origin("model");
        return [.. references.Select(reference => Resolve(new DataScalar(origin, reference)))];

        bool IsOnChosenProvider(string reference) => chosenProviders.Contains(reference.Split('/')[0]);
    }

    /// <summary>Returns the routes of a model or a pool, in order of preference.</summary>
    public List<ModelRoute> Routes(DataNode chosen) => [.. References(chosen).Select(Resolve)];

    /// <summary>Returns a pool's references. If the name is not a pool, it is returned as the only reference.</summary>
    public IReadOnlyList<DataNode> References(DataNode chosen)
    {
        var name = chosen.AsText();
        var references = _allPools[name]?.AsList() ?? [chosen];
        if (references.Count == 0)
        {
            throw chosen.Origin.Error($"the pool '{name}' is empty. List its models under model_pools.");
        }

        return references;
    }

    /// <summary>Returns the route for one reference to a model.</summary>
    public ModelRoute Resolve(DataNode reference)
    {
        var text = reference.AsText();
        var origin = reference.Origin;
        var slash = text.IndexOf('/');
        if (slash < 0)
        {
            return ResolveBareId(text, origin);
        }

        var provider = text[..slash];
        var model = text[(slash + 1)..];
        if (model is "")
        {
            throw origin.Error(
                $"no model of '{provider}' is named. "
                    + $"List one under providers.{provider}.models, or pass --model {provider}/MODEL-ID."
            );
        }

        return Catalog.Route(Catalog.Require(provider, origin), model, origin);
    }

    private static string WithoutVariant(string model) => model.Split('@')[0];

    private static UsageException ChosenByPolicyError(DataNode policyModel) =>
        policyModel.Origin.Error("managed policy chooses the model, so it cannot be changed.");

    private ModelRoute ResolveBareId(string model, Origin origin)
    {
        if (model is not "" && FindProviderOf(WithoutVariant(model)) is { } provider)
        {
            return Catalog.Route(provider, model, origin);
        }

        var providers = string.Join(", ", Catalog.Names);
        var pools = string.Join(", ", _allPools.Entries.Select(pool => pool.Key));
        throw origin.Error($"'{model}' is neither provider/model nor a pool. Providers: {providers}. Pools: {pools}.");
    }

    /// <summary>
    /// Finds the preferred provider that lists a model. If there is only one preferred provider, it is returned even if
    /// it does not list the model.
    /// </summary>
    private string? FindProviderOf(string modelId)
    {
        var preferred = Catalog.Preferred;
        if (FindProviderListing(modelId, preferred) is { } provider)
        {
            return provider;
        }

        return preferred.Length == 1 ? preferred[0] : null;
    }

    private string? FindProviderListing(string modelId, IEnumerable<string> providers) =>
        providers.FirstOrDefault(provider => Catalog.ModelsOf(provider).Contains(modelId));

    private IEnumerable<string> FindSubagentReferences(string wanted, List<string> chosenProviders)
    {
        if (_allPools[wanted] is { } pool)
        {
            return pool.AsList().Select(reference => reference.AsText());
        }

        if (wanted.Contains('/'))
        {
            return [wanted];
        }

        return FindProviderListing(wanted, chosenProviders) is { } provider ? [$"{provider}/{wanted}"] : [];
    }

    /// <summary>The references to a provider in the user's pools and in the setting <c>model</c>.</summary>
    private IEnumerable<DataNode> ReferencesTo(string provider)
    {
        var references = Pools.SelectMany(pool => pool.Models);
        if (_configuration.Merged["model"] is { } model)
        {
            references = references.Append(model);
        }

        return references.Where(reference => reference.AsText().StartsWith($"{provider}/"));
    }

    private string? KeyFromEnvironment(string provider) =>
        Catalog.KeyVariable(provider) is { } variable ? _configuration.Variables[variable]?.Trim() : null;

    /// <summary>The pool named "default", or else the usual model of the first preferred provider.</summary>
    private DataScalar ChooseDefault()
    {
        var origin = new Origin("the default model");
        if (_allPools["default"] is not null)
        {
            return new DataScalar(origin, "default");
        }

        var provider = Catalog.Preferred.FirstOrDefault() ?? throw NoProviderError();
        if (Catalog.DefaultModel(provider) is not { } model)
        {
            throw new UsageException(
                $"No model is chosen. Add 'model: {provider}/MODEL-ID' to {_configuration.Paths.ConfigFile}, "
                    + "or pass --model."
            );
        }

        return new DataScalar(origin, $"{provider}/{model}");
    }

    private UsageException NoProviderError() =>
        new(
            $"""
            No model is configured. Either set a provider's key:

              export ANTHROPIC_API_KEY=...    # or OPENAI_API_KEY, GEMINI_API_KEY

            or name a server, such as a local one, in {_configuration.Paths.ConfigFile}:

              providers:
                local:
                  type: chat-completions
                  api_url: http://127.0.0.1:8080/v1/chat/completions
              model: local/qwen3-coder
            """
        );
}
