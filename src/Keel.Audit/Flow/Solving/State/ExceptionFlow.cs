using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Sends each execution path on which the scanned program throws to the handlers of the innermost <c>try</c> block.
/// That block may be in a caller, if the call was followed. The types of exceptions are ignored, so every handler may
/// catch everything.
/// </summary>
internal sealed class ExceptionFlow(RunState state)
{
    private const int NoPosition = -1;

    /// <summary>
    /// The join point at the start of the innermost <c>try</c> block's handlers, or null outside any such block.
    /// </summary>
    private JoinPoint? _handlers;

    /// <summary>The position of the undo log at the last call that was assumed to throw.</summary>
    private int _lastThrowPosition = NoPosition;

    /// <summary>
    /// Runs a block, and continues with the merged paths on which it throws. If there are none, the current path is
    /// dead, unless <paramref name="assumeThrow"/> is set.
    /// </summary>
    /// <param name="assumeThrow">
    /// If no throw is seen, continue from the end of the block, as arithmetic and member access can throw too.
    /// </param>
    /// <returns>What was thrown.</returns>
    public Value Catch(Action block, bool assumeThrow)
    {
        var outerHandlers = _handlers;
        var handlers = new JoinPoint(state);
        _handlers = handlers;
        _lastThrowPosition = NoPosition;
        block();
        _handlers = outerHandlers;

        var continuesFromEnd = assumeThrow && handlers.ArrivalCount == 0;
        state.IsDead = !continuesFromEnd;
        return handlers.Merge();
    }

    public Value Throw(Value exception) => state.JumpTo(_handlers, exception);

    /// <summary>Called before a call that is not followed, since it may throw. The current path goes on.</summary>
    public void MayThrow()
    {
        if (_handlers is null || _handlers.ArrivalCount >= Budgets.ImplicitThrows)
        {
            return;
        }

        // If nothing was written since the last such call, the handlers have seen this state already.
        if (_lastThrowPosition != state.Log.Position)
        {
            _lastThrowPosition = state.Log.Position;
            _handlers.Arrive(Value.Unknown);
        }
    }
}
