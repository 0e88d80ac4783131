using Keel.Audit.Embedded;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Limits the summaries of one parameter. Each set of tainted access paths is a variant, which needs its own summary.
/// The first few are admitted. Later ones are merged into one path, so that the whole parameter holds the input.
/// </summary>
internal sealed class SummaryVariants
{
    private readonly Dictionary<(Function Function, int Parameter), HashSet<string>> _admitted = [];

    public static string KeyOf(List<AccessPath> paths) => string.Join(' ', paths.Select(path => path.Key));

    /// <summary>
    /// The access paths to request a summary for. They are the given paths if that variant is admitted, and otherwise
    /// one path for the whole parameter.
    /// </summary>
    public List<AccessPath> Admit(Function function, int parameter, List<AccessPath> paths)
    {
        if (TryAdmit(function, parameter, KeyOf(paths)))
        {
            return paths;
        }

        // The props and the instance of a component gather unrelated values, so input in one says little of the others.
        var isComponent = EmbeddedPaths.IsEmbedded(function.Unit.Path);
        return MergeIntoWhole(isComponent ? paths.ConvertAll(AsAssumed) : paths);
    }

    private static AccessPath AsAssumed(AccessPath path) =>
        path with
        {
            Taints = Array.ConvertAll(path.Taints, taint => taint with { IsIndirect = true }),
        };

    private static List<AccessPath> MergeIntoWhole(List<AccessPath> paths)
    {
        Taint[] taints = [];
        foreach (var path in paths)
        {
            var pathTaints = path.CrossesField ? path.Taints.MadeSafeFor(SinkKinds.InField) : path.Taints;
            taints = TaintSets.Union(taints, pathTaints);
        }

        return [.. AccessPath.Separate(fields: [], taints)];
    }

    private bool TryAdmit(Function function, int parameter, string variant)
    {
        if (!_admitted.TryGetValue((function, parameter), out var variants))
        {
            variants = [];
            _admitted[(function, parameter)] = variants;
        }

        if (variants.Count < Budgets.SummaryVariants)
        {
            variants.Add(variant);
        }

        return variants.Contains(variant);
    }
}
