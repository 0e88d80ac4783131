namespace Keel.Audit.Flow.Code;

/// <summary>A call. For a method, the callee is a <see cref="Member"/>, whose target is the receiver.</summary>
/// <param name="IsNew">Whether the call is written as an object creation, as with <c>new</c>.</param>
internal sealed record Call(Node Callee, Item[] Arguments, Extent At, bool IsNew = false) : LocatedNode(At)
{
    /// <summary>
    /// The types in a call such as C#'s <c>app.UseMiddleware&lt;Audit&gt;()</c>. The solver ignores them.
    /// </summary>
    public Node[] TypeArguments { get; init; } = [];
}

/// <summary>
/// Selects one result of a call that returns several, as in Go's <c>data, err := f()</c>. For a library call, the first
/// result is assumed to be the data, and the others to be errors and flags.
/// </summary>
internal sealed record Unpack(Node Results, int Index) : Node
{
    /// <summary>The key of a result in the map that holds them all.</summary>
    public static string KeyOf(int index) => $"#{index}";
}

/// <summary>
/// A function as a value. A function declaration is represented as an assignment of this node to its name.
/// </summary>
internal sealed record Lambda(Function Function) : Node;

/// <summary>
/// The result of applying a decorator to a function. A decorator that the scanned program defines is called with the
/// function. A library decorator is assumed to return the function unchanged.
/// </summary>
internal sealed record Decorated(Node Function, Node Decorator, Extent At) : Node;

/// <summary>A class as a value. A class declaration is represented as an assignment of this node to its name.</summary>
internal sealed record ClassNode(ClassDefinition Definition) : Node;

/// <summary>A module of the scanned program, or else a library.</summary>
/// <param name="Specifier">The module's name or path, as the source gives it.</param>
/// <param name="TakesDefault">The value is the module's default export, if it has one.</param>
internal sealed record Import(string Specifier, bool TakesDefault = false) : Node;

/// <summary>Runs another file in the current scope, as PHP's <c>include</c> does.</summary>
internal sealed record Include(Node Path, Extent At) : LocatedNode(At);
