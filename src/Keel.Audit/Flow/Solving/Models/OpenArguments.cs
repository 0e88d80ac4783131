using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Puts open input into the parameters that outsiders fill: those of an entry point, and those of a callback that is
/// registered with a library of which no model knows.
/// </summary>
/// <param name="entry">Null unless the run is that of an entry point.</param>
internal sealed class OpenArguments(RunState state, TaintTracker tracker, Library library, EntryKind? entry)
{
    /// <summary>For a function that is entered without a call, in any run.</summary>
    public Value ForUnknownCaller(Value value, Function function, Parameter parameter)
    {
        if (entry is not { } kind)
        {
            return value;
        }

        // A nested lambda that was never entered has been passed to code that the solver did not follow.
        var isInlineCallback = function is { IsNested: true, Name: Function.Anonymous } && kind == EntryKind.Uncalled;
        return isInlineCallback ? value : AddInput(value, function, parameter, kind);
    }

    /// <summary>
    /// Removes the input again if the parameter turns out to be one of the program's own objects. A function that takes
    /// an <c>Order</c> and is not offered to anyone gets it from the program.
    /// </summary>
    public Value AfterTyping(Value value)
    {
        if (entry != EntryKind.Uncalled || value.SingleObject?.Class is null)
        {
            return value;
        }

        return value.WithTaints(Array.FindAll(value.Taints, taint => taint.Origin != InputKind.Caller));
    }

    public Value AddInput(Value value, Function function, Parameter parameter, EntryKind kind)
    {
        var reach = kind == EntryKind.Offered ? Budgets.StepsOfOfferedInput : Budgets.StepsOfUncalledInput;
        return Introduce(value, function, parameter, new InputPart(InputKind.Caller) { Reach = reach });
    }

    /// <summary>An argument for the constructor of an exported class.</summary>
    public Value ForConstructor(Function constructor, Parameter parameter)
    {
        var part = new InputPart(InputKind.Caller) { Reach = Budgets.StepsOfOfferedInput, IsSetting = true };
        return Introduce(Value.Unknown, constructor, parameter, part);
    }

    /// <summary>
    /// Whether a call looks like <c>router.add("/search", handler)</c>, and no model says what the handler gets. The
    /// constant text is the route or event, which tells a registration from a call such as <c>retry(action)</c>. At the
    /// top level of a file, any call that takes a function is a registration.
    /// </summary>
    public bool IsRegisteredWithUnknownLibrary(Function callback, ModelMatch libraryCall)
    {
        var paths = libraryCall.Paths;
        if (!paths[0].StartsInLibrary || callback.Unit.IsTest)
        {
            return false;
        }

        var isAtTopLevel = state.TopLevelScope is not null && !callback.IsNested;
        var namesRoute = Array.Exists(libraryCall.Call.Arguments, argument => argument.Value.Constant is string);
        if (!isAtTopLevel && !namesRoute)
        {
            return false;
        }

        var firstParameter = ModelMatcher.MembersOf(paths, $"{SpecialPaths.CallbackPrefix}0");
        if (ModelMatcher.HaveModels(paths) || ModelMatcher.HaveModels(firstParameter))
        {
            return false;
        }

        return !Array.Exists(callback.Parameters, library.KnowsAsRequest);
    }

    private Value Introduce(Value value, Function function, Parameter parameter, InputPart part)
    {
        var site = new Site(function.Unit.Path, parameter.At.Start, parameter.At.End);
        var shownName = parameter.Name.IsSynthetic() ? "a parameter" : parameter.Name;
        var start = new TraceStep(site, "whatever callers pass as", shownName);
        return tracker.Introduce(value, [new Taint(part, SafeKinds: 0, start)]);
    }
}
