using Keel.Audit.Flow.Packing;

namespace Keel.Audit.Flow.Code;

/// <summary>
/// A node of the intermediate form. The front ends translate ("lower") every language into this form, and the solver
/// runs it. Every node has a value, so there are no separate statements. The kinds of node are in the files next to
/// this one, grouped as values, access, calls, variables and control flow.
/// </summary>
/// <remarks>A new kind of node also needs a <see cref="NodeTag"/>, so that it can be packed and unpacked.</remarks>
internal abstract record Node
{
    /// <summary>An unknown value that contains no untrusted input. As a statement it does nothing.</summary>
    public static readonly Node Unknown = new Opaque([]);

    public static readonly Node Null = new Literal(Constants.Null);

    public static readonly Node True = new Literal(Value: true);

    public static readonly Node False = new Literal(Value: false);

    /// <summary>The current object, whatever the language calls it.</summary>
    public static readonly Node This = new Name("this");
}

/// <summary>
/// A node with a source position that a report can point to. Names and literals have no position, because one instance
/// may be shared by many uses.
/// </summary>
internal abstract record LocatedNode(Extent At) : Node;

/// <summary>
/// The range of characters in the source file that a node came from. <paramref name="End"/> is exclusive.
/// </summary>
internal readonly record struct Extent(int Start, int End)
{
    /// <summary>
    /// The extent of code that a front end generated and that is not in the source. A report points to the nearest
    /// enclosing node instead.
    /// </summary>
    public static Extent None => default;
}

/// <summary>
/// A file's top-level code or a field's initialiser, which stays packed (serialised) until it is evaluated. These nodes
/// are created only when a packed unit is read.
/// </summary>
/// <param name="Block">The number of the block of <paramref name="Unit"/> that holds the code.</param>
internal sealed record PackedNode(PackedUnit Unit, int Block) : Node
{
    public Node Node => Unit.Reader.NodeAt(Block);
}
