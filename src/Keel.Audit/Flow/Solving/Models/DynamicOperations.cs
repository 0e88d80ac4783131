using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> with which a program wires itself up as it runs: prototypes, proxies, listeners,
/// partial calls, and methods and variables that are named by strings.
/// </summary>
internal sealed class DynamicOperations(
    RunState state,
    Branching branching,
    Prototypes prototypes,
    NameResolver names,
    ILibraryHost host
)
{
    /// <summary>The cell of a proxy's prototype that holds its handler.</summary>
    public const string ProxyHandler = "<handler>";

    /// <summary>The variable that stands for all those that <c>extract</c> has assigned under unknown names.</summary>
    public const string ExtractedVariables = "<extracted>";

    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands)
    {
        var subject = operands.Subject;
        return operation switch
        {
            Operation.Derive when subject.SingleObject is { } prototype => Derive(prototype, subject.Taints),
            Operation.Inherit => Inherit(subject, parent: operands.Next),
            Operation.Proxy when operands.Next.SingleObject?.FindValue("get") is not null => CreateProxy(operands),
            Operation.Proxy => subject,
            Operation.Listen => Listen(operands),
            Operation.Emit => Emit(operands),
            Operation.CallMember when operands.Next.Constant is string name => CallMember(name, operands),
            Operation.Partial when subject.MayBe<Closure>() => FixArguments(operands),
            Operation.Tap when operands.Next.MayBe<Closure>() => Tap(operands),
            Operation.ReadVariable when subject.Constant is string name => names.Resolve($"${name}").Variable?.Value,
            Operation.Extract => Extract(subject),
            _ => null,
        };
    }

    private static string ListenersOf(string eventName) => $"<on {eventName}>";

    private static Value FixArguments(Operands operands)
    {
        var added = Array.ConvertAll(operands.Call.Arguments[1..], argument => (argument.Value, argument.Name));
        var functions = operands.Subject.Referents.OfType<Closure>();
        return new Value { Referents = [.. functions.Select(function => function.WithArguments(added))] };
    }

    private Value Derive(HeapObject prototype, Taint[] taints) =>
        new HeapObject(state.Log) { IsContainer = true, Prototype = prototype }.Reference.WithTaints(taints);

    private Value? Inherit(Value child, Value parent)
    {
        if (InstanceMembersOf(child) is not { } heir || InstanceMembersOf(parent) is not { } prototype)
        {
            return null;
        }

        heir.Prototype = prototype;
        return child;
    }

    private HeapObject? InstanceMembersOf(Value constructorOrObject)
    {
        if (constructorOrObject.Referents is [Closure constructor, ..])
        {
            return prototypes.GetOrCreate(constructor.Function, state.Log).SingleObject;
        }

        return constructorOrObject.SingleObject;
    }

    /// <summary>The proxy inherits from an object with its handler, and that inherits from the target.</summary>
    private Value CreateProxy(Operands operands)
    {
        var traps = new HeapObject(state.Log) { Prototype = operands.Subject.SingleObject };
        traps.GetOrAdd(ProxyHandler).Value = operands.Next;
        return new HeapObject(state.Log) { Prototype = traps }.Reference.WithTaints(operands.Subject.Taints);
    }

    private Value? Listen(Operands operands)
    {
        if (
            operands.Others is [{ Constant: string name }, var listener]
            && operands.Subject.SingleObject is { } emitter
        )
        {
            var listeners = emitter.GetOrAdd(ListenersOf(name));
            state.Write(listeners, Value.Join(listeners.Value, listener));
        }

        return null;
    }

    private Value? Emit(Operands operands)
    {
        if (operands.Next.Constant is not string name)
        {
            return null;
        }

        if (operands.Subject.SingleObject?.FindValue(ListenersOf(name)) is not { } listeners)
        {
            return null;
        }

        var call = new CallSite(operands.Call.At, operands.OtherArguments()[1..]);
        branching.Maybe(() => host.CallValue(listeners, call));
        return Value.Unknown;
    }

    private Value CallMember(string name, Operands operands)
    {
        var receiver = new Argument(operands.Subject, Expression: operands.SubjectExpression);
        var call = new CallSite(operands.Call.At, operands.OtherArguments()[1..]) { Receiver = receiver };
        return host.CallMethod(name, call);
    }

    private Value Tap(Operands operands)
    {
        branching.Maybe(() => host.CallValue(operands.Next, CallSite.Passing(operands.Call.At, operands.Subject)));
        return operands.Subject;
    }

    private Value Extract(Value map)
    {
        var variables = state.Frame.Root;
        var underUnknownNames = Value.FromTaints(map.Taints).WithAddedTaints(map.SingleObject?.Rest?.Taints ?? []);
        if (underUnknownNames.IsTainted)
        {
            state.Write(variables.GetOrAdd(ExtractedVariables), underUnknownNames);
        }

        if (map.SingleObject is not { } entries)
        {
            return Value.Unknown;
        }

        foreach (var (key, cell) in entries.Cells)
        {
            if (!key.IsSynthetic() && cell.Value is { } value)
            {
                state.Write(variables.GetOrAdd($"${key}"), value);
            }
        }

        return Value.Unknown;
    }
}
