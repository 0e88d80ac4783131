using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Go;

/// <summary>Go's expressions.</summary>
internal sealed partial class GoFrontEnd
{
    private Node? TryLowerExpression(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" => NameOf(node),
            "true" => Node.True,
            "false" => Node.False,
            "nil" => Node.Null,
            "iota" => new Literal(_iota),
            "int_literal" => LowerNumber(node),
            "interpreted_string_literal" or "rune_literal" => LowerStringText(WithoutQuotes(node)),
            "raw_string_literal" => LowerStringText(WithoutQuotes(node), isRaw: true),
            "selector_expression" => MemberOf(Lower(node["operand"]), node["field"], node),
            "index_expression" => new Element(Lower(node["operand"]), Lower(node["index"]), ExtentOf(node)),
            "slice_expression" => LowerSlice(node),
            "call_expression" => LowerCall(node),
            "composite_literal" => LowerCompositeLiteral(node["type"], node["body"], node),
            "literal_value" => LowerCompositeLiteral(type: SyntaxNode.None, body: node, node),
            "parenthesized_expression" or "literal_element" => Lower(node.First),
            "type_assertion_expression" => LowerCast(node["operand"], LowerType(node["type"])),
            "type_conversion_expression" => LowerCast(node["operand"], LowerType(node["type"])),
            "binary_expression" => LowerBinary(node),
            "unary_expression" => LowerUnary(node),
            "func_literal" => new Lambda(LowerFunction(Function.Anonymous, node)),
            _ => null,
        };

    private Slice LowerSlice(SyntaxNode node)
    {
        var target = Lower(node["operand"]);
        var from = LowerIfPresent(node["start"]) ?? Node.Null;
        var to = LowerIfPresent(node["end"]) ?? Node.Null;
        return new Slice(target, from, to);
    }

    /// <summary>The built-in <c>make</c> and <c>new</c> take a type, and give an empty value of it.</summary>
    private Node LowerCall(SyntaxNode node)
    {
        var arguments = node["arguments"];
        return node["function"].Span switch
        {
            "make" => new Collection([], IsList: arguments.First.Kind != "map_type"),
            "new" => new Typed(Node.Unknown, LowerType(arguments.First) ?? Node.Unknown),
            "copy" when arguments.Parts() is [var target, var source] => LowerCopy(target, source, node),
            _ => new Call(Lower(node["function"]), LowerArguments(arguments), ExtentOf(node)),
        };
    }

    /// <summary>
    /// Lowers <c>copy(to, from)</c> to a write of any element of one slice to any place in the other.
    /// </summary>
    private Node LowerCopy(SyntaxNode target, SyntaxNode source, SyntaxNode whole)
    {
        var list = target.Kind == "slice_expression" ? target["operand"] : target;
        var element = new Element(Lower(source), Key: null, ExtentOf(whole));
        return WithoutData(AssignTo(new Element(Lower(list), Node.Unknown, ExtentOf(whole)), element, whole));
    }

    /// <summary>Gives the values in a literal of an unnamed struct the names of their fields.</summary>
    private static void NameFields(Item[] items, SyntaxNode structType)
    {
        var names = structType.First.Parts().SelectMany(declaration => declaration.Fields("name"));
        foreach (var (index, name) in names.Take(items.Length).Index())
        {
            items[index] = items[index] with { Key = items[index].Key ?? new Literal(name.Text) };
        }
    }

    private Item[] LowerArguments(SyntaxNode list) =>
        list.ConvertParts(this, static (self, argument) => self.LowerArgument(argument));

    private Item LowerArgument(SyntaxNode argument)
    {
        if (argument.Kind == "variadic_argument")
        {
            return new Item(Lower(argument.First), IsSpread: true);
        }

        return new Item(Lower(argument));
    }

    /// <summary>
    /// Lowers <c>User{Name: x}</c> to <c>new User(Name: x)</c>, and a literal of an unnamed type to a list or a map.
    /// </summary>
    /// <param name="type">
    /// The literal's type. It is an absent node if neither this literal nor the enclosing one states the type.
    /// </param>
    private Node LowerCompositeLiteral(SyntaxNode type, SyntaxNode body, SyntaxNode whole) =>
        WithDepthLimit(() =>
        {
            Item[] items = [.. body.Parts().Select(element => LowerLiteralElement(element, type))];
            if (LowerType(type) is { } namedType)
            {
                var instance = new Call(namedType, items, ExtentOf(whole), IsNew: true);
                return type.Kind == "pointer_type" ? new AddressOf(instance) : instance;
            }

            if (type.Kind == "struct_type")
            {
                NameFields(items, type);
            }

            var hasKeys = type.Kind is "map_type" or "struct_type" || items.Any(item => item.Key is not null);
            return new Collection(items, IsList: !hasKeys);
        });

    private Item LowerLiteralElement(SyntaxNode element, SyntaxNode literalType)
    {
        var isKeyed = element.Kind == "keyed_element";
        var key = isKeyed ? element["key"].First : SyntaxNode.None;
        var value = isKeyed ? element["value"].First : element.First;

        // The inner literals of "[]User{{Name: x}}" take their type from the outer one.
        var isMap = literalType.Kind == "map_type";
        var elementType = isMap ? literalType["value"] : literalType["element"];
        var lowered = value.Kind == "literal_value" ? LowerCompositeLiteral(elementType, value, value) : Lower(value);

        // In a map literal, an identifier key is a variable. In any other literal, it is a field name.
        var isFieldName = key.Kind == "identifier" && !isMap;
        return new Item(lowered, isFieldName ? new Literal(key.Text) : LowerIfPresent(key));
    }

    /// <summary>A channel is treated as a list, so <c>&lt;-channel</c> reads any of its elements.</summary>
    private Node LowerUnary(SyntaxNode node) =>
        node["operator"].Kind switch
        {
            "&" => new AddressOf(Lower(node["operand"])),
            "*" => new Dereference(Lower(node["operand"])),
            "<-" => new Element(Lower(node["operand"]), Key: null, ExtentOf(node)),
            _ => LowerPrefixOperator(node, node["operand"]),
        };
}
