using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Access;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Finds the targets of <c>callee(arguments)</c>, where the callee is a value and there is no receiver.
/// </summary>
internal sealed class ValueCalls(
    Dialect dialect,
    Library library,
    Linker linker,
    ILibraryHost host,
    MethodTable methods,
    Variables variables,
    ChosenMethods chosenMethods,
    Dispatcher dispatcher
)
{
    public Value Call(Value callee, CallSite call)
    {
        if (dialect.StringsNameFunctions && callee.SingleObject is { IsList: true } pair)
        {
            return CallMethodPair(pair, call);
        }

        if (
            dialect.FunctionNamesIgnoreCase
            && !call.IsNew
            && callee.Referents is [ApiPath { Depth: 1, Models: [] } name]
        )
        {
            callee = FindInAnyCase(name) ?? callee;
        }

        var targets = FindTargets(callee, call);
        if (targets.IsEmpty && dialect.StringsNameFunctions && callee.Constant is string functionName)
        {
            // Widening drops the constant, which ends the recursion if the named variable holds another string.
            return Call(variables.Read(functionName).Widened(), call);
        }

        // A function that came from input, such as a bound method of a request, passes that input on.
        if (callee.IsTainted)
        {
            chosenMethods.CheckCallee(callee, call.At);
            call = call with { Receiver = new Argument(Value.FromTaints(callee.Taints)) };
        }

        // A table that an ORM has defined at run time is also the constructor of its records.
        if (call.IsNew && Records.In(callee) is { } table)
        {
            call = call with { Receiver = new Argument(table.Reference) };
        }

        // A compiled template is a function, and the model that renders it finds it as the receiver.
        if (callee.MayBe<TemplateObject>())
        {
            call = call with { Receiver = new Argument(callee) };
        }

        return dispatcher.Dispatch(targets, SpecialPaths.Call, call);
    }

    /// <summary>
    /// Applies a decorator of the scanned program. A library's decorator is assumed to leave the function unchanged.
    /// </summary>
    public Value Decorate(Value function, Value decorator, Decorated node)
    {
        if (!decorator.MayBe<Closure>())
        {
            LibraryDecorators.Record(function, decorator, node.Decorator);
            return function;
        }

        var wrapper = Call(decorator, CallSite.Passing(node.At, function));
        LibraryDecorators.RecordWrapper(wrapper, function);
        return wrapper.MayBe<Closure>() ? wrapper : function;
    }

    private static bool IsMethodOfOtherArity(Referent callee, CallSite call) =>
        callee is Closure { Owner: not null } method && !Overloads.TakesCount(method.Function, call.Count);

    private CallTargets FindTargets(Value callee, CallSite call)
    {
        // The name of a method stands for all its overloads.
        var mayBeOverloads = dialect.SelectsOverloads && callee.Referents.Length > 1;
        var targets = new CallTargets();
        foreach (var referent in callee.Referents)
        {
            if (mayBeOverloads && IsMethodOfOtherArity(referent, call))
            {
                continue;
            }

            switch (referent)
            {
                case Closure or ClassObject or PromiseResolver:
                    targets.Add(referent, self: null);
                    break;
                case ApiPath path:
                    targets.AddLibraryPath(call.IsNew ? path[SpecialPaths.New] : path);
                    break;
                case HeapObject { Class: { } type } instance:
                    targets.AddMethods(
                        methods.Find(type, Function.CallOperator, withOverrides: instance.IsOpen),
                        callee
                    );
                    break;
            }
        }

        return targets;
    }

    /// <summary>Calls a list such as PHP's <c>[$object, "method"]</c>.</summary>
    private Value CallMethodPair(HeapObject pair, CallSite call)
    {
        var receiver = new Argument(pair.FindValue("0") ?? Value.Unknown);
        var name = pair.FindValue("1")?.Constant as string ?? SpecialPaths.Call;
        return host.CallMethod(name, call with { Receiver = receiver });
    }

    /// <summary>The function that an unknown name stands for if its letter case is ignored, or null.</summary>
    private Value? FindInAnyCase(ApiPath name)
    {
        if (
            linker.FindSpelling(name.Name) is { } declaredName
            && variables.Read(declaredName) is { Referents: [Closure] } own
        )
        {
            return own;
        }

        var inLowerCase = library.Root[name.Name.ToLowerInvariant()];
        return inLowerCase.Models.Length > 0 ? inLowerCase.Reference : null;
    }
}
