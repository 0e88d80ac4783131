using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Short ways to build common nodes. None of them lowers anything or changes the unit.</summary>
internal abstract partial class FrontEnd
{
    /// <summary>In the body of a <see cref="ForEach"/>, the current key or index.</summary>
    protected static Node LoopKey => new Name(ForEach.Key);

    /// <summary>In the body of a <see cref="ForEach"/>, the current value.</summary>
    protected static Node LoopValue => new Name(ForEach.Value);

    /// <summary>In a handler of a <see cref="Try"/>, the exception.</summary>
    /// <param name="types">The types that the handler catches, if it names any.</param>
    /// <param name="variable">The name that the handler gives to the exception.</param>
    protected static Node CaughtException(SyntaxNode types, SyntaxNode variable) =>
        variable.Exists ? new Caught(types.Exists ? types.Text : "", ExtentOf(variable)) : Node.Unknown;

    protected static Extent ExtentOf(SyntaxNode node) => new(node.Start, node.End);

    protected static Name NameOf(SyntaxNode node) => new(node.Text);

    /// <param name="whole">The expression that a report points to.</param>
    protected static Member MemberOf(Node target, SyntaxNode name, SyntaxNode whole) =>
        new(target, name.Text, ExtentOf(whole));

    /// <summary>
    /// Builds <c>sequence[index]</c> for an access that is only implied in the source, as in destructuring.
    /// </summary>
    protected static Element ElementAt(Node sequence, long index) => new(sequence, new Literal(index), Extent.None);

    /// <summary>A call to a function by its name, with positional arguments.</summary>
    protected static Call CallTo(string function, SyntaxNode whole, params Node[] arguments) =>
        new(new Name(function), PositionalItems(arguments), ExtentOf(whole));

    protected static Collection ListOf(params Node[] elements) => new(PositionalItems(elements), IsList: true);

    protected static Item[] PositionalItems(Node[] values) => Array.ConvertAll(values, value => new Item(value));

    protected static Block BlockOf(params Node[] steps) => new(steps);

    /// <summary>
    /// Builds a node that evaluates the operands but carries none of their data, such as the boolean result of a type
    /// test.
    /// </summary>
    protected static Node WithoutData(params Node[] operands) => new Opaque(operands, CarriesData: false);

    protected static Node AreEqual(Node left, Node right) => new Binary(Operator.Equal, left, right, Extent.None);

    /// <summary>Turns the text <c>a.b.c</c> into the name <c>a</c> and a chain of members.</summary>
    protected static Node DottedName(string dotted, Extent at)
    {
        var segments = dotted.Split('.', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (segments.Length == 0)
        {
            return Node.Unknown;
        }

        Node chain = new Name(segments[0]);
        for (var i = 1; i < segments.Length && i <= MaxDepth; i++)
        {
            chain = new Member(chain, segments[i], at);
        }

        return chain;
    }

    /// <summary>
    /// Joins tests with "or". They form a balanced tree, so that even thousands of them nest only a few levels deep.
    /// </summary>
    protected static Node AnyOf(IEnumerable<Node> tests) => JoinWithOr([.. tests]);

    private static Node JoinWithOr(ReadOnlySpan<Node> tests)
    {
        if (tests.Length <= 1)
        {
            return tests.IsEmpty ? Node.Unknown : tests[0];
        }

        var middle = tests.Length / 2;
        return new Binary(Operator.Or, JoinWithOr(tests[..middle]), JoinWithOr(tests[middle..]), Extent.None);
    }

    /// <summary>
    /// Returns an element's index in a list that may have holes. In <c>[, , third]</c> the index is 2.
    /// </summary>
    protected static long CountCommasBefore(SyntaxNode element, SyntaxNode list) =>
        list.ChildrenOfKind(",").Count(comma => comma.Start < element.Start);
}
