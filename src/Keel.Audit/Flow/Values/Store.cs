using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>A variable or field. Only a <see cref="Trail"/> changes one.</summary>
internal sealed class Cell(Store home) : Referent
{
    public Store Home => home;

    /// <summary>Null while unset.</summary>
    public Value? Value { get; set; }

    /// <summary>The declared type of a variable.</summary>
    public Value? Type { get; set; }

    /// <summary>Scratch, by which a trail tells cells apart without hashing them.</summary>
    public long Number { get; set; }
}

/// <summary>Named cells: the variables of a scope, or the fields of an object.</summary>
internal abstract class Store(Trail trail) : Referent
{
    private NameTable<Cell> _cells;
    private Store? _original;

    /// <summary>The run that made it. To any other run it is shared state, which code unseen may have changed.</summary>
    public int Owner { get; private set; } = trail.Id;

    public int Born { get; private set; } = trail.Clock;

    /// <summary>Nothing can reach it any more, so branches need not merge its cells.</summary>
    public bool IsGone { get; set; }

    public ArraySegment<Named<Cell>> Cells => Table.Entries;

    private ref NameTable<Cell> Table => ref (_original ?? this)._cells;

    public Cell? Find(string name) => Table.Find(name);

    public Cell Get(string name) => Table.Find(name) ?? Table.Add(name, new Cell(this));

    public Cell Bind(string name, Cell cell) => Table.Set(name, cell);

    protected void ShareWith(Store view) => (view._original, view.Owner, view.Born) = (_original ?? this, Owner, Born);
}

internal sealed class Scope(Trail trail, Scope? outer) : Store(trail)
{
    public Scope? Outer => outer;

    /// <summary>It holds a function's or a file's own variables, as opposed to a block's.</summary>
    public bool IsRoot { get; init; }

    public bool IsIsolated { get; init; }

    /// <summary>Set on the scope of a method or of a class's initialisers.</summary>
    public ClassObject? Class { get; init; }

    public bool IsCaptured { get; private set; }

    public Scope Captured()
    {
        for (var scope = this; scope is { IsCaptured: false }; scope = scope.Outer)
        {
            scope.IsCaptured = true;
        }

        return this;
    }
}

/// <summary>An object, list or map. Elements are cells named by their index or key.</summary>
internal class HeapObject(Trail trail) : Store(trail)
{
    /// <summary>Cells for what was stored under keys that are not known, for those keys themselves, and for a list's length.</summary>
    public const string Rest = "<rest>",
        Keys = "<keys>",
        Length = "<length>";

    public ClassObject? Class { get; init; }

    /// <summary>It was not seen being made: it may be of a subclass, and hold more than its cells say.</summary>
    public bool IsOpen { get; init; }

    /// <summary>For an instance of an inner class, the object that made it.</summary>
    public Value? Outer { get; set; }

    public bool IsList { get; init; }

    /// <summary>A literal or a collection of the language, as opposed to an object with methods of its own.</summary>
    public bool IsContainer { get; init; }

    /// <summary>Whether a cell is a field, as opposed to an element or a builder's contents.</summary>
    public bool HasField(string name) => Class is not null || (!IsContainer && name != Rest);

    /// <summary>The same object, on a path where it turns out to be of a subclass.</summary>
    public HeapObject Narrowed(Trail current, ClassObject subclass)
    {
        var view = new HeapObject(current) { Class = subclass, IsOpen = true };
        ShareWith(view);
        return view;
    }
}

/// <summary>A class, whose cells are its static fields.</summary>
internal sealed class ClassObject(Trail trail, ClassDefinition definition, Scope scope, Unit unit) : HeapObject(trail)
{
    public ClassDefinition Definition => definition;

    public Unit Unit => unit;

    /// <summary>Where it was declared.</summary>
    public Scope Scope => scope;

    /// <summary>It and the classes that it inherits from, nearest first.</summary>
    public ClassObject[]? Lineage { get; set; }

    /// <summary>Its bases that belong to libraries.</summary>
    public ApiPath[] LibraryBases { get; set; } = [];

    /// <summary>Null while it has none.</summary>
    public List<ClassObject>? Subclasses { get; set; }

    public bool HasRunStatics { get; set; }

    /// <summary>An instance made with unknown arguments, which says what the fields of an open object start as.</summary>
    public HeapObject? Specimen { get; set; }
}

/// <param name="self">The object that a method is bound to.</param>
internal sealed class Closure(Function function, Scope scope, ClassObject? owner = null, Value? self = null) : Referent
{
    public Function Function => function;

    public Scope Scope => scope;

    public ClassObject? Owner => owner;

    public Value? Self => self;
}

/// <summary>Part of a collection's declared type: the class of its items.</summary>
internal sealed class ItemType(ClassObject type) : Referent
{
    public ClassObject Type => type;
}

/// <summary>A file or folder of the scanned program, as the value of an import.</summary>
internal sealed class ModuleObject(Unit? unit, string folder) : Referent
{
    public Unit? Unit => unit;

    public string Folder => folder;
}
