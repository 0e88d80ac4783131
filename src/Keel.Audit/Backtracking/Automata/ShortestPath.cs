namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// Breadth-first search. It serves the automaton itself, and its products, whose nodes are tuples or sets of states.
/// </summary>
internal static class ShortestPath
{
    /// <summary>Remembering a node costs about as much as looking at this many edges.</summary>
    private const int StepsPerNode = 10;

    /// <summary>The labels along a shortest path to a goal. Null if there is none, or if the budget is spent.</summary>
    /// <param name="successors">The edges from a node. One whose label is empty is ignored.</param>
    public static List<UInt128>? Find<TNode>(
        TNode start,
        Func<TNode, bool> isGoal,
        Func<TNode, IEnumerable<(TNode Node, UInt128 Label)>> successors,
        WorkBudget budget,
        IEqualityComparer<TNode>? comparer = null
    )
        where TNode : class
    {
        var seen = new HashSet<TNode>(comparer) { start };
        Queue<Visit<TNode>> pending = [];
        pending.Enqueue(new Visit<TNode>(start, Label: 0, Previous: null));
        while (budget.TrySpend(StepsPerNode) && pending.TryDequeue(out var visit))
        {
            if (isGoal(visit.Node))
            {
                return LabelsTo(visit);
            }

            foreach (var (node, label) in successors(visit.Node))
            {
                if (!budget.TrySpend(StepsPerNode))
                {
                    return null;
                }

                if (label != 0 && seen.Add(node))
                {
                    pending.Enqueue(new Visit<TNode>(node, label, visit));
                }
            }
        }

        return null;
    }

    private static List<UInt128> LabelsTo<TNode>(Visit<TNode> goal)
        where TNode : class
    {
        List<UInt128> labels = [];
        for (var visit = goal; visit.Previous is not null; visit = visit.Previous)
        {
            labels.Add(visit.Label);
        }

        labels.Reverse();
        return labels;
    }

    private sealed record Visit<TNode>(TNode Node, UInt128 Label, Visit<TNode>? Previous)
        where TNode : class;
}
