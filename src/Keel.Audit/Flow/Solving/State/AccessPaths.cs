using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Translates between the heap and access paths, which is how input crosses a summarised call. The caller finds the
/// tainted paths of an argument, and the callee's run injects input at the same paths of its parameter.
/// </summary>
internal sealed class AccessPaths(RunState state, TaintTracker tracker)
{
    /// <summary>How many more objects at the longest path the current call of <see cref="FindTainted"/> may search.</summary>
    private int _deepSearchesLeft;

    /// <summary>The shortest paths in a value that lead to input.</summary>
    public List<AccessPath> FindTainted(Value? value)
    {
        _deepSearchesLeft = Budgets.AccessPathsPerValue;
        List<AccessPath> found = [];
        if (value is not null && (tracker.HasMetInput || value.IsTainted))
        {
            Collect(value.Dereferenced(), fields: [], found);
        }

        return found;
    }

    /// <summary>Puts input at an access path of a value, and creates any missing objects along the path.</summary>
    /// <param name="copiesShared">Whether an object of another run is copied, and not changed in place.</param>
    /// <returns>The value to use from here on, which may refer to a new object.</returns>
    public Value Inject(Value value, ReadOnlySpan<FieldStep> fields, Taint[] taints, bool copiesShared)
    {
        if (fields.IsEmpty || taints.Length == 0)
        {
            return tracker.Introduce(value, taints);
        }

        var step = fields[0];
        var holder = value.SingleObject is ClassObject ? null : value.SingleObject;
        if (holder is null || (copiesShared && !state.Log.Owns(holder)))
        {
            holder = CreateHolder(holder, step.Holder);
            var otherReferents = value.Referents.Where(referent => referent is not HeapObject);
            value = value.Widened() with { Referents = [holder, .. otherReferents] };
        }

        var cell = holder.GetOrAdd(step.Name);
        state.Write(cell, Inject(cell.Value ?? Value.Unknown, fields[1..], taints, copiesShared));
        return value;
    }

    private void Collect(Value value, FieldStep[] fields, List<AccessPath> found)
    {
        var isLongest = fields.Length == Budgets.AccessPathLength;
        if (isLongest && !value.IsTainted)
        {
            if (_deepSearchesLeft == 0)
            {
                return;
            }

            _deepSearchesLeft--;
        }

        var taints = isLongest || value.IsTainted ? tracker.DeepTaints(value) : [];
        if (taints.Length > 0)
        {
            found.AddRange(AccessPath.Separate(fields, taints));
            return;
        }

        if (isLongest)
        {
            return;
        }

        foreach (var referent in value.Referents)
        {
            if (referent is HeapObject holder and not ClassObject)
            {
                CollectFromFields(holder, fields, found);
            }
        }
    }

    private void CollectFromFields(HeapObject holder, FieldStep[] fields, List<AccessPath> found)
    {
        foreach (var (name, cell) in holder.Cells)
        {
            if (found.Count >= Budgets.AccessPathsPerValue)
            {
                return;
            }

            if (cell.Value is { } inner && (inner.IsTainted || inner.MayBe<HeapObject>()))
            {
                Collect(inner, [.. fields, new FieldStep(holder, name)], found);
            }
        }
    }

    /// <summary>
    /// Creates an open object that this run owns. It is a copy of the existing object if there is one, and otherwise an
    /// empty object of the same kind as the template.
    /// </summary>
    private HeapObject CreateHolder(HeapObject? existing, HeapObject template)
    {
        var original = existing ?? template;
        var holder = new HeapObject(state.Log)
        {
            Class = original.Class,
            IsList = original.IsList,
            IsContainer = original.IsContainer,
            IsOpen = true,
        };

        // The template's cells belong to the call for which the path was found, so they are not copied.
        if (original == template)
        {
            return holder;
        }

        foreach (var (name, cell) in original.Cells)
        {
            holder.GetOrAdd(name).Value = name == HeapObject.LengthCell ? null : cell.Value;
        }

        return holder;
    }
}
