using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// Finds infinite degree of ambiguity (IDA): two states p and q, and a text that leads from p to p, from p to q, and
/// from q to q. With that text repeated n times, the matcher can cross over at n places, and runs to the end from each.
/// </summary>
/// <remarks>
/// The search follows the three paths at once, from (p, p, q) to (p, q, q). The loop by which a search skips characters
/// can be p. That is why <c>\s+$</c> is quadratic although it has only one loop.
/// </remarks>
internal sealed class PolynomialAmbiguity(Automaton automaton, MatchMode mode, WorkBudget budget)
{
    /// <summary>If the matcher refutes this many pumps for two loops, it would refute the others too.</summary>
    private const int PumpsPerPairOfLoops = 3;

    private readonly Cycles _allCycles = new(automaton, mustFail: false);
    private readonly Cycles _failingCycles = new(automaton, mustFail: true);

    /// <summary>
    /// Two loops of the pattern come before the skipping loop, since they often give a higher degree.
    /// </summary>
    public IEnumerable<Ambiguity> Find()
    {
        foreach (var entries in _allCycles.Components.OrderBy(component => component[0].IsSkipping))
        {
            var reachable = ReachableFrom(entries[0]);
            foreach (var traps in _failingCycles.Components)
            {
                if (traps[0].IsSkipping || !reachable[traps[0].Index])
                {
                    continue;
                }

                foreach (var ambiguity in FindBetween(entries, traps).Take(PumpsPerPairOfLoops))
                {
                    yield return ambiguity;
                }
            }
        }
    }

    private bool[] ReachableFrom(State start)
    {
        var isReached = new bool[automaton.States.Count];
        isReached[start.Index] = true;
        Stack<State> pending = new([start]);
        while (pending.TryPop(out var state) && budget.TrySpend(state.Transitions.Count))
        {
            foreach (var transition in state.Transitions)
            {
                if (!isReached[transition.Target.Index])
                {
                    isReached[transition.Target.Index] = true;
                    pending.Push(transition.Target);
                }
            }
        }

        return isReached;
    }

    private IEnumerable<Ambiguity> FindBetween(List<State> entries, List<State> traps)
    {
        foreach (var entry in entries)
        {
            if (!budget.TrySpend(traps.Count))
            {
                yield break;
            }

            // The last character of the pump must enter both states.
            foreach (var trap in traps.Where(trap => trap != entry && (trap.Mask & entry.Mask) != 0))
            {
                if (FindPump(entry, trap) is { } pump)
                {
                    Repeat?[] loops = [_allCycles.LoopOf(entries), _failingCycles.LoopOf(traps)];
                    yield return new Ambiguity(
                        entry,
                        trap,
                        pump,
                        [.. loops.OfType<Repeat>().DistinctBy(loop => loop.Source)]
                    );
                }
            }
        }
    }

    private List<UInt128>? FindPump(State entry, State trap)
    {
        // A search for the first match ends if the pump itself holds one.
        var mustFail = entry.IsSkipping && mode == MatchMode.First;
        var goal = new Triple(entry, trap, trap);
        return ShortestPath.Find(
            new Triple(entry, entry, trap),
            isGoal: triple => triple == goal,
            successors: triple => Successors(triple, mustFail),
            budget
        );
    }

    private IEnumerable<(Triple Node, UInt128 Label)> Successors(Triple triple, bool mustFail)
    {
        var inTrap = _failingCycles.TransitionsWithin(triple.InTrap);
        foreach (var staying in _allCycles.TransitionsWithin(triple.Staying))
        {
            budget.TrySpend(inTrap.Count);
            foreach (var trapped in inTrap)
            {
                var common = staying.Label & trapped.FailingLabel;
                if (common == 0 || !budget.TrySpend(triple.Crossing.Transitions.Count))
                {
                    continue;
                }

                foreach (var crossing in triple.Crossing.Transitions)
                {
                    var label = common & crossing.LabelFor(mustFail);
                    if (label != 0)
                    {
                        yield return (new Triple(staying.Target, crossing.Target, trapped.Target), label);
                    }
                }
            }
        }
    }

    private sealed record Triple(State Staying, State Crossing, State InTrap);
}
