using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Access;
using Keel.Audit.Flow.Solving.Calls;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>Runs loops, with two kinds of pass.</summary>
/// <remarks>
/// While the condition is known to be true, a pass is certain. It is simply run, so a short loop with constant bounds
/// is unrolled. Any other pass is uncertain: it may or may not happen, so its end is merged with its start. Uncertain
/// passes are repeated until one adds nothing, which is the fixed point, or until their budget is spent.
/// </remarks>
internal sealed class Loops(
    RunState state,
    Dialect dialect,
    Comparisons comparisons,
    Branching branching,
    Containers containers,
    Elements elements,
    ValueCalls valueCalls,
    Jumps jumps,
    IEvaluator evaluator
)
{
    /// <summary>The number of loops that are running, those of callers included.</summary>
    private int _depth;

    public Value Evaluate(Loop loop, string? label = null) =>
        Repeat(
            label,
            condition: pass => pass == 0 && !loop.TestsFirst ? Value.True : evaluator.Evaluate(loop.Condition),
            body: _ => evaluator.Evaluate(loop.Body),
            loop.Step
        );

    public Value Evaluate(ForEach loop, string? label = null)
    {
        var sequence = evaluator.Evaluate(loop.Sequence);
        if (dialect.HasRangeLoops && sequence.MayBe<Closure>())
        {
            sequence = CollectYielded(sequence);
        }

        var scope = state.Frame.Scope;
        if (_depth < Budgets.UnrolledLoopDepth && ShortConstants.EntriesOf(sequence) is { } entries)
        {
            return RunForEach(entries, loop, sequence, label);
        }

        var length = containers.LengthOf(sequence);
        return Repeat(
            label,
            condition: pass => HasElement(pass, length),
            body: pass =>
            {
                BindEntry(scope, sequence, length, pass);
                return evaluator.Evaluate(loop.Body);
            },
            step: Node.Unknown,
            sequence
        );
    }

    /// <summary>
    /// The condition of a for-each loop: whether the sequence has an element at this index. For a list that is too long
    /// to unroll, the answer is known only for the first element.
    /// </summary>
    private static Value HasElement(int index, long? length)
    {
        if (length is null || (length > Budgets.UnrolledElements && index > 0))
        {
            return Value.Unknown;
        }

        return Value.FromConstant(index < length);
    }

    /// <summary>Runs the body once for each of these entries, without merging the passes.</summary>
    private Value RunForEach(List<(Value Key, Value Value)> entries, ForEach loop, Value sequence, string? label)
    {
        var scope = state.Frame.Scope;
        var end = jumps.OpenBreakTarget(label, needsLabel: false);
        _depth++;
        foreach (var (key, value) in entries)
        {
            BindEntry(scope, sequence, key, value);
            end.ContinueTarget = new JoinPoint(state);
            end.ContinueTarget.Merge(evaluator.Evaluate(loop.Body));
        }

        _depth--;
        return jumps.CloseBreakTarget(end);
    }

    /// <summary>Calls an iterator function, and returns a list of what it passes to its callback.</summary>
    private Value CollectYielded(Value iterator)
    {
        var yielded = new HeapObject(state.Log).GetOrAdd(HeapObject.RestCell);
        var callback = new PromiseResolver(yielded) { TakesAllArguments = true };
        valueCalls.Call(iterator, CallSite.Passing(state.Frame.NearestExtent, callback.Reference));

        // The loop's variables may be either of a pair, so the keys get the same input.
        var item = yielded.Value ?? Value.Unknown;
        var list = containers.CreateListOfUnknownLength(item);
        containers.Put(list, Value.FromTaints(item.Taints), item);
        return list;
    }

    private void BindEntry(Scope scope, Value sequence, long? length, int pass)
    {
        Value key;
        Value value;
        if (length <= Budgets.UnrolledElements && _depth <= Budgets.UnrolledLoopDepth && sequence.SingleObject!.IsList)
        {
            key = Value.FromConstant(pass);
            value = elements.Read(sequence, key, at: default);
        }
        else
        {
            var entry = elements.ReadAnyEntry(sequence);
            key = entry.Key;
            value = entry.Value;
        }

        BindEntry(scope, sequence, key, value);
    }

    private void BindEntry(Scope scope, Value sequence, Value key, Value value)
    {
        var isMap = sequence.SingleObject is { IsContainer: true, IsList: false };
        if (dialect.HasRangeLoops)
        {
            state.Write(scope.GetOrAdd(ForEach.KeyOrValue), isMap ? key : Value.Join(key, value));
        }

        var yieldsKeys = dialect.IteratesKeys && isMap;
        value = containers.ItemOf(sequence, key, value, dialect.IteratesEntries);
        state.Write(scope.GetOrAdd(ForEach.Key), key);
        state.Write(scope.GetOrAdd(ForEach.Value), yieldsKeys ? key : value);
    }

    /// <param name="condition">Evaluates the condition before a pass, given the number of that pass.</param>
    /// <param name="body">Runs the body, given the number of the pass.</param>
    /// <param name="sequence">What a for-each loop runs over.</param>
    private Value Repeat(
        string? label,
        Func<int, Value> condition,
        Func<int, Value> body,
        Node step,
        Value? sequence = null
    )
    {
        var end = jumps.OpenBreakTarget(label, needsLabel: false);
        _depth++;

        var factsBefore = state.Facts;
        var factsAfterPass = factsBefore;
        var mayBreak = false;
        var uncertainPassesLeft = UncertainPassBudget();
        for (var pass = 0; !state.IsDead; pass++)
        {
            var head = new JoinPoint(state);
            var test = condition(pass);
            branching.Branch(test, ifTrue: () => Value.Unknown, ifFalse: () => state.JumpTo(end, Value.Unknown));
            if (state.IsDead || uncertainPassesLeft == 0)
            {
                // The current path leaves the loop only if no other has, so that the code after it is still analysed.
                state.IsDead |= end.ArrivalCount > 0;
                break;
            }

            var isCertain = IsCertain(pass, test, end);
            if (!isCertain)
            {
                head.Arrive();
            }

            end.ContinueTarget = new JoinPoint(state);
            var exitsBeforeBody = end.ArrivalCount;
            end.ContinueTarget.Merge(body(pass));
            mayBreak |= end.ArrivalCount > exitsBeforeBody;
            factsAfterPass = state.IsDead ? factsBefore : state.Facts;
            evaluator.Evaluate(step);

            var hasGrown = ReturnToHead(head);
            if (!isCertain)
            {
                uncertainPassesLeft = hasGrown ? uncertainPassesLeft - 1 : 0;
            }
        }

        _depth--;
        var value = jumps.CloseBreakTarget(end);
        if (!mayBreak)
        {
            state.Assume(ItemFacts.AfterLoop(factsBefore, factsAfterPass, sequence));
        }

        return value;
    }

    private int UncertainPassBudget() =>
        _depth switch
        {
            1 => Budgets.LoopPasses,
            <= Budgets.RepeatedLoopDepth => Budgets.InnerLoopPasses,
            _ => 1,
        };

    /// <summary>
    /// Whether a pass is known to happen and may be unrolled. Once some path has left the loop, later passes are
    /// uncertain, whatever the condition.
    /// </summary>
    private bool IsCertain(int pass, Value test, JoinPoint end)
    {
        var unrolledPasses = _depth > Budgets.UnrolledLoopDepth ? 1 : Budgets.UnrolledPasses / _depth;
        var mayHaveEnded = pass > 0 && end.ArrivalCount > 0;
        return comparisons.TruthOf(test) == true && pass < unrolledPasses && !mayHaveEnded;
    }

    /// <summary>Merges the end of a pass with its start, and tells whether the pass added anything.</summary>
    private bool ReturnToHead(JoinPoint head)
    {
        // A merge revives the path, but if every path through the body jumped away there is no further pass.
        var wasDead = state.IsDead;
        head.Merge(value: null, out var hasGrown);
        state.IsDead = wasDead;
        return hasGrown;
    }
}
