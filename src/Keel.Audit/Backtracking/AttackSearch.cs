using Keel.Audit.Backtracking.Automata;
using Keel.Audit.Backtracking.Matching;
using Keel.Audit.Backtracking.Syntax;

namespace Keel.Audit.Backtracking;

/// <summary>
/// Searches for a text on which a pattern is slow. The automaton proposes attacks from its ambiguities, and the matcher
/// runs them. Only an attack that the matcher confirms becomes a <see cref="Weakness"/>, so the approximations in the
/// automaton can lose a finding but cannot make a false one.
/// </summary>
internal sealed class AttackSearch(ParsedRegex regex, RegexEngine engine, MatchMode mode)
{
    /// <summary>A counted repeat below this keeps the cost of a quadratic pattern under a million steps.</summary>
    private const int PolynomialLoopingCount = 1025;

    private readonly WorkBudget _budget = new();

    /// <summary>Whether a search has ended early, so that finding nothing says little.</summary>
    public bool WasCutShort => _budget.IsSpent;

    private Alphabet Alphabet => field ??= new Alphabet(regex);

    /// <summary>
    /// Returns the weakness that matters most, or null. One that current engines have comes before one that they
    /// defend against, and otherwise an exponential one comes first.
    /// </summary>
    public Weakness? FindWorst()
    {
        var exponential = FindExponential();
        if (exponential is { Defence: null })
        {
            return exponential;
        }

        var polynomial = FindPolynomial();
        return polynomial is { Defence: null } ? polynomial : exponential ?? polynomial;
    }

    public Weakness? FindExponential()
    {
        if (!PatternShapes.HasChoiceInLoop(regex.Root, GrowthMeter.ExponentialPumps))
        {
            return null;
        }

        var automaton = BuildAutomaton(GrowthMeter.ExponentialPumps);
        return Prove(automaton, new ExponentialAmbiguity(automaton, _budget).Find(), isExponential: true);
    }

    private Weakness? FindPolynomial()
    {
        if (!PatternShapes.MayScanRepeatedly(regex.Root, mode, PolynomialLoopingCount))
        {
            return null;
        }

        var automaton = BuildAutomaton(PolynomialLoopingCount);
        var ambiguities = new PolynomialAmbiguity(automaton, mode, _budget).Find();
        if (engine.Memory == LoopMemory.OutermostGroups)
        {
            // Remembering only the outer loop of (a+)+ leaves it quadratic.
            ambiguities = ambiguities.Concat(new ExponentialAmbiguity(automaton, _budget).Find());
        }

        return Prove(automaton, ambiguities, isExponential: false);
    }

    private Automaton BuildAutomaton(int loopingCount) =>
        new(new PositionGraph(regex, engine, Alphabet, mode, loopingCount, _budget), _budget);

    /// <summary>
    /// The first attack that works on current engines, or else the first that works without their defence.
    /// </summary>
    private Weakness? Prove(Automaton automaton, IEnumerable<Ambiguity> ambiguities, bool isExponential)
    {
        var candidates = new AttackCandidates(automaton, Alphabet, _budget);
        var plain = CreateMeter(LoopMemory.None);
        var defended = engine.Memory == LoopMemory.None ? null : CreateMeter(engine.Memory);
        Weakness? onlyWithoutDefence = null;
        foreach (var ambiguity in ambiguities)
        {
            foreach (var attack in candidates.For(ambiguity).TakeWhile(_ => !_budget.IsSpent))
            {
                var weakness = Measure(plain, ambiguity, attack, isExponential);
                if (IsFullyDefended(isExponential) && weakness is not null)
                {
                    return weakness with { Defence = engine.DefenceNote };
                }

                var remaining = defended is null ? weakness : Measure(defended, ambiguity, attack, isExponential);
                if (remaining is not null)
                {
                    return remaining;
                }

                if (weakness is not null)
                {
                    // Another spelling would go round the same loops, and meet the same defence.
                    onlyWithoutDefence ??= weakness with { Defence = engine.DefenceNote };
                    break;
                }
            }
        }

        return onlyWithoutDefence;
    }

    private bool IsFullyDefended(bool isExponential)
    {
        if (engine.LimitsBacktracking)
        {
            return isExponential;
        }

        return engine.Memory == LoopMemory.Everything && RememberedLoops.CanRememberEverything(regex.Root);
    }

    private GrowthMeter CreateMeter(LoopMemory memory) =>
        new(new BacktrackingMatcher(regex, engine, mode, memory), _budget);

    private Weakness? Measure(GrowthMeter meter, Ambiguity ambiguity, Attack attack, bool isExponential)
    {
        var degree = isExponential ? null : meter.DegreeOf(attack);
        var isSlow = isExponential ? meter.IsExponential(attack) : degree is not null;
        if (!isSlow)
        {
            return null;
        }

        return new Weakness(degree, Array.ConvertAll(ambiguity.Loops, loop => regex.Text[loop.Source]), attack);
    }
}
