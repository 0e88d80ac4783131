namespace Keel.Audit.Flow.Code;

/// <summary>A parameter of a <see cref="Function"/>.</summary>
/// <param name="Type">Null if none is declared, or if it says nothing about the value.</param>
/// <param name="Default">The value for a call that passes no argument.</param>
internal sealed record Parameter(
    string Name,
    Extent At,
    Node? Type = null,
    Node? Default = null,
    ParameterKind Kind = ParameterKind.Plain
)
{
    /// <summary>The dotted names of its annotations, attributes or decorators.</summary>
    public string[] Annotations { get; init; } = [];

    /// <summary>Its annotations as code, with their arguments. The solver does not run them.</summary>
    public Node[] Decorators { get; init; } = [];
}

/// <summary>How a parameter takes its argument.</summary>
internal enum ParameterKind
{
    Plain,

    /// <summary>
    /// The argument is passed by reference, so assigning to the parameter changes the caller's variable.
    /// </summary>
    Reference,

    /// <summary>It gets the remaining positional arguments as a list.</summary>
    Rest,

    /// <summary>It gets the remaining keyword arguments as a map.</summary>
    Keywords,
}
