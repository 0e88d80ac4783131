using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>C#'s expressions.</summary>
internal sealed partial class CSharpFrontEnd
{
    private Node? TryLowerExpression(SyntaxNode node) =>
        node.Kind switch
        {
            "identifier" or "predefined_type" or "implicit_parameter" => NameOf(node),
            "generic_name" => NameOf(node.First),
            "qualified_name" or "alias_qualified_name" => LowerType(node),
            "declaration_expression" => NameOf(node["name"]),
            "this" => Node.This,
            "base" => new Super(),
            "boolean_literal" => node.Span is "true" ? Node.True : Node.False,
            "null_literal" => Node.Null,
            "default_expression" => Node.Unknown,
            "integer_literal" => LowerNumber(node),
            "string_literal" or "character_literal" => LowerString(node),
            "raw_string_literal" or "interpolated_string_expression" => LowerString(node),
            "verbatim_string_literal" => LowerVerbatimString(node),
            "member_access_expression" => LowerMemberAccess(node),
            "conditional_access_expression" => LowerConditionalAccess(node),
            "element_access_expression" => LowerElementAccess(node),
            "invocation_expression" => LowerCall(node),
            "constructor_initializer" => LowerConstructorChaining(node),
            "object_creation_expression" or "implicit_object_creation_expression" => LowerNew(node, node["type"]),
            "anonymous_object_creation_expression" => LowerAnonymousObject(node),
            "array_creation_expression" or "implicit_array_creation_expression" => LowerNewArray(node),
            "initializer_expression" => ListOf(LowerAll(node.Parts())),
            "tuple_expression" => LowerTuple(node),
            "with_expression" => LowerWith(node),
            "query_expression" => TryLowerQuery(node),
            "collection_expression" => LowerCollectionExpression(node),
            "argument" or "parenthesized_expression" or "arrow_expression_clause" => Lower(OperandOf(node)),
            "await_expression" or "checked_expression" or "ref_expression" => Lower(OperandOf(node)),
            "cast_expression" => LowerCast(node["value"], LowerType(node["type"])),
            "as_expression" => LowerCast(node["left"], LowerType(node["right"])),
            "typeof_expression" => LowerType(node["type"]),
            "is_expression" => WithoutData(Lower(node["left"])),
            "is_pattern_expression" => LowerIsPattern(node),
            "switch_expression" => LowerSwitchExpression(node),
            "binary_expression" => LowerBinary(node),
            "prefix_unary_expression" or "postfix_unary_expression" => LowerUnary(node),
            "assignment_expression" => LowerAssignmentOrDeconstruction(node),
            "conditional_expression" => LowerConditional(node),
            "throw_expression" => LowerJumpWithValue(JumpKind.Throw, node),
            "lambda_expression" or "anonymous_method_expression" => new Lambda(LowerFunction(Function.Anonymous, node)),
            _ => null,
        };

    /// <summary>
    /// Returns the node's last child expression. <c>this</c> needs a separate check, because the grammar treats it as a
    /// keyword and not as a named child.
    /// </summary>
    private static SyntaxNode OperandOf(SyntaxNode node) => node.Has("this") ? node.Child("this") : node.Last;

    private static Node LowerVerbatimString(SyntaxNode node)
    {
        var text = WithoutQuotes(node, openingLength: 2).ToString();
        return LowerStringText(text.Replace("\"\"", "\""), isRaw: true);
    }

    private Node LowerString(SyntaxNode node)
    {
        var afterDollars = node.Span.TrimStart('$');
        var isRaw = afterDollars.StartsWith('@') || afterDollars.StartsWith("\"\"\"");
        return LowerStringParts(node, LowerInterpolation, isRaw);
    }

    private Node? LowerInterpolation(SyntaxNode part)
    {
        if (part.Kind != "interpolation")
        {
            return null;
        }

        var expression = part.Parts().Find(inner => inner.Kind != "interpolation_brace");
        return Lower(expression);
    }

    /// <summary>Lowers <c>a?.b</c> to <c>a.b</c>, and <c>a?[i]</c> to <c>a[i]</c>.</summary>
    private Node LowerConditionalAccess(SyntaxNode node)
    {
        var target = Lower(node["condition"]);
        var access = node.Last;
        if (access.Kind == "member_binding_expression")
        {
            return MemberOf(target, SimpleName(access["name"]), node);
        }

        var firstArgument = access.First;
        return new Element(target, Lower(firstArgument.Last), ExtentOf(node));
    }

    private Node LowerElementAccess(SyntaxNode node)
    {
        var target = Lower(node["expression"]);
        var firstArgument = node["subscript"].First;
        if (firstArgument.Last.Kind == "range_expression")
        {
            return new Slice(target, From: Node.Unknown, To: Node.Unknown);
        }

        return new Element(target, Lower(OperandOf(firstArgument)), ExtentOf(node));
    }

    private Node LowerCall(SyntaxNode node)
    {
        // nameof(x) looks like a call, but does not evaluate its argument.
        if (node["function"].Span is "nameof")
        {
            return Node.Unknown;
        }

        var types = node["function"]["name"].Child("type_argument_list");
        return new Call(Lower(node["function"]), LowerArguments(node["arguments"]), ExtentOf(node))
        {
            TypeArguments = types.Exists ? [.. types.Parts().Select(LowerType).OfType<Node>()] : [],
        };
    }

    /// <summary>Lowers <c>: this(...)</c> and <c>: base(...)</c> to a call of the constructor as a method.</summary>
    private Call LowerConstructorChaining(SyntaxNode node)
    {
        var receiver = node.Has("base") ? new Super() : Node.This;
        var constructor = new Member(receiver, Function.Constructor, ExtentOf(node));
        return new Call(constructor, LowerArguments(node.First), ExtentOf(node));
    }

    private Item[] LowerArguments(SyntaxNode list) =>
        list.ConvertParts(this, static (self, argument) => self.LowerArgument(argument));

    private Item LowerArgument(SyntaxNode argument)
    {
        var value = Lower(argument);
        if (argument.Has("out") || argument.Has("ref"))
        {
            value = new AddressOf(value);
        }

        var name = argument["name"];
        return new Item(value, name.Exists ? new Literal(name.Text) : null);
    }

    /// <summary>Lowers <c>new T(a) { X = 1 }</c> to <c>{ o = new T(a); o.X = 1; o }</c>.</summary>
    /// <param name="type">
    /// The type to create. For a target-typed <c>new()</c>, it is the declared type of the target, if that is known.
    /// </param>
    private Node LowerNew(SyntaxNode node, SyntaxNode type)
    {
        var arguments = LowerArguments(node.Child("argument_list"));
        var creation = new Call(LowerType(type) ?? Node.Unknown, arguments, ExtentOf(node), IsNew: true);
        var initializer = node.Child("initializer_expression");
        if (!initializer.Exists)
        {
            return creation;
        }

        List<Node> steps = [];
        var instance = StoreInTemporary(creation, steps);
        foreach (var entry in initializer.Parts())
        {
            steps.Add(LowerInitializerEntry(entry, instance));
        }

        return BlockOf([.. steps, instance]);
    }

    /// <summary><c>X = 1</c> and <c>[key] = 1</c> are assignments. Any other entry is a call of <c>Add</c>.</summary>
    private Node LowerInitializerEntry(SyntaxNode entry, Node instance)
    {
        if (entry.Kind != "assignment_expression")
        {
            var arguments = entry.Kind == "initializer_expression" ? entry.Parts() : [entry];
            var add = new Member(instance, "Add", ExtentOf(entry));
            return new Call(add, PositionalItems(LowerAll(arguments)), ExtentOf(entry));
        }

        var left = entry["left"];
        Node target =
            left.Kind == "identifier"
                ? MemberOf(instance, left, entry)
                : new Element(instance, Lower(left.First), ExtentOf(entry));
        return AssignTo(target, Lower(entry["right"]), entry);
    }

    /// <summary>
    /// Lowers <c>new { A = 1, user.Name, id }</c> to a map with the keys A, Name and id. The grammar gives the names,
    /// equals signs and values as one flat list.
    /// </summary>
    private Collection LowerAnonymousObject(SyntaxNode node)
    {
        var children = node.Children();
        List<Item> entries = [];
        foreach (var (index, child) in children.Index())
        {
            var isKey = children.ElementAtOrDefault(index + 1).Kind == "=";
            if (isKey || !child.IsNamed || child.Kind == "comment")
            {
                continue;
            }

            var followsKey = index > 1 && children[index - 1].Kind == "=";
            var key = followsKey ? children[index - 2] : ImpliedMemberName(child);
            entries.Add(new Item(Lower(child), new Literal(key.Text)));
        }

        return new Collection([.. entries], IsList: false);
    }

    private static SyntaxNode ImpliedMemberName(SyntaxNode value) => value["name"].Exists ? value["name"] : value;

    private Collection LowerNewArray(SyntaxNode node) => ListOf(LowerAll(node.Child("initializer_expression").Parts()));

    private Collection LowerCollectionExpression(SyntaxNode node)
    {
        List<Item> items = [];
        foreach (var wrapper in node.Parts())
        {
            var element = wrapper.First;
            items.Add(new Item(Lower(element.First), IsSpread: element.Kind == "spread_element"));
        }

        return new Collection([.. items], IsList: true);
    }

    private Node LowerUnary(SyntaxNode node)
    {
        if (node.Has("++") || node.Has("--"))
        {
            return LowerIncrement(node, node.First);
        }

        // An index from the end is a negative index.
        if (node.Span.StartsWith('^'))
        {
            return ApplyOperator("-", new Literal(0L), Lower(node.First), node);
        }

        // The only other postfix operator is the null-forgiving "!", which does not change the value.
        return node.Kind == "postfix_unary_expression" ? Lower(node.First) : LowerPrefixOperator(node, node.First);
    }

    private Node LowerAssignmentOrDeconstruction(SyntaxNode node)
    {
        if (node["left"].Kind == "tuple_expression")
        {
            return Deconstruct(node["left"], Lower(node["right"]));
        }

        return LowerAssignment(node);
    }

    /// <summary>Lowers <c>(a, b) = value</c> to <c>{ t = value; a = t[0]; b = t[1] }</c>.</summary>
    private Node Deconstruct(SyntaxNode targets, Node value) =>
        WithDepthLimit(() =>
        {
            List<Node> steps = [];
            var tuple = StoreInTemporary(value, steps);
            foreach (var (index, part) in targets.Parts().Index())
            {
                var element = ElementAt(tuple, index);
                var target = part.Kind == "argument" ? part.Last : part;
                var isTuple = target.Kind.StartsWith("tuple");
                steps.Add(isTuple ? Deconstruct(target, element) : AssignTo(Lower(target), element, part));
            }

            return BlockOf([.. steps]);
        });

    /// <summary>Lowers <c>a with { X = 1 }</c> to <c>{ o = $clone(a); o.X = 1; o }</c>.</summary>
    private Block LowerWith(SyntaxNode node)
    {
        List<Node> steps = [];
        var original = node.Has("this") ? Node.This : Lower(node.First);
        var copy = StoreInTemporary(CallTo("$clone", SyntaxNode.None, original), steps);
        foreach (var entry in node.ChildrenOfKind("with_initializer"))
        {
            steps.Add(AssignTo(MemberOf(copy, entry.First, entry), Lower(entry.Last), entry));
        }

        return BlockOf([.. steps, copy]);
    }
}
