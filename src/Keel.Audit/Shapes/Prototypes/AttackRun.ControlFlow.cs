using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>Branches, loops and jumps.</summary>
internal sealed partial class AttackRun
{
    /// <summary>Where the jumps of the innermost loop or switch arrive.</summary>
    private Landing _breaks = new();

    private Landing _continues = new();

    /// <summary>Which of the attack's keys a path yields now. Each pass of a loop moves it on by one.</summary>
    private int _position;

    /// <summary>How many keys have been taken from paths. A loop that takes none needs only one pass.</summary>
    private int _pathKeysTaken;

    /// <summary>Evaluates code that may also be skipped, if <paramref name="mayBeSkipped"/> is set.</summary>
    private T Optionally<T>(bool mayBeSkipped, Func<T> evaluate)
    {
        var skipping = mayBeSkipped ? _state?.Copy() : null;
        var result = evaluate();
        _state = AttackState.Join(_state, skipping);
        return result;
    }

    private Symbol EvaluateIf(Term term)
    {
        if (Test(term.Children[0]) is { } truth)
        {
            return Evaluate(term.Children[truth ? 1 : 2]);
        }

        return OneOf([() => EvaluateBranch(term, truth: true), () => EvaluateBranch(term, truth: false)]);
    }

    private Symbol EvaluateBranch(Term choice, bool truth)
    {
        Assume(choice.Children[0], truth);
        return Evaluate(choice.Children[truth ? 1 : 2]);
    }

    /// <summary>
    /// Notes the flags that must be unset for a condition to have this result. Otherwise a chain of <c>else if</c> that
    /// tests one flag both ways would seem to let the attack past both tests.
    /// </summary>
    private void Assume(Term condition, bool truth)
    {
        if (condition.Node is Not)
        {
            Assume(condition.Children[0], !truth);
        }
        else if (condition.Node is Binary { Operator: Operator.And or Operator.Or } binary)
        {
            var holdsForBoth = truth == (binary.Operator == Operator.And);
            if (holdsForBoth || _truthOfRightOperand.GetValueOrDefault(condition) == !truth)
            {
                Assume(condition.Children[0], truth);
            }
        }
        else if (condition.Node is Name && !truth)
        {
            _state?.Variables[condition.Variable!] = new Falsy();
        }
    }

    /// <summary>Runs each alternative from the same state, and joins those that complete.</summary>
    private Symbol OneOf(IEnumerable<Func<Symbol>> alternatives)
    {
        var start = _state;
        var end = new Landing();
        foreach (var alternative in alternatives)
        {
            _state = start?.Copy();
            var value = alternative();
            end.Arrive(_state, value);
        }

        _state = end.State;
        return end.Value ?? new Symbol();
    }

    private Symbol EvaluateSwitch(Term term, Switch choice)
    {
        var outerBreaks = _breaks;
        _breaks = new Landing();

        var unmatched = _state;
        var truths = choice.Cases.Select((_, position) => Test(term.Children[2 * position])).ToList();
        var isDecided = truths.Contains(item: true);
        _state = null;
        foreach (var (position, clause) in choice.Cases.Index())
        {
            var mayStartHere = clause.Test is null ? !isDecided : truths[position] != false;
            _state = AttackState.Join(_state, mayStartHere ? unmatched?.Copy() : null);
            Evaluate(term.Children[2 * position + 1]);
        }

        var mayMatchNothing = !isDecided && Array.TrueForAll(choice.Cases, clause => clause.Test is not null);
        _state = AttackState.Join(AttackState.Join(_state, _breaks.State), mayMatchNothing ? unmatched : null);
        _breaks = outerBreaks;
        return new Symbol();
    }

    private Symbol EvaluateTry(Term term, Try attempt)
    {
        var bodyAndHandlers = term.Children.Take(1 + attempt.Handlers.Length);
        OneOf(bodyAndHandlers.Select(part => (Func<Symbol>)(() => Evaluate(part))));
        return attempt.Finally is null ? new Symbol() : Evaluate(term.Children[^1]);
    }

    private Symbol EvaluateJump(Term term, Jump jump)
    {
        var value = Evaluate(term.Children[0]);
        var landing = jump.Kind switch
        {
            JumpKind.Return => _returns,
            JumpKind.Break => _breaks,
            JumpKind.Continue => _continues,
            _ => null,
        };
        landing?.Arrive(_state, value);
        if (jump.Kind != JumpKind.Yield)
        {
            _state = null;
        }

        return value;
    }

    private Symbol EvaluateLoop(Term term)
    {
        Repeat(() =>
        {
            if (Test(term.Children[0]) == false && ((Loop)term.Node).TestsFirst)
            {
                _breaks.Arrive(_state, new Symbol());
                _state = null;
            }

            RunLoopBody(term.Children[1]);
            Evaluate(term.Children[2]);
        });
        return new Symbol();
    }

    private Symbol EvaluateForEach(Term term)
    {
        var sequence = Evaluate(term.Children[0]);
        var body = term.Children[1];

        // The body begins by copying one of the two hidden variables to the loop's own.
        var hidden = body.Subtree().FirstOrDefault(part => part.Name is ForEach.Key or ForEach.Value);
        if (hidden?.Variable is not { } variable)
        {
            return new Symbol();
        }

        Repeat(() =>
        {
            var item = hidden.Name == ForEach.Key ? EnumerateKey(sequence, hidden) : TakeItem(sequence, hidden);
            _state?.Variables[variable] = item;
            RunLoopBody(body);
        });
        return new Symbol();
    }

    private void RunLoopBody(Term body)
    {
        var outerContinues = _continues;
        _continues = new Landing();
        Evaluate(body);
        _state = AttackState.Join(_state, _continues.State);
        _continues = outerContinues;
    }

    /// <summary>
    /// Runs the passes of a loop. A loop over a path gets one pass for each key of the attack, and cannot end before it
    /// has met the leading keys. So a loop that only rejects such keys protects the code after it. Any other loop is
    /// run once or not at all.
    /// </summary>
    private void Repeat(Action runPass)
    {
        var outerBreaks = _breaks;
        var firstPosition = _position;
        var keysTakenBefore = _pathKeysTaken;
        var skipping = _state?.Copy();
        _breaks = new Landing();

        runPass();
        if (_pathKeysTaken == keysTakenBefore)
        {
            _breaks.Arrive(skipping, new Symbol());
        }

        while (_pathKeysTaken != keysTakenBefore && _position < attack.LastPosition)
        {
            _position++;
            if (_position == attack.LastPosition)
            {
                _breaks.Arrive(_state?.Copy(), new Symbol());
            }

            runPass();
        }

        _state = AttackState.Join(_breaks.State, _state);
        _breaks = outerBreaks;
        _position = firstPosition;
    }

    /// <summary>A place where routes meet, such as the end of a function.</summary>
    private sealed class Landing
    {
        public AttackState? State { get; private set; }

        public Symbol? Value { get; private set; }

        public void Arrive(AttackState? state, Symbol value)
        {
            if (state is not null)
            {
                State = AttackState.Join(State, state);
                Value = Symbol.Join(Value, value);
            }
        }
    }
}
