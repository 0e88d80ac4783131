using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Calls;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Entries;

/// <summary>
/// Calls an entry point as code outside the project would. For a method of an exported class it first makes an
/// instance, so that what the constructor stores in a field reaches the method.
/// </summary>
internal sealed class OutsideCaller(
    RunState state,
    MethodTable methods,
    Sources sources,
    Activations activations,
    ValueCalls valueCalls
)
{
    public void Call(EntryPoint entry)
    {
        if (entry.Constructor is not { } constructor)
        {
            activations.EnterFromUnknownCaller(entry.Closure);
            return;
        }

        var instance = Construct(constructor);

        // A constructor that always seems to throw must not keep the method from being analysed.
        state.IsDead = false;
        activations.Enter(entry.Closure, instance, call: null);
    }

    private Value Construct(Referent constructor)
    {
        var closure = constructor is ClassObject type
            ? methods.FindFirst(type, Function.Constructor)
            : (Closure)constructor;
        var call = CallSite.Passing(Extent.None, closure is null ? [] : OpenArgumentsFor(closure.Function));
        return valueCalls.Call(constructor.Reference, call with { IsNew = true });
    }

    private Value[] OpenArgumentsFor(Function function) =>
        Array.ConvertAll(function.Parameters, parameter => sources.AddCallerInput(Value.Unknown, function, parameter));
}
