using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>
/// A class of the scanned program as a value. Its cells are its static fields. The settable properties are filled in
/// on demand by the solver's class hierarchy, and are best read through it.
/// </summary>
internal sealed class ClassObject(UndoLog log, ClassDefinition definition, Scope scope, Unit unit) : HeapObject(log)
{
    public ClassDefinition Definition => definition;

    public Unit Unit => unit;

    /// <summary>The scope in which it was declared.</summary>
    public Scope Scope => scope;

    /// <summary>This class and then its ancestors, nearest first. It is null until it is first needed.</summary>
    public ClassObject[]? Lineage { get; set; }

    /// <summary>Its ancestors that belong to libraries. They are found together with the lineage.</summary>
    public ApiPath[] LibraryBases { get; set; } = [];

    /// <summary>All known descendants, or null while there are none.</summary>
    public List<ClassObject>? Subclasses { get; set; }

    public bool HasRunStaticInitializers { get; set; }

    /// <summary>
    /// An instance made with unknown arguments. It gives the initial field values for objects that the solver did not
    /// see being made.
    /// </summary>
    public HeapObject? TypicalInstance { get; set; }

    /// <summary>The members that the program has added to its <c>prototype</c>, if it has touched that.</summary>
    public HeapObject? AddedMembers { get; set; }

    /// <summary>The plain constructor function that it extends, if any.</summary>
    public Closure? BaseFunction { get; set; }
}
