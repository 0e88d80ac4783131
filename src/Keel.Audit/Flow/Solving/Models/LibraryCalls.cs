using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Models.Stores;
using Keel.Audit.Flow.Solving.Models.Views;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Carries out a call to something that the scanned program does not define. It matches the models, checks the sinks,
/// gets a result from an operation or by default, and applies the models' effects to that result.
/// </summary>
internal sealed class LibraryCalls(
    UnresolvedCalls unresolvedCalls,
    UndoLog log,
    TaintTracker tracker,
    ExceptionFlow exceptions,
    Library library,
    ModelMatcher matcher,
    Sinks sinks,
    ChosenMethods chosenMethods,
    Operations operations,
    DefaultPropagation propagation,
    ModelEffects effects,
    RegexCalls regexCalls,
    ViewServices views,
    StoreAccess stores,
    IEvaluator evaluator
)
{
    /// <param name="paths">The library paths that the callee may have. There must be at least one.</param>
    public Value Call(ApiPath[] paths, CallSite call)
    {
        exceptions.MayThrow();
        unresolvedCalls.Record(paths[0]);
        return stores.MayConcern(paths, call) ? CallStore(paths, call) : CallPlain(paths, call);
    }

    /// <summary>Calls a function of which only the name is known.</summary>
    public Value CallUnknown(string name, CallSite call) => Call([library.Unknown[name]], call);

    /// <summary>This is a method of its own so that other calls do not allocate its lambda.</summary>
    private Value CallStore(ApiPath[] paths, CallSite call) =>
        stores.Call(paths, call, applyOtherModels: passed => CallPlain(paths, passed));

    private Value CallPlain(ApiPath[] paths, CallSite call)
    {
        // Most calls have no model and involve no input, so they skip the matching and the propagation of taints.
        var hasNoModel = paths.Length == 1 && paths[0].Models.Length == 0;
        if (tracker.HasMetInput || !hasNoModel || call.PassesAddress || call.PassesFunction)
        {
            return CallWithModels(paths, call);
        }

        return call.IsNew ? WithNewObject(paths[0].Parent!.Reference) : paths[0].Reference;
    }

    /// <summary>Checks the sinks of a special path, for an operation that the solver carries out itself.</summary>
    public void CheckSinks(string specialPath, CallSite call) =>
        sinks.Check(matcher.Match([library.Root[specialPath]], call));

    private Value CallWithModels(ApiPath[] paths, CallSite call)
    {
        var match = matcher.Match(paths, call);
        var rendered = views.Apply(match);
        sinks.Check(match);
        chosenMethods.CheckLookup(match);
        sinks.RecordFixedArguments(paths[0], call);

        var result = rendered
            ?? operations.Apply(match, paths[0].Name)
            ?? EditedText.Apply(propagation.Apply(match), match);

        // A new object is known by its type, and not by the constructor.
        var resultPaths = call.IsNew ? Array.ConvertAll(paths, path => path.Parent!) : paths;
        result = effects.ApplyToCall(result, match with { Paths = resultPaths });
        result = regexCalls.Apply(match, result);
        FillOutArguments(match, result.Taints);
        result = ApartFromOutArguments(result, match);

        var needsObject = call.IsNew && !result.MayBe<HeapObject>() && result.Constant is null;
        return needsObject ? WithNewObject(result) : result;
    }

    /// <summary>
    /// Adds the result's input to the call's output arguments. Those are the arguments that are passed by address, and
    /// those that a model with <see cref="Operation.Fill"/> names.
    /// </summary>
    private void FillOutArguments(ModelMatch match, Taint[] taints)
    {
        var call = match.Call;
        foreach (var argument in call.Arguments)
        {
            if (argument.Expression is AddressOf && !WasFilledByLookup(match))
            {
                Fill(argument, taints, call.At);
            }
        }

        foreach (var model in match.Models)
        {
            if (model.Does != Operation.Fill)
            {
                continue;
            }

            foreach (var operand in ModelMatcher.TargetOperands(model, call))
            {
                Fill(operand, taints, call.At);
            }
        }
    }

    /// <summary>
    /// A call that fills an argument returns only a status, such as an error. Its input is made a part of its own, so
    /// that finding the error to be unset does not prove the argument's contents safe.
    /// </summary>
    private static Value ApartFromOutArguments(Value result, ModelMatch match)
    {
        if (!result.IsTainted)
        {
            return result;
        }

        var fillsArgument = match.Call.PassesAddress || match.Models.Exists(model => model.Does == Operation.Fill);
        return fillsArgument ? result.WithTaints(result.Taints.NarrowedTo("<status>")) : result;
    }

    private static bool WasFilledByLookup(ModelMatch match) =>
        match.Call.Receiver.Value.SingleObject is { IsContainer: true }
        && match.Models.Exists(model => model.Does == Operation.TryGet);

    private void Fill(Argument argument, Taint[] taints, Extent at)
    {
        var filled = argument.Value.Dereferenced().Widened().WithAddedTaints(taints);
        evaluator.AssignTo(argument.Expression ?? Node.Unknown, filled, at);
    }

    private Value WithNewObject(Value value) => value.WithReferent(new HeapObject(log) { IsOpen = true });
}
