using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// A depth-first search for the input in a value and in all the objects and variables that it leads to. Input that is
/// found behind a field is marked with <see cref="SinkKinds.InField"/>. The search marks each object that it expands,
/// so that objects which refer to each other are not searched again and again.
/// </summary>
internal struct TaintSearch
{
    /// <summary>Each solver has one thread, and objects of its own, so a thread's numbers are unique to its objects.</summary>
    [ThreadStatic]
    private static long _searchCount;

    /// <summary>Marks an object that was reached behind a field. One that was reached directly gets the next number.</summary>
    private long _markBehindField;

    private Taint[] _found;
    private int _valuesLeft;

    public static Taint[] FindAll(Value value)
    {
        if (value.Referents.Length == 0)
        {
            return value.Taints;
        }

        _searchCount++;
        var search = new TaintSearch
        {
            _markBehindField = 2 * _searchCount,
            _found = value.Taints,
            _valuesLeft = Budgets.SearchedValues,
        };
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
            else if (referent is HeapObject item and not ClassObject && TryMark(item, addedKinds))
            {
                foreach (var (name, cell) in item.Cells)
                {
                    Visit(cell.Value, depth, item.IsField(name) ? SinkKinds.InField : addedKinds);
                }
            }
        }
    }

    /// <summary>
    /// Returns false if the object needs no further search. An object that was reached behind a field is searched again
    /// if it is reached directly, since its input then counts for more.
    /// </summary>
    private readonly bool TryMark(HeapObject item, ulong addedKinds)
    {
        var mark = addedKinds == 0 ? _markBehindField + 1 : _markBehindField;
        if (item.SearchMark >= mark)
        {
            return false;
        }

        item.SearchMark = mark;
        return true;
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
