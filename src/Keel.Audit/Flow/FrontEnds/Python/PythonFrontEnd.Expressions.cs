using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Python;

/// <summary>Python's expressions.</summary>
internal sealed partial class PythonFrontEnd
{
    /// <summary>
    /// Limits the clauses of a comprehension, because each adds a level of nesting that the general depth limit does
    /// not count.
    /// </summary>
    private const int MaxComprehensionClauses = 50;

    private Node? TryLowerExpression(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => NameOf(node),
            "true" => Node.True,
            "false" => Node.False,
            "none" => Node.Null,
            "integer" => LowerNumber(node),
            "string" => LowerString(node),
            "concatenated_string" => new Concat(LowerAll(node.Parts()), ExtentOf(node)),
            "attribute" => MemberOf(Lower(node["object"]), node["attribute"], node),
            "subscript" => LowerSubscript(node),
            "call" => TryLowerQuantifier(node) ?? LowerCall(node),
            "list" or "tuple" or "set" or "expression_list" => new Collection(LowerItems(node), IsList: true),
            "dictionary" => new Collection(LowerItems(node), IsList: false),
            "list_comprehension" or "set_comprehension" or "dictionary_comprehension" => LowerComprehension(node),
            "generator_expression" => LowerComprehension(node),
            "parenthesized_expression" or "await" or "decorator" => Lower(node.First),
            "binary_operator" or "boolean_operator" => LowerBinary(node),
            "comparison_operator" => LowerComparison(node),
            "not_operator" or "unary_operator" => LowerPrefixOperator(node, node["argument"]),
            "conditional_expression" => TryLowerConditionalExpression(node),
            "named_expression" => AssignToTargets(node["name"], Lower(node["value"]), node),
            "yield" => LowerYield(node),
            "lambda" => new Lambda(LowerFunction(Function.Anonymous, node, decorators: [], isMethod: false)),
            _ => null,
        };

    private Node LowerString(SyntaxNode node)
    {
        var prefixAndQuote = node.First.Span;
        return LowerStringParts(node, LowerInterpolation, isRaw: prefixAndQuote.ContainsAny('r', 'R'));
    }

    private Node? LowerInterpolation(SyntaxNode part) =>
        part.Kind == "interpolation" ? Lower(part["expression"]) : null;

    private Node LowerSubscript(SyntaxNode node)
    {
        var target = Lower(node["value"]);
        var subscript = node["subscript"];
        if (subscript.Kind == "slice")
        {
            return LowerSlice(target, subscript);
        }

        // What follows the type in Annotated[T, ...] tells a framework how to fill a parameter, so all items are kept.
        var isAnnotatedType = node["value"].Span.EndsWith("Annotated");
        var key = isAnnotatedType ? ListOf(LowerAll(node.Fields("subscript"))) : Lower(subscript);
        return new Element(target, key, ExtentOf(node));
    }

    /// <summary>Either bound of <c>a[from:to]</c> may be absent. With a step, the bounds count as unknown.</summary>
    private Slice LowerSlice(Node target, SyntaxNode slice)
    {
        var hasStep = slice.ChildrenOfKind(":").Count > 1;
        if (hasStep)
        {
            return new Slice(target, From: Node.Unknown, To: Node.Unknown);
        }

        var colon = slice.Child(":").Start;
        var bounds = slice.Parts();
        var from = bounds.Find(bound => bound.End <= colon);
        var to = bounds.Find(bound => bound.Start > colon);
        return new Slice(target, LowerIfPresent(from) ?? Node.Null, LowerIfPresent(to) ?? Node.Null);
    }

    private Call LowerCall(SyntaxNode node)
    {
        var function = node["function"];
        var callee = LowerCallee(function);
        var list = node["arguments"];

        // In "f(x for x in xs)", the generator takes the place of the argument list.
        if (list.Kind != "argument_list")
        {
            return new Call(callee, [LowerItem(list)], ExtentOf(node));
        }

        var arguments = LowerItems(list);

        // "Base.__init__(self, a)" passes self explicitly, unlike "super().__init__(a)". Drop that argument.
        var passesSelf = function["attribute"].Span is "__init__" && function["object"].Kind != "call";
        if (passesSelf && arguments.Length > 0)
        {
            arguments = arguments[1..];
        }

        return new Call(callee, arguments, ExtentOf(node));
    }

    /// <summary><c>super().name</c> and <c>Base.__init__</c> are looked up in the base class.</summary>
    private Node LowerCallee(SyntaxNode function)
    {
        var name = function["attribute"];
        var isCalledOnSuper = function["object"]["function"].Span is "super";
        if (isCalledOnSuper || name.Span is "__init__")
        {
            return new Member(new Super(), MethodName(name.Text), ExtentOf(function));
        }

        return Lower(function);
    }

    /// <summary>Lowers the arguments of a call, the elements of a list or the entries of a dictionary.</summary>
    private Item[] LowerItems(SyntaxNode list) => list.ConvertParts(this, static (self, part) => self.LowerItem(part));

    private Item LowerItem(SyntaxNode node) =>
        node.Kind switch
        {
            "list_splat" or "dictionary_splat" => new Item(Lower(node.First), IsSpread: true),
            "keyword_argument" => new Item(Lower(node["value"]), LiteralOf(node["name"].Span)),
            "pair" => new Item(Lower(node["value"]), Lower(node["key"])),
            _ => new Item(Lower(node)),
        };

    /// <summary>
    /// Lowers <c>[f(x) for x in xs if ok(x)]</c> to
    /// <c>{ result = []; for x in xs: if ok(x): result[] = f(x); result }</c>.
    /// </summary>
    private Block LowerComprehension(SyntaxNode node)
    {
        var isDictionary = node["body"].Kind == "pair";
        List<Node> steps = [];
        var result = StoreInTemporary(new Collection([], IsList: !isDictionary), steps);
        var item = LowerItem(node["body"]);

        // The first clause is the outermost, so the code is built from the last one outwards.
        var code = AssignTo(new Element(result, item.Key, Extent.None), item.Value, SyntaxNode.None);
        var clauses = node.Parts().Skip(1).Take(MaxComprehensionClauses);
        foreach (var clause in clauses.Reverse())
        {
            code = WrapInClause(clause, code);
        }

        return BlockOf([.. steps, new Block([code], HasScope: true), result]);
    }

    /// <summary>
    /// Lowers <c>all(ok(x) for x in xs)</c> to a function that is called at once, and that returns from a loop as soon
    /// as the answer is known. The same goes for <c>any</c>. Any other call gives null.
    /// </summary>
    private Call? TryLowerQuantifier(SyntaxNode call)
    {
        var isAll = call["function"].Span is "all";
        if (!isAll && call["function"].Span is not "any")
        {
            return null;
        }

        var items = call["arguments"].Kind == "argument_list" ? call["arguments"].First : call["arguments"];
        if (items.Kind is not ("generator_expression" or "list_comprehension") || CurrentFunction is null)
        {
            return null;
        }

        var function = BeginFunction(Function.Anonymous, call);
        function.CapturesThis = true;
        var test = Lower(items["body"]);
        var stop = new Jump(JumpKind.Return, isAll ? Node.False : Node.True);
        Node code = new If(isAll ? new Not(test) : test, stop, Else: Node.Unknown);
        foreach (var clause in items.Parts().Skip(1).Take(MaxComprehensionClauses).Reverse())
        {
            code = WrapInClause(clause, code);
        }

        function.Body = BlockOf(code, new Jump(JumpKind.Return, isAll ? Node.True : Node.False));
        return new Call(new Lambda(EndFunction()), Arguments: [], ExtentOf(call));
    }

    private Node WrapInClause(SyntaxNode clause, Node inner)
    {
        if (clause.Kind == "if_clause")
        {
            return new If(Lower(clause.First), inner, Else: Node.Unknown);
        }

        var sequence = Lower(clause["right"]);
        var variables = AssignToTargets(clause["left"], LoopValue, SyntaxNode.None, Binding.Block);
        return new ForEach(sequence, BlockOf(variables, inner));
    }

    /// <summary>Lowers a comparison. The result of a chain such as <c>a &lt; b &lt; c</c> is left unknown.</summary>
    private Node LowerComparison(SyntaxNode node)
    {
        var operands = node.Parts();
        if (operands is not [var left, var right])
        {
            return WithoutData(LowerAll(operands));
        }

        return ApplyOperator(node["operators"].Kind, Lower(left), Lower(right), node);
    }

    /// <summary>
    /// Lowers <c>a if condition else b</c>. Returns null if, because of a syntax error, the node does not have exactly
    /// three parts.
    /// </summary>
    private If? TryLowerConditionalExpression(SyntaxNode node)
    {
        if (node.Parts() is not [var then, var condition, var otherwise])
        {
            return null;
        }

        return new If(Lower(condition), Lower(then), Lower(otherwise));
    }

    /// <summary><c>yield from xs</c> yields any element of <c>xs</c>.</summary>
    private Node LowerYield(SyntaxNode node)
    {
        var operand = Lower(node.First);
        if (node.Has("from"))
        {
            return YieldWithResult(new Element(operand, Key: null, Extent.None), node);
        }

        if (node.First.Exists || node.FieldName != "right")
        {
            return YieldWithResult(operand, node);
        }

        _receivesSentValues = true;
        return BlockOf(new Jump(JumpKind.Yield, Node.Null), new Name(SentValue));
    }
}
