using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>
/// The standard functions that Kotlin uses in place of statements, such as <c>let</c>, <c>apply</c> and
/// <c>forEach</c>. As in the compiler, the lambda's code is put where the call is. A check or a <c>return</c> in it
/// then has the effect that it would have outside.
/// </summary>
internal sealed partial class KotlinFrontEnd
{
    /// <summary>Returns null unless the call is of one of these functions.</summary>
    private Node? TryLowerInline(KotlinCall call)
    {
        var hasFunction = call.TrailingLambda.Exists || call.Arguments.Count > 0;
        var otherCount = call.Arguments.Count - (call.TrailingLambda.Exists ? 0 : 1);
        if (!hasFunction)
        {
            return null;
        }

        if (otherCount == 0 && TryLowerOnSubject(call) is { } lowered)
        {
            return lowered;
        }

        if (call.HasReceiver || !call.TrailingLambda.Exists)
        {
            return null;
        }

        return (call.Name, otherCount) switch
        {
            ("with", 1) => InlineOn(Lower(call.Argument(0)), call),
            ("repeat", 1) => new ForEach(WithoutData(Lower(call.Argument(0))), Inline(call, [Node.Unknown])),
            ("synchronized", 1) or ("lazy", <= 1) => BlockOf(Lower(call.Argument(0)), Inline(call, arguments: [])),
            ("buildString", <= 1) => LowerBuildString(call),
            ("buildList" or "buildSet", <= 1) => InlineOn(ListOf(), call, returnsReceiver: true),
            ("sequence" or "flow" or "channelFlow", 0) => InlineOn(ListOf(), call, returnsReceiver: true),
            ("buildMap", <= 1) => InlineOn(new Collection([], IsList: false), call, returnsReceiver: true),
            _ => null,
        };
    }

    /// <summary>
    /// Lowers the functions that take only a function, and apply it to their receiver, which is the subject.
    /// </summary>
    private Block? TryLowerOnSubject(KotlinCall call)
    {
        // With an argument that is no lambda, these names more often belong to some library's method.
        if (!call.TrailingLambda.Exists && !IsFunctionValue(call.Argument(0)) && call.Name is not ("let" or "also"))
        {
            return null;
        }

        Func<Node, Node>? apply = call.Name switch
        {
            "let" or "use" => subject => Inline(call, [subject]),
            "also" => subject => InlineAlso(subject, call),
            "run" when !call.HasReceiver => _ => Inline(call, arguments: []),
            "run" => subject => InlineOn(subject, call),
            "apply" => subject => InlineOn(subject, call, returnsReceiver: true),
            "takeIf" => subject => new If(Inline(call, [subject]), subject, Node.Null),
            "takeUnless" => subject => new If(Inline(call, [subject]), Node.Null, subject),
            "runCatching" => subject => LowerRunCatching(subject, call),
            "forEach" or "forEachIndexed" or "onEach" => subject => LowerForEach(subject, call),
            _ => null,
        };
        if (apply is null)
        {
            return null;
        }

        List<Node> steps = [];
        var receiver = call.HasReceiver ? Lower(call.Receiver) : new Name(HiddenNames.Receiver);
        var stored = StoreInTemporary(receiver, steps);
        var result = apply(stored);
        return BlockOf([.. steps, call.IsSafe ? new If(AreEqual(stored, Node.Null), Node.Null, result) : result]);
    }

    private bool IsFunctionValue(SyntaxNode argument) =>
        argument.Kind is "lambda_literal" or "callable_reference"
        || argument.Has("::")
        || _locals.Find(TextOf(argument)) is { ArgumentsAfterReceiver: not null };

    /// <summary>The code of the call's last argument, with its parameters bound to the arguments.</summary>
    /// <param name="result">
    /// The value to give in place of the lambda's own. It is evaluated in the lambda's scope.
    /// </param>
    private Node Inline(KotlinCall call, Node[] arguments, Node? result = null)
    {
        var function = call.TrailingLambda.Exists ? call.TrailingLambda.Last : call.Argument(call.Arguments.Count - 1);
        if (function.Kind != "lambda_literal")
        {
            return CallFunctionValue(function, arguments, call.At);
        }

        return WithDepthLimit(() => _locals.InScope(() => InlineLambda(function, call, arguments, result)));
    }

    private Block InlineLambda(SyntaxNode lambda, KotlinCall call, Node[] arguments, Node? result)
    {
        var label = LabelOfTrailingLambda(call);
        List<Node> steps = [.. NameReceiver(label, lambda), .. BindParameters(lambda, arguments)];

        var target = new ReturnTarget(label, CurrentFunction) { BlockLabel = $"<{lambda.Start}>" };
        _returnTargets.Add(target);
        var body = BlockOf(LowerStatements(StatementsOfLambda(lambda)));
        _returnTargets.RemoveAt(_returnTargets.Count - 1);

        steps.Add(target.IsJumpedTo ? new Labelled(target.BlockLabel, body) : body);
        if (result is not null)
        {
            steps.Add(result);
        }

        return new Block([.. steps], HasScope: true);
    }

    private List<Node> BindParameters(SyntaxNode lambda, Node[] arguments)
    {
        if (lambda.Has("->") || arguments.Length == 0)
        {
            var pairs = ParametersOfLambda(lambda).Zip(arguments);
            return [.. pairs.Select(pair => DeclareVariables(pair.First, pair.Second, pair.First))];
        }

        _locals.Declare(ImplicitParameter, new LocalName());
        return [new Assign(new Name(ImplicitParameter), arguments[0], ExtentOf(lambda.Child("{")), Binding.Block)];
    }

    /// <summary>Calls a function that is given by a variable, or by a reference such as <c>String::trim</c>.</summary>
    private Call CallFunctionValue(SyntaxNode function, Node[] arguments, Extent at)
    {
        var callee = Lower(function);
        if (callee is Name variable && _locals.Find(variable.Text) is { ArgumentsAfterReceiver: not null })
        {
            return CallWithReceiver(callee, arguments.FirstOrDefault() ?? new Name(HiddenNames.Receiver), [], at);
        }

        if (callee is Member { Target: Name { Text: "String" } } method && arguments.Length == 1)
        {
            return CallMethod(arguments[0], method.Name, at);
        }

        var isConstructor = callee is Name name && IsCapitalised(name.Text);
        return new Call(callee, PositionalItems(arguments), at, IsNew: isConstructor);
    }

    /// <summary>Inlines a lambda whose receiver is the given value.</summary>
    private Block InlineOn(Node receiver, KotlinCall call, bool returnsReceiver = false)
    {
        var variable = new Name(HiddenNames.Receiver);
        var binding = new Assign(variable, receiver, Extent.None, Binding.Block);
        var body = Inline(call, arguments: []);
        return new Block(returnsReceiver ? [binding, body, variable] : [binding, body], HasScope: true);
    }

    /// <summary>The result is read from the lambda's parameter, which knows what the lambda has stored in it.</summary>
    private Node InlineAlso(Node subject, KotlinCall call)
    {
        var parameter = ParametersOfLambda(call.TrailingLambda.Last).FirstOrDefault().Child("identifier");
        if (!call.TrailingLambda.Exists || (call.TrailingLambda.Last.Has("->") && !parameter.Exists))
        {
            return BlockOf(Inline(call, [subject]), subject);
        }

        return Inline(call, [subject], result: new Name(parameter.Exists ? TextOf(parameter) : ImplicitParameter));
    }

    private Call LowerBuildString(KotlinCall call)
    {
        var builder = new Call(new Name("StringBuilder"), Arguments: [], call.At, IsNew: true);
        return CallMethod(InlineOn(builder, call, returnsReceiver: true), "toString", call.At);
    }

    /// <summary>A <c>Result</c> stands for its value, and a failure for null.</summary>
    private Try LowerRunCatching(Node subject, KotlinCall call)
    {
        var body = call.HasReceiver ? InlineOn(subject, call) : Inline(call, arguments: []);
        return new Try(body, Handlers: [Node.Null], Finally: null);
    }

    private Block LowerForEach(Node subject, KotlinCall call)
    {
        // With two parameters, the lambda gets an index or a map's key, and then the value.
        var parameters = ParametersOfLambda(call.TrailingLambda.Last);
        Node[] arguments = parameters.Count == 2 ? [LoopKey, LoopValue] : [LoopValue];
        if (call.Name == "forEachIndexed")
        {
            arguments = [Node.Unknown, LoopValue];
        }

        var sequence =
            parameters.Count < 2 ? AsIterated(subject, parameters.FirstOrDefault(), call.TrailingLambda) : subject;
        return BlockOf(new ForEach(sequence, Inline(call, arguments)), subject);
    }
}
