using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Access.Handlers;

/// <summary>
/// The values of the variables in a <see cref="RouteRun"/>. Each branch starts from the values before it, and after
/// the last branch a variable may hold what any of them left in it.
/// </summary>
internal sealed class Locals
{
    private readonly Dictionary<Variable, Provenance> _values = [];

    /// <summary>Each write, with the value that it replaced.</summary>
    private readonly List<(Variable Variable, Provenance? Earlier)> _writes = [];

    public Provenance? Find(Variable variable) => _values.GetValueOrDefault(variable);

    public void Set(Variable variable, Provenance value)
    {
        _writes.Add((variable, Find(variable)));
        _values[variable] = value;
    }

    /// <summary>Runs a branch and undoes its writes. It adds what they left to the outcomes.</summary>
    public void RunBranch(Action branch, List<(Variable Variable, Provenance Value)> outcomes)
    {
        var start = _writes.Count;
        branch();
        var written = _writes.Skip(start).Select(write => write.Variable).Distinct();
        outcomes.AddRange(written.Select(variable => (variable, _values[variable])));
        for (var i = _writes.Count - 1; i >= start; i--)
        {
            Restore(_writes[i].Variable, _writes[i].Earlier);
        }

        _writes.RemoveRange(start, _writes.Count - start);
    }

    public void Merge(List<(Variable Variable, Provenance Value)> outcomes)
    {
        foreach (var outcome in outcomes.GroupBy(outcome => outcome.Variable, outcome => outcome.Value))
        {
            var before = Find(outcome.Key) ?? Provenance.None;
            Set(outcome.Key, outcome.Aggregate(before, (joined, value) => joined.Or(value)));
        }
    }

    private void Restore(Variable variable, Provenance? earlier)
    {
        if (earlier is null)
        {
            _values.Remove(variable);
        }
        else
        {
            _values[variable] = earlier;
        }
    }
}
