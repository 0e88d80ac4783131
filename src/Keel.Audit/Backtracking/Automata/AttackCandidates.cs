namespace Keel.Audit.Backtracking.Automata;

/// <summary>
/// Turns an ambiguity into attacks for the matcher to test. The automaton knows neither the order in which paths are
/// tried nor all that lookarounds ask, so there are several spellings, with the likeliest first.
/// </summary>
internal sealed class AttackCandidates(Automaton automaton, Alphabet alphabet, WorkBudget budget)
{
    /// <summary>
    /// The first spelling nearly always works. Another is needed if a second branch matches the first.
    /// </summary>
    private const int Spellings = 3;

    /// <summary>After this many pumps, the set of states that the automaton can be in has usually settled.</summary>
    private const int SettlingPumps = 3;

    /// <summary>The sets of states that a search for a suffix expands. A suffix is seldom longer than two.</summary>
    private const int MaxExpandedSets = 32;

    public IEnumerable<Attack> For(Ambiguity ambiguity)
    {
        var prefixes = PrefixesOf(ambiguity.Entry);
        HashSet<string> seen = [];
        for (var variant = 0; variant < Spellings; variant++)
        {
            var pump = alphabet.Spell(ambiguity.Pump, variant);
            foreach (var prefix in prefixes.ConvertAll(masks => alphabet.Spell(masks, variant)))
            {
                var start = new Attack(prefix, pump, Suffix: []);
                if (!seen.Add(start.ToString()))
                {
                    continue;
                }

                foreach (var suffix in SuffixesOf(start, ambiguity.Trap))
                {
                    yield return start with
                    {
                        Suffix = suffix,
                    };
                }
            }
        }
    }

    private static bool MayAccept(HashSet<State> states, UInt128 next) =>
        states.Any(state => (state.MayAcceptBefore & next) != 0);

    private List<List<UInt128>> PrefixesOf(State entry)
    {
        if (!entry.IsSkipping)
        {
            var path = automaton.FindPath(automaton.Start, entry, mustFail: true);
            path ??= automaton.FindPath(automaton.Start, entry, mustFail: false);
            return path is null ? [] : [path];
        }

        // A branch may match at the very start, as in ^\s+|\s+$. A character that starts no match gets past it.
        var skippedOnly = alphabet.Characters;
        foreach (var transition in automaton.Start.Transitions.Where(next => !next.Target.IsSkipping))
        {
            skippedOnly &= ~transition.Label;
        }

        return skippedOnly == 0
            ?
            [
                [],
            ]
            :
            [
                [],
                [skippedOnly],
            ];
    }

    /// <summary>
    /// The best suffix fails on every path. If there is none, one that fails after the loop will do, since the matcher
    /// may try the loop before the path that succeeds.
    /// </summary>
    private IEnumerable<int[]> SuffixesOf(Attack start, State trap)
    {
        HashSet<State> reached = [automaton.Start];
        foreach (var character in start.TextWith(SettlingPumps))
        {
            reached = automaton.Step(reached, alphabet.BitOf(character));
        }

        if (FindRejectedText(reached) is { } failingEverywhere)
        {
            yield return alphabet.Spell(failingEverywhere);
        }

        if (FindRejectedText([trap]) is { } failingAfterLoop)
        {
            yield return alphabet.Spell(failingAfterLoop);
        }

        // These two are for what the automaton only approximates. The second also stops a dot before a final "$".
        yield return [];
        yield return ['!', '\n', '!'];
    }

    /// <summary>A shortest text after which no match can end, and before any character of which none can.</summary>
    private List<UInt128>? FindRejectedText(HashSet<State> start)
    {
        var expanded = 0;
        return ShortestPath.Find(
            start,
            isGoal: states => !MayAccept(states, Alphabet.Edge),
            Successors,
            budget,
            HashSet<State>.CreateSetComparer()
        );

        IEnumerable<(HashSet<State> Node, UInt128 Label)> Successors(HashSet<State> states)
        {
            expanded++;
            var characters = expanded <= MaxExpandedSets ? alphabet.Characters : 0;
            return Alphabet
                .BitsOf(characters)
                .Where(character => !MayAccept(states, character))
                .Select(character => (automaton.Step(states, character), character));
        }
    }
}
