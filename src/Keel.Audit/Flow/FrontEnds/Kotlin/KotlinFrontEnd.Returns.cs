using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>
/// Kotlin's <c>return</c>, which may leave more than the innermost function. In a lambda, a plain <c>return</c> leaves
/// the named function around it, and <c>return@label</c> leaves the lambda with that label.
/// </summary>
/// <remarks>
/// The solver's jumps stay within one function. A return that goes further is called an escape. It stores its value in
/// a variable of the function that it is meant for, and ends the lambda. After the call that was given the lambda, that
/// function may then jump with the stored value.
/// </remarks>
internal sealed partial class KotlinFrontEnd
{
    /// <summary>The functions and lambdas around the code that is being lowered, with the innermost last.</summary>
    private readonly List<ReturnTarget> _returnTargets = [];

    /// <summary>The escapes whose call has not been lowered to its end yet.</summary>
    private readonly List<Escape> _escapes = [];

    private static Jump JumpTo(ReturnTarget target, Node value, Extent at)
    {
        if (target.BlockLabel is null)
        {
            return new Jump(JumpKind.Return, value, at);
        }

        target.IsJumpedTo = true;
        return new Jump(JumpKind.Break, value, at, target.BlockLabel);
    }

    private Jump LowerReturn(SyntaxNode node)
    {
        var at = ExtentOf(node);
        var label = node["label"];
        var hasValue = node.Last.Exists && node.Last.FieldName != "label";
        var value = hasValue ? Lower(node.Last) : Node.Null;
        var target = label.Exists
            ? _returnTargets.FindLast(candidate => candidate.Label == TextOf(label))
            : _returnTargets.FindLast(candidate => candidate.TakesPlainReturn);
        if (target is null)
        {
            return new Jump(JumpKind.Return, value, at);
        }

        if (target.Function == CurrentFunction)
        {
            return JumpTo(target, value, at);
        }

        var escape = new Escape(target, new Name($"<return {node.Start}>"), at);
        _escapes.Add(escape);
        return new Jump(JumpKind.Return, BlockOf(new Assign(escape.Variable, value, at), Node.Null), at);
    }

    /// <summary>Lowers a call, and follows it with the jumps that the lambdas in it may make.</summary>
    private Node WithEscapes(Func<Node> lowerCall)
    {
        var earlierCount = _escapes.Count;
        var call = lowerCall();
        var added = _escapes[earlierCount..];
        var landing = added.FindAll(escape => escape.Target.Function == CurrentFunction);
        if (landing.Count == 0)
        {
            return call;
        }

        _escapes.RemoveRange(earlierCount, added.Count);
        _escapes.AddRange(added.Except(landing));

        List<Node> steps = [.. landing.Select(escape => DeclareLocal(escape.Variable.Text, Node.Null))];
        var result = StoreInTemporary(call, steps);
        foreach (var (target, variable, at) in landing)
        {
            steps.Add(new If(Node.Unknown, JumpTo(target, variable, at), Node.Unknown));
        }

        return BlockOf([.. steps, result]);
    }

    /// <summary>Something that a <c>return</c> can leave.</summary>
    /// <param name="function">The function whose body holds its code. It is null in an initialiser.</param>
    private sealed class ReturnTarget(string label, Function? function)
    {
        public string Label => label;

        public Function? Function => function;

        public bool TakesPlainReturn { get; init; }

        /// <summary>For a lambda that is lowered in place, the label of the block that it becomes.</summary>
        public string? BlockLabel { get; init; }

        public bool IsJumpedTo { get; set; }
    }

    private sealed record Escape(ReturnTarget Target, Name Variable, Extent At);
}
