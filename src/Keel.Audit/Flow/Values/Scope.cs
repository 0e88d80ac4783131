namespace Keel.Audit.Flow.Values;

/// <summary>The variables of a block, a function or a file, linked to the scope around it in the source.</summary>
internal sealed class Scope(UndoLog log, Scope? outer) : CellStore(log)
{
    /// <summary>The variable that holds a method's receiver, in every language.</summary>
    public const string This = "this";

    public Scope? Outer => outer;

    /// <summary>It holds a function's or a file's own variables, as opposed to a block's.</summary>
    public bool IsRoot { get; init; }

    /// <summary>It sees the functions and classes of the scopes around it, but not their variables.</summary>
    public bool IsIsolated { get; init; }

    /// <summary>Set on the scope of a method or of a class's initialisers.</summary>
    public ClassObject? Class { get; init; }

    /// <summary>A closure, a class or a pointer refers to it, so it may outlive its function.</summary>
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
