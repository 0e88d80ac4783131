namespace Keel.Audit.Flow.Values;

/// <summary>The variables of a block, a function or a file, linked to the scope around it in the source.</summary>
internal sealed class Scope(UndoLog log, Scope? outer) : CellStore(log)
{
    /// <summary>The variable that holds a method's receiver, in every language.</summary>
    public const string This = "this";

    public Scope? Outer => outer;

    /// <summary>Whether this scope has a function's or a file's own variables, as opposed to a block's.</summary>
    public bool IsRoot { get; init; }

    /// <summary>
    /// Whether code here sees the functions and classes of outer scopes but not their variables, as in PHP.
    /// </summary>
    public bool IsIsolated { get; init; }

    /// <summary>The enclosing class, on the scope of a method or of a class's initialisers.</summary>
    public ClassObject? Class { get; init; }

    /// <summary>
    /// Whether a closure, a class or a pointer refers to this scope, so that it may outlive its function.
    /// </summary>
    public bool IsCaptured { get; private set; }

    /// <summary>Marks this scope and those around it as captured.</summary>
    public void Capture()
    {
        for (var scope = this; scope is { IsCaptured: false }; scope = scope.Outer)
        {
            scope.IsCaptured = true;
        }
    }
}
