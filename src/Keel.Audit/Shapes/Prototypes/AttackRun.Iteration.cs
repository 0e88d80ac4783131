using System.Text.RegularExpressions;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>Functions that call back for each item, such as <c>forEach</c>, <c>reduce</c> and <c>filter</c>.</summary>
internal sealed partial class AttackRun
{
    private Symbol? Iterate(BuiltInCall call)
    {
        if (call.Operands is not [Input or KeyList or ArgumentList or ConstantList, Functions callback, ..])
        {
            return null;
        }

        var items = call.Operands[0];
        var iteration = new Iteration(call, items, callback);
        return call.Name switch
        {
            "some" or "find" => Constant.Of(AnswerForAnyItem(iteration, wanted: true)),
            "every" => Constant.Of(!AnswerForAnyItem(iteration, wanted: false)),
            "filter" => AnswerForAnyItem(iteration, wanted: false) == true ? new Symbol() : items,
            "reduce" or "reduceRight" => Reduce(iteration, call.Operands.ElementAtOrDefault(2) ?? new Symbol()),
            _ when !call.IsStatic || NamesIteration().IsMatch(call.Name) => Map(iteration),
            _ => null,
        };
    }

    /// <summary>
    /// Whether the callback gives the wanted answer for an item that the attack cannot do without. The result is null
    /// otherwise, since the list may hold other items too.
    /// </summary>
    private bool? AnswerForAnyItem(Iteration iteration, bool wanted)
    {
        var answers = NeededItems(iteration).Select(item => TruthOf(CallBack(iteration, [item]))).ToList();
        if (answers.Contains(wanted))
        {
            return true;
        }

        var knowsAllItems = iteration.Items is ConstantList && !answers.Contains(item: null);
        return knowsAllItems ? false : null;
    }

    private IEnumerable<Symbol> NeededItems(Iteration iteration)
    {
        var at = iteration.Call.Invocation.Term;
        return iteration.Items switch
        {
            ConstantList list => list.Items.Select(text => new Constant(text)),
            KeyList keys => [keys.Item],
            Input path => attack.Keys.Skip(_position).Select(text => new Key(text, KeyOrigin.Path, at, path.Level)),
            _ => [],
        };
    }

    /// <summary>The result is that of the pass at which the attack has come furthest.</summary>
    private Symbol Reduce(Iteration iteration, Symbol initial)
    {
        var accumulator = initial;
        Symbol? best = null;
        Repeat(() =>
        {
            accumulator = CallBack(iteration, [accumulator, .. NextArguments(iteration)]);
            best = Symbol.Join(best, accumulator);
        });
        return best ?? initial;
    }

    private Symbol Map(Iteration iteration)
    {
        Symbol? result = null;
        Repeat(() => result = Symbol.Join(result, CallBack(iteration, NextArguments(iteration))));
        if (result is Key { Origin: KeyOrigin.Enumeration } key)
        {
            return new KeyList(key, hasValues: false);
        }

        return DerivedFrom([result ?? new Symbol()]);
    }

    /// <summary>
    /// A method of a list passes an item and its index. A library's function also takes an object, and then passes a
    /// value and its key, which jQuery does in the other order.
    /// </summary>
    private Symbol[] NextArguments(Iteration iteration)
    {
        var call = iteration.Call;
        var item = TakeItem(iteration.Items, call.Invocation.Term);
        if (!call.IsStatic)
        {
            return [item, new Symbol(), iteration.Items];
        }

        var key = EnumerateKey(iteration.Items, call.Invocation.Term);
        var isKeyFirst = call.Name == "each" && call.Invocation.ReceiverName is "$" or "jQuery";
        if (key is Key enumerated && UsesAsKey(iteration.Callback, isKeyFirst))
        {
            item = enumerated.OwnValue;
        }

        return isKeyFirst ? [key, item] : [item, key];
    }

    /// <summary>Whether a callback treats the collection as an object, by doing more with the key than count.</summary>
    private static bool UsesAsKey(Functions callback, bool isKeyFirst)
    {
        var parameters = callback.Routines[0].Parameters;
        var candidates = isKeyFirst ? parameters.Take(1) : parameters.Skip(1).TakeLast(2);
        return candidates.SelectMany(parameter => parameter.Reads).Any(IsIndexOrArgument);
    }

    private static bool IsIndexOrArgument(Term read) =>
        read.Parent is { Node: Flow.Code.Element or Flow.Code.Call } parent && parent.Children[0] != read;

    private Symbol CallBack(Iteration iteration, Symbol[] arguments) =>
        CallAny(iteration.Callback.Routines, arguments, iteration.Call.Invocation.Term);

    [GeneratedRegex("[eE]ach|[fF]or(In|Own|Keys?)?$|[mM]ap|[iI]terate")]
    private static partial Regex NamesIteration();

    private sealed record Iteration(BuiltInCall Call, Symbol Items, Functions Callback);
}
