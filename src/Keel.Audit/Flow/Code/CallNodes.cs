namespace Keel.Audit.Flow.Code;

/// <summary>A call. For a method, the callee is a <see cref="Member"/>, whose target is the receiver.</summary>
/// <param name="IsNew">The source says that it creates an object, as <c>new</c> does.</param>
internal sealed record Call(Node Callee, Item[] Arguments, Extent At, bool IsNew = false) : LocatedNode(At);

/// <summary>
/// One of a call's several results. A library's first result is its data, and the others are errors and flags.
/// </summary>
internal sealed record Unpack(Node Results, int Index) : Node
{
    /// <summary>The key of a result in the map that holds them all.</summary>
    public static string KeyOf(int index) => $"#{index}";
}

/// <summary>A function as a value. Declaring a function is assigning this to its name.</summary>
internal sealed record Lambda(Function Function) : Node;

/// <summary>
/// A function as a decorator leaves it. A decorator of the scanned program is called with the function, and a library's
/// is taken to leave the function as it is.
/// </summary>
internal sealed record Decorated(Node Function, Node Decorator, Extent At) : Node;

/// <summary>A class as a value. Declaring a class is assigning this to its name.</summary>
internal sealed record ClassNode(ClassDefinition Definition) : Node;

/// <summary>A module of the scanned program, or else a library.</summary>
/// <param name="Specifier">The module's name or path, as the source gives it.</param>
/// <param name="TakesDefault">The value is the module's default export, if it has one.</param>
internal sealed record Import(string Specifier, bool TakesDefault = false) : Node;

/// <summary>Runs another file in the current scope, as PHP's <c>include</c> does.</summary>
internal sealed record Include(Node Path, Extent At) : LocatedNode(At);
