namespace Keel.Audit.Flow.Code;

/// <summary>Stores a value in a variable, a member or an element. It may also declare the variable.</summary>
/// <param name="Type">The declared type, which also applies to later assignments to the variable.</param>
internal sealed record Assign(Node Target, Node Value, Extent At, Binding Binding = Binding.Existing, Node? Type = null)
    : LocatedNode(At);

/// <summary>Which variable an assignment to a name writes to.</summary>
internal enum Binding
{
    /// <summary>The variable that the name already refers to.</summary>
    Existing,

    /// <summary>A variable of the current function, or of the file outside any function.</summary>
    Function,

    /// <summary>A variable of the innermost block that has a scope.</summary>
    Block,
}

/// <summary>
/// Makes a local name another name for a variable, as Python's <c>global</c> and PHP's <c>$a = &amp;$b</c> do. The
/// variable may belong to an enclosing function.
/// </summary>
/// <param name="IsGlobal">Whether the aliased variable is a top-level variable.</param>
internal sealed record Alias(string Name, string Variable, bool IsGlobal = false) : Node;
