using System.Collections.Immutable;
using System.Text;
using Keel.Syntax;

namespace Keel.Audit.Terraform;

/// <summary>
/// Evaluates the expressions of one Terraform file, for one use of its module. The grammar has no node for a term with
/// its attributes and indexes: <c>var.a[0]</c> is three siblings. So a term is evaluated from a list of nodes.
/// </summary>
/// <param name="Path">The file that the expressions are in.</param>
internal sealed record HclEvaluator(ModuleInstance Module, string Path)
{
    /// <summary>How many items of a <c>for_each</c> are read. Each repeats the work on a whole block.</summary>
    private const int MaxRepetitions = 100;

    public EvaluationBudget Budget => Module.Budget;

    /// <summary>What <c>each</c>, and the iterators of the enclosing dynamic blocks, stand for.</summary>
    private ImmutableDictionary<string, HclValue> Iterators { get; init; } =
        ImmutableDictionary<string, HclValue>.Empty;

    public HclValue Evaluate(SyntaxNode node) => EvaluateTerm([node]);

    /// <summary>
    /// An evaluator for each item of a block's <c>for_each</c>. A block whose items are not known, or that has none as
    /// the variables now stand, is read once.
    /// </summary>
    public List<HclEvaluator> Repeat(HclBlock block)
    {
        var collection = block.Argument("for_each");
        var items = collection.Exists ? ItemsOf(Evaluate(collection)).Take(MaxRepetitions).ToList() : [];
        if (items.Count == 0 || !Budget.TrySpend(items.Count * block.Body.Size))
        {
            return [this];
        }

        return items.ConvertAll(item => this with { Iterators = Iterators.SetItem(block.IteratorName, item) });
    }

    private static IEnumerable<HclValue> ItemsOf(HclValue collection) =>
        collection switch
        {
            HclValue.List list => list.Items.Select(item => Iteration(key: item, item)),
            HclValue.Map map => map.Entries.Select(entry => Iteration(new HclValue.Unknown(entry.Key), entry.Value)),
            _ => [],
        };

    private static HclValue.Map Iteration(HclValue key, HclValue value) =>
        new(new Dictionary<string, HclValue> { ["key"] = key, ["value"] = value });

    private static bool? TruthOf(HclValue value) =>
        value switch
        {
            HclValue.Scalar { Text: "true" } => true,
            HclValue.Scalar { Text: "false" } => false,
            _ => null,
        };

    private static bool? AreEqual(HclValue left, HclValue right) =>
        (left, right) switch
        {
            (HclValue.Unknown, _) or (_, HclValue.Unknown) => null,
            (HclValue.Scalar first, HclValue.Scalar second) => first.Text == second.Text,
            (HclValue.Null, _) or (_, HclValue.Null) => left == right,
            _ => null,
        };

    private HclValue EvaluateTerm(List<SyntaxNode> nodes)
    {
        HclValue? value = null;
        if (nodes.Count > 0 && Budget.TryEnter())
        {
            value = FollowAccessors(nodes);
            Budget.Leave();
        }

        return value ?? new HclValue.Unknown(string.Concat(nodes.Select(node => node.Text)));
    }

    private HclValue? FollowAccessors(List<SyntaxNode> nodes)
    {
        if (nodes is [{ Kind: "variable_expr", Text: "local" }, { Kind: "get_attr" } name, .. var accessors])
        {
            return accessors.Aggregate(Module.Local(name.Last.Text), Access);
        }

        return nodes.Skip(1).Aggregate(EvaluateNode(nodes[0]), Access);
    }

    private HclValue? Access(HclValue? target, SyntaxNode accessor)
    {
        if (accessor.Kind == "get_attr")
        {
            return target?.At(accessor.Last.Text);
        }

        var isIndex = accessor is { Kind: "index", First.Kind: "new_index" };
        return isIndex && Evaluate(accessor.First.First) is HclValue.Scalar key ? target?.At(key.Text) : null;
    }

    /// <summary>Returns null if the value is not known.</summary>
    private HclValue? EvaluateNode(SyntaxNode node) =>
        node.Kind switch
        {
            "expression" or "literal_value" or "collection_value" or "template_expr" or "operation" => EvaluateTerm(
                node.Parts()
            ),
            "numeric_lit" or "bool_lit" => ScalarAt(node, node.Text),
            "string_lit" => ScalarAt(node, node.Text.Trim('"')),
            "null_lit" => new HclValue.Null(),
            "quoted_template" => EvaluateTemplate(node),
            "variable_expr" => node.Text == "var" ? Module.Variables : Iterators.GetValueOrDefault(node.Text),
            "tuple" => new HclValue.List(node.ChildrenOfKind("expression").ConvertAll(Evaluate)),
            "object" => EvaluateObject(node),
            "conditional" => EvaluateConditional(node),
            "unary_operation" when node.Has("!") => TruthAt(node, !TruthOf(EvaluateTerm(node.Parts()))),
            "binary_operation" => EvaluateBinary(node),
            "function_call" => EvaluateCall(node),
            _ => null,
        };

    private HclValue.Scalar ScalarAt(SyntaxNode node, string text) => new(text, new Site(Path, node.Start, node.End));

    private HclValue.Scalar? TruthAt(SyntaxNode node, bool? truth) =>
        truth is { } known ? ScalarAt(node, known ? "true" : "false") : null;

    private HclValue? EvaluateTemplate(SyntaxNode template)
    {
        var pieces = template.Parts().FindAll(part => !part.Kind.StartsWith("quoted_", StringComparison.Ordinal));
        if (pieces is [{ Kind: "template_interpolation" } only])
        {
            // As in Terraform, "${x}" is x itself, and not its text.
            return Evaluate(only.Child("expression"));
        }

        var text = new StringBuilder();
        var isKnown = true;
        foreach (var piece in pieces)
        {
            var known = TextOfPiece(piece);
            isKnown &= known is not null;
            if (!Budget.TrySpend(known?.Length ?? 0))
            {
                return null;
            }

            text.Append(known ?? piece.Text);
        }

        return isKnown ? ScalarAt(template, text.ToString()) : new HclValue.Unknown(text.ToString());
    }

    private string? TextOfPiece(SyntaxNode piece) =>
        piece.Kind switch
        {
            "template_literal" => piece.Text,
            "template_interpolation" => (Evaluate(piece.Child("expression")) as HclValue.Scalar)?.Text,
            _ => null,
        };

    private HclValue.Map EvaluateObject(SyntaxNode node)
    {
        Dictionary<string, HclValue> entries = [];
        foreach (var entry in node.ChildrenOfKind("object_elem"))
        {
            entries[entry.First.Text.Trim('"')] = Evaluate(entry.Last);
        }

        return new HclValue.Map(entries);
    }

    private HclValue? EvaluateConditional(SyntaxNode node)
    {
        if (node.Parts() is not [var condition, var whenTrue, var whenFalse])
        {
            return null;
        }

        return TruthOf(Evaluate(condition)) is { } holds ? Evaluate(holds ? whenTrue : whenFalse) : null;
    }

    private HclValue.Scalar? EvaluateBinary(SyntaxNode node)
    {
        var sign = node.Children().Find(child => child.Kind is "==" or "!=" or "&&" or "||");
        if (!sign.Exists)
        {
            return null;
        }

        var operands = node.Parts();
        var left = EvaluateTerm(operands.FindAll(part => part.Start < sign.Start));
        var right = EvaluateTerm(operands.FindAll(part => part.Start > sign.Start));
        var truth = sign.Kind switch
        {
            "==" => AreEqual(left, right),
            "!=" => !AreEqual(left, right),
            "&&" => TruthOf(left) & TruthOf(right),
            _ => TruthOf(left) | TruthOf(right),
        };
        return TruthAt(node, truth);
    }

    private HclValue? EvaluateCall(SyntaxNode call)
    {
        var arguments = call.Child("function_arguments").ChildrenOfKind("expression").ConvertAll(Evaluate);
        return HclFunctions.Call(call.First.Text, arguments, Budget);
    }
}
