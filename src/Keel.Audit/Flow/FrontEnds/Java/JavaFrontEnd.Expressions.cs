using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Java;

/// <summary>Java's expressions and patterns.</summary>
internal sealed partial class JavaFrontEnd
{
    private Node? TryLowerExpression(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => NameOf(node),
            "this" => Node.This,
            "super" => new Super(),
            "true" => Node.True,
            "false" => Node.False,
            "null_literal" => Node.Null,
            "decimal_integer_literal" => LowerNumber(node),
            "string_literal" => LowerStringParts(node, embedded => Lower(embedded.First)),
            "character_literal" => LowerStringText(WithoutQuotes(node)),
            "class_literal" => LowerType(node.First),
            "field_access" => LowerFieldAccess(node),
            "array_access" => new Element(Lower(node["array"]), Lower(node["index"]), ExtentOf(node)),
            "method_invocation" => LowerCall(node),
            "object_creation_expression" => LowerNew(node),
            "explicit_constructor_invocation" => LowerConstructorChaining(node),
            "method_reference" => LowerMethodReference(node),
            "array_creation_expression" => LowerIfPresent(node["value"]) ?? ListOf(),
            "array_initializer" => ListOf(LowerAll(node.Parts())),
            "parenthesized_expression" => Lower(node.First),
            "cast_expression" => LowerCast(node["value"], LowerType(node["type"])),
            "instanceof_expression" => LowerInstanceOf(node),
            "binary_expression" => LowerBinary(node),
            "unary_expression" => LowerPrefixOperator(node, node["operand"]),
            "update_expression" => LowerIncrement(node, node.First),
            "assignment_expression" => LowerAssignment(node),
            "ternary_expression" => LowerConditional(node),
            "lambda_expression" => new Lambda(LowerFunction(Function.Anonymous, node)),
            _ => null,
        };

    /// <summary>
    /// Lowers <c>a.b</c>. <c>Outer.this</c> is kept as a single name, which the solver resolves among the enclosing
    /// classes.
    /// </summary>
    private Node LowerFieldAccess(SyntaxNode node)
    {
        if (node["field"].Kind == "this")
        {
            var className = node["object"].Text.Split('.')[^1];
            return new Name($"{className}.this");
        }

        return MemberOf(Lower(node["object"]), node["field"], node);
    }

    private Call LowerCall(SyntaxNode node)
    {
        var receiver = node["object"];
        Node callee = receiver.Exists ? MemberOf(Lower(receiver), node["name"], node) : NameOf(node["name"]);
        return new Call(callee, LowerArguments(node), ExtentOf(node));
    }

    private Call LowerNew(SyntaxNode node)
    {
        var type = node.Has("class_body") ? LowerAnonymousClass(node) : LowerType(node["type"]);
        return new Call(type ?? Node.Unknown, LowerArguments(node), ExtentOf(node), IsNew: true);
    }

    /// <summary>Lowers <c>this(...)</c> and <c>super(...)</c> to a call of the constructor as a method.</summary>
    private Call LowerConstructorChaining(SyntaxNode node)
    {
        var constructor = new Member(Lower(node["constructor"]), Function.Constructor, ExtentOf(node));
        return new Call(constructor, LowerArguments(node), ExtentOf(node));
    }

    /// <summary>Lowers <c>target::name</c> to <c>target.name</c>.</summary>
    private Member LowerMethodReference(SyntaxNode node)
    {
        var target = LowerType(node.First) ?? Lower(node.First);
        var name = node.Span.EndsWith("::new") ? "new" : node.Last.Text;
        return new Member(target, name, ExtentOf(node));
    }

    private Item[] LowerArguments(SyntaxNode call) =>
        call["arguments"].ConvertParts(this, static (self, argument) => new Item(self.Lower(argument)));

    /// <summary>
    /// <c>x instanceof String s</c> assigns <c>x</c> to <c>s</c>. The outcome of the test is unknown.
    /// </summary>
    private Block LowerInstanceOf(SyntaxNode node)
    {
        List<Node> steps = [];
        var subject = StoreInTemporary(Lower(node["left"]), steps);
        var name = node["name"];
        var binding = name.Exists
            ? DeclareVariable(name, node["right"], subject)
            : LowerPattern(node["pattern"], subject);
        return BlockOf([.. steps, binding, Node.Unknown]);
    }

    /// <summary>Assigns the variables of a pattern. Whether the pattern matches is left unknown.</summary>
    private Node LowerPattern(SyntaxNode pattern, Node subject) =>
        WithDepthLimit(() =>
            pattern.Kind switch
            {
                "pattern" => LowerPattern(pattern.First, subject),
                "type_pattern" or "record_pattern_component" => LowerTypePattern(pattern, subject),
                "record_pattern" => LowerRecordPattern(pattern, subject),
                _ => Node.Unknown,
            }
        );

    private Block LowerTypePattern(SyntaxNode pattern, Node subject) =>
        BlockOf(DeclareVariable(name: pattern.Last, type: pattern.First, subject), Node.Unknown);

    /// <summary>In <c>Point(int x, int y)</c>, each component is read by its position.</summary>
    private Block LowerRecordPattern(SyntaxNode pattern, Node subject)
    {
        List<Node> steps = [];
        foreach (var (index, component) in pattern.Last.Parts().Index())
        {
            steps.Add(LowerPattern(component, ElementAt(subject, index)));
        }

        return BlockOf([.. steps, Node.Unknown]);
    }
}
