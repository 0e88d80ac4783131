using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Follows control flow: it takes the branches that constants leave possible, and merges their states.</summary>
internal sealed class Control(Run run)
{
    // Passes with a condition that is known to hold; then passes until nothing grows; and fewer of both when loops nest.
    private const int MaxUnrolled = 12,
        MaxPasses = 5,
        MaxNestedLoops = 3,
        MaxImplicitThrows = 12;

    private Junction? _catcher;
    private int _lastThrowPosition = -1;
    private int _loops;

    public Value Run(Block block)
    {
        var (frame, outer) = (run.Frame, run.Frame.Scope);
        frame.Scope = block.HasScope ? new Scope(run.Trail, outer) : outer;
        var value = Value.Unknown;
        foreach (var node in block.Nodes)
        {
            value = run.Evaluate(node);
        }

        frame.Scope = outer;
        return value;
    }

    public Value Run(If branch) =>
        Branch(run.Evaluate(branch.Condition), () => run.Evaluate(branch.Then), () => run.Evaluate(branch.Else));

    public Value Branch(Value condition, Func<Value> then, Func<Value> otherwise)
    {
        if (run.IsDead || run.Operators.Truth(condition) is { })
        {
            return run.Operators.Truth(condition) == true ? then() : otherwise();
        }

        var end = new Junction(run);
        run.Assume(condition.IfTrue);
        end.Rewind(then());
        run.Assume(condition.IfFalse);
        return end.Meet(otherwise());
    }

    /// <summary>Runs something that may or may not happen.</summary>
    public Value Maybe(Func<Value> action)
    {
        var end = new Junction(run);
        end.Arrive(null);
        return end.Meet(action());
    }

    /// <summary>Runs each of several things, of which one happens.</summary>
    public Value OneOf<T>(List<T> alternatives, Func<T, Value> action)
    {
        if (alternatives.Count == 1 || run.IsDead)
        {
            return action(alternatives[0]);
        }

        var end = new Junction(run);
        foreach (var alternative in alternatives[..^1])
        {
            end.Rewind(action(alternative));
        }

        return end.Meet(action(alternatives[^1]));
    }

    public Value Run(Loop loop, string? label) =>
        Repeat(
            label,
            pass => pass == 0 && !loop.TestsFirst ? Value.True : run.Evaluate(loop.Condition),
            () => run.Evaluate(loop.Body),
            loop.Step
        );

    public Value Run(ForEach loop, string? label)
    {
        var sequence = run.Evaluate(loop.Sequence);
        var count = run.Containers.Count(sequence);
        var (scope, index) = (run.Frame.Scope, 0L);
        return Repeat(
            label,
            pass =>
                count is null || (count > MaxUnrolled / 3 && pass > 0)
                    ? Value.Unknown
                    : Value.Of((index = pass) < count),
            () =>
            {
                var (key, value) =
                    count <= MaxUnrolled / 3 && _loops <= 2 && sequence.Only!.IsList
                        ? (Value.Of(index), run.Containers.Read(sequence, Value.Of(index), default))
                        : run.Containers.AnyEntry(sequence);
                run.Write(scope.Get(ForEach.Key), key);
                run.Write(
                    scope.Get(ForEach.Value),
                    run.Dialect.IteratesKeys && sequence.Only is { IsContainer: true, IsList: false } ? key : value
                );
                return run.Evaluate(loop.Body);
            },
            Node.Unknown
        );
    }

    public Value Run(Labelled labelled) =>
        labelled.Body switch
        {
            Loop loop => Run(loop, labelled.Label),
            ForEach loop => Run(loop, labelled.Label),
            Block { Nodes: [.. var start, Loop or ForEach] } block => Run(
                block with
                {
                    Nodes = [.. start, labelled with { Body = block.Nodes[^1] }],
                }
            ),
            var other => Within(
                new Junction(run)
                {
                    Outer = run.Frame.Breaks,
                    Label = labelled.Label,
                    NeedsLabel = true,
                },
                _ => run.Evaluate(other)
            ),
        };

    public Value Run(Switch choice) =>
        Within(new Junction(run) { Outer = run.Frame.Breaks, NeedsLabel = !choice.TakesBreak }, end =>
        {
            // The default is tried last wherever it stands.
            foreach (var (index, item) in choice.Cases.Index().OrderBy(item => item.Item.Test is null))
            {
                Branch(
                    item.Test is null ? Value.True : run.Evaluate(item.Test),
                    () =>
                    {
                        var value = run.Evaluate(item.Body);
                        for (
                            var next = index;
                            choice.Cases[next].FallsThrough && ++next < choice.Cases.Length && !run.IsDead;

                        )
                        {
                            value = run.Evaluate(choice.Cases[next].Body);
                        }

                        return Leave(end, value);
                    },
                    () => Value.Unknown
                );
            }

            return null;
        });

    public Value Run(Try attempt)
    {
        var end = new Junction(run);
        var thrown = Catching(() => end.Arrive(run.Evaluate(attempt.Body)), assumeThrow: attempt.Handlers.Length > 0);
        var value = Value.Unknown;
        if (!run.IsDead && attempt.Handlers.Length > 0)
        {
            run.Write(run.Frame.Scope.Get(Try.Thrown), thrown);
            value = OneOf([.. attempt.Handlers], run.Evaluate);
        }
        else if (!run.IsDead)
        {
            run.Evaluate(attempt.Finally ?? Node.Unknown);
            Throw(thrown);
        }

        value = end.Meet(value);

        // If every path has jumped away, the block still ran on each of them.
        var (isDead, _) = (run.IsDead, run.IsDead = false);
        run.Evaluate(attempt.Finally ?? Node.Unknown);
        run.IsDead |= isDead;
        return value;
    }

    /// <summary>Runs something, and continues in the state in which it throws; dead if it cannot.</summary>
    public Value Catching(Action action, bool assumeThrow)
    {
        var (outer, catcher) = (_catcher, _catcher = new Junction(run));
        _lastThrowPosition = -1;
        action();
        _catcher = outer;

        // Arithmetic and member access can throw as well as calls.
        run.IsDead = !assumeThrow || catcher.Arrivals > 0;
        return catcher.Meet(null);
    }

    /// <summary>Called before code that is not followed, which may throw.</summary>
    public void MayThrow()
    {
        if (_catcher is { Arrivals: < MaxImplicitThrows } && _lastThrowPosition != run.Trail.Position)
        {
            _lastThrowPosition = run.Trail.Position;
            _catcher.Arrive(Value.Unknown);
        }
    }

    public Value Throw(Value exception) => Leave(_catcher, exception);

    public Value Run(Jump jump)
    {
        var frame = run.Frame;
        if (jump.Kind == JumpKind.Defer)
        {
            (frame.Deferred ??= []).Add((jump.Value, frame.Scope));
            return Value.Unknown;
        }

        var value = run.Evaluate(jump.Value);
        switch (jump.Kind)
        {
            case JumpKind.Return:
                return Leave(frame.Returns, run.Functions.Returned(value, jump.At));
            case JumpKind.Throw:
                return Throw(value);
            case JumpKind.Exit:
                return Leave(null, value);
            case JumpKind.Yield:
                frame.Yielded = Value.Join(frame.Yielded, value);
                return Value.Unknown;
        }

        var target = frame.Breaks;
        while (
            target is not null
            && (
                jump.Label is null
                    ? target.NeedsLabel || (jump.Kind == JumpKind.Continue && target.NextPass is null)
                    : target.Label != jump.Label
            )
        )
        {
            target = target.Outer;
        }

        // In a block that a library calls, such as Ruby's each, both jumps end the block.
        return Leave(
            target is null ? frame.Returns
                : jump.Kind == JumpKind.Continue ? target.NextPass
                : target,
            value
        );
    }

    private Value Leave(Junction? target, Value value)
    {
        target?.Arrive(value);
        run.IsDead = true;
        return value;
    }

    private Value Within(Junction end, Func<Junction, Value?> body)
    {
        var frame = run.Frame;
        frame.Breaks = end;
        var value = body(end);
        frame.Breaks = end.Outer;
        return end.Meet(value);
    }

    private Value Repeat(string? label, Func<int, Value> condition, Func<Value> body, Node step) =>
        Within(new Junction(run) { Outer = run.Frame.Breaks, Label = label }, end =>
        {
            var passesLeft =
                ++_loops > MaxNestedLoops ? 1
                : _loops > 1 ? 2
                : MaxPasses;
            for (var pass = 0; !run.IsDead; pass++)
            {
                var head = new Junction(run);
                var test = condition(pass);
                Branch(test, () => Value.Unknown, () => Leave(end, Value.Unknown));
                var isCertain =
                    run.Operators.Truth(test) == true
                    && pass < (_loops > 2 ? 1 : MaxUnrolled / _loops)
                    && (pass == 0 || end.Arrivals == 0);
                if (run.IsDead || passesLeft == 0)
                {
                    // A loop that only a break ends has been left by one; any other may end here too.
                    run.IsDead |= end.Arrivals > 0;
                    break;
                }

                if (!isCertain)
                {
                    head.Arrive(null);
                }

                end.NextPass = new Junction(run);
                end.NextPass.Meet(body());
                run.Evaluate(step);
                var reachesHead = !run.IsDead;
                head.Meet(null, out var hasGrown);
                run.IsDead = !reachesHead;
                passesLeft =
                    isCertain ? passesLeft
                    : hasGrown ? passesLeft - 1
                    : 0;
            }

            _loops--;
            return null;
        });
}
