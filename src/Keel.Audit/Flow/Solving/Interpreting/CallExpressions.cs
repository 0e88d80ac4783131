using System.Runtime.InteropServices;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Access;
using Keel.Audit.Flow.Solving.Calls;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Evaluates the callee and then the arguments of a call, and hands it on according to the form of the callee.
/// </summary>
internal sealed class CallExpressions(
    Dialect dialect,
    Containers containers,
    NameResolver names,
    Variables variables,
    Elements elements,
    ValueCalls valueCalls,
    MethodCalls methodCalls,
    BaseCalls baseCalls,
    ExtensionCalls extensionCalls,
    ImplicitReceiverCalls implicitReceiverCalls,
    IEvaluator evaluator
)
{
    /// <summary>
    /// The arguments evaluated so far for all calls in progress, with those of the innermost call last. Sharing one
    /// stack avoids allocating a list for each call.
    /// </summary>
    private readonly List<Argument> _argumentStack = [];

    private static readonly string FirstResult = Unpack.KeyOf(0);

    public Value Evaluate(Call call)
    {
        switch (call.Callee)
        {
            case Member { Target: Super } member:
                return baseCalls.Call(member.Name, EvaluateArguments(call));
            case Member member when !call.IsNew:
                var receiver = new Argument(evaluator.Evaluate(member.Target), Expression: member.Target);
                return extensionCalls.Call(member.Name, EvaluateArguments(call, receiver));
            case Name name when implicitReceiverCalls.AreInScope:
                return implicitReceiverCalls.Call(name.Text, EvaluateArguments(call));
            case Name name when !call.IsNew && dialect.HasImplicitThis:
                return CallMethodOrFunction(name.Text, call);
            default:
                var callee = evaluator.Evaluate(call.Callee);
                return valueCalls.Call(callee, EvaluateArguments(call));
        }
    }

    /// <summary>Calls a bare name, which may be a method of an enclosing class.</summary>
    private Value CallMethodOrFunction(string name, Call call)
    {
        var (variable, owner) = names.Resolve(name, isCall: true);
        if (owner is not null)
        {
            return methodCalls.Call(name, EvaluateArguments(call, new Argument(owner)));
        }

        // A template's variables are not assigned in its text, so reading one looks like a call.
        var readsVariable = call.Arguments.Length == 0 && variable?.Value?.MayBe<Closure>() == false;
        if (readsVariable && dialect.CallsCanReadFields)
        {
            return variables.Read(name);
        }

        var callee = variable?.Value ?? variables.ReadLibraryName(name);
        return valueCalls.Call(callee, EvaluateArguments(call));
    }

    private CallSite EvaluateArguments(Call call, Argument? receiver = null)
    {
        var first = _argumentStack.Count;
        foreach (var item in call.Arguments)
        {
            var value = evaluator.Evaluate(item.Value);
            if (item.IsSpread)
            {
                PushSpread(value);
            }
            else if (
                call.Arguments.Length == 1
                && item.Value is Call
                && value.SingleObject?.Find(FirstResult) is not null
            )
            {
                PushResults(value.SingleObject);
            }
            else
            {
                var keyword = (item.Key as Literal)?.Value as string;
                var isForLast = Item.KeyOfLastParameter.Equals(item.Key);
                _argumentStack.Add(new Argument(value, keyword, item.Value) { IsForLastParameter = isForLast });
            }
        }

        var arguments = CollectionsMarshal.AsSpan(_argumentStack)[first..].ToArray();
        CollectionsMarshal.SetCount(_argumentStack, first);
        return new CallSite(call.At, arguments)
        {
            IsNew = call.IsNew,
            Receiver = receiver ?? new Argument(Value.Unknown),
        };
    }

    /// <summary>
    /// Pushes the arguments that a spread such as <c>*args</c> stands for. A list with known elements gives positional
    /// arguments, and a map with known keys gives named ones. Anything else stays one spread argument.
    /// </summary>
    private void PushSpread(Value collection)
    {
        if (containers.SpreadByPosition(collection) is { } positional)
        {
            _argumentStack.AddRange(positional);
        }
        else if (collection is { IsTainted: false, SingleObject: { IsContainer: true, IsList: false, Rest: null } map })
        {
            foreach (var (key, cell) in map.Cells)
            {
                if (cell.Value is not null)
                {
                    _argumentStack.Add(new Argument(cell.Value, key));
                }
            }
        }
        else
        {
            _argumentStack.Add(new Argument(elements.ReadAnyEntry(collection).Value, IsSpread: true));
        }
    }

    /// <summary>Pushes the several results of one call as separate arguments, as in Go's <c>f(g())</c>.</summary>
    private void PushResults(HeapObject results)
    {
        foreach (var (_, cell) in results.Cells)
        {
            _argumentStack.Add(new Argument(cell.Value ?? Value.Unknown));
        }
    }
}
