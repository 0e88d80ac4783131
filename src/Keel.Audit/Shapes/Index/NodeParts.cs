using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>Lists the nodes directly inside a node. Types, and the bodies of functions, are not among them.</summary>
internal static class NodeParts
{
    public static Node[] Of(Node node) =>
        node switch
        {
            Name or Literal => [],
            Member member => [member.Target],
            Call call => [call.Callee, .. PartsOf(call.Arguments)],
            Assign assign => [assign.Target, assign.Value],
            Block block => block.Nodes,
            Binary binary => [binary.Left, binary.Right],
            If choice => [choice.Condition, choice.Then, choice.Else],
            Jump jump => [jump.Value],
            Element { Key: { } key } element => [element.Target, key],
            Element element => [element.Target],
            Not not => [not.Operand],
            Collection collection => PartsOf(collection.Items),
            Concat concat => concat.Parts,
            Opaque opaque => opaque.Parts,
            PatternText pattern => [pattern.Text],
            Typed typed => [typed.Value],
            Slice slice => [slice.Target, slice.From, slice.To],
            Loop loop => [loop.Condition, loop.Body, loop.Step],
            ForEach loop => [loop.Sequence, loop.Body],
            Switch choice => PartsOf(choice),
            Try { Finally: { } cleanUp } attempt => [attempt.Body, .. attempt.Handlers, cleanUp],
            Try attempt => [attempt.Body, .. attempt.Handlers],
            Labelled labelled => [labelled.Body],
            Unpack unpack => [unpack.Results],
            Decorated decorated => [decorated.Function, decorated.Decorator],
            AddressOf address => [address.Target],
            Dereference dereference => [dereference.Pointer],
            Include include => [include.Path],
            _ => [],
        };

    /// <summary>All the values, so that an item's position is that of its value, and then the keys.</summary>
    private static Node[] PartsOf(Item[] items)
    {
        var parts = new List<Node>(items.Length);
        foreach (var item in items)
        {
            parts.Add(item.Value);
        }

        foreach (var item in items)
        {
            if (item.Key is not null)
            {
                parts.Add(item.Key);
            }
        }

        return [.. parts];
    }

    /// <summary>Each case gives its test and then its body. The test of the default is an unknown value.</summary>
    private static Node[] PartsOf(Switch choice) =>
        [.. choice.Cases.SelectMany(clause => new[] { clause.Test ?? Node.Unknown, clause.Body })];
}
