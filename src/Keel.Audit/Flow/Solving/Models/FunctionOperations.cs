using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> that call a function of the scanned program. A callback is run at once, in a branch
/// that may or may not be taken, even if the library would really call it later. Operations that use reflection go to
/// <see cref="ReflectionOperations"/>.
/// </summary>
internal sealed class FunctionOperations(
    Dialect dialect,
    UndoLog log,
    Branching branching,
    Containers containers,
    ReflectionOperations reflection,
    ILibraryHost host
)
{
    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands)
    {
        var subject = operands.Subject;
        var isFunction = subject.MayBe<Closure>();
        return operation switch
        {
            Operation.Bind when isFunction => Bind(subject, receiver: operands.Next),
            Operation.Call or Operation.Apply when isFunction => CallOnReceiver(operation, operands),
            Operation.Invoke when isFunction || subject.Constant is string => Call(
                subject,
                operands.Call.At,
                [.. operands.Others]
            ),
            Operation.Then when operands.Next.MayBe<Closure>() => MaybeCall(operands.Next, operands.Call.At, subject),
            Operation.Map or Operation.Filter => MapOrFilter(operation, operands),
            Operation.Find => Find(operands),
            Operation.Promise when isFunction => RunPromise(executor: subject, operands.Call.At),
            _ => reflection.Apply(operation, operands),
        };
    }

    /// <summary>
    /// Binds each function that the value may be to a receiver. If the receiver is not an object, as with
    /// <c>bind(null)</c>, each function keeps the receiver that it has.
    /// </summary>
    private static Value Bind(Value function, Value receiver)
    {
        var isObject = receiver.MayBe<HeapObject>();
        var bound = function
            .Referents.OfType<Closure>()
            .Select(closure => closure.BoundTo(isObject ? receiver : closure.Self));
        return new Value { Referents = [.. bound] };
    }

    /// <summary>Carries out <c>f.call(receiver, a, b)</c> or <c>f.apply(receiver, [a, b])</c>.</summary>
    private Value CallOnReceiver(Operation operation, Operands operands)
    {
        var arguments = operands.Others.Skip(1).ToList();
        if (operation == Operation.Apply && arguments.Count > 0)
        {
            arguments = containers.ElementsOf(arguments[0]) ?? arguments;
        }

        var isOneArray = arguments.Count == 1 && arguments[0].SingleObject is { IsList: true };
        if (isOneArray && dialect.ArraysSpreadIntoRestParameters)
        {
            arguments = containers.ElementsOf(arguments[0]) ?? arguments;
        }

        return Call(Bind(operands.Subject, receiver: operands.Next), operands.Call.At, [.. arguments]);
    }

    private Value? MapOrFilter(Operation operation, Operands operands)
    {
        var callback = operands.Others.LastOrDefault();
        if (callback is null || !callback.MayBe<Closure>())
        {
            return null;
        }

        var (key, element) = host.AnyEntry(operands.Subject);
        var omitsKey = dialect.MethodReferencesOmitKey && callback.Referents[0] is Closure { Owner: not null };
        Value[] arguments = omitsKey ? [element] : [element, key];
        var result = MaybeCall(callback, operands.Call.At, arguments);
        return containers.CreateListOfUnknownLength(
            operation == Operation.Map ? result : element.WithFactsApplied(result.IfTrue)
        );
    }

    private Value Find(Operands operands)
    {
        var element = host.AnyEntry(operands.Subject).Value;
        if (operands.Others.Find(other => other.MayBe<Closure>()) is not { } predicate)
        {
            return element;
        }

        var test = MaybeCall(predicate, operands.Call.At, element);
        return element.WithFactsApplied(test.IfTrue);
    }

    /// <summary>
    /// Runs the function that is passed to a promise's constructor, and returns the value that it resolves or rejects
    /// with. A promise is represented by that value, so awaiting it needs no work.
    /// </summary>
    private Value RunPromise(Value executor, Extent at)
    {
        var result = new HeapObject(log).GetOrAdd(HeapObject.RestCell);
        var resolve = new PromiseResolver(result).Reference;
        var reject = new PromiseResolver(result).Reference;
        MaybeCall(executor, at, resolve, reject);
        return result.Value ?? Value.Unknown;
    }

    private Value MaybeCall(Value function, Extent at, params Value[] arguments) =>
        branching.Maybe(() => Call(function, at, arguments));

    private Value Call(Value function, Extent at, Value[] arguments) =>
        host.CallValue(function, CallSite.Passing(at, arguments));
}
