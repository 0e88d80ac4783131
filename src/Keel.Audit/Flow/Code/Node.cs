using Keel.Audit.Flow.Packing;

namespace Keel.Audit.Flow.Code;

/// <summary>Characters of the file that a node came from.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public static Extent None => default;
}

/// <summary>The one intermediate form of all languages. Every node has a value, so there are no separate statements.</summary>
internal abstract record Node
{
    public static readonly Node Unknown = new Opaque([]),
        Null = new Literal(Constants.Null),
        True = new Literal(true),
        False = new Literal(false),
        This = new Name("this");
}

/// <summary>A node that a report can point to. Names and literals are shared, and have no place.</summary>
internal abstract record Placed(Extent At) : Node;

/// <summary>A string, a long, a bool or <see cref="Constants.Null"/>.</summary>
internal sealed record Literal(object Value) : Node;

internal sealed record Name(string Text) : Node;

internal sealed record Member(Node Target, string Name, Extent At) : Placed(At);

/// <param name="Key">Null for some element or other, or in an assignment for a new last one.</param>
internal sealed record Element(Node Target, Node? Key, Extent At) : Placed(At);

internal sealed record Slice(Node Target, Node From, Node To) : Node;

/// <param name="Key">A keyword argument's name, or a map entry's key.</param>
internal readonly record struct Item(Node Value, Node? Key = null, bool IsSpread = false);

internal sealed record Call(Node Callee, Item[] Arguments, Extent At, bool IsNew = false) : Placed(At);

/// <summary>The current object, with look-ups starting in the base class.</summary>
internal sealed record Super : Node;

internal sealed record Collection(Item[] Items, bool IsList) : Node;

internal sealed record Concat(Node[] Parts, Extent At) : Placed(At);

internal enum Operator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Bitwise,
    Equal,
    Less,
    LessOrEqual,
    In,
    And,
    Or,
    Coalesce,
}

internal sealed record Binary(Operator Operator, Node Left, Node Right, Extent At) : Placed(At);

internal sealed record Not(Node Operand) : Node;

/// <summary>A cast or declared type.</summary>
internal sealed record Typed(Node Value, Node Type) : Node;

/// <summary>The type of an array or collection. One of numbers holds no input.</summary>
internal sealed record CollectionType(Node Type, Node ItemType) : Node;

internal sealed record Lambda(Function Function) : Node;

internal sealed record ClassNode(ClassDefinition Definition) : Node;

/// <summary>A module of the scanned program, or else a library.</summary>
internal sealed record Import(string Specifier, bool TakesDefault = false) : Node;

/// <summary>A function, as a decorator of the scanned program leaves it. A library's decorator is taken to leave it as it is.</summary>
internal sealed record Decorated(Node Function, Node Decorator, Extent At) : Node;

/// <summary>One of several results. A library's first result is its data, and the others are errors and flags.</summary>
internal sealed record Unpack(Node Results, int Index) : Node
{
    public static string KeyOf(int index) => $"#{index}";
}

/// <summary>Runs another file in the current scope.</summary>
internal sealed record Include(Node Path, Extent At) : Placed(At);

internal enum Binding
{
    /// <summary>Whatever the name already means.</summary>
    Existing,

    Function,

    Block,
}

/// <param name="Type">Holds for later assignments to the variable too.</param>
internal sealed record Assign(Node Target, Node Value, Extent At, Binding Binding = Binding.Existing, Node? Type = null)
    : Placed(At);

/// <summary>Makes a local name another name for a variable, which may belong to an enclosing function or be global.</summary>
internal sealed record Alias(string Name, string Variable, bool IsGlobal = false) : Node;

internal sealed record AddressOf(Node Target) : Node;

internal sealed record Dereference(Node Pointer) : Node;

/// <summary>Its value is its last node's.</summary>
internal sealed record Block(Node[] Nodes, bool HasScope = false) : Node;

internal sealed record If(Node Condition, Node Then, Node Else) : Node;

internal sealed record Loop(Node Condition, Node Body, Node Step, bool TestsFirst = true) : Node;

/// <summary>Before each pass, the variables <see cref="Key"/> and <see cref="Value"/> hold an entry of the sequence.</summary>
internal sealed record ForEach(Node Sequence, Node Body) : Node
{
    public const string Key = "<key>",
        Value = "<value>";
}

/// <param name="Test">Null for the default.</param>
internal readonly record struct Case(Node? Test, Node Body, bool FallsThrough);

/// <param name="TakesBreak">Whether a break leaves the switch rather than the loop around it.</param>
internal sealed record Switch(Case[] Cases, bool TakesBreak) : Node;

/// <summary>In a handler, the variable <see cref="Thrown"/> holds the exception.</summary>
internal sealed record Try(Node Body, Node[] Handlers, Node? Finally) : Node
{
    public const string Thrown = "<thrown>";
}

internal sealed record Labelled(string Label, Node Body) : Node;

internal enum JumpKind
{
    Return,
    Break,
    Continue,
    Throw,
    Exit,
    Yield,
    Defer,
}

internal sealed record Jump(JumpKind Kind, Node Value, Extent At = default, string? Label = null) : Placed(At);

/// <summary>What has no form of its own: the parts are evaluated, and the result may hold data of any of them unless it is a number or truth value.</summary>
internal sealed record Opaque(Node[] Parts, bool CarriesData = true) : Node;

/// <summary>A file's top level or a field's first value, which stays packed until it is evaluated.</summary>
internal sealed record Stored(PackedUnit Unit, int Block) : Node
{
    public Node Node => Unit.Reader.NodeAt(Block);
}

internal static class Constants
{
    public static readonly object Null = DBNull.Value;
}
