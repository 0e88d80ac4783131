using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Carries out <c>return</c>, <c>break</c> and the other jumps, and keeps the chain of statements that a <c>break</c>
/// may leave. A jump records its state at the join point where it lands, and its execution path is dead from then on.
/// </summary>
internal sealed class Jumps(RunState state, ExceptionFlow exceptions, FunctionBodies bodies, IEvaluator evaluator)
{
    /// <summary>
    /// Begins a loop, a switch or a labelled statement. It must be ended with <see cref="CloseBreakTarget"/>.
    /// </summary>
    /// <param name="needsLabel">Whether only a <c>break</c> with a label can leave this statement.</param>
    public JoinPoint OpenBreakTarget(string? label, bool needsLabel)
    {
        var frame = state.Frame;
        var end = new JoinPoint(state)
        {
            Outer = frame.BreakTarget,
            Label = label,
            NeedsLabel = needsLabel,
        };
        frame.BreakTarget = end;
        return end;
    }

    /// <summary>
    /// Ends the statement, and merges the current path with the paths that left it by a <c>break</c>.
    /// </summary>
    public Value CloseBreakTarget(JoinPoint end, Value? value = null)
    {
        state.Frame.BreakTarget = end.Outer;
        return end.Merge(value);
    }

    public Value Evaluate(Jump jump)
    {
        var frame = state.Frame;
        if (jump.Kind == JumpKind.Defer)
        {
            frame.DeferredCalls ??= [];
            frame.DeferredCalls.Add(new DeferredCall(jump.Value, frame.Scope));
            return Value.Unknown;
        }

        var value = evaluator.Evaluate(jump.Value);
        switch (jump.Kind)
        {
            case JumpKind.Return:
                var returning = jump.Label is null ? frame : FindEnclosingMethod(frame);
                return state.JumpTo(returning.ReturnTarget, bodies.PrepareReturn(value, jump));
            case JumpKind.Throw:
                return exceptions.Throw(value);
            case JumpKind.Exit:
                return state.JumpTo(target: null, value);
            case JumpKind.Yield:
                frame.Yielded = Value.Join(frame.Yielded, value);
                return Value.Unknown;
            default:
                return state.JumpTo(FindBreakOrContinueTarget(jump, frame), value);
        }
    }

    /// <summary>The frame of the method that a block is written in. If that has ended, it is the block's own.</summary>
    private static Frame FindEnclosingMethod(Frame block)
    {
        for (var scope = block.Root.Outer; scope is not null; scope = scope.Outer)
        {
            for (var frame = block.Caller; frame is not null; frame = frame.Caller)
            {
                if (frame.Root == scope && frame.Function is { CapturesThis: false })
                {
                    return frame;
                }
            }
        }

        return block;
    }

    private static JoinPoint? FindBreakOrContinueTarget(Jump jump, Frame frame)
    {
        for (var end = frame.BreakTarget; end is not null; end = end.Outer)
        {
            if (IsMeantFor(jump, end))
            {
                return jump.Kind == JumpKind.Continue ? end.ContinueTarget : end;
            }
        }

        // With no loop around them, as in a block passed to Ruby's each, break and continue both end the function.
        return frame.ReturnTarget;
    }

    private static bool IsMeantFor(Jump jump, JoinPoint end)
    {
        if (jump.Label is not null)
        {
            return end.Label == jump.Label;
        }

        var isLoop = end.ContinueTarget is not null;
        return !end.NeedsLabel && (jump.Kind == JumpKind.Break || isLoop);
    }
}
