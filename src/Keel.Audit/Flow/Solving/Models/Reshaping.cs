using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> that take collections apart or combine them while keeping their elements apart, and
/// those that change a string in place.
/// </summary>
internal sealed class Reshaping(
    RunState state,
    Branching branching,
    Containers containers,
    CollectionInsertions insertions,
    Strings strings,
    IEvaluator evaluator,
    ILibraryHost host
)
{
    private const string BoxedMember = "value";

    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands)
    {
        var subject = operands.Subject;
        var isContainer = subject.SingleObject is { IsContainer: true };
        return operation switch
        {
            Operation.First when operands.Others.Count == 0 => containers.ElementsOf(subject)?.FirstOrDefault(),
            Operation.Last when operands.Others.Count == 0 => containers.ElementsOf(subject)?.LastOrDefault(),
            Operation.EntryKey => AsEntry(subject)?[0],
            Operation.EntryValue => AsEntry(subject)?[1],
            Operation.View => subject,
            Operation.Dig when isContainer => Dig(operands),
            Operation.Zip when operands.HasSubject => CreateTuples([subject, .. operands.Others]),
            Operation.Enumerate when operands.HasSubject => CreateTuples([Value.Unknown, subject]),
            Operation.MapOfPairs => CreateMap(operands.Call),
            Operation.Merged when operands.HasSubject => Merge(operands),
            Operation.GetOrPut when isContainer && operands.Others.Count == 2 => GetOrPut(operands),
            Operation.TryGet when isContainer && operands.Others.Count == 2 => TryGet(operands),
            Operation.Clone => containers.CopyObject(subject),
            Operation.Either => Either(operands),
            Operation.Evaluate => Evaluate(operands),
            Operation.Box => containers.CreateFromArguments([new Argument(Evaluate(operands), BoxedMember)]),
            Operation.Unbox => Unbox(subject),
            Operation.Reset => Reset(operands),
            Operation.MutableText when subject.Constant is string text => CreateMutableText(text),
            Operation.AppendText when IsText(subject) && !isContainer => AppendText(operands),
            _ => null,
        };
    }

    private static Value Unbox(Value value) => value.SingleObject?.FindValue(BoxedMember) ?? value;

    private static bool IsText(Value value) => value.Constant is string || value.PartialText is not null;

    /// <summary>
    /// The key and the value of an entry. A pair with further cells is a tuple with names, and gives null.
    /// </summary>
    private List<Value>? AsEntry(Value value)
    {
        const int CellsOfPairWithLength = 3;
        var isPlain = value.SingleObject?.Cells.Count == CellsOfPairWithLength;
        return isPlain && containers.ElementsOf(value) is [_, _] pair ? pair : null;
    }

    private Value Dig(Operands operands)
    {
        var found = operands.Subject;
        foreach (var key in operands.Others)
        {
            found = host.ReadElement(found, key, operands.Call.At);
        }

        return found;
    }

    private Value CreateTuples(Value[] sequences)
    {
        var tuple = containers.CreateList(Array.ConvertAll(sequences, ItemOf));
        return containers.CreateListOfUnknownLength(tuple);
    }

    /// <summary>Any item of a sequence. A map may yield its keys or its values, depending on the language.</summary>
    private Value ItemOf(Value sequence)
    {
        var (key, element) = host.AnyEntry(sequence);
        return sequence.SingleObject is { IsContainer: true, IsList: false } ? Value.Join(key, element) : element;
    }

    private Value CreateMap(CallSite call)
    {
        var map = containers.CreateEmpty(isList: false);
        for (var index = 0; index + 1 < call.Count; index += 2)
        {
            containers.Put(map, call[index], call[index + 1]);
        }

        return map;
    }

    private Value Merge(Operands operands)
    {
        Argument[] parts = [new(operands.Subject), .. operands.OtherArguments()];
        var areLists = Array.TrueForAll(parts, part => part.Value.SingleObject is { IsList: true });
        var merged = containers.CreateEmpty(isList: areLists);
        foreach (var part in parts)
        {
            insertions.AddContents(merged, part);
            var keys = host.AnyEntry(part.Value).Key;
            if (keys.IsTainted)
            {
                containers.Put(merged, keys, Value.Unknown);
            }
        }

        return merged;
    }

    private Value GetOrPut(Operands operands)
    {
        var map = operands.Subject;
        var key = operands.Next;
        var fallback = ResultOf(operands.Others[1], operands.Call.At, key);
        var isNew = key.Text is { } name && map.SingleObject!.FindValue(name) is null;
        var entry = Value.Join(fallback, host.ReadElement(map, key, operands.Call.At));
        containers.Put(map, key, isNew ? fallback : entry);
        return entry;
    }

    /// <summary>The result is a test that the key is present, which for a trusted map is an allow-list.</summary>
    private Value TryGet(Operands operands)
    {
        var entry = host.ReadElement(operands.Subject, operands.Next, operands.Call.At);
        evaluator.AssignTo(operands.OtherArguments()[1].Expression ?? Node.Unknown, entry.Widened(), operands.Call.At);

        var hasTrustedKeys = !host.AnyEntry(operands.Subject).Key.IsTainted;
        return new Value { IfTrue = hasTrustedKeys ? SafetyFacts.FromCheck(operands.Next.Taints, SinkKinds.All) : [] };
    }

    private Value Either(Operands operands)
    {
        var either = operands.Subject.Widened();
        foreach (var other in operands.Others)
        {
            either = Value.Join(either, ResultOf(other, operands.Call.At, Value.FromTaints(operands.Subject.Taints)));
        }

        return either;
    }

    /// <summary>A constant is not kept, since code that the solver does not see may replace it.</summary>
    private Value Evaluate(Operands operands) => ResultOf(operands.Subject, operands.Call.At, Value.Unknown).Widened();

    private Value ResultOf(Value valueOrFunction, Extent at, Value argument)
    {
        if (!valueOrFunction.MayBe<Closure>())
        {
            return valueOrFunction;
        }

        return branching.Maybe(() => host.CallValue(valueOrFunction, CallSite.Passing(at, argument)));
    }

    private Value Reset(Operands operands)
    {
        containers.Clear(operands.Subject);
        var emptied = operands.Subject.WithTaints([]);
        if (operands.Subject.IsTainted)
        {
            evaluator.AssignTo(operands.SubjectExpression ?? Node.Unknown, emptied, at: default);
        }

        return emptied;
    }

    /// <summary>The object lets every variable that refers to the string see what is appended to it.</summary>
    private Value CreateMutableText(string text) =>
        new() { PartialText = text + Value.Gap, Referents = [new HeapObject(state.Log)] };

    private Value AppendText(Operands operands)
    {
        var subject = operands.Subject;
        var longer = strings.Concatenate([subject, .. operands.Others], operands.Call.At);
        if (longer.IsTainted)
        {
            containers.Put(subject, Value.Unknown, Value.FromTaints(longer.Taints));
        }

        longer = longer with { Referents = subject.Referents };
        evaluator.AssignTo(operands.SubjectExpression ?? Node.Unknown, longer, operands.Call.At);
        return longer;
    }
}
