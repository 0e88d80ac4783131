using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> that call a callback for each item of a collection. One value stands for all the items,
/// so the callback is run once, in a branch that may not be taken. The callback may be a function of the program, a
/// library function, or the name of either.
/// </summary>
internal sealed class Iterations(
    Dialect dialect,
    Branching branching,
    Containers containers,
    IEvaluator evaluator,
    ILibraryHost host
)
{
    /// <summary>The member of a group that holds what its items have in common.</summary>
    private const string GroupKey = "Key";

    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands)
    {
        var subject = operands.Subject;
        if (FindCallback(operands) is not { } callback)
        {
            return operation == Operation.Find ? host.AnyEntry(subject).Value : null;
        }

        if (operation == Operation.Then)
        {
            return Call(callback, operands.Call.At, subject);
        }

        var (key, element) = host.AnyEntry(subject);
        var item = containers.ItemOf(subject, key, element, dialect.IteratesEntries);
        var at = operands.Call.At;
        switch (operation)
        {
            case Operation.Each:
                Call(callback, at, ArgumentsFor(callback, subject, IsPairOnlyInLoops() ? element : item, key));
                return subject;
            case Operation.EachWithKey:
                Call(callback, at, element, key);
                return subject;
            case Operation.EachPair:
                Call(callback, at, ParameterCountOf(callback) == 2 ? [key, element] : [element]);
                return subject;
            case Operation.MapWithIndex:
                return containers.CreateListOfUnknownLength(Call(callback, at, item, Value.Unknown));
            case Operation.Reduce:
                return Reduce(callback, operands, item);
            case Operation.EachWithObject:
                Call(callback, at, item, operands.Next);
                return operands.Next;
            default:
                var result = Call(callback, at, ArgumentsFor(callback, subject, item, key));
                return Collect(operation, subject, item, result);
        }
    }

    private static int ParameterCountOf(Argument callback) =>
        callback.Value.Referents is [Closure closure, ..] ? closure.Function.Parameters.Length : 1;

    private static bool IsMap(Value value) => value.SingleObject is { IsContainer: true, IsList: false };

    /// <summary>Where keys are members, a map's <c>forEach</c> passes the value and the key, and not a pair.</summary>
    private bool IsPairOnlyInLoops() => dialect.KeysAreMembers;

    private Value Collect(Operation operation, Value subject, Value item, Value result)
    {
        switch (operation)
        {
            case Operation.Map:
                return containers.CreateListOfUnknownLength(result);
            case Operation.FlatMap:
                var flattened = result.SingleObject is { IsList: true } ? host.AnyEntry(result).Value : result;
                return containers.CreateListOfUnknownLength(flattened);
            case Operation.Filter when dialect.CallbacksUnpackItems && IsMap(subject):
                return containers.Copy(subject);
            case Operation.Filter:
                return containers.CreateListOfUnknownLength(item.WithFactsApplied(result.IfTrue));
            case Operation.Group:
                var group = containers.CreateListOfUnknownLength(item);
                group.SingleObject!.Prototype = containers.CreateFromArguments([new(result, GroupKey)]).SingleObject;
                return containers.CreateListOfUnknownLength(group);
            default:
                return item.WithFactsApplied(result.IfTrue);
        }
    }

    private Argument? FindCallback(Operands operands)
    {
        var others = operands.OtherArguments();
        foreach (var other in others)
        {
            if (other.Value.MayBe<Closure>())
            {
                return other;
            }
        }

        // Query builders have methods of the same names, which take columns. They are neither input nor containers.
        var holdsItems = operands.Subject.IsTainted || operands.Subject.SingleObject is { IsContainer: true };
        if (!holdsItems || others is not [{ Value.IsTainted: false } only])
        {
            return null;
        }

        var isNamedFunction =
            dialect.StringsNameFunctions && only.Value is { Constant: string } or { SingleObject.IsList: true };
        var isAccessorReference = dialect.MethodReferencesOmitKey && only.Expression is Member;
        var isWrittenAsName = isAccessorReference || (only.Expression is Name or Member && only.Value.MayBe<ApiPath>());
        return isNamedFunction || isWrittenAsName || only.Value.MayBe<ClassObject>() ? only : null;
    }

    private Value[] ArgumentsFor(Argument callback, Value subject, Value item, Value key)
    {
        var count = ParameterCountOf(callback);
        var isMethodReference = callback.Value.Referents is [Closure { Owner: not null }, ..];
        if (count < 2 || (dialect.MethodReferencesOmitKey && isMethodReference))
        {
            return [item];
        }

        if (!dialect.CallbacksUnpackItems)
        {
            // The index of a list is a number, even if the list is input.
            return [item, IsMap(subject) ? key : Value.Unknown, subject];
        }

        var parts = new Value[count];
        for (var index = 0; index < count; index++)
        {
            parts[index] = host.ReadElement(item, Value.FromConstant(index), at: default);
        }

        return parts;
    }

    /// <summary>Runs the callback twice, so that the second run sees what the first has added to the result.</summary>
    private Value Reduce(Argument callback, Operands operands, Value item)
    {
        var initial = operands.Others.Find(other => !ReferenceEquals(other, callback.Value)) ?? item;
        var afterOne = Value.Join(initial, Call(callback, operands.Call.At, initial, item));
        if (afterOne.Taints == initial.Taints)
        {
            return afterOne;
        }

        return Value.Join(afterOne, Call(callback, operands.Call.At, afterOne, item));
    }

    private Value Call(Argument callback, Extent at, params Value[] arguments) =>
        branching.Maybe(() => CallOnce(callback, CallSite.Passing(at, arguments)));

    private Value CallOnce(Argument callback, CallSite call)
    {
        if (callback.Expression is not Member { Target: Name owner } method)
        {
            return host.CallValue(callback.Value, call);
        }

        var target = evaluator.Evaluate(owner);
        var isUnbound = callback.Value.Referents is not [Closure { Function.IsStatic: true }, ..];
        if (target.SingleObject is ClassObject && isUnbound && !dialect.KeysAreMembers)
        {
            // A reference such as Job::command calls the method on the item.
            return host.CallMethod(
                method.Name,
                new CallSite(call.At, call.Arguments[1..]) { Receiver = call.Arguments[0] }
            );
        }

        if (callback.Value.MayBe<Closure>())
        {
            return host.CallValue(callback.Value, call);
        }

        if (target.MayBe<HeapObject>())
        {
            return host.CallMethod(method.Name, call with { Receiver = new Argument(target, Expression: owner) });
        }

        // Whether a library's method is static, as Integer::parseInt is and String::trim is not, is not known. So the
        // item is both the receiver and the argument.
        return host.CallValue(callback.Value, call with { Receiver = call.Arguments[0] });
    }
}
