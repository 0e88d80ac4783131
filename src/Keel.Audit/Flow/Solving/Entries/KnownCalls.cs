using Keel.Audit.Caching;
using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Solving.Entries;

/// <summary>
/// The calls that the project makes outside its tests. They tell a function whose callers are known from one that
/// waits for a caller outside the project.
/// </summary>
internal sealed class KnownCalls
{
    private readonly HashSet<(string Path, string Name)> _resolved = [];
    private readonly HashSet<string> _unresolvedNames = [];

    /// <summary>Adds the calls that the solver has just seen in a file.</summary>
    public void Add(Unit unit)
    {
        _unresolvedNames.UnionWith(unit.UnresolvedCalls);
        foreach (var part in unit.Parts.Values.Where(part => part.Name != Part.EntryPoints))
        {
            _resolved.UnionWith(part.Uses.Select(used => (used.Unit.Path, used.Name)));
        }
    }

    /// <summary>Adds the calls that an earlier scan saw in a file.</summary>
    public void Add(FlowRecord record)
    {
        _unresolvedNames.UnionWith(record.Entries.UnresolvedCalls);

        // The runs of entry points come after the choice that these calls are for.
        var uses = record.Uses.Where(use => use.Part != Part.EntryPoints);
        _resolved.UnionWith(uses.Select(use => (use.UsedPath, use.UsedPart)));
    }

    /// <summary>
    /// Whether the project calls a function. A call whose target is not known counts for every function of its name,
    /// except one that is registered with a library.
    /// </summary>
    public bool Include(string path, EntryCandidate function)
    {
        if (_resolved.Contains((path, function.Name)))
        {
            return true;
        }

        return !function.IsRegistered && _unresolvedNames.Contains(function.Name);
    }
}
