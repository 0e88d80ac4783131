using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Runs the body of the function in the current frame, once its parameters are bound. It merges the paths that return,
/// and then runs the calls that the function deferred.
/// </summary>
internal sealed class FunctionBodies(
    RunState state,
    ExceptionFlow exceptions,
    Containers containers,
    DeclaredTypes types,
    ReturnFacts returnFacts,
    IEvaluator evaluator
)
{
    /// <returns>The join of all the values that the function may return.</returns>
    public Value Run(Function function)
    {
        var frame = state.Frame;
        var returnTarget = new JoinPoint(state);
        frame.ReturnTarget = returnTarget;

        var body = function.Body!;
        var result = DefersLambda(body) ? RunWithRecovery(body, returnTarget) : RunStatements(body);

        // A callee's variables end with the call, unless a closure or a deferred call needs them.
        // Those of the function under analysis, at
        // depth 0, stay reachable because its uncalled callbacks are run afterwards.
        frame.Root.IsUnreachable = !frame.Root.IsCaptured && frame.Depth > 0 && frame.DeferredCalls is null;
        result = returnTarget.Merge(result);
        if (frame.DeferredCalls is { } deferredCalls)
        {
            RunDeferredCalls(frame, deferredCalls);
            result = frame.Root.FindValue(Jump.DeferredResult) ?? result;
        }

        if (frame.Yielded is { } yielded)
        {
            result = containers.CreateListOfUnknownLength(yielded);
        }

        return function.ReturnType is { } type ? types.Apply(result, evaluator.Evaluate(type)) : result;
    }

    /// <summary>Turns the operand of a <c>return</c> into what the caller gets.</summary>
    public Value PrepareReturn(Value value, Jump jump)
    {
        var at = jump.At;
        state.Frame.OnReturn?.Invoke(value, at);
        value = returnFacts.AttachTo(value, jump.Value);
        return value.WithStep(state.SiteOf(at), TraceStep.ReturnedBy, state.Frame.Function?.Name ?? "the file");
    }

    /// <summary>
    /// Whether the body defers a call of a lambda. Only such a lambda can recover from a panic in Go.
    /// </summary>
    private static bool DefersLambda(Node body) =>
        body is Block block
        && Array.Exists(block.Nodes, node => node is Jump { Kind: JumpKind.Defer, Value: Call { Callee: Lambda } });

    private Value RunStatements(Node body)
    {
        ReadOnlySpan<Node> statements = body is Block block ? block.Nodes : [body];
        for (var index = 0; index < statements.Length; index++)
        {
            // A return at the very end needs no jump, so most calls avoid the cost of a merge.
            if (index == statements.Length - 1 && statements[index] is Jump { Kind: JumpKind.Return } finalReturn)
            {
                var value = evaluator.Evaluate(finalReturn.Value);
                return state.IsDead ? value : PrepareReturn(value, finalReturn);
            }

            evaluator.Evaluate(statements[index]);
        }

        if (!state.IsDead)
        {
            state.Frame.OnReturn?.Invoke(Value.Null, Extent.None);
        }

        return Value.Null;
    }

    /// <summary>
    /// Runs the body and catches what it throws, so that the deferred calls can see the thrown value.
    /// </summary>
    private Value RunWithRecovery(Node body, JoinPoint returnTarget)
    {
        var thrown = exceptions.Catch(() => returnTarget.Arrive(RunStatements(body)), assumeThrow: false);
        state.Write(state.Frame.Root.GetOrAdd(Try.Thrown), thrown);
        return Value.Unknown;
    }

    /// <summary>
    /// Runs the deferred calls in reverse order. A call that was deferred on several passes of a loop runs once.
    /// </summary>
    private void RunDeferredCalls(Frame frame, List<DeferredCall> deferredCalls)
    {
        var calls = Enumerable
            .Reverse(deferredCalls)
            .DistinctBy(deferred => deferred.Call, ReferenceEqualityComparer.Instance)
            .ToList();
        frame.ReturnTarget = null;
        foreach (var (call, scope) in calls)
        {
            frame.Scope = scope;
            evaluator.Evaluate(call);
        }
    }
}
