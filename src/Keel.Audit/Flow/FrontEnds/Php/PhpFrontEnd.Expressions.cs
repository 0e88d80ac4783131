using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Php;

/// <summary>PHP's expressions.</summary>
internal sealed partial class PhpFrontEnd
{
    /// <summary>
    /// Lowering each <c>.</c> in a concatenation copies all the earlier parts. To avoid quadratic time, a very long
    /// concatenation is split into nested groups of this many parts.
    /// </summary>
    private const int MaxConcatParts = 200;

    /// <summary>The variable that holds what <c>func_get_args</c> returns.</summary>
    private const string AllArguments = "<arguments>";

    protected override Node ApplyOperator(string symbol, Node left, Node right, SyntaxNode whole)
    {
        if (symbol == ".")
        {
            var earlierParts = left is Concat { Parts.Length: < MaxConcatParts } earlier ? earlier.Parts : [left];
            return new Concat([.. earlierParts, right], ExtentOf(whole));
        }

        // Words such as AND may be written in any case.
        return base.ApplyOperator(symbol.ToLowerInvariant(), left, right, whole);
    }

    private Node? TryLowerExpression(SyntaxNode node) =>
        node.Kind switch
        {
            "variable_name" => node.Span is "$this" ? Node.This : NameOf(node),
            "name" or "relative_scope" => LowerName(node),
            "dynamic_variable_name" => CallTo("$variable", SyntaxNode.None, Lower(node.Last)),
            "qualified_name" => LowerQualifiedName(node),
            "relative_name" or "named_type" or "optional_type" => Lower(node.Last),
            "primitive_type" => NameOf(node),
            "boolean" => node.Span.StartsWith("t", StringComparison.OrdinalIgnoreCase) ? Node.True : Node.False,
            "null" => Node.Null,
            "integer" => LowerNumber(node),
            "string" or "encapsed_string" or "heredoc_body" or "nowdoc_body" => LowerStringParts(node, Lower),
            "heredoc" or "nowdoc" => Lower(node["value"]),
            "shell_command_expression" => CallTo("shell_exec", node, LowerStringParts(node, Lower)),
            "member_access_expression" => LowerMember(node["object"], node["name"], node),
            "nullsafe_member_access_expression" => LowerMember(node["object"], node["name"], node),
            "scoped_property_access_expression" => LowerStaticProperty(node),
            "class_constant_access_expression" => LowerClassConstant(node),
            "subscript_expression" => LowerSubscript(node),
            "function_call_expression" => LowerFunctionCall(node),
            "member_call_expression" or "nullsafe_member_call_expression" => LowerMethodCall(node, node["object"]),
            "scoped_call_expression" => LowerMethodCall(node, node["scope"]),
            "object_creation_expression" => LowerNew(node),
            "array_creation_expression" => new Collection(LowerItems(node), IsList: !node.First.Has("=>")),
            "parenthesized_expression" or "argument" or "by_ref" => Lower(node.Last),
            "error_suppression_expression" => Lower(node.Last),
            "clone_expression" => CallTo("$clone", SyntaxNode.None, Lower(node.Last)),
            "sequence_expression" => LowerStatements(node.Parts()),
            "cast_expression" => LowerCastAsCall(node),
            "binary_expression" => LowerBinary(node),
            "unary_op_expression" => LowerPrefixOperator(node, node["argument"]),
            "update_expression" => LowerIncrement(node, node["argument"]),
            "assignment_expression" => AssignToTargets(node["left"], Lower(node["right"]), node),
            "augmented_assignment_expression" => LowerAssignment(node, Binding.Function),
            "reference_assignment_expression" => LowerReferenceAssignment(node),
            "conditional_expression" => LowerTernary(node),
            "match_expression" => LowerMatch(node),
            "throw_expression" => LowerJumpWithValue(JumpKind.Throw, node),
            "yield_expression" => LowerYield(node),
            "include_expression" or "include_once_expression" => new Include(Lower(node.First), ExtentOf(node)),
            "require_expression" or "require_once_expression" => new Include(Lower(node.First), ExtentOf(node)),
            "anonymous_function" => LowerClosure(node),
            "arrow_function" => new Lambda(LowerFunction(Function.Anonymous, node)),
            _ => null,
        };

    private Node LowerName(SyntaxNode node) =>
        node.Span switch
        {
            "parent" => new Super(),
            "self" or "static" => new Name(_currentClassName),
            _ => NameOfImportedOrOwn(node.Text),
        };

    /// <summary>A name that is computed, as in <c>$a-&gt;$name</c>, becomes the key of an element.</summary>
    private Node LowerMember(SyntaxNode target, SyntaxNode name, SyntaxNode whole)
    {
        if (name.Kind == "name")
        {
            // "static" is the class that the method was called on, which is its receiver.
            var receiver = target.Span is "static" && CurrentFunction is not null ? Node.This : Lower(target);
            return new Member(receiver, MethodName(name.Text), ExtentOf(whole));
        }

        return new Element(Lower(target), Lower(name), ExtentOf(whole));
    }

    /// <summary>Lowers <c>Config::$value</c>. A field's name has no dollar sign.</summary>
    private Member LowerStaticProperty(SyntaxNode node)
    {
        var name = node["name"].Span.TrimStart('$').ToString();
        return new Member(Lower(node["scope"]), name, ExtentOf(node));
    }

    /// <summary><c>User::class</c> stands for the class itself.</summary>
    private Node LowerClassConstant(SyntaxNode node) =>
        node.Last.Span is "class" ? Lower(node.First) : LowerMember(node.First, node.Last, node);

    private Node LowerSubscript(SyntaxNode node)
    {
        var parts = node.Parts();
        var target = node.First;
        var key = parts.ElementAtOrDefault(1);
        var hasOneKey = parts.Count == 2;

        // $GLOBALS['name'] is the global variable $name.
        if (hasOneKey && target.Span is "$GLOBALS" && key.Kind is "string" or "encapsed_string")
        {
            return LowerGlobalVariable($"${key.First.Text}");
        }

        // Inside a string, $row[name] means $row['name']. A name in capitals is taken for a constant.
        var isBareWord = key.Kind == "name" && !key.Span.IsEmpty && char.IsAsciiLetterLower(key.Span[0]);
        if (hasOneKey && isBareWord)
        {
            return new Element(Lower(target), new Literal(key.Text), ExtentOf(node));
        }

        return new Element(Lower(target), LowerIfPresent(key), ExtentOf(node));
    }

    private static string AliasOfGlobal(string variable) => $"global {variable}";

    private Name LowerGlobalVariable(string variable)
    {
        var isVisibleAlready = CurrentFunction is null || variable.StartsWith("$_", StringComparison.Ordinal);
        if (isVisibleAlready)
        {
            return new Name(variable);
        }

        _usedGlobals.Add(variable);
        Unit.ReassignedNames.Add(AliasOfGlobal(variable));
        return new Name(AliasOfGlobal(variable));
    }

    /// <summary>Whether a call is written as <c>f(...)</c>, which gives the function and does not call it.</summary>
    private static bool IsFirstClassCallable(SyntaxNode call) => call.Child("arguments").Has("variadic_placeholder");

    private Node LowerFunctionCall(SyntaxNode node)
    {
        var function = node["function"];
        if (IsFirstClassCallable(node))
        {
            return Lower(function);
        }

        if (function.Span is "func_get_args")
        {
            return new Name(AllArguments);
        }

        if (function.Span is "func_get_arg")
        {
            return new Element(new Name(AllArguments), Lower(node.Child("arguments").First), ExtentOf(node));
        }
        var arguments = LowerArguments(node);
        if (function.Span is "define" && arguments.Length >= 2 && arguments[0].Value is Literal { Value: string name })
        {
            return DeclareShared(name, arguments[1].Value);
        }

        // compact('a') is ['a' => $a].
        if (function.Span is "compact")
        {
            return new Collection(Array.ConvertAll(arguments, CompactEntry), IsList: false);
        }

        return new Call(Lower(function), arguments, ExtentOf(node));
    }

    private static Item CompactEntry(Item argument)
    {
        var name = argument.Value as Literal;
        return new Item(new Name($"${name?.Value}"), Key: argument.Value);
    }

    private Node LowerMethodCall(SyntaxNode node, SyntaxNode receiver)
    {
        var method = LowerMember(receiver, node["name"], node);
        return IsFirstClassCallable(node) ? method : new Call(method, LowerArguments(node), ExtentOf(node));
    }

    private Call LowerNew(SyntaxNode node)
    {
        var type = node.First;
        if (type.Kind == "anonymous_class")
        {
            return new Call(LowerClass(type), LowerArguments(type), ExtentOf(node), IsNew: true);
        }

        return new Call(Lower(type), LowerArguments(node), ExtentOf(node), IsNew: true);
    }

    private Item[] LowerArguments(SyntaxNode call) => LowerItems(call.Child("arguments"));

    /// <summary>Lowers the arguments of a call or the entries of an array.</summary>
    private Item[] LowerItems(SyntaxNode list) => list.ConvertParts(this, static (self, part) => self.LowerItem(part));

    private Item LowerItem(SyntaxNode node)
    {
        if (node.Last.Kind == "variadic_unpacking")
        {
            return new Item(Lower(node.Last.First), IsSpread: true);
        }

        var value = Lower(node.Last);
        if (node.Has("=>"))
        {
            return new Item(value, Key: Lower(node.First));
        }

        var argumentName = node["name"];
        return new Item(value, argumentName.Exists ? LiteralOf(argumentName.Span) : null);
    }

    /// <summary>Lowers <c>(int) $x</c> to a call of a function that is named <c>(int)</c>.</summary>
    private Call LowerCastAsCall(SyntaxNode node)
    {
        var typeName = node["type"].Text.ToLowerInvariant();
        return CallTo($"({typeName})", node, Lower(node["value"]));
    }

    /// <summary>The short form <c>$a ?: $b</c> becomes <c>$a || $b</c>.</summary>
    private Node LowerTernary(SyntaxNode node)
    {
        var condition = Lower(node["condition"]);
        if (!node["body"].Exists)
        {
            return ApplyOperator("||", condition, Lower(node["alternative"]), node);
        }

        return new If(condition, Lower(node["body"]), Lower(node["alternative"]));
    }

    private Node LowerMatch(SyntaxNode node) =>
        LowerSwitch(Lower(node["condition"]), node["body"].Parts(), LowerMatchArm, takesBreak: false);

    private Case LowerMatchArm(SyntaxNode arm, Node subject)
    {
        Node? test = null;
        if (arm.Kind != "match_default_expression")
        {
            var values = arm.First.Parts();
            test = AnyOf(values.Select(value => AreEqual(subject, Lower(value))));
        }

        return new Case(test, Lower(arm["return_expression"]), FallsThrough: false);
    }

    /// <summary>Of <c>yield $key =&gt; $value</c>, only the value is kept.</summary>
    private Jump LowerYield(SyntaxNode node)
    {
        var operand = node.First;
        var value = operand.Kind == "array_element_initializer" ? operand.Last : operand;
        return new Jump(JumpKind.Yield, Lower(value));
    }
}
