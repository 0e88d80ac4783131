using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>
/// Hands the records of a call to the program in the way that its model says: as the result, to a callback, or by
/// filling an operand.
/// </summary>
internal sealed class StoreResults(
    Branching branching,
    Containers containers,
    StoreReads reads,
    IEvaluator evaluator,
    ILibraryHost host
)
{
    /// <summary>Adds what came from the database to what the other models have made of a call or a member.</summary>
    public static Value Combine(Value plain, Value fromStore)
    {
        if (fromStore is { IsTainted: false, Referents: [] })
        {
            return plain;
        }

        var combined = fromStore.Referents.Aggregate(plain.Widened(), (value, added) => value.WithReferent(added));
        return combined.WithAddedTaints(fromStore.Taints);
    }

    /// <summary>The name, or the position from 0, that the call gives as its key. Null if it is not known.</summary>
    public static object? KeyOf(StoreUse use, CallSite call) =>
        call.Pick(use.Key) is [var key, ..] ? KeyOf(use, key.Value) : null;

    /// <summary>What the call gives.</summary>
    public Value Produce(StoreUse use, Records records, CallSite call)
    {
        if (use.Action == StoreAction.Text)
        {
            return Value.FromTaints(reads.Text(records, call.At));
        }

        return use.Returns switch
        {
            StoreResult.Values => containers.CreateListOfUnknownLength(ReadKeys(use, records, call)),
            _ when use is { Returns: StoreResult.Value } or { Action: StoreAction.Get } => ReadKeys(use, records, call),
            StoreResult.Row => reads.Row(records, call.At),
            _ => records.Many.Reference,
        };
    }

    /// <summary>The index of the argument that the call hands its records to, or null if there is none.</summary>
    public static int? FindCallback(StoreUse use, CallSite call)
    {
        if (use.Callback is null)
        {
            return null;
        }

        var index = Array.FindLastIndex(call.Arguments, argument => IsCallback(use, argument.Value));
        return index < 0 ? null : index;
    }

    /// <summary>Runs a callback with the records, and returns what the call gives.</summary>
    public Value CallBack(StoreUse use, Records records, Argument callback, CallSite call)
    {
        var result = Produce(use, records, call);
        var before = Enumerable.Repeat(Value.Unknown, use.Callback!.Value);
        if (use.CallbackMethod is not { } method)
        {
            branching.Maybe(() => host.CallValue(callback.Value, CallSite.Passing(call.At, [.. before, result])));
            return result;
        }

        var withRow = CallSite.Passing(call.At, [.. before, records.One.Reference, Value.Unknown]);
        var mapped = branching.Maybe(() => host.CallMethod(method, withRow with { Receiver = callback }));
        return use.Returns == StoreResult.Rows ? containers.CreateListOfUnknownLength(mapped) : mapped;
    }

    /// <summary>Fills the operands that the call writes to, which may be its receiver.</summary>
    /// <param name="records">Null for a statement that is not known, which still replaces a cursor's last one.</param>
    public void Fill(StoreUse use, Records? records, CallSite call)
    {
        if (use.Keeps && (records is not null || call.Receiver.Value.MayBe<Records>()))
        {
            Replace(call.Receiver, records?.Many.Reference ?? Value.Unknown);
        }

        if (records is null)
        {
            return;
        }

        foreach (var (index, target) in call.Pick(use.Into).Index())
        {
            var contents = use.Action == StoreAction.Scan ? reads.FieldAt(records, index, call.At) : null;
            Replace(target, contents ?? ContentsFor(target, records, call.At));
        }
    }

    private static object? KeyOf(StoreUse use, Value key) =>
        key.Constant switch
        {
            long number => number - use.CountsFrom,
            string name => name.Split('.')[^1],
            _ => Schema.In(key)?.Columns[0].Name,
        };

    private static bool IsCallback(StoreUse use, Value value)
    {
        if (value.MayBe<Closure>())
        {
            return true;
        }

        var methods = value.SingleObject?.Class?.Definition.Methods;
        return use.CallbackMethod is { } method && methods?.ContainsKey(method) == true;
    }

    /// <summary>One key gives that field, several give a list of fields, and none gives the first column.</summary>
    private Value ReadKeys(StoreUse use, Records records, CallSite call)
    {
        var keys = Array.FindAll(call.Pick(use.Key), key => key.Name is null);
        var fields = Array.ConvertAll(keys, key => ReadKey(records, KeyOf(use, key.Value), call.At));
        return fields switch
        {
            [] => reads.FieldAt(records, position: 0, call.At),
            [var only] => only,
            _ => containers.CreateList(fields),
        };
    }

    private Value ReadKey(Records records, object? key, Extent at) =>
        key switch
        {
            string name => reads.Field(records, name, at),
            long position => reads.FieldAt(records, position, at),
            _ => Value.FromTaints(reads.Text(records, at)),
        };

    private Value ContentsFor(Argument target, Records records, Extent at) =>
        target.Value.Dereferenced().SingleObject is { IsList: true } ? records.Many.Reference : reads.Row(records, at);

    /// <summary>The operand keeps what says which kind of thing it is, and loses its old contents.</summary>
    private void Replace(Argument operand, Value contents)
    {
        var old = operand.Value.Dereferenced();
        var kept = Array.FindAll(old.Referents, referent => referent is not (Records or HeapObject { IsList: true }));
        var emptied = old.Widened() with { Referents = kept, PartialText = null };
        evaluator.AssignTo(operand.Expression ?? Node.Unknown, Combine(emptied, contents), at: default);
    }
}
