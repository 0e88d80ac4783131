namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// Finds exponential degree of ambiguity (EDA): a state with two different cycles that read the same text. That text,
/// repeated n times, has 2^n paths.
/// </summary>
/// <remarks>
/// The two cycles part at some state, by two transitions with a character in common. From there, the search follows
/// both at once until they meet again, and then takes any way back.
/// </remarks>
internal sealed class ExponentialAmbiguity(Automaton automaton, WorkBudget budget)
{
    /// <summary>If the matcher refutes this many pumps for one loop, it would refute the others too.</summary>
    private const int PumpsPerLoop = 8;

    private readonly Cycles _cycles = new(automaton, mustFail: true);

    /// <summary>The pairs from which the two paths are known never to meet.</summary>
    private readonly HashSet<Pair> _hopeless = [];

    public IEnumerable<Ambiguity> Find() =>
        _cycles.Components.SelectMany(component => FindIn(component).Take(PumpsPerLoop));

    private IEnumerable<Ambiguity> FindIn(List<State> component)
    {
        if (_cycles.LoopOf(component) is not { } loop)
        {
            yield break;
        }

        foreach (var state in component)
        {
            foreach (var (pair, label) in ForksAt(state))
            {
                if (FindWayBack(pair, state) is { } rest)
                {
                    yield return new Ambiguity(Entry: state, Trap: state, [label, .. rest], [loop]);
                }
            }
        }
    }

    /// <summary>Each two transitions that stay in the loop and have a character in common.</summary>
    private IEnumerable<(Pair Pair, UInt128 Label)> ForksAt(State state)
    {
        var transitions = _cycles.TransitionsWithin(state);
        for (var first = 0; first < transitions.Count && budget.TrySpend(transitions.Count); first++)
        {
            for (var second = first + 1; second < transitions.Count; second++)
            {
                var label = transitions[first].FailingLabel & transitions[second].FailingLabel;
                if (label != 0)
                {
                    yield return (new Pair(transitions[first].Target, transitions[second].Target), label);
                }
            }
        }
    }

    /// <summary>A text that takes both states of a pair to the state at which they parted.</summary>
    private List<UInt128>? FindWayBack(Pair start, State fork)
    {
        List<Pair> visited = [];
        var toMeeting = ShortestPath.Find(start, VisitAndTest, Successors, budget);
        if (toMeeting is null)
        {
            _hopeless.UnionWith(visited);
            return null;
        }

        var toFork = automaton.FindPath(visited[^1].Left, fork, mustFail: true);
        return toFork is null ? null : [.. toMeeting, .. toFork];

        bool VisitAndTest(Pair pair)
        {
            visited.Add(pair);
            return pair.Left == pair.Right;
        }
    }

    private IEnumerable<(Pair Node, UInt128 Label)> Successors(Pair pair)
    {
        if (_hopeless.Contains(pair))
        {
            yield break;
        }

        var rightTransitions = _cycles.TransitionsWithin(pair.Right);
        foreach (var left in _cycles.TransitionsWithin(pair.Left))
        {
            budget.TrySpend(rightTransitions.Count);
            foreach (var right in rightTransitions)
            {
                var label = left.FailingLabel & right.FailingLabel;
                if (label != 0)
                {
                    yield return (new Pair(left.Target, right.Target), label);
                }
            }
        }
    }

    private sealed record Pair(State Left, State Right);
}
