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

    /// <summary>Applies the guesses from a function's name to a call of a library function that has no model.</summary>
    public Value ApplyToUnmodelled(Value result, ModelMatch match) =>
        ModelMatcher.HaveModels(match.Paths) ? result : ApplyByName(result, match.Paths[0].Name, match.Call);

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
        if (model.Sanitizes != 0 && result.IsTainted)
        {
            var guess = new Guess(model.Sanitizes, site, functionName);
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
}
