namespace Keel.Audit.Flow.Code;

/// <summary>Stores a value in a variable, a member or an element. It may also declare the variable.</summary>
/// <param name="Type">The declared type, which holds for later assignments to the variable too.</param>
internal sealed record Assign(Node Target, Node Value, Extent At, Binding Binding = Binding.Existing, Node? Type = null)
    : LocatedNode(At);

/// <summary>Which variable an assignment to a name writes to.</summary>
internal enum Binding
{
    /// <summary>Whatever the name already means.</summary>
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
/// <param name="IsGlobal">The variable is one of the top level.</param>
internal sealed record Alias(string Name, string Variable, bool IsGlobal = false) : Node;
