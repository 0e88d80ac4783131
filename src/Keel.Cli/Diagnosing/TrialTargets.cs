using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Settings.Providers;

namespace Keel.Cli.Diagnosing;

/// <summary>A model for <c>keel doctor models</c> to try.</summary>
/// <param name="Pool">The pool that the model was taken from, if any.</param>
/// <param name="Reference">The model's <c>provider/model</c> name, with its origin for error messages.</param>
internal sealed record TrialTarget(string? Pool, DataNode Reference);

/// <summary>Finds the models that each flag of <c>keel doctor models</c> stands for.</summary>
/// <param name="provider">The provider that <c>--provider</c> limits the choice to, or null for all.</param>
internal sealed class TrialTargets(ModelSelection selection, string? provider)
{
    public List<TrialTarget> OneModelOfEachProvider()
    {
        var providers = provider is null ? selection.ProvidersInUse : [provider];
        return providers.Select(name => OutsideAnyPool(selection.Representative(name))).ToList();
    }

    public List<TrialTarget> AllModelsOfProvider()
    {
        if (provider is null)
        {
            throw new UsageException("--all-models needs --provider.");
        }

        return selection.ConfiguredModels(provider).Select(OutsideAnyPool).ToList();
    }

    public TrialTarget OneModel(string model)
    {
        if (provider is null && !model.Contains('/'))
        {
            throw new UsageException($"Write --model provider/{model}, or add --provider.");
        }

        var reference = IsOfChosenProvider(model) ? model : $"{provider}/{model}";
        return OutsideAnyPool(reference);
    }

    public List<TrialTarget> OnePool(string name)
    {
        if (!selection.Pools.Exists(pool => pool.Name == name))
        {
            throw NoSuchPool($"pool '{name}'");
        }

        return ModelsInPools(isPoolWanted: poolName => poolName == name);
    }

    public List<TrialTarget> AllPools()
    {
        if (selection.Pools.Count == 0)
        {
            throw NoSuchPool("pools");
        }

        return ModelsInPools(isPoolWanted: _ => true);
    }

    private List<TrialTarget> ModelsInPools(Func<string, bool> isPoolWanted)
    {
        List<TrialTarget> targets = [];
        foreach (var pool in selection.Pools.Where(pool => isPoolWanted(pool.Name)))
        {
            var models = pool.Models.Where(model => IsOfChosenProvider(model.AsText()));
            targets.AddRange(models.Select(model => new TrialTarget(pool.Name, model)));
        }

        return targets;
    }

    private bool IsOfChosenProvider(string reference) => provider is null || reference.StartsWith($"{provider}/");

    private UsageException NoSuchPool(string missing)
    {
        var names = selection.Pools.Select(pool => pool.Name).DefaultIfEmpty("none");
        return new UsageException($"model_pools has no {missing}. Pools: {string.Join(", ", names)}.");
    }

    private static TrialTarget OutsideAnyPool(string reference) =>
        new(Pool: null, new DataScalar(new Origin("doctor"), reference));
}
