using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>
/// Kotlin's lambdas. A lambda does not say whether it has a receiver. Whoever calls it may pass one, which the solver
/// stores in the variable <see cref="HiddenNames.Receiver"/>.
/// </summary>
internal sealed partial class KotlinFrontEnd
{
    private const string ImplicitParameter = "it";

    /// <summary>
    /// The starts of the names of the standard functions that certainly pass an item to their lambda.
    /// </summary>
    private static readonly string[] PassAnItem =
    [
        "all",
        "any",
        "associate",
        "collect",
        "count",
        "distinctBy",
        "filter",
        "find",
        "first",
        "flatMap",
        "forEach",
        "group",
        "joinTo",
        "last",
        "map",
        "none",
        "partition",
        "single",
        "sort",
        "sumOf",
    ];

    private static string LabelledReceiver(string label) => $"<this@{label}>";

    private static string LabelOfTrailingLambda(KotlinCall call) =>
        call.TrailingLambda.Has("label") ? LabelOf(call.TrailingLambda) : call.Name;

    private static List<SyntaxNode> ParametersOfLambda(SyntaxNode lambda) => lambda.Child("lambda_parameters").Parts();

    private static List<SyntaxNode> StatementsOfLambda(SyntaxNode lambda) =>
        lambda.Parts().FindAll(part => part.Kind != "lambda_parameters");

    /// <summary>Keeps the current receiver under its label, if the code refers to it as <c>this@label</c>.</summary>
    private static Node[] NameReceiver(string label, SyntaxNode code)
    {
        if (!code.Span.Contains($"this@{label}", StringComparison.Ordinal))
        {
            return [];
        }

        return [new Assign(new Name(LabelledReceiver(label)), new Name(HiddenNames.Receiver), default, Binding.Block)];
    }

    /// <param name="label">The name by which <c>return@label</c> and <c>this@label</c> refer to the lambda.</param>
    private Node LowerLambda(SyntaxNode node, string label) =>
        WithDepthLimit(() => _locals.InScope(() => new Lambda(DefineLambda(node, label))));

    /// <summary>
    /// Lowers the reference in <c>names.map(::escape)</c> to <c>{ escape(it) }</c>, so that a library's models see a
    /// call. Returns null for anything else, and for <c>Type::name</c>, which may as well be a property.
    /// </summary>
    private Lambda? TryLowerItemReference(SyntaxNode reference, string functionName)
    {
        var namesOtherType = reference.Span is [>= 'A' and <= 'Z', ..] && reference.First.Span is not "String";
        if (!reference.Has("::") || namesOtherType || !Array.Exists(PassAnItem, functionName.StartsWith))
        {
            return null;
        }

        var at = ExtentOf(reference);
        var item = new Parameter("<item>", at);
        var function = BeginFunction(Function.Anonymous, reference);
        function.CapturesThis = true;
        function.Parameters = [item];
        function.Body = BlockOf(new Jump(JumpKind.Return, CallFunctionValue(reference, [new Name(item.Name)], at), at));
        return new Lambda(EndFunction());
    }

    private Function DefineLambda(SyntaxNode node, string label)
    {
        var function = BeginFunction(Function.Anonymous, node);
        function.CapturesThis = true;
        _returnTargets.Add(new ReturnTarget(label, function));

        List<Node> steps = [.. NameReceiver(label, node)];
        function.Parameters = node.Has("->")
            ? [.. ParametersOfLambda(node).Select(parameter => LowerLambdaParameter(parameter, steps))]
            : [DeclareImplicitParameter(node, label, steps)];

        var statements = StatementsOfLambda(node);
        var body = LowerStatements(statements);
        var result = new Jump(JumpKind.Return, body[^1], ExtentOf(statements.LastOrDefault()));
        function.Body = BlockOf([.. steps, .. body[..^1], result]);

        _returnTargets.RemoveAt(_returnTargets.Count - 1);
        return EndFunction();
    }

    /// <param name="steps">Gets the code that destructures the parameter, if it is written as <c>(a, b)</c>.</param>
    private Parameter LowerLambdaParameter(SyntaxNode node, List<Node> steps)
    {
        if (node.Kind != "multi_variable_declaration")
        {
            return LowerParameter(node, modifiers: SyntaxNode.None, defaultValue: SyntaxNode.None);
        }

        var whole = new Parameter($"<{node.Start}>", ExtentOf(node));
        steps.Add(DeclareVariables(node, new Name(whole.Name), node));
        return whole;
    }

    /// <summary>
    /// A lambda without an arrow has the parameter <c>it</c>, or has none, as the called function decides. In the
    /// second case <c>it</c> is that of an outer lambda. Unless the function is known, <c>it</c> may therefore be
    /// either.
    /// </summary>
    private Parameter DeclareImplicitParameter(SyntaxNode lambda, string label, List<Node> steps)
    {
        var hasOuter = _locals.Find(ImplicitParameter) is not null;
        _locals.Declare(ImplicitParameter, new LocalName());

        var at = ExtentOf(lambda.Child("{"));
        if (!hasOuter || Array.Exists(PassAnItem, label.StartsWith))
        {
            return new Parameter(ImplicitParameter, at, Default: Node.Unknown);
        }

        var own = new Parameter($"<{ImplicitParameter}>", at, Default: Node.Unknown);
        var either = new If(Node.Unknown, new Name(own.Name), new Name(ImplicitParameter));
        steps.Add(new Assign(new Name(ImplicitParameter), either, at, Binding.Block));
        return own;
    }
}
