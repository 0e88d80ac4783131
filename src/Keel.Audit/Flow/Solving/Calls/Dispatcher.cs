using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Carries out a call once its targets are known. If any targets are in the scanned program, each is run as a separate
/// branch, and the library paths are ignored. Otherwise the call is a library call.
/// </summary>
internal sealed class Dispatcher(
    RunState state,
    Branching branching,
    Containers containers,
    DeclaredTypes types,
    Prototypes prototypes,
    LibraryCalls libraryCalls,
    FunctionCalls functionCalls,
    Constructors constructors
)
{
    /// <param name="name">The name under which models are looked up if the call has no targets at all.</param>
    public Value Dispatch(CallTargets targets, string name, CallSite call)
    {
        if (state.IsDead)
        {
            return Value.Unknown;
        }

        if (targets.InProgram is { } inProgram)
        {
            return CallOneOf(inProgram, call);
        }

        return targets.LibraryPaths() is { } paths
            ? libraryCalls.Call(paths, call)
            : libraryCalls.CallUnknown(name, call);
    }

    private Value CallOneOf(List<CallTarget> targets, CallSite call)
    {
        var areTooMany = targets.Count > Budgets.CallTargets;
        var called = areTooMany ? targets[..Budgets.CallTargets] : targets;
        var result = branching.OneOf(called, target => Call(target, call));

        // A target that was left out may return another constant.
        return areTooMany ? result.Widened() : result;
    }

    private Value Call(CallTarget target, CallSite call)
    {
        switch (target.Callee)
        {
            case ClassObject { Definition.IsAlias: true } alias:
                var converted = call.IsNew ? containers.CreateFromArguments(call.Arguments) : call[0];
                return types.Apply(converted, alias.Reference);
            case ClassObject type:
                return constructors.Construct(type, call);
            case PromiseResolver resolver:
                var given = resolver.TakesAllArguments && call.Count > 1 ? Value.Join(call[0], call[1]) : call[0];
                state.Write(resolver.Result, Value.Join(resolver.Result.Value, given));
                return Value.Unknown;
            case Closure { Function.CapturesThis: false, Owner: null } function when call.IsNew:
                return ConstructWithFunction(function, call);
            default:
                var closure = (Closure)target.Callee;
                return functionCalls.Call(closure, closure.Self ?? target.Self, call);
        }
    }

    /// <summary>
    /// Carries out <c>new</c> on a plain function, which may return another object in place of the new one.
    /// </summary>
    private Value ConstructWithFunction(Closure function, CallSite call)
    {
        var prototype = prototypes.GetOrCreate(function.Function, state.Log).SingleObject;
        var instance = new HeapObject(state.Log) { Prototype = prototype }.Reference;
        var returned = functionCalls.Call(function, instance, call);

        // A constructor that may be called without "new" calls itself with it, and so makes just such an object.
        var returnsOtherObject = returned.SingleObject is { } other && other.Prototype != prototype;
        return returnsOtherObject ? returned : instance;
    }
}
