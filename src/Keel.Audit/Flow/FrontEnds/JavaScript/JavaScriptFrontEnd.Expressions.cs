using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Sql;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>JavaScript's expressions.</summary>
internal sealed partial class JavaScriptFrontEnd
{
    private Node? TryLowerExpression(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" or "shorthand_property_identifier" or "shorthand_property_identifier_pattern" => NameOf(node),
            "this" => Node.This,
            "super" => new Super(),
            "true" => Node.True,
            "false" => Node.False,
            "null" or "undefined" => Node.Null,
            "number" => LowerNumber(node),
            "string" or "template_string" => LowerStringParts(node, substitution => Lower(substitution.First)),
            "regex" => RegexLiteralOf(LowerStringText(node["pattern"].Span, isRaw: true), node),
            "member_expression" => MemberOf(Lower(node["object"]), node["property"], node),
            "subscript_expression" => new Element(Lower(node["object"]), Lower(node["index"]), ExtentOf(node)),
            "call_expression" => TryLowerModuleWrapper(node)
                ?? TryLowerBorrowedMethod(node)
                ?? TryLowerDefinedProperty(node)
                ?? LowerCall(node),
            "new_expression" => LowerNew(node),
            "array" => new Collection(LowerItems(node), IsList: true),
            "object" => new Collection(LowerItems(node), IsList: false),
            "parenthesized_expression" or "await_expression" or "computed_property_name" => Lower(node.First),
            // TypeScript's type assertions have no effect at run time.
            "non_null_expression" or "satisfies_expression" or "as_expression" => Lower(node.First),
            "instantiation_expression" => Lower(node.First),
            "type_assertion" => Lower(node.Last),
            "sequence_expression" => LowerBlock(node.Parts()),
            "binary_expression" => LowerBinary(node),
            "unary_expression" => TryLowerModuleSystemTest(node) ?? LowerUnary(node),
            "update_expression" => LowerIncrement(node, node["argument"]),
            "assignment_expression" => LowerPlainAssignment(node),
            "augmented_assignment_expression" => LowerAssignment(node),
            "ternary_expression" => LowerConditional(node),
            "yield_expression" => LowerYield(node),
            "arrow_function" or "function_expression" or "generator_function" => LowerNamedValue(node, node["name"]),
            "class" => LowerClass(node),
            "jsx_element" => LowerJsxElement(node),
            "jsx_self_closing_element" => WithoutData(LowerJsxTag(node)),
            "jsx_expression" => Lower(node.First),
            _ => null,
        };

    private Node LowerCall(SyntaxNode node)
    {
        var arguments = node["arguments"];
        // The grammar takes "await (a).b" for a call of a function that is named await.
        if (node["function"].Span is "await")
        {
            return Lower(arguments.First);
        }

        var loadsModule = node["function"].Span is "require" or "import";
        if (loadsModule && arguments.First.Kind == "string")
        {
            return ImportOf(arguments.First);
        }

        var items = arguments.Kind == "template_string" ? LowerTagArguments(arguments) : LowerItems(arguments);
        return new Call(LowerCallee(node), items, ExtentOf(node));
    }

    private Node LowerCallee(SyntaxNode call) =>
        call["function"].Kind switch
        {
            "super" => new Member(new Super(), Function.Constructor, ExtentOf(call)),
            "import" => new Name("require"),
            _ => Lower(call["function"]),
        };

    /// <summary>
    /// Builds the arguments of a tagged template such as <c>sql`a ${x} b`</c>: first a list that stands for the literal
    /// text, and then each substituted value.
    /// </summary>
    private Item[] LowerTagArguments(SyntaxNode template)
    {
        var texts = ListOf(LowerSqlOfTemplate(template));
        List<Item> arguments = [new Item(texts)];
        foreach (var substitution in template.ChildrenOfKind("template_substitution"))
        {
            arguments.Add(new Item(Lower(substitution.First)));
        }

        return [.. arguments];
    }

    /// <summary>
    /// The text of a tagged template that is SQL, with a placeholder for each substitution. It ends in a gap, since it
    /// is not the constant that the tag really gets. The text of any other template is unknown.
    /// </summary>
    private static Node LowerSqlOfTemplate(SyntaxNode template)
    {
        if (template.First.Kind != "string_fragment" || !SqlParser.IsStatement(template.First.Text))
        {
            return Node.Unknown;
        }

        var pieces = template.Parts().Select(part => part.Kind == "template_substitution" ? "?" : part.Text);
        return new Concat([LiteralOf($"{string.Concat(pieces)};"), Node.Unknown], Extent.None);
    }

    private Call LowerNew(SyntaxNode node) =>
        new(Lower(node["constructor"]), LowerItems(node["arguments"]), ExtentOf(node), IsNew: true);

    /// <summary>Lowers the arguments of a call, the elements of an array or the entries of an object.</summary>
    private Item[] LowerItems(SyntaxNode list) => list.ConvertParts(this, static (self, part) => self.LowerItem(part));

    private Item LowerItem(SyntaxNode node) =>
        node.Kind switch
        {
            "spread_element" => new Item(Lower(node.First), IsSpread: true),
            "pair" => new Item(LowerNamedValue(node["value"], node["key"]), LowerKey(node["key"])),
            "shorthand_property_identifier" => new Item(NameOf(node), LowerKey(node)),
            "method_definition" => new Item(new Lambda(LowerFunction(node["name"].Text, node)), LowerKey(node["name"])),
            _ => new Item(Lower(node)),
        };

    /// <summary>As the key of an object, a bare name is a string.</summary>
    private Node LowerKey(SyntaxNode key) => key.Kind.Contains("identifier") ? new Literal(key.Text) : Lower(key);

    /// <summary><c>delete a.b</c> becomes <c>a.b = null</c>.</summary>
    private Node LowerUnary(SyntaxNode node)
    {
        if (node.Has("delete"))
        {
            return AssignTo(Lower(node["argument"]), Node.Null, node);
        }

        return LowerPrefixOperator(node, node["argument"]);
    }

    private Node LowerPlainAssignment(SyntaxNode node)
    {
        var target = node["left"];
        var value = LowerNamedValue(node["right"], name: target["property"]);
        return AssignToPattern(target, value, node, Binding.Existing);
    }

    /// <summary><c>yield* items</c> yields any element of <c>items</c>.</summary>
    private Node LowerYield(SyntaxNode node)
    {
        if (node.Has("*"))
        {
            return new Jump(JumpKind.Yield, new Element(Lower(node.First), Key: null, Extent.None));
        }

        return YieldWithResult(LowerIfPresent(node.First) ?? Node.Null, node);
    }

    /// <summary>
    /// Lowers <c>Array.prototype.slice.call(items, 1)</c> to <c>items.slice(1)</c>, and the same with <c>apply</c>.
    /// Returns null for any other call.
    /// </summary>
    private Call? TryLowerBorrowedMethod(SyntaxNode node)
    {
        var callee = node["function"];
        var isApply = callee["property"].Span is "apply";
        if (!isApply && callee["property"].Span is not "call")
        {
            return null;
        }

        var method = callee["object"];
        var isBuiltIn = method["object"].Span is "Array.prototype" or "String.prototype" or "[]";
        var addsToList = method["property"].Span is "push" or "unshift";
        if (!(isBuiltIn || addsToList) || !node["arguments"].First.Exists)
        {
            return null;
        }

        var items = LowerItems(node["arguments"]);
        var arguments = isApply ? Array.ConvertAll(items[1..], item => item with { IsSpread = true }) : items[1..];
        return new Call(MemberOf(items[0].Value, method["property"], node), arguments, ExtentOf(node));
    }

    /// <summary>
    /// Lowers <c>Object.defineProperty(o, "name", { value: x })</c> to <c>o.name = x</c>. Returns null for any other
    /// call, and for a descriptor with accessors.
    /// </summary>
    private Node? TryLowerDefinedProperty(SyntaxNode node)
    {
        if (node["function"].Span is not "Object.defineProperty")
        {
            return null;
        }

        if (node["arguments"].Parts() is not [var target, { Kind: "string" } name, { Kind: "object" } descriptor])
        {
            return null;
        }

        var value = descriptor.ChildrenOfKind("pair").Find(pair => pair["key"].Span is "value")["value"];
        return value.Exists ? AssignTo(MemberOf(Lower(target), name.First, node), Lower(value), node) : null;
    }
}
