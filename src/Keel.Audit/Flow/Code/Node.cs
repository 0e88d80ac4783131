using Keel.Audit.Flow.Packing;

namespace Keel.Audit.Flow.Code;

/// <summary>
/// A node of the intermediate form, into which the front ends lower all languages and which the solver runs. Every node
/// has a value, so there are no separate statements. The kinds of node are in the files next to this one, grouped as
/// values, access, calls, variables and control flow.
/// </summary>
/// <remarks>A new kind of node also needs a <see cref="NodeTag"/>, so that it can be packed and unpacked.</remarks>
internal abstract record Node
{
    /// <summary>A value of which nothing is known and which holds no input. As a statement it does nothing.</summary>
    public static readonly Node Unknown = new Opaque([]);

    public static readonly Node Null = new Literal(Constants.Null);

    public static readonly Node True = new Literal(Value: true);

    public static readonly Node False = new Literal(Value: false);

    /// <summary>The current object, whatever the language calls it.</summary>
    public static readonly Node This = new Name("this");
}

/// <summary>A node that a report can point to. Names and literals are shared, so they have no place.</summary>
internal abstract record LocatedNode(Extent At) : Node;

/// <summary>The characters of its file that a node came from, up to but without <paramref name="End"/>.</summary>
internal readonly record struct Extent(int Start, int End)
{
    /// <summary>For code that lowering has made up. A report points to the nearest node around it.</summary>
    public static Extent None => default;
}

/// <summary>
/// A file's top level or a field's first value, which stays packed until it is evaluated. Only unpacking makes these.
/// </summary>
/// <param name="Block">The number of the block of <paramref name="Unit"/> that holds the code.</param>
internal sealed record PackedNode(PackedUnit Unit, int Block) : Node
{
    public Node Node => Unit.Reader.NodeAt(Block);
}
