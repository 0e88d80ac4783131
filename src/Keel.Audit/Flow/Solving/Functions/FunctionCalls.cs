using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Functions;

/// <summary>
/// Calls one function of the scanned program. The call is followed into the callee if the <see cref="InliningPolicy"/>
/// allows it, and otherwise the callee's summaries stand in for it.
/// </summary>
internal sealed class FunctionCalls(
    ExceptionFlow exceptions,
    OwnFunctionModels models,
    Guesses guesses,
    LibraryCalls libraryCalls,
    Activations activations,
    InliningPolicy policy,
    SummaryApplier summaries
)
{
    /// <param name="self">The receiver, or null for none.</param>
    public Value Call(Closure closure, Value? self, CallSite call)
    {
        if (closure.BoundArguments.Length > 0)
        {
            call = WithBoundArguments(closure, call);
        }

        if (models.Match(closure, call) is { } match)
        {
            return CallModelled(match, closure, self);
        }

        if (closure.Function.Body is null)
        {
            return libraryCalls.CallUnknown(closure.Function.Name, call);
        }

        return guesses.ApplyByName(FollowOrSummarize(closure, self, call), closure.Function.Name, call);
    }

    /// <summary>Positional arguments are matched by their index, so the bound keyword arguments go last.</summary>
    private static CallSite WithBoundArguments(Closure closure, CallSite call)
    {
        var bound = Array.ConvertAll(closure.BoundArguments, fixedOne => new Argument(
            fixedOne.Value,
            fixedOne.Keyword
        ));
        var positional = Array.FindAll(bound, argument => argument.Name is null);
        var named = Array.FindAll(bound, argument => argument.Name is not null);
        return call with { Arguments = [.. positional, .. call.Arguments, .. named] };
    }

    private Value CallModelled(ModelMatch match, Closure closure, Value? self) =>
        models.Apply(match, closure.Function.Name, () =>
            closure.Function.Body is null ? Value.Unknown : FollowOrSummarize(closure, self, match.Call)
        );

    private Value FollowOrSummarize(Closure closure, Value? self, CallSite call)
    {
        if (activations.IsFirstCallOfOwnCallback(closure))
        {
            return activations.Enter(closure, self, call);
        }

        if (policy.ShouldFollow(closure, self, call))
        {
            var result = activations.Enter(closure, self, call);
            policy.ChargeForFollowedCall();
            return result;
        }

        exceptions.MayThrow();

        // A nested function depends on the variables around it, so it has no summary.
        if (closure.Function.IsNested)
        {
            return libraryCalls.CallUnknown(SpecialPaths.Call, call);
        }

        activations.HandBack(summaries.TagsGivenBy(closure), closure.Function, call);
        return summaries.Apply(closure, self, call);
    }
}
