using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>Creates and changes lists and maps on the heap.</summary>
/// <remarks>
/// An element under a known key has a cell of its own, and a write replaces its value. All other elements are joined in
/// the <see cref="HeapObject.RestCell"/>. A list keeps its length as a constant for as long as it can, so that an
/// appended element gets a known index.
/// </remarks>
internal sealed class Containers(RunState state)
{
    /// <summary>The join of all the elements of a container.</summary>
    public static Value AnyElement(HeapObject container)
    {
        Value? joined = null;
        foreach (var (name, cell) in container.Cells)
        {
            var isElement = name is not (HeapObject.LengthCell or HeapObject.KeysCell);
            if (isElement && cell.Value is not null)
            {
                joined = Value.Join(joined, cell.Value);
            }
        }

        return joined?.Widened() ?? Value.Unknown;
    }

    public Value CreateEmpty(bool isList)
    {
        var container = new HeapObject(state.Log) { IsList = isList, IsContainer = true };
        if (isList)
        {
            container.GetOrAdd(HeapObject.LengthCell).Value = Value.FromConstant(0L);
        }

        return container.Reference;
    }

    public Value CreateList(IEnumerable<Value> elements)
    {
        var list = CreateEmpty(isList: true);
        foreach (var element in elements)
        {
            Append(list, element);
        }

        return list;
    }

    /// <summary>Creates a list of unknown length, in which the given value stands for every element.</summary>
    public Value CreateListOfUnknownLength(Value element)
    {
        var list = CreateEmpty(isList: true);
        Put(list, Value.Unknown, element);
        ForgetOrder(list);
        return list;
    }

    /// <summary>
    /// Creates a list of the arguments, or a map if the first has a name. The place of a spread argument is unknown.
    /// </summary>
    public Value CreateFromArguments(Argument[] arguments)
    {
        var isMap = arguments.Length > 0 && arguments[0].Name is not null;
        var container = CreateEmpty(isList: !isMap);
        foreach (var argument in arguments)
        {
            var key = argument.Name is null ? null : Value.FromConstant(argument.Name);
            Put(container, argument.IsSpread ? Value.Unknown : key, argument.Value);
        }

        return container;
    }

    /// <summary>The length of a list, if this run has seen every change to it.</summary>
    public long? LengthOf(Value value)
    {
        if (value.IsTainted || value.SingleObject is not { } list)
        {
            return null;
        }

        var length = TrustedLength(list.Find(HeapObject.LengthCell));
        return length is not null && list.Rest is null ? length : null;
    }

    /// <summary>A list's elements in order, or null if its length or the position of any element is unknown.</summary>
    public List<Value>? ElementsOf(Value value)
    {
        if (LengthOf(value) is not { } length)
        {
            return null;
        }

        var list = value.SingleObject!;
        var elements = new List<Value>((int)length);
        for (var index = 0; index < length; index++)
        {
            elements.Add(list.FindValue(index.ToString()) ?? Value.Unknown);
        }

        return elements;
    }

    /// <summary>
    /// The arguments that spreading a list gives, if the places of its elements are known. Where its length is unknown,
    /// a last spread argument stands for the further elements. Returns null for any other value.
    /// </summary>
    public List<Argument>? SpreadByPosition(Value value)
    {
        if (ElementsOf(value) is { } elements)
        {
            return elements.ConvertAll(element => new Argument(element));
        }

        if (value is not { IsTainted: false, SingleObject: { IsList: true } list })
        {
            return null;
        }

        List<Argument> arguments = [];
        var further = list.Rest ?? Value.Unknown;
        foreach (var (name, cell) in list.Cells)
        {
            if (name is HeapObject.LengthCell or HeapObject.KeysCell or HeapObject.RestCell || cell.Value is null)
            {
                continue;
            }

            if (!uint.TryParse(name, out var index) || index >= Budgets.ElementsPerContainer)
            {
                return null;
            }

            while (arguments.Count <= index)
            {
                arguments.Add(new Argument(further));
            }

            arguments[(int)index] = new Argument(Value.Join(cell.Value, list.Rest).Widened());
        }

        return [.. arguments, new Argument(further, IsSpread: true)];
    }

    public void Append(Value target, Value element) => Put(target, key: null, element);

    /// <summary>Stores an element in each object that the target may be.</summary>
    /// <param name="key">Null to append.</param>
    public void Put(Value target, Value? key, Value element)
    {
        if (target.IsTainted && !state.IsDead && key?.Text is { } name)
        {
            state.Overwritten.Record(target.Taints.NarrowedTo(name), name);
        }

        var isOnlyTarget = target.SingleObject is not null;
        foreach (var referent in target.Referents)
        {
            if (referent is HeapObject container)
            {
                PutInto(container, key, element, isOnlyTarget);
            }
        }
    }

    /// <summary>Gives a list new contents.</summary>
    public void ReplaceElements(Value list, List<Value> elements)
    {
        Clear(list);
        foreach (var element in elements)
        {
            Append(list, element);
        }
    }

    /// <summary>
    /// Empties a container. It does nothing if the target may be one of several objects, since it is not known which is
    /// emptied.
    /// </summary>
    public void Clear(Value target)
    {
        if (target.SingleObject is not { } container)
        {
            return;
        }

        foreach (var (name, cell) in container.Cells)
        {
            var isLength = container.IsList && name == HeapObject.LengthCell;
            state.Write(cell, isLength ? Value.FromConstant(0L) : null);
        }
    }

    /// <summary>Forgets which element of a list is where, and how many there are.</summary>
    public void ForgetOrder(Value target)
    {
        foreach (var referent in target.Referents)
        {
            if (referent is HeapObject { IsList: true } list)
            {
                JoinInto(list, HeapObject.RestCell, AnyElement(list));
                state.Write(list.GetOrAdd(HeapObject.LengthCell), Value.Unknown);
            }
        }
    }

    /// <summary>A shallow copy of a container. Any other value is returned as it is.</summary>
    public Value Copy(Value value)
    {
        return value.SingleObject is { IsContainer: true } ? CopyObject(value) : value;
    }

    /// <summary>A shallow copy of any object. A value that is not exactly one object is returned as it is.</summary>
    public Value CopyObject(Value value)
    {
        if (value.SingleObject is not { } original || original is ClassObject)
        {
            return value;
        }

        var copy = new HeapObject(state.Log)
        {
            Class = original.Class,
            IsOpen = original.IsOpen && !original.IsContainer,
            IsList = original.IsList,
            IsContainer = original.IsContainer,
            Prototype = original.Prototype,
        };
        foreach (var (name, cell) in original.Cells)
        {
            var isStaleLength = name == HeapObject.LengthCell && state.Log.MayBeStale(cell);
            copy.GetOrAdd(name).Value = isStaleLength ? Value.Unknown : cell.Value;
        }

        var referents = value.Referents.ToArray();
        referents[Array.IndexOf(referents, original)] = copy;
        return value with { Referents = referents };
    }

    /// <summary>
    /// The name of the cell for a key. An unknown key goes to the rest cell, and so does a new key in a full container.
    /// </summary>
    private static string CellNameFor(HeapObject container, string? key)
    {
        if (key is null)
        {
            return HeapObject.RestCell;
        }

        var hasRoom = container.Cells.Count < Budgets.ElementsPerContainer;
        return hasRoom || container.Find(key) is not null ? key : HeapObject.RestCell;
    }

    /// <summary>
    /// The length that a cell holds, unless code that this run has not seen may have changed the list.
    /// </summary>
    private long? TrustedLength(Cell? lengthCell)
    {
        if (lengthCell is null || state.Log.MayBeStale(lengthCell))
        {
            return null;
        }

        return lengthCell.Value?.Constant as long?;
    }

    /// <param name="isOnlyTarget">
    /// Whether the write certainly goes to this container, so that it may replace the old value.
    /// </param>
    private void PutInto(HeapObject container, Value? key, Value element, bool isOnlyTarget)
    {
        var lengthCell = container.Find(HeapObject.LengthCell);
        var length = TrustedLength(lengthCell);
        var name = CellNameFor(container, key is null ? length?.ToString() : key.Text);
        if (isOnlyTarget && name != HeapObject.RestCell)
        {
            state.Write(container.GetOrAdd(name), element);
        }
        else
        {
            JoinInto(container, name, element);
        }

        if (key is { IsTainted: true })
        {
            JoinInto(container, HeapObject.KeysCell, Value.FromTaints(key.Taints));
        }

        var overwritesElement = key?.Constant is long index && index < length;
        if (length is { } oldLength && !overwritesElement)
        {
            var addsExactlyOne = isOnlyTarget && name == oldLength.ToString();
            state.Write(lengthCell!, addsExactlyOne ? Value.FromConstant(oldLength + 1) : Value.Unknown);
        }
    }

    /// <summary>A weak update: the cell may hold the new value, or still the old one.</summary>
    private void JoinInto(HeapObject container, string name, Value value)
    {
        var cell = container.GetOrAdd(name);
        state.Write(cell, Value.Join(cell.Value, value).Widened());
    }

    /// <summary>
    /// What one step of an iteration yields. For a map, that may be a pair of a key and its value.
    /// </summary>
    public Value ItemOf(Value collection, Value key, Value element, bool iteratesEntries)
    {
        var isMap = collection is { IsTainted: false, SingleObject: { IsContainer: true, IsList: false } };
        return iteratesEntries && isMap ? CreateList([key, element]) : element;
    }
}
