using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Applies a model with <c>guess: true</c>. Its sanitizing and its checks make nothing safe. They leave a
/// <see cref="Guess"/> in the trace instead, which lowers a finding by one level.
/// </summary>
internal sealed class Guesses(RunState state, TaintTracker tracker, Library library)
{
    private static readonly OperandPosition[] Receiver = [new(OperandPosition.Receiver)];

    /// <summary>Applies the guesses from a library function's name, unless a model says what it returns.</summary>
    public Value ApplyToUnmodelled(Value result, ModelMatch match)
    {
        if (!tracker.HasMetInput || match.Models.Exists(DescribesResult))
        {
            return result;
        }

        return ApplyByName(result, match.Paths[0].Name, match.Call);
    }

    /// <summary>Applies the guesses from a function's name to the result of a call.</summary>
    public Value ApplyByName(Value result, string functionName, CallSite call)
    {
        if (!tracker.HasMetInput)
        {
            return result;
        }

        foreach (var model in library.ModelsOfOwnFunction(functionName))
        {
            if (model.IsGuess)
            {
                result = Apply(result, model, functionName, call);
            }
        }

        return result;
    }

    public Value Apply(Value result, LibraryModel model, string functionName, CallSite call)
    {
        var site = state.SiteOf(call.At);
        if (model.Sanitizes != 0)
        {
            var guess = new Guess(model.Sanitizes, site, functionName);
            ApplyInsideObjects(result, guess, call);
            result = result.WithTaints(Array.ConvertAll(result.Taints, taint => taint.WithGuess(guess)));
        }

        if ((model.SafeIfTrue | model.SafeIfFalse | model.Validates) == 0)
        {
            return result;
        }

        Taint[] checkedTaints = [.. call.Pick(model.Operands ?? Receiver).SelectMany(operand => operand.Value.Taints)];
        state.Assume(FactsFor(model.Validates));
        return result.WithFactsOf(Value.FromBranchFacts(FactsFor(model.SafeIfTrue), FactsFor(model.SafeIfFalse)));

        SafetyFact[] FactsFor(ulong kinds) =>
            kinds == 0 ? [] : SafetyFacts.FromGuess(checkedTaints, new Guess(kinds, site, functionName));
    }

    private static bool DescribesResult(LibraryModel model)
    {
        var makesSafe = (model.Sanitizes | model.SafeIfTrue | model.SafeIfFalse | model.Validates) != 0;
        return makesSafe || model is not { Source: null, Does: Operation.None, Guard: Guard.None };
    }

    /// <summary>
    /// The objects that a result refers to may be shared, so a guess is not written into them. It is recorded as a fact
    /// about the input that the function has derived from its arguments, which only its result can hold.
    /// </summary>
    private void ApplyInsideObjects(Value result, Guess guess, CallSite call)
    {
        if (!result.MayBe<HeapObject>())
        {
            return;
        }

        InputPart[] given =
        [
            .. call.Arguments.SelectMany(argument => tracker.DeepTaints(argument.Value)).Select(taint => taint.Part),
        ];
        var derived = Array.FindAll(tracker.DeepTaints(result), taint =>
            !given.Contains(taint.Part) && Array.Exists(given, taint.Part.IsWithin)
        );
        state.Assume(SafetyFacts.FromGuess(derived, guess));
    }
}
