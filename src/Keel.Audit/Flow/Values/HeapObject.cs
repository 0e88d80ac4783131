namespace Keel.Audit.Flow.Values;

/// <summary>
/// An object, a list or a map. Fields and elements are both cells, named by the field, the index or the key. Three
/// special cells, whose names are the constants below, store what has no field name, index or key.
/// </summary>
internal class HeapObject(UndoLog log) : CellStore(log)
{
    /// <summary>
    /// The cell for all that was stored under unknown keys, and for the contents of a builder or a stream.
    /// </summary>
    public const string RestCell = "<rest>";

    /// <summary>The cell for input that was used as a key.</summary>
    public const string KeysCell = "<keys>";

    /// <summary>The cell for a list's length.</summary>
    public const string LengthCell = "<length>";

    /// <summary>The class of the scanned program that it is an instance of.</summary>
    public ClassObject? Class { get; init; }

    /// <summary>The class in which its members are looked up: its own class, or itself if it is a class.</summary>
    public ClassObject? ClassForMembers => this as ClassObject ?? Class;

    /// <summary>
    /// Whether the solver did not see the object being made. Such an object may be of a subclass, and may have contents
    /// that are not in its cells.
    /// </summary>
    public bool IsOpen { get; init; }

    /// <summary>For an instance of an inner class, the object that made it.</summary>
    public Value? OuterInstance { get; set; }

    /// <summary>The object that supplies the members which this one lacks, as in JavaScript.</summary>
    public HeapObject? Prototype { get; set; }

    /// <summary>Whether a pointer to it exists, so that assigning it may copy only that pointer.</summary>
    public bool IsAddressTaken { get; set; }

    /// <summary>Whether it stands for the receiver of a method that is analysed on its own.</summary>
    public bool IsUnknownReceiver { get; init; }

    /// <summary>Says which search for input last expanded it.</summary>
    public long SearchMark { get; set; }

    public bool IsList { get; init; }

    /// <summary>
    /// Whether this is a list, a map or an object literal, as opposed to an object with methods of its own.
    /// </summary>
    public bool IsContainer { get; init; }

    /// <summary>The value of the <see cref="RestCell"/>, or null if nothing was stored there.</summary>
    public Value? Rest => FindValue(RestCell);

    /// <summary>Whether a cell is a field, as opposed to an element or a builder's contents.</summary>
    public bool IsField(string name) => Class is not null || (!IsContainer && name != RestCell);

    /// <summary>A view of the same cells, for a path on which the object turns out to be of a subclass.</summary>
    public HeapObject ViewAs(ClassObject subclass, UndoLog currentLog)
    {
        var view = new HeapObject(currentLog) { Class = subclass, IsOpen = true };
        ShareCellsWith(view);
        return view;
    }

    /// <summary>The nearest cell of this name that has a value, along the chain of prototypes.</summary>
    public Cell? FindInherited(string name)
    {
        if (Class is null)
        {
            return FindInChain(Prototype, name);
        }

        foreach (var type in Class.Lineage ?? [])
        {
            if ((FindInChain(type.AddedMembers, name) ?? FindInChain(type.BaseFunction?.Home, name)) is { } cell)
            {
                return cell;
            }
        }

        return null;
    }

    private static Cell? FindInChain(HeapObject? prototype, string name)
    {
        for (var depth = 0; prototype is not null && depth < Budgets.LineageLength; depth++)
        {
            if (prototype.Find(name) is { Value: not null } cell)
            {
                return cell;
            }

            prototype = prototype.Prototype;
        }

        return null;
    }
}
