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
/// instance, so that what the constructor stores in a field reaches the method. If an exported function returns an
/// object or a class, as a factory does, its methods are called too.
/// </summary>
internal sealed class OutsideCaller(
    RunState state,
    Branching branching,
    MethodTable methods,
    Prototypes prototypes,
    OpenArguments openArguments,
    Activations activations,
    ValueCalls valueCalls
)
{
    public void Call(EntryPoint entry)
    {
        if (entry.Constructor is { } constructor)
        {
            CallMethod(entry.Closure, Construct(constructor));
            return;
        }

        var result = activations.EnterFromUnknownCaller(entry.Closure);
        if (entry.IsExported)
        {
            CallMethodsOfResult(result);
        }
    }

    private void CallMethodsOfResult(Value result)
    {
        foreach (var referent in result.Referents)
        {
            var isConstructor =
                referent is ClassObject
                || (referent is Closure closure && prototypes.Find(closure.Function) is not null);
            var instance = isConstructor ? Construct(referent) : referent.Reference;
            if (instance.SingleObject is not { } item)
            {
                continue;
            }

            foreach (var method in PublicMethodsOf(item).Take(Budgets.MethodsOfResult).ToList())
            {
                CallMethod(method, instance);
            }
        }
    }

    private IEnumerable<Closure> PublicMethodsOf(HeapObject item)
    {
        var declared = item.Class is { } type ? methods.FunctionsIn(type) : [];
        var publicMethods = declared.Where(method => PublicMembers.IsPublicName(method.Function.Name));
        var all = PublicMembers.FunctionsOf(item).Concat(publicMethods);
        return all.Where(method => method.Function is { HasBody: true, IsPublic: true });
    }

    /// <summary>Each call is a branch, so that one that always seems to throw does not hide the next.</summary>
    private void CallMethod(Closure method, Value instance)
    {
        state.IsDead = false;
        branching.Maybe(() => activations.Enter(method, instance, call: null));
    }

    private Value Construct(Referent constructor)
    {
        var closure = constructor is ClassObject type
            ? methods.FindFirst(type, Function.Constructor)
            : (Closure)constructor;
        var call = CallSite.Passing(Extent.None, closure is null ? [] : OpenArgumentsFor(closure.Function));
        state.IsDead = false;
        return valueCalls.Call(constructor.Reference, call with { IsNew = true });
    }

    private Value[] OpenArgumentsFor(Function function) =>
        Array.ConvertAll(function.Parameters, parameter => openArguments.ForConstructor(function, parameter));
}
