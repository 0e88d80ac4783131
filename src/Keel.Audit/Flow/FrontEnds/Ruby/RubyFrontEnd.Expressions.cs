using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>Ruby's values, operators and calls.</summary>
internal sealed partial class RubyFrontEnd
{
    /// <summary>
    /// The operators <c>&lt;&lt;</c> and <c>=~</c> become method calls, so that library models can describe them.
    /// </summary>
    protected override Node ApplyOperator(string symbol, Node left, Node right, SyntaxNode whole) =>
        symbol switch
        {
            "<<" => LowerAppend(left, right, ExtentOf(whole)),
            "=~" => WithMatchRecorded(
                new Call(new Member(left, symbol, ExtentOf(whole)), [new Item(right)], ExtentOf(whole))
            ),
            "!~" => new Not(ApplyOperator("=~", left, right, whole)),
            _ => base.ApplyOperator(symbol, left, right, whole),
        };

    private Node? TryLowerExpression(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => LowerVariableOrCall(node),
            "global_variable" when IsMatchVariable(node.Span) => LowerMatchVariable(node),
            "constant" or "global_variable" => NameOf(node),
            "instance_variable" or "class_variable" => MemberOf(Node.This, name: node, node),
            "self" => Node.This,
            "super" => LowerBareSuper(node),
            "true" => Node.True,
            "false" => Node.False,
            "nil" => Node.Null,
            "integer" => LowerNumber(node),
            "simple_symbol" or "hash_key_symbol" => LiteralOf(node.Span.TrimStart(':')),
            "string" or "bare_string" or "bare_symbol" or "delimited_symbol" => LowerString(node),
            "regex" => RegexLiteralOf(LowerString(node), node),
            "interpolation" => LowerBlock(node.Parts()),
            "heredoc_beginning" => LowerHereDocument(node),
            "heredoc_body" => Node.Unknown,
            "chained_string" => new Concat(LowerAll(node.Parts()), ExtentOf(node)),
            "subshell" => CallTo("`", node, LowerString(node)),
            "scope_resolution" => LowerScopedConstant(node),
            "element_reference" => LowerElementReference(node),
            "call" => TryLowerRaise(node) ?? LowerCallWithEffects(node),
            "yield" => new Call(new Name(BlockParameter), LowerItems(node.First), ExtentOf(node)),
            "array" or "string_array" or "symbol_array" => new Collection(LowerItems(node), IsList: true),
            "right_assignment_list" => new Collection(LowerItems(node), IsList: true),
            "hash" => new Collection(LowerItems(node), IsList: false),
            "argument_list" => LowerJumpOperands(node),
            "binary" => LowerBinary(node),
            "unary" when node.Span.StartsWith('+') => new Call(
                new Member(Lower(node["operand"]), "dup", Extent.None),
                Arguments: [],
                Extent.None
            ),
            "unary" => LowerPrefixOperator(node, node["operand"]),
            "assignment" => AssignToTargets(node["left"], LowerAssignedValue(node), node),
            "operator_assignment" => LowerOperatorAssignment(node),
            "lambda" or "block" or "do_block" => new Lambda(LowerFunction(Function.Anonymous, node)),
            _ => null,
        };

    private Node LowerVariableOrCall(SyntaxNode node)
    {
        var name = node.Text;
        return _locals.Contains(name) ? new Name(name) : CallTo(name, node);
    }

    /// <summary>
    /// Lowers a bare <c>super</c>, which passes on the current method's parameters. The hidden block parameter, which
    /// comes last, is left out.
    /// </summary>
    private Call LowerBareSuper(SyntaxNode node)
    {
        var parameters = CurrentFunction?.Parameters ?? [];
        var arguments = parameters.SkipLast(1).Select(parameter => new Item(new Name(parameter.Name)));
        return new Call(OverriddenMethod(node), [.. arguments], ExtentOf(node));
    }

    private Member OverriddenMethod(SyntaxNode call) => new(new Super(), CurrentFunction?.Name ?? "", ExtentOf(call));

    private Node LowerString(SyntaxNode node) =>
        LowerStringParts(node, LowerInterpolation, isRaw: node.Kind == "regex");

    private Node? LowerInterpolation(SyntaxNode part) => part.Kind == "interpolation" ? Lower(part) : null;

    /// <summary>
    /// Lowers a marker such as <c>&lt;&lt;~SQL</c> to the first unused here-document body that comes after it.
    /// </summary>
    private Node LowerHereDocument(SyntaxNode marker)
    {
        while (_hereDocuments.TryDequeue(out var text))
        {
            if (text.Start >= marker.End)
            {
                return LowerString(text);
            }
        }

        return Node.Unknown;
    }

    /// <summary>
    /// Lowers <c>A::B</c>. If no file declares a class of that qualified name, the result is <c>B</c> if this file
    /// has declared <c>B</c>, and <c>A.B ?? B</c> otherwise.
    /// </summary>
    private Node LowerScopedConstant(SyntaxNode node)
    {
        var lastName = NameOf(node["name"]);
        if (!node["scope"].Exists)
        {
            return lastName;
        }

        var qualified = new Name(QualifiedVariable(node.Text));
        if (Unit.DeclaredNames.Contains(lastName.Text))
        {
            return new Binary(Operator.Coalesce, qualified, lastName, Extent.None);
        }

        var member = MemberOf(Lower(node["scope"]), node["name"], node);
        var unqualified = new Binary(Operator.Coalesce, member, lastName, Extent.None);
        return new Binary(Operator.Coalesce, qualified, unqualified, Extent.None);
    }

    private static Element LowerMatchVariable(SyntaxNode node) =>
        new(new Name(LastMatch), new Literal(node.Text), ExtentOf(node));

    private Node LowerCallWithEffects(SyntaxNode node)
    {
        var call = LowerCall(node);
        return node["method"].Span is "match" ? WithMatchRecorded(call) : WithChangeInPlace(call, node);
    }

    /// <summary>
    /// Lowers <c>raise Error, message</c> to <c>raise Error.new(message)</c>. Any other call gives null.
    /// </summary>
    private Call? TryLowerRaise(SyntaxNode node)
    {
        if (node["method"].Span is not ("raise" or "fail") || node["receiver"].Exists)
        {
            return null;
        }

        if (node["arguments"].Parts() is not [{ Kind: "constant" or "scope_resolution" } type, var message, ..])
        {
            return null;
        }

        var error = new Call(Lower(type), [LowerItem(message)], ExtentOf(node), IsNew: true);
        return CallTo("raise", node, error);
    }

    /// <summary>Lowers <c>&amp;:name</c> to a block that calls that method on its argument.</summary>
    private Node LowerBlockArgument(SyntaxNode node)
    {
        if (!node.First.Exists)
        {
            return new Name(BlockParameter);
        }

        if (node.First.Kind != "simple_symbol" || node.First.Span is not [':', (>= 'a' and <= 'z') or '_', ..])
        {
            return Lower(node.First);
        }

        var block = BeginFunction(Function.Anonymous, node);
        block.CapturesThis = true;
        block.Parameters = [new Parameter("<item>", Extent.None)];
        var method = new Member(new Name("<item>"), SymbolName(node.First), ExtentOf(node));
        block.Body = BlockOf(new Jump(JumpKind.Return, new Call(method, Arguments: [], ExtentOf(node))));
        return new Lambda(EndFunction());
    }

    /// <summary>
    /// Pairs with computed keys, as in <c>where(column =&gt; x)</c>, are passed together as one hash.
    /// </summary>
    private Item[] LowerArguments(SyntaxNode list)
    {
        var arguments = LowerItems(list);
        if (!Array.Exists(arguments, argument => argument.Key is not (null or Literal)))
        {
            return arguments;
        }

        var positional = Array.FindAll(arguments, argument => argument.Key is null);
        var blocks = Array.FindAll(arguments, argument => argument.Key is Literal { Value: BlockParameter });
        var pairs = Array.FindAll(arguments, argument =>
            argument.Key is not (null or Literal { Value: BlockParameter })
        );
        return [.. positional, new Item(new Collection(pairs, IsList: false)), .. blocks];
    }

    /// <summary>The key is unknown in <c>a[1..2]</c> and in <c>a[start, length]</c>.</summary>
    private Element LowerElementReference(SyntaxNode node)
    {
        var target = Lower(node["object"]);
        var parts = node.Parts();
        var hasOneKey = parts.Count == 2 && parts[1].Kind != "range";
        return new Element(target, hasOneKey ? Lower(parts[1]) : Node.Unknown, ExtentOf(node));
    }

    private Call LowerCall(SyntaxNode node)
    {
        var callee = LowerCallee(node);
        var isNew = node["receiver"].Exists && node["method"].Span is "new";
        if (!node["block"].Exists)
        {
            return new Call(callee, LowerArguments(node["arguments"]), ExtentOfCall(node), isNew);
        }

        var block = AsBlockArgument(Lower(node["block"]));
        return new Call(callee, [.. LowerArguments(node["arguments"]), block], ExtentOfCall(node), isNew);
    }

    private Node LowerCallee(SyntaxNode call)
    {
        var receiver = call["receiver"];
        var method = call["method"];
        if (method.Kind == "super")
        {
            return OverriddenMethod(call);
        }

        if (!receiver.Exists)
        {
            return NameOf(method);
        }

        // "User.new" and "handler.()" call the receiver itself.
        return method.Span is "new" or "" ? Lower(receiver) : MemberOf(Lower(receiver), method, call);
    }

    /// <summary>A report points to a call without its block, which may be long.</summary>
    private static Extent ExtentOfCall(SyntaxNode call)
    {
        var end = call["block"].Exists ? Math.Max(call["arguments"].End, call["method"].End) : call.End;
        return new Extent(call.Start, Math.Max(end, call.Start + 1));
    }

    private static Item AsBlockArgument(Node block) => new(block, new Literal(BlockParameter));

    /// <summary><c>return a</c> gives <c>a</c>, and <c>return a, b</c> gives a list.</summary>
    private Node LowerJumpOperands(SyntaxNode list)
    {
        var operands = list.Parts();
        return operands.Count == 1 ? Lower(operands[0]) : new Collection(LowerItems(list), IsList: true);
    }

    /// <summary>Lowers the arguments of a call, the elements of an array or the entries of a hash.</summary>
    private Item[] LowerItems(SyntaxNode list) => list.ConvertParts(this, static (self, part) => self.LowerItem(part));

    private Item LowerItem(SyntaxNode node) =>
        node.Kind switch
        {
            "pair" => LowerPair(node),
            "splat_argument" or "hash_splat_argument" => new Item(Lower(node.First), IsSpread: true),
            "forward_argument" => new Item(new Name(ForwardedArguments), IsSpread: true),
            "block_argument" => AsBlockArgument(LowerBlockArgument(node)),
            _ => new Item(Lower(node)),
        };

    /// <summary><c>name:</c> without a value is short for <c>name: name</c>.</summary>
    private Item LowerPair(SyntaxNode pair)
    {
        var value = LowerIfPresent(pair["value"]) ?? NameOf(pair["key"]);
        return new Item(value, Lower(pair["key"]));
    }
}
