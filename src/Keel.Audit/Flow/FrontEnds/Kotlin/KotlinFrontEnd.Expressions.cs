using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>Kotlin's names, members and operators.</summary>
internal sealed partial class KotlinFrontEnd
{
    /// <summary>The keys of a pair or a triple, which is lowered to a map.</summary>
    private static readonly string[] TupleProperties = ["first", "second", "third"];

    /// <summary>The positions of the prefix operators that are applied to a whole chain of members and calls.</summary>
    private readonly HashSet<int> _movedPrefixes = [];

    private Node? TryLowerExpression(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => LowerIdentifier(node),
            "this_expression" => LowerThis(node),
            "super_expression" => new Super(),
            "number_literal" => LowerNumber(node),
            "float_literal" => Node.Unknown,
            "character_literal" => LowerEscapedText(WithoutQuotes(node)),
            "string_literal" or "multiline_string_literal" => LowerString(node),
            "navigation_expression" or "call_expression" or "index_expression" => LowerChain(node),
            "unary_expression" => IsPrefix(node) ? LowerPrefix(node) : LowerChain(node),
            "binary_expression" when node.Span is ['+', not '+', ..] => LowerChain(node),
            "binary_expression" => LowerOperator(node),
            "infix_expression" => WithEscapes(() => LowerInfix(node)),
            "in_expression" => TestMembership(Lower(node["left"]), node, Lower(node["right"])),
            "is_expression" => TestType(Lower(node["left"]), node, node["right"]),
            "as_expression" => LowerCast(node["left"], LowerDeclaredType(node["right"])),
            "range_expression" => WithoutData(LowerAll(node.Parts())),
            "parenthesized_expression" or "annotated_expression" or "spread_expression" => Lower(node.Last),
            "collection_literal" => ListOf(LowerAll(node.Parts())),
            "callable_reference" => LowerReference(node),
            "lambda_literal" => LowerLambda(node, label: ""),
            "anonymous_function" => LowerAnonymousFunction(node),
            "object_literal" => LowerObjectLiteral(node),
            _ => null,
        };

    private static bool IsPrefix(SyntaxNode unary) => unary["operator"].Start == unary.Start;

    private static bool IsPair(SyntaxNode node) => node.Kind == "infix_expression" && PartAt(node, 1).Span is "to";

    /// <summary>
    /// Whether a lambda ends a sentence such as <c>"/users" bind GET to { }</c>. There, <c>to</c> is a library's own
    /// function, and does not make a pair.
    /// </summary>
    private static bool IsChainOfInfixCalls(SyntaxNode node) =>
        node.First.Kind == "infix_expression" && node.Last.Kind == "lambda_literal";

    private static Node TestMembership(Node item, SyntaxNode test, Node collection)
    {
        var isMember = new Binary(Operator.In, item, collection, ExtentOf(test));
        return test.Has("!in") ? new Not(isMember) : isMember;
    }

    /// <summary>Lowers <c>this</c>, <c>this@Outer</c> for a class, and <c>this@label</c> for a function.</summary>
    private static Name LowerThis(SyntaxNode node)
    {
        var label = TextOf(node.First);
        if (label.Length == 0)
        {
            return new Name(HiddenNames.Receiver);
        }

        return new Name(IsCapitalised(label) ? $"{label}.this" : LabelledReceiver(label));
    }

    /// <summary>Lowers <c>::name</c> to <c>name</c>, and <c>Type::name</c> to <c>Type.name</c>.</summary>
    private static Node LowerReference(SyntaxNode node)
    {
        var type = LowerType(node.First);
        if (node.Has("class"))
        {
            return type ?? Node.Unknown;
        }

        return type is null ? new Name(TextOf(node.Last)) : new Member(type, TextOf(node.Last), ExtentOf(node));
    }

    /// <summary>The grammar has no keywords for the constants, nor for a jump without a label.</summary>
    private Node LowerIdentifier(SyntaxNode node) =>
        node.Span switch
        {
            "true" => Node.True,
            "false" => Node.False,
            "null" => Node.Null,
            "[]" => ListOf(),
            "break" => new Jump(JumpKind.Break, Node.Unknown),
            "continue" => new Jump(JumpKind.Continue, Node.Unknown),
            _ => LowerName(TextOf(node)),
        };

    private Node LowerName(string name)
    {
        if (name == "field" && _backingField is not null && _locals.Find(name) is null)
        {
            return OwnField(_backingField);
        }

        return name switch
        {
            "this" => new Name(HiddenNames.Receiver),
            "Int" => new Name(JavaTypeNames[name]),
            _ => new Name(name),
        };
    }

    /// <summary>
    /// Lowers a member, a call, an index or a postfix operator. The grammar binds a prefix operator tighter than these,
    /// and so reads <c>!file.exists()</c> as <c>(!file).exists()</c>. The operator is moved to where it belongs.
    /// </summary>
    private Node LowerChain(SyntaxNode node)
    {
        var startsWithOperator = node.Span is ['!' or '-' or '+', ..];
        if (!startsWithOperator || !_movedPrefixes.Add(node.Start))
        {
            return LowerLastLink(node);
        }

        var value = LowerLastLink(node);
        _movedPrefixes.Remove(node.Start);
        return node.Span[0] switch
        {
            '!' => new Not(value),
            '+' when node.Span is not [_, '+', ..] => CallUnaryPlus(value, node),
            _ => WithoutData(value),
        };
    }

    /// <summary>
    /// Builders of markup use <c>+text</c> to add text to the implicit receiver. The grammar reads several such lines
    /// as one sum, so the call gets all their texts at once.
    /// </summary>
    private static Call CallUnaryPlus(Node operand, SyntaxNode whole) => CallTo("unaryPlus", whole, operand);

    private Node LowerLastLink(SyntaxNode node) =>
        node.Kind switch
        {
            "navigation_expression" => LowerMember(node),
            "call_expression" => WithEscapes(() => LowerCall(node)),
            "index_expression" => LowerIndex(node),
            "binary_expression" => LowerBinary(node),
            _ when node["operator"].Span is "!!" => Lower(node["argument"]),
            _ => LowerIncrement(node, node["argument"]),
        };

    private SyntaxNode WithoutMovedPrefix(SyntaxNode node)
    {
        var isMoved = node.Kind == "unary_expression" && IsPrefix(node) && _movedPrefixes.Contains(node.Start);
        return isMoved ? node["argument"] : node;
    }

    private Node LowerPrefix(SyntaxNode node)
    {
        var operand = node["argument"];
        if (_movedPrefixes.Contains(node.Start))
        {
            return Lower(operand);
        }

        return node["operator"].Span switch
        {
            "++" or "--" => LowerIncrement(node, operand),
            "+" => CallUnaryPlus(Lower(operand), node),
            _ => LowerPrefixOperator(node, operand),
        };
    }

    /// <summary>Lowers <c>a.b</c>, <c>a?.b</c> and <c>a::b</c>. A class stands for its own class object.</summary>
    private Node LowerMember(SyntaxNode node)
    {
        var name = TextOf(node.Last);
        var target = node.First;
        var isClassObject = name == "class" || (name == "java" && target.Span.EndsWith("::class"));
        return isClassObject ? Lower(target) : new Member(Lower(target), name, ExtentOf(node));
    }

    /// <summary>Lowers <c>a[i]</c> to <c>a.get(i)</c>, which is what it means.</summary>
    private Call LowerIndex(SyntaxNode node)
    {
        var operands = LowerAll(node.Parts());
        return CallMethod(operands[0], "get", ExtentOf(node), operands[1..]);
    }

    /// <summary>
    /// Unless one side is written as a number, <c>/</c> may join paths and <c>-</c> may take items out of a collection.
    /// They are then lowered to the methods that they stand for.
    /// </summary>
    private Node LowerOperator(SyntaxNode node)
    {
        var symbol = node["operator"].Span;
        if (symbol is "?:")
        {
            return LowerElvis(node);
        }

        var hasNumber = node.Has("number_literal") || node.Has("float_literal");
        if (hasNumber || symbol is not ("/" or "-"))
        {
            return LowerBinary(node);
        }

        return CallMethod(Lower(node["left"]), symbol is "/" ? "div" : "minus", ExtentOf(node), Lower(node["right"]));
    }

    /// <summary>
    /// With a jump on its right, as in <c>pattern.matchEntire(name) ?: return</c>, the operator is a guard. It is then
    /// lowered to a test for null, so that the code after it knows what the left side has checked.
    /// </summary>
    private Node LowerElvis(SyntaxNode node)
    {
        var left = Lower(node["left"]);
        var right = Lower(node["right"]);
        if (right is not Jump)
        {
            return new Binary(Operator.Coalesce, left, right, ExtentOf(node));
        }

        List<Node> steps = [];
        var value = StoreInTemporary(left, steps);
        return BlockOf([.. steps, new If(AreEqual(value, Node.Null), right, value)]);
    }

    /// <summary>Lowers <c>a name b</c> to <c>a.name(b)</c>.</summary>
    private Node LowerInfix(SyntaxNode node)
    {
        var name = TextOf(PartAt(node, 1));
        var left = Lower(node.First);
        var right = LowerArgumentValue(node.Last, label: name);
        return name switch
        {
            "to" when !IsChainOfInfixCalls(node) => BuildTuple([left, right]),
            "until" or "downTo" or "step" or "shl" or "shr" or "ushr" or "xor" => WithoutData(left, right),
            _ => CallMethod(left, name, ExtentOf(node), right),
        };
    }

    /// <summary>Builds a pair or a triple, in which each value is stored under its name and under its index.</summary>
    private Block BuildTuple(Node[] values)
    {
        List<Node> steps = [];
        List<Item> entries = [];
        foreach (var (index, value) in values.Index())
        {
            var stored = StoreInTemporary(value, steps);
            entries.Add(new Item(stored, new Literal(TupleProperties[index])));
            entries.Add(new Item(stored, new Literal(index.ToString())));
        }

        return BlockOf([.. steps, new Collection([.. entries], IsList: false)]);
    }

    /// <summary>
    /// Lowers <c>is</c> and <c>!is</c>, whose outcome is unknown. A local variable may have the type from then on,
    /// since Kotlin lets code use it as that type without a cast.
    /// </summary>
    private Node TestType(Node subject, SyntaxNode test, SyntaxNode type)
    {
        var isLocal = subject is Name name && _locals.Find(name.Text) is not null;
        if (!isLocal || LowerType(type) is not { } lowered)
        {
            return WithoutData(subject);
        }

        var cast = new Assign(subject, new Typed(subject, lowered), ExtentOf(test));
        return WithoutData(new If(Node.Unknown, cast, Node.Unknown));
    }
}
