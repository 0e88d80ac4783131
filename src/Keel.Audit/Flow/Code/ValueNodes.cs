namespace Keel.Audit.Flow.Code;

/// <summary>A constant: a string, a long, a bool or <see cref="Constants.Null"/>.</summary>
internal sealed record Literal(object Value) : Node;

/// <summary>The constants of the scanned code that have no counterpart among C#'s values.</summary>
internal static class Constants
{
    /// <summary>The scanned code's null. It is an object, so that C#'s own null can mean "not a constant".</summary>
    public static readonly object Null = DBNull.Value;
}

/// <summary>A new list, or a new map: <c>[a, b]</c> or <c>{ key: value }</c>.</summary>
internal sealed record Collection(Item[] Items, bool IsList) : Node;

/// <summary>An argument of a call, an element of a list or an entry of a map.</summary>
/// <param name="Key">The name of a keyword argument, or the key of an entry.</param>
/// <param name="IsSpread">The value stands for its own items, as in <c>f(*arguments)</c>.</param>
internal readonly record struct Item(Node Value, Node? Key = null, bool IsSpread = false)
{
    /// <summary>The key of a positional argument that goes to the last parameter, as a trailing lambda does.</summary>
    public static readonly Literal KeyOfLastParameter = new(-1L);
}

/// <summary>The parts joined into one string, as in <c>f"id={x}"</c>.</summary>
internal sealed record Concat(Node[] Parts, Extent At) : LocatedNode(At);

/// <summary>An operator with two operands.</summary>
internal sealed record Binary(Operator Operator, Node Left, Node Right, Extent At) : LocatedNode(At);

/// <summary>
/// The binary operators. The other comparisons are lowered to these, negated or with operands swapped.
/// </summary>
internal enum Operator
{
    /// <summary>Adds numbers, or joins strings or lists.</summary>
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,

    /// <summary>Any operator that is not listed here, such as those on bits.</summary>
    Other,
    Equal,
    Less,
    LessOrEqual,

    /// <summary>Whether the right operand contains the left operand.</summary>
    In,
    And,
    Or,

    /// <summary>The left operand, or the right operand if the left is null.</summary>
    Coalesce,
}

/// <summary>The logical opposite of its operand.</summary>
internal sealed record Not(Node Operand) : Node;

/// <summary>
/// A value that is cast to a type. A type is itself a node, usually a name that evaluates to a class.
/// </summary>
internal sealed record Typed(Node Value, Node Type) : Node;

/// <summary>
/// The type of an array or collection, such as <c>List&lt;int&gt;</c>. The item type is kept because a collection of
/// numbers cannot carry untrusted input.
/// </summary>
internal sealed record CollectionType(Node Type, Node ItemType) : Node;

/// <summary>
/// A construct that has no dedicated kind of node. Its parts are evaluated, and its value is unknown.
/// </summary>
/// <param name="CarriesData">
/// Whether the value may hold the data of any of the parts. False if it is a number or a truth value.
/// </param>
internal sealed record Opaque(Node[] Parts, bool CarriesData = true) : Node;
