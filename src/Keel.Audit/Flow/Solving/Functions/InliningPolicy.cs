using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.Models.Stores;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Decides whether a call is followed, which means running the callee with the caller's own values. That is more
/// precise than a summary but is paid for at every call site, so each run has an allowance of steps for it.
/// </summary>
/// <remarks>
/// Within the allowance, a call is followed if input or a function value is involved. Any other call is optional. An
/// optional call is followed for the constants and types that it may yield, but only if it is cheap and much of the
/// allowance is left.
/// </remarks>
/// <param name="isParameterSummary">The run works out a parameter summary, and gets a smaller allowance.</param>
internal sealed class InliningPolicy(
    RunState state,
    TaintTracker tracker,
    StepBudget steps,
    SummaryCache summaries,
    HandlerKinds handlerKinds,
    StoreAccess stores,
    bool isParameterSummary
)
{
    /// <summary>The steps spent in the outermost followed calls that have returned.</summary>
    private long _spentOnFinishedCalls;

    /// <summary>The run's count of steps when the current outermost call began.</summary>
    private long _stepsAtOutermostCall;

    /// <summary>
    /// Whether to follow a call. After following it, the caller must call <see cref="ChargeForFollowedCall"/>.
    /// </summary>
    public bool ShouldFollow(Closure closure, Value? self, CallSite call)
    {
        if (state.Frame.Depth == 0)
        {
            _stepsAtOutermostCall = steps.Steps;
        }

        var function = closure.Function;
        if (!IsAffordable(function) || IsTooDeep(function))
        {
            return false;
        }

        return IsWorthFollowingWithoutInput(function, self, call) || NeedsCallersValues(closure, self, call);
    }

    /// <summary>
    /// Counts the steps of a followed call against the allowance. Only an outermost call is charged, since its steps
    /// include those of the calls inside it.
    /// </summary>
    public void ChargeForFollowedCall()
    {
        if (state.Frame.Depth == 0)
        {
            _spentOnFinishedCalls += SpentOnCurrentCall();
        }
    }

    private static bool HasKnownFields(Value? value) => value?.SingleObject is { Cells.Count: > 0 };

    private long SpentOnCurrentCall() => steps.Steps - _stepsAtOutermostCall;

    private long SpentInAll() => _spentOnFinishedCalls + SpentOnCurrentCall();

    private bool IsAffordable(Function function)
    {
        var allowance = isParameterSummary ? Budgets.FollowedStepsInSummary : Budgets.FollowedSteps;
        if (SpentInAll() < allowance)
        {
            return true;
        }

        return function.IsNested && SpentOnCurrentCall() < Budgets.FollowedStepsInNestedFunctions;
    }

    private bool IsTooDeep(Function function)
    {
        if (state.Frame.Depth >= Budgets.CallDepth)
        {
            return true;
        }

        var activations = 0;
        for (var frame = state.Frame; frame is not null; frame = frame.Caller)
        {
            if (frame.Function == function)
            {
                activations++;
            }
        }

        return activations >= Budgets.ActivationsPerFunction;
    }

    private bool IsWorthFollowingWithoutInput(Function function, Value? self, CallSite call)
    {
        var allowance = tracker.HasMetInput ? Budgets.OptionalSteps : Budgets.OptionalStepsWithoutInput;
        if (state.Frame.Depth >= Budgets.OptionalCallDepth || SpentInAll() >= allowance)
        {
            return false;
        }

        // Calls at the top level of a file set up the variables that all its functions then see.
        if (function.Size <= Budgets.SmallFunctionSize || state.TopLevelScope is not null)
        {
            return true;
        }

        return function.Size <= Budgets.MediumFunctionSize && MayPassConstants(self, call);
    }

    private bool MayPassConstants(Value? self, CallSite call)
    {
        if (Array.Exists(call.Arguments, argument => argument.Value.Constant is not null))
        {
            return true;
        }

        // Constants in shared state or inside objects are worth the cost only once the run has met input.
        if (!tracker.HasMetInput)
        {
            return false;
        }

        return state.HasSharedConstant
            || HasKnownFields(self)
            || Array.Exists(call.Arguments, argument => HasKnownFields(argument.Value));
    }

    private bool IsWorthTracking(Value value) => tracker.IsWorthTracking(value) || stores.IsWorthFollowing(value);

    /// <summary>Whether applying a summary, in place of following the call, could lose track of input.</summary>
    private bool NeedsCallersValues(Closure closure, Value? self, CallSite call)
    {
        if (closure.Function.IsNested || state.HasSharedInput)
        {
            return true;
        }

        // A plain function that is used as a constructor may give its object methods, which a summary does not keep.
        if (call.IsNew && closure.Owner is null)
        {
            return true;
        }

        // A helper's summary takes any request for one that was received.
        if (handlerKinds.IsInSender())
        {
            return true;
        }

        if (self is not null && IsWorthTracking(self))
        {
            return true;
        }

        foreach (var argument in call.Arguments)
        {
            if (IsWorthTracking(argument.Value))
            {
                return true;
            }
        }

        return summaries.GetBase(closure).HasTaintedEffects;
    }
}
