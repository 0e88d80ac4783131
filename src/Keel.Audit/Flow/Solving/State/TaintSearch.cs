using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// A depth-first search for the input in a value and in all the objects and variables that it leads to. Input that is
/// found behind a field is marked with <see cref="SinkKinds.InField"/>. The search keeps no record of where it has
/// been, and relies on its budgets to leave a cycle.
/// </summary>
internal struct TaintSearch
{
    private Taint[] _found;
    private int _valuesLeft;

    public static Taint[] FindAll(Value value)
    {
        var search = new TaintSearch { _found = value.Taints, _valuesLeft = Budgets.SearchedValues };
        search.Expand(value, depth: 0, addedKinds: 0);
        return search._found;
    }

    /// <param name="addedKinds">The bits to set on what is found: <see cref="SinkKinds.InField"/>, or none.</param>
    private void Expand(Value value, int depth, ulong addedKinds)
    {
        foreach (var referent in value.Referents)
        {
            if (referent is Cell variable)
            {
                Visit(variable.Value, depth, addedKinds);
            }
            else if (referent is HeapObject item and not ClassObject)
            {
                foreach (var (name, cell) in item.Cells)
                {
                    Visit(cell.Value, depth, item.IsField(name) ? SinkKinds.InField : addedKinds);
                }
            }
        }
    }

    private void Visit(Value? value, int depth, ulong addedKinds)
    {
        if (value is null)
        {
            return;
        }

        if (value.IsTainted)
        {
            _found = TaintSets.Union(_found, value.Taints.MadeSafeFor(addedKinds));
        }

        if (value.Referents.Length > 0 && depth < Budgets.SearchDepth && _valuesLeft > 0)
        {
            _valuesLeft--;
            Expand(value, depth + 1, addedKinds);
        }
    }
}
