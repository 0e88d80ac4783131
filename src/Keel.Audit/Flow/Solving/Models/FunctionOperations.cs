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
            Operation.Bind when isFunction => Bind(subject, receiver: operands.Next, [.. operands.Others.Skip(1)]),
            Operation.Bind when IsSinkFunction(subject) && operands.Others.Count <= 1 => subject,
            Operation.Call or Operation.Apply when isFunction || IsSinkFunction(subject) || IsCallableName(subject) =>
                CallOnReceiver(operation, operands),
            Operation.Invoke when isFunction || subject.Constant is string || IsCallableName(subject) => host.CallValue(
                subject,
                new CallSite(operands.Call.At, operands.OtherArguments())
            ),

            Operation.Promise when isFunction => RunPromise(executor: subject, operands.Call.At),
            _ => reflection.Apply(operation, operands),
        };
    }

    /// <summary>
    /// Binds each function that the value may be to a receiver. If the receiver is not an object, as with
    /// <c>bind(null)</c>, each function keeps the receiver that it has.
    /// </summary>
    private static Value Bind(Value function, Value receiver, Value[] arguments)
    {
        var isObject = receiver.MayBe<HeapObject>();
        var added = Array.ConvertAll(arguments, argument => (argument, (string?)null));
        var bound = function
            .Referents.OfType<Closure>()
            .Select(closure => closure.BoundTo(isObject ? receiver : closure.Self).WithArguments(added));
        return new Value { Referents = [.. bound] };
    }

    /// <summary>
    /// Whether a library value is known to be a function that matters. Other library values may have a method of their
    /// own that is named <c>call</c> or <c>bind</c>.
    /// </summary>
    private static bool IsSinkFunction(Value value) =>
        Array.Exists(value.Referents, static referent =>
            referent is ApiPath path && Array.Exists(path.Models, model => model.Sink is not null)
        );

    /// <summary>Whether the value names a function, as PHP's <c>"run"</c> and <c>[$job, "run"]</c> do.</summary>
    private bool IsCallableName(Value value) =>
        dialect.StringsNameFunctions && (value.Constant is string || value.SingleObject is { IsList: true });

    /// <summary>Carries out <c>f.call(receiver, a, b)</c> or <c>f.apply(receiver, [a, b])</c>.</summary>
    private Value CallOnReceiver(Operation operation, Operands operands)
    {
        Argument[] arguments = [.. operands.OtherArguments().Skip(1)];
        var isOneArray = arguments is [{ Value.SingleObject.IsList: true }] && dialect.ArraysSpreadIntoRestParameters;
        if (arguments.Length > 0 && (operation == Operation.Apply || isOneArray))
        {
            arguments = [.. Spread(arguments[0].Value)];
        }

        var subject = operands.Subject;
        var callee = subject.MayBe<Closure>() ? Bind(subject, receiver: operands.Next, arguments: []) : subject;
        return host.CallValue(callee, new CallSite(operands.Call.At, arguments));
    }

    private List<Argument> Spread(Value list) =>
        containers.SpreadByPosition(list) ?? [new Argument(host.AnyEntry(list).Value, IsSpread: true)];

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
