namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// A nondeterministic automaton with one path for each way in which a backtracking matcher can match a text. It is a
/// <see cref="PositionGraph"/> without guards: each position is split into states, so that a state says enough about
/// the previous character to decide every guard that follows it.
/// </summary>
internal sealed class Automaton
{
    private readonly WorkBudget _budget;

    public Automaton(PositionGraph graph, WorkBudget budget)
    {
        _budget = budget;
        var statesByPosition = new State[graph.Positions.Count][];
        for (var index = 0; index < statesByPosition.Length; index++)
        {
            statesByPosition[index] = AddStates(graph.Positions[index], isSkipping: index == PositionGraph.Skipping);
        }

        for (var index = 0; index < statesByPosition.Length; index++)
        {
            foreach (var state in statesByPosition[index])
            {
                AddEndings(state, graph.Positions[index]);
                AddTransitions(state, graph.Positions[index], statesByPosition);
            }
        }
    }

    public List<State> States { get; } = [];

    public State Start => States[PositionGraph.Start];

    /// <summary>The states that are reached from any of some states by one character.</summary>
    public HashSet<State> Step(HashSet<State> states, UInt128 character)
    {
        HashSet<State> reached = [];
        foreach (var state in states)
        {
            _budget.TrySpend(state.Transitions.Count);
            foreach (var transition in state.Transitions)
            {
                if ((transition.Label & character) != 0)
                {
                    reached.Add(transition.Target);
                }
            }
        }

        return reached;
    }

    /// <summary>The labels along a shortest path. Null if there is none.</summary>
    /// <param name="mustFail">Whether the path must keep open that the match fails.</param>
    public List<UInt128>? FindPath(State from, State to, bool mustFail) =>
        ShortestPath.Find(
            from,
            isGoal: state => state == to,
            successors: state => state.Transitions.Select(next => (next.Target, next.LabelFor(mustFail))),
            _budget
        );

    private static void AddEndings(State state, PositionGraph.Position position)
    {
        foreach (var guard in position.Endings)
        {
            if ((guard.Previous & state.Mask) == 0)
            {
                continue;
            }

            state.MayAcceptBefore |= guard.Next;
            if (!guard.IsUncertain)
            {
                state.AcceptsBefore |= guard.Next;
            }
        }
    }

    private static void Split(List<UInt128> parts, UInt128 divider)
    {
        for (var index = parts.Count - 1; index >= 0; index--)
        {
            var inside = parts[index] & divider;
            if (inside != 0 && inside != parts[index])
            {
                parts.Add(parts[index] & ~divider);
                parts[index] = inside;
            }
        }
    }

    private State[] AddStates(PositionGraph.Position position, bool isSkipping)
    {
        List<UInt128> parts = [position.Mask];
        foreach (var link in position.Links)
        {
            Split(parts, link.Guard.Previous);
        }

        foreach (var guard in position.Endings)
        {
            Split(parts, guard.Previous);
        }

        var states = new State[parts.Count];
        for (var index = 0; index < states.Length; index++)
        {
            states[index] = new State(States.Count, parts[index]) { IsSkipping = isSkipping };
            States.Add(states[index]);
        }

        return states;
    }

    private void AddTransitions(State state, PositionGraph.Position position, State[][] statesByPosition)
    {
        foreach (var (targetPosition, guard, loop) in position.Links)
        {
            var targets = statesByPosition[targetPosition];
            if ((guard.Previous & state.Mask) == 0 || !_budget.TrySpend(targets.Length))
            {
                continue;
            }

            foreach (var target in targets)
            {
                var label = target.Mask & guard.Next;
                if (label != 0)
                {
                    state.Transitions.Add(new Transition(target, label, label & ~state.AcceptsBefore, loop));
                }
            }
        }
    }
}
