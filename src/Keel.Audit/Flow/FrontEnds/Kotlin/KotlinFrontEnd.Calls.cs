using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>Kotlin's calls and their arguments.</summary>
internal sealed partial class KotlinFrontEnd
{
    /// <summary>
    /// The functions whose result is of the type that they are given, as in <c>receive&lt;Order&gt;()</c>.
    /// </summary>
    private static readonly HashSet<string> ReturnTheirTypeArgument =
    [
        "awaitBody",
        "body",
        "decodeFromString",
        "findViewById",
        "fromJson",
        "get",
        "getBean",
        "inject",
        "readValue",
        "receive",
        "receiveNullable",
    ];

    private static Call CallMethod(Node receiver, string name, Extent at, params Node[] arguments) =>
        new(new Member(receiver, name, at), PositionalItems(arguments), at);

    /// <summary>
    /// A constructor is told from a function by its capital. A name in capitals that takes a lambda, such as
    /// <c>GET("/") { }</c>, is a function.
    /// </summary>
    private static bool LooksLikeConstructor(KotlinCall call) =>
        IsCapitalised(call.Name) && (!call.TrailingLambda.Exists || call.Name.Any(char.IsLower));

    private KotlinCall ReadCall(SyntaxNode node)
    {
        // The grammar reads "f(a) { }" as a call of "f(a)".
        var lambda = node.Child("annotated_lambda");
        var inner = node.First;
        var isSplit = !node.Has("value_arguments") && inner.Kind == "call_expression" && !inner.Has("annotated_lambda");
        var head = isSplit ? inner : node;
        return new KotlinCall(node, WithoutMovedPrefix(head.First), head.Child("value_arguments").Parts(), lambda);
    }

    private Node LowerCall(SyntaxNode node)
    {
        var call = ReadCall(node);
        if (_locals.Find(call.Name)?.ArgumentsAfterReceiver is { } argumentCount)
        {
            return LowerCallWithReceiver(call, argumentCount);
        }

        if (MayBeOfStandardLibrary(call) && (TryLowerInline(call) ?? TryLowerStandardCall(call)) is { } lowered)
        {
            return lowered;
        }

        var callee = call.HasReceiver ? LowerMember(call.Callee) : Lower(call.Callee);
        var result = new Call(callee, LowerArguments(call), call.At, IsNew: LooksLikeConstructor(call));
        var typeName = ReturnTheirTypeArgument.Contains(call.Name) ? call.PlainTypeArgument() : null;
        return typeName is not null && TypeNamed(typeName, call.At) is { } type ? new Typed(result, type) : result;
    }

    private bool MayBeOfStandardLibrary(KotlinCall call)
    {
        var isImportedFromElsewhere = Unit.Aliases.TryGetValue(call.Name, out var path) && !path.StartsWith("kotlin");
        var isHidden = _ownFunctionNames.Contains(call.Name) || isImportedFromElsewhere;
        return !isHidden && call.Receiver.Kind != "super_expression";
    }

    /// <summary>
    /// Calls a value of a type such as <c>Page.() -&gt; Unit</c>. Its receiver may be written before the dot, may be
    /// its first argument, or may be the implicit one.
    /// </summary>
    private Call LowerCallWithReceiver(KotlinCall call, int argumentCount)
    {
        var receiver = LowerIfPresent(call.Receiver);
        var arguments = LowerArguments(call);
        if (receiver is null && arguments.Length > argumentCount)
        {
            receiver = arguments[0].Value;
            arguments = arguments[1..];
        }

        return CallWithReceiver(new Name(call.Name), receiver ?? new Name(HiddenNames.Receiver), arguments, call.At);
    }

    private static Call CallWithReceiver(Node function, Node receiver, Item[] arguments, Extent at) =>
        new(function, [.. arguments, new Item(receiver, new Literal(HiddenNames.Receiver))], at);

    private Item[] LowerArguments(KotlinCall call)
    {
        var arguments = LowerArguments(call.Arguments, label: call.Name);
        if (!call.TrailingLambda.Exists)
        {
            return arguments;
        }

        var lambda = LowerLambda(call.TrailingLambda.Last, LabelOfTrailingLambda(call));
        return [.. arguments, new Item(lambda, Item.KeyOfLastParameter)];
    }

    /// <param name="label">
    /// The name of the called function, by which a <c>return</c> in a lambda names that lambda.
    /// </param>
    private Item[] LowerArguments(List<SyntaxNode> arguments, string label)
    {
        var items = new Item[arguments.Count];
        for (var index = 0; index < items.Length; index++)
        {
            var argument = arguments[index];
            var value = argument.Kind == "value_argument" ? argument.Last : argument;
            var key = argument.Has("=") ? new Literal(TextOf(argument.First)) : null;
            var isSpread = key is null && (argument.Has("*") || value.Kind == "spread_expression");
            items[index] = new Item(LowerArgumentValue(value, label), key, isSpread);
        }

        return items;
    }

    private Node LowerArgumentValue(SyntaxNode value, string label) =>
        value.Kind == "lambda_literal"
            ? LowerLambda(value, label)
            : TryLowerItemReference(value, label) ?? Lower(value);

    /// <summary>
    /// Lowers the functions of the standard library that are control flow or literals in other languages. Returns null
    /// for any other call.
    /// </summary>
    private Node? TryLowerStandardCall(KotlinCall call)
    {
        if (call.HasReceiver && call.TrailingLambda.Exists)
        {
            return TryLowerMapping(call);
        }

        if (call.HasReceiver)
        {
            var trimsRawString =
                call is
                { Name: "trimIndent" or "trimMargin", Arguments: [], Receiver.Kind: "multiline_string_literal" };
            return trimsRawString ? LowerTrimmedString(call.Receiver, hasMargin: call.Name == "trimMargin") : null;
        }

        var hasLambda = call.TrailingLambda.Exists;
        return (call.Name, call.Arguments.Count) switch
        {
            ("require" or "check", 1) => new If(Lower(call.Argument(0)), Node.Unknown, ThrowLazyMessage(call)),
            ("requireNotNull" or "checkNotNull", 1) => LowerNotNullCheck(call),
            ("error", 1) or ("TODO", <= 1) when !hasLambda => new Jump(
                JumpKind.Throw,
                Lower(call.Argument(0)),
                call.At
            ),
            ("Pair", 2) or ("Triple", 3) => BuildTuple([.. call.Arguments.Select(argument => Lower(argument.Last))]),
            ("mapOf" or "mutableMapOf" or "hashMapOf" or "linkedMapOf" or "emptyMap", _) => LowerMapOf(call),
            _ => null,
        };
    }

    /// <summary>
    /// Lowers the functions that turn each item into something else, which for a map means each entry. The lambda of
    /// <c>joinToString</c> is one of them: <c>ids.joinToString { "?" }</c> holds none of the items.
    /// </summary>
    private Call? TryLowerMapping(KotlinCall call)
    {
        var joins = call.Name == "joinToString";
        var maps = call is { Name: "map" or "mapNotNull" or "flatMap", Arguments: [] };
        if (!joins && !maps)
        {
            return null;
        }

        var lambda = call.TrailingLambda.Last;
        var items = AsIterated(Lower(call.Receiver), ParametersOfLambda(lambda).FirstOrDefault(), lambda);
        var mapped = CallMethod(
            items,
            joins ? "map" : call.Name,
            call.At,
            LowerLambda(lambda, LabelOfTrailingLambda(call))
        );
        if (!joins)
        {
            return mapped;
        }

        return new Call(new Member(mapped, call.Name, call.At), LowerArguments(call.Arguments, call.Name), call.At);
    }

    private Jump ThrowLazyMessage(KotlinCall call)
    {
        var message = call.TrailingLambda.Exists ? Inline(call, arguments: []) : Node.Unknown;
        return new Jump(JumpKind.Throw, message, call.At);
    }

    private Block LowerNotNullCheck(KotlinCall call)
    {
        List<Node> steps = [];
        var value = StoreInTemporary(Lower(call.Argument(0)), steps);
        return BlockOf([.. steps, new If(AreEqual(value, Node.Null), ThrowLazyMessage(call), value)]);
    }

    /// <summary>An argument that is not written as <c>key to value</c> may hold any entries.</summary>
    private Block LowerMapOf(KotlinCall call)
    {
        List<Node> steps = [];
        List<Item> entries = [];
        foreach (var entry in call.Arguments.Select(argument => argument.Last))
        {
            if (IsPair(entry))
            {
                var key = Lower(entry.First);
                entries.Add(new Item(Lower(entry.Last), key));
            }
            else
            {
                var contents = StoreInTemporary(new Opaque([Lower(entry)]), steps);
                entries.Add(new Item(contents, Key: contents));
            }
        }

        return BlockOf([.. steps, new Collection([.. entries], IsList: false)]);
    }
}
