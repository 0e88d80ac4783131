using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Go;

/// <summary>Go's variables and assignments, which may have several targets.</summary>
internal sealed partial class GoFrontEnd
{
    /// <summary>Lowers an assignment with <c>=</c> or <c>:=</c>.</summary>
    private Node LowerPlainAssignment(SyntaxNode node)
    {
        // In "case v := <-channel", the grammar does not wrap the value in a list.
        var values = node.Kind == "receive_statement" ? [node["right"]] : node["right"].Parts();
        var binding = node.Has(":=") ? Binding.Block : Binding.Existing;
        return AssignAll(node["left"].Parts(), values, node, binding);
    }

    /// <summary>
    /// Lowers a compound assignment such as <c>a += b</c>. The grammar wraps each side in a one-item list.
    /// </summary>
    private Node LowerCompoundAssignment(SyntaxNode node) =>
        LowerAssignment(node["left"].First, node["right"].First, node, Binding.Existing);

    /// <summary>A channel is treated as a list, so <c>channel &lt;- value</c> appends to it.</summary>
    private Node LowerSend(SyntaxNode node)
    {
        var newElement = new Element(Lower(node["channel"]), Key: null, ExtentOf(node));
        return AssignTo(newElement, Lower(node["value"]), node);
    }

    /// <summary>Lowers one line of a <c>var</c> or <c>const</c> declaration.</summary>
    /// <param name="definition">
    /// The line that has the type and the values. For a constant it may be an earlier one.
    /// </param>
    private Node LowerVariables(SyntaxNode node, SyntaxNode definition)
    {
        var names = node.Fields("name");
        var isPackageLevel = CurrentFunction is null;
        if (isPackageLevel)
        {
            Unit.DeclaredNames.UnionWith(names.Select(name => name.Text));
        }

        var binding = isPackageLevel ? Binding.Function : Binding.Block;
        var type = LowerType(definition["type"]);
        if (definition["value"].Exists)
        {
            return AssignAll(names, definition["value"].Parts(), node, binding, type);
        }

        var zero = ZeroValueOf(node["type"]);
        type ??= LowerSliceOfExportedType(node["type"]);
        return BlockOf([.. names.Select(name => AssignTo(NameOf(name), zero, node, binding, type))]);
    }

    /// <summary>
    /// The type of a slice such as <c>[]Note</c>, which tells what a library will fill it with. Null for any other type,
    /// since a slice of numbers such as <c>[]byte</c> may hold text.
    /// </summary>
    private static Node? LowerSliceOfExportedType(SyntaxNode type)
    {
        var itemType = type.Kind == "slice_type" ? LowerType(type["element"]) : null;
        var isExported = itemType is Member or Name { Text: [>= 'A' and <= 'Z', ..] };
        return isExported ? WithItemType(type: null, itemType) : null;
    }

    private static Node ZeroValueOf(SyntaxNode type)
    {
        if (type.Span is "string")
        {
            return new Literal("");
        }

        return type.Kind switch
        {
            "slice_type" or "array_type" => new Collection([], IsList: true),
            "map_type" => new Collection([], IsList: false),
            _ => Node.Unknown,
        };
    }

    /// <param name="values">
    /// One value for each target, or a single expression that has several results, as in <c>a, b := f()</c>.
    /// </param>
    /// <param name="type">The declared type, which is kept only for a single target.</param>
    private Node AssignAll(
        List<SyntaxNode> targets,
        List<SyntaxNode> values,
        SyntaxNode whole,
        Binding binding,
        Node? type = null
    )
    {
        if (targets.Count == 1 && values.Count == 1)
        {
            return AssignTo(Lower(targets[0]), Lower(values[0]), whole, binding, type);
        }

        if (targets.Count == 2 && values.Count == 1 && values[0].Kind == "index_expression")
        {
            return AssignMapLookup(targets, values[0], whole, binding);
        }

        List<Node> steps = [];
        var results = StoreInTemporary(PackResults(LowerAll(values)), steps);
        foreach (var (index, target) in targets.Index())
        {
            steps.Add(AssignTo(Lower(target), new Unpack(results, index), whole, binding));
        }

        return BlockOf([.. steps]);
    }

    /// <summary>Lowers <c>value, ok := m[key]</c> to <c>{ value = m[key]; ok = key in m }</c>.</summary>
    private Block AssignMapLookup(List<SyntaxNode> targets, SyntaxNode lookup, SyntaxNode whole, Binding binding)
    {
        var assignValue = AssignTo(Lower(targets[0]), Lower(lookup), whole, binding);
        var okTarget = Lower(targets[1]);
        var isPresent = ApplyOperator("in", Lower(lookup["index"]), Lower(lookup["operand"]), lookup);
        return BlockOf(assignValue, AssignTo(okTarget, isPresent, whole, binding));
    }

    /// <summary>
    /// Combines results into one value: null if there are none, the result itself if there is one, and otherwise a map
    /// that <see cref="Unpack"/> reads.
    /// </summary>
    private static Node PackResults(Node[] results)
    {
        if (results.Length == 0)
        {
            return Node.Null;
        }

        if (results.Length == 1)
        {
            return results[0];
        }

        var entries = results.Select((result, index) => new Item(result, new Literal(Unpack.KeyOf(index))));
        return new Collection([.. entries], IsList: false);
    }
}
