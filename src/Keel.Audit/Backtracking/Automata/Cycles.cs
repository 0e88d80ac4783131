using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// The strongly connected components of an automaton that have a cycle, by Kosaraju's algorithm. Each is a loop of the
/// pattern, with the loops that are nested in it. The searches use no recursion, as an automaton can be a long chain.
/// </summary>
internal sealed class Cycles
{
    private const int Unassigned = -1;

    private readonly int[] _componentOf;
    private readonly bool _mustFail;

    /// <param name="mustFail">Whether to follow only the transitions that keep open that the match fails.</param>
    public Cycles(Automaton automaton, bool mustFail)
    {
        _mustFail = mustFail;
        _componentOf = new int[automaton.States.Count];
        Array.Fill(_componentOf, Unassigned);

        var predecessors = PredecessorsIn(automaton);
        var finished = InOrderOfFinishing(automaton);
        finished.Reverse();
        foreach (var root in finished)
        {
            if (_componentOf[root.Index] != Unassigned)
            {
                continue;
            }

            var component = Collect(root, predecessors);
            if (TransitionsWithin(root).Count > 0)
            {
                Components.Add(component);
            }
        }
    }

    /// <summary>The components, each before those that it leads to.</summary>
    public List<List<State>> Components { get; } = [];

    /// <summary>The transitions from a state that stay in its component.</summary>
    public List<Transition> TransitionsWithin(State state) =>
        state.Transitions.FindAll(next =>
            IsFollowed(next) && _componentOf[next.Target.Index] == _componentOf[state.Index]
        );

    /// <summary>The outermost repeat of a component. Null for the loop by which a search skips characters.</summary>
    public Repeat? LoopOf(List<State> component) =>
        component
            .SelectMany(TransitionsWithin)
            .Select(transition => transition.Loop)
            .OfType<Repeat>()
            .MaxBy(loop => loop.Source.End.Value - loop.Source.Start.Value);

    private bool IsFollowed(Transition transition) => transition.LabelFor(_mustFail) != 0;

    private List<State>?[] PredecessorsIn(Automaton automaton)
    {
        var predecessors = new List<State>?[automaton.States.Count];
        foreach (var state in automaton.States)
        {
            foreach (var transition in state.Transitions.Where(IsFollowed))
            {
                predecessors[transition.Target.Index] ??= [];
                predecessors[transition.Target.Index]!.Add(state);
            }
        }

        return predecessors;
    }

    /// <summary>All states, in the order in which a depth-first search is done with them.</summary>
    private List<State> InOrderOfFinishing(Automaton automaton)
    {
        List<State> finished = [];
        var isSeen = new bool[automaton.States.Count];
        var nextTransition = new int[automaton.States.Count];
        Stack<State> path = [];
        foreach (var root in automaton.States.Where(state => !isSeen[state.Index]))
        {
            isSeen[root.Index] = true;
            path.Push(root);
            while (path.TryPeek(out var state))
            {
                if (nextTransition[state.Index] == state.Transitions.Count)
                {
                    finished.Add(path.Pop());
                    continue;
                }

                var transition = state.Transitions[nextTransition[state.Index]];
                nextTransition[state.Index]++;
                if (IsFollowed(transition) && !isSeen[transition.Target.Index])
                {
                    isSeen[transition.Target.Index] = true;
                    path.Push(transition.Target);
                }
            }
        }

        return finished;
    }

    /// <summary>Makes a component of the states that lead to a root and have no component yet.</summary>
    private List<State> Collect(State root, List<State>?[] predecessors)
    {
        List<State> component = [root];
        _componentOf[root.Index] = root.Index;
        for (var next = 0; next < component.Count; next++)
        {
            foreach (var state in predecessors[component[next].Index] ?? [])
            {
                if (_componentOf[state.Index] == Unassigned)
                {
                    _componentOf[state.Index] = root.Index;
                    component.Add(state);
                }
            }
        }

        return component;
    }
}
