using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// What a library call does when no operation says otherwise. Its result holds all the input that went in, and any
/// function that went in may be called with that input.
/// </summary>
internal sealed class DefaultPropagation(
    RunState state,
    TaintTracker tracker,
    Branching branching,
    ParameterModels parameterModels,
    ILibraryHost host
)
{
    public Value Apply(ModelMatch match)
    {
        var call = match.Call;
        var taints = TaintsPassedTo(match);
        if (taints.Length > 0)
        {
            taints = IsUnknownHelper(match) ? MadeIndirect(taints) : taints.MadeSafeFor(match.Sanitizes);
        }

        if (call.PassesFunction)
        {
            taints = RunCallbacks(match, taints);
        }

        if (taints.Length == 0)
        {
            return Value.Unknown;
        }

        // The result is only a part of the input, so that a check on the result does not make the arguments safe.
        var partName = Sources.KeyOf(match.Paths[0].Name, call);
        return Value.FromTaints(taints.NarrowedTo(partName, match.Decides));
    }

    /// <summary>
    /// Whether a call probably uses its arguments to find or do something, and does not make its result from them. A
    /// function of a module, such as <c>path.normalize</c>, is taken to transform its arguments, unless it calls back.
    /// </summary>
    private static bool IsUnknownAction(ModelMatch match)
    {
        // An indirect call of a known function has been carried out before it gets here, so this may be of any function.
        if (match.Models.Exists(CallsItsOperand))
        {
            return true;
        }

        if (Array.Exists(match.Paths, static path => path.IsDescribed) || match.Call.IsNew)
        {
            return false;
        }

        return match.Call.PassesFunction || !IsPlainFunction(match.Paths[0], match.Call);
    }

    private static bool CallsItsOperand(LibraryModel model)
    {
        // The methods call and apply are also those of library functions, whose results are made from their arguments.
        var takesFunctionAsArgument = model.Operands is [{ Index: not OperandPosition.Receiver }, ..];
        return model.Does == Operation.CallMember
            || (takesFunctionAsArgument && model.Does is Operation.Invoke or Operation.Apply);
    }

    /// <summary>
    /// Whether the callee is a library's function, and not a method of some object. It is if the call has no receiver,
    /// or if the receiver is written as the module or type that it is, as in <c>StringUtils.trim(text)</c>.
    /// </summary>
    private static bool IsPlainFunction(ApiPath callee, CallSite call)
    {
        if (callee.IsModuleFunction)
        {
            return true;
        }

        return call.Receiver.Expression switch
        {
            null => callee.StartsInLibrary,
            Name receiver => receiver.Text == callee.Parent?.Name,
            Member receiver => callee.StartsInLibrary && receiver.Name == callee.Parent?.Name,
            _ => false,
        };
    }

    private static bool HasKnownArgument(Closure callback, Value[] arguments) =>
        callback.BoundArguments.Length > 0 || Array.Exists(arguments, argument => argument != Value.Unknown);

    private static Taint[] MadeIndirect(Taint[] taints) =>
        Array.ConvertAll(taints, taint => taint with { IsIndirect = true });

    /// <summary>
    /// Whether a view calls something that no model describes. That is most likely a helper or a method of the
    /// application which the solver could not find, and which makes markup that it has escaped.
    /// </summary>
    private bool IsUnknownHelper(ModelMatch match) =>
        state.RunningTemplate is { } template
        && EngineTraits.CallsHelpers(template.Engine)
        && !Array.Exists(match.Paths, static path => path.IsDescribed);

    private Taint[] TaintsPassedTo(ModelMatch match)
    {
        var call = match.Call;

        // A method that a class inherits from a library does not know of the fields that the class adds.
        var receiver = call.Receiver.Value;
        var taints = receiver.SingleObject?.Class is null ? tracker.DeepTaints(receiver) : receiver.Taints;
        foreach (var argument in call.Arguments)
        {
            var passed = tracker.DeepTaints(argument.Value);
            var isIndirect = passed.Length > 0 && IsUnknownAction(match);
            taints = TaintSets.Union(taints, isIndirect ? MadeIndirect(passed) : passed);
        }

        return taints;
    }

    /// <summary>Returns the input that went in, together with any that the callbacks return.</summary>
    private Taint[] RunCallbacks(ModelMatch match, Taint[] passedIn)
    {
        var callbacks = match
            .Call.Arguments.SelectMany(argument => argument.Value.Referents)
            .OfType<Closure>()
            .Take(Budgets.CallbacksPerCall);
        var taints = passedIn;
        foreach (var callback in callbacks)
        {
            var arguments = ArgumentsFor(callback, match, passedIn);

            // A function that is not nested gets its own run with unknown arguments, so it is called here only if
            // something is known about an argument.
            if (callback.Function.IsNested || HasKnownArgument(callback, arguments))
            {
                var call = CallSite.Passing(match.Call.At, arguments);
                var result = branching.Maybe(() => host.CallClosure(callback, call));
                parameterModels.CheckCallbackResult(match, result);
                taints = TaintSets.Union(taints, tracker.DeepTaints(result));
            }
        }

        return taints;
    }

    /// <summary>
    /// The arguments for a callback. Every parameter gets the input that went into the library call. If the receiver is
    /// a container, every parameter may also be any of its elements.
    /// </summary>
    private Value[] ArgumentsFor(Closure callback, ModelMatch match, Taint[] passedIn)
    {
        var receiver = match.Call.Receiver.Value;
        var given = receiver.SingleObject is { IsContainer: true }
            ? host.AnyEntry(receiver).Value.WithAddedTaints(passedIn)
            : Value.FromTaints(passedIn);

        return parameterModels.ArgumentsForCallback(given, match, callback.Function);
    }
}
