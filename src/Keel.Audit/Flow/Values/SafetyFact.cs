using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>
/// Says that a part of the input has passed a check, which makes it safe for some kinds of sink or restricts its text.
/// </summary>
internal readonly record struct SafetyFact(InputPart Part, ulong Kinds)
{
    public Restriction Restriction { get; init; }

    /// <summary>Whether the fact holds only for those values of the input that are normalised paths.</summary>
    public bool NeedsNormalizing { get; init; }

    /// <summary>If set, the check is known only by its name, and the fact proves nothing.</summary>
    public Guess? Guess { get; init; }
}

/// <summary>Operations on sets of facts, which are small arrays that never change.</summary>
internal static class SafetyFacts
{
    /// <summary>
    /// The facts of an outcome that cannot happen, such as an error being false. Where outcomes are joined, it leaves
    /// the facts of the others as they are. It is told by its identity, and proves nothing itself.
    /// </summary>
    public static readonly SafetyFact[] Impossible = [new(new InputPart(InputKind.Local), Kinds: 0)];

    /// <summary>The facts that are proved if a value with these taints passes a check.</summary>
    /// <param name="kinds">The kinds of sink that the check protects.</param>
    /// <param name="requires">The check counts only for input that is safe for these kinds already.</param>
    public static SafetyFact[] FromCheck(Taint[] taints, ulong kinds, ulong requires = 0)
    {
        if (kinds == 0 || taints.Length == 0)
        {
            return [];
        }

        List<SafetyFact> facts = [];
        foreach (var taint in taints)
        {
            var part = taint.Part;
            if (taint.IsSafeForAll(requires))
            {
                facts.Add(new SafetyFact(part, kinds));
                AddForWhole(facts, taint, kinds);
            }
            else if (requires == SinkKinds.DotSegments && taint.Origin == InputKind.Parameter)
            {
                // A caller may have normalised the path that this placeholder stands for.
                facts.Add(new SafetyFact(part, kinds) { NeedsNormalizing = true });
            }
        }

        return [.. facts];
    }

    /// <summary>The facts that are proved if the text of a value with these taints is found to be restricted.</summary>
    public static SafetyFact[] FromRestriction(Taint[] taints, Restriction restriction)
    {
        if (restriction == Restriction.None)
        {
            return [];
        }

        var facts = Array.ConvertAll(taints, taint => new SafetyFact(taint.Part, Kinds: 0)
        {
            Restriction = restriction,
        });
        return Union(facts, Array.ConvertAll(facts, ForWholeText));
    }

    public static SafetyFact[] FromGuess(Taint[] taints, Guess guess)
    {
        List<SafetyFact> facts = [];
        foreach (var taint in taints)
        {
            facts.Add(new SafetyFact(taint.Part, Kinds: 0) { Guess = guess });

            // A guess about a part such as a URL's host is also one about the URL.
            var decidesAll = (taint.Part.Decides & guess.Kinds) == guess.Kinds;
            if (decidesAll && taint.Part.Whole is { } whole)
            {
                facts.Add(new SafetyFact(whole, Kinds: 0) { Guess = guess });
            }
        }

        return [.. facts];
    }

    /// <summary>The facts about sequences that hold if these facts about an item hold for every item.</summary>
    public static SafetyFact[] ForAllItems(SafetyFact[] facts)
    {
        var onItems = Array.FindAll(facts, fact => fact.Part.Role == PartRole.Item);
        var onSequences = Array.ConvertAll(onItems, fact => fact with { Part = fact.Part.Whole! });
        return Union(onSequences, Array.ConvertAll(onSequences, ForWholeText));
    }

    /// <summary>The facts that are known where both sets are true.</summary>
    public static SafetyFact[] Union(SafetyFact[] first, SafetyFact[] second)
    {
        if (first.Length == 0 || second == Impossible)
        {
            return second;
        }

        if (second.Length == 0 || first == Impossible)
        {
            return first;
        }

        return [.. first.Union(second).TakeLast(Budgets.SafetyFacts)];
    }

    /// <summary>The facts that are known where one of the two sets is true, but it is not known which.</summary>
    public static SafetyFact[] Intersect(SafetyFact[] first, SafetyFact[] second)
    {
        if (first == second || first.Length == 0 || second == Impossible)
        {
            return first;
        }

        if (second.Length == 0 || first == Impossible)
        {
            return second;
        }

        List<SafetyFact> common = [];
        foreach (var fact in first.Concat(second))
        {
            var shared = Share(fact, first, second);
            var saysAnything = shared is not { Kinds: 0, Restriction: Restriction.None, Guess: null };
            if (saysAnything && !common.Contains(shared))
            {
                common.Add(shared);
            }
        }

        return [.. common];
    }

    /// <summary>Applies the facts about a taint's part, and about any part that contains it.</summary>
    public static Taint Apply(Taint taint, SafetyFact[] facts)
    {
        foreach (var fact in facts)
        {
            if (!Covers(fact, taint.Part) || (fact.NeedsNormalizing && !taint.IsNormalized))
            {
                continue;
            }

            taint = fact.Guess is null
                ? taint.MadeSafeFor(fact.Kinds).Restricted(fact.Restriction)
                : taint.WithGuess(fact.Guess);
        }

        return taint;
    }

    /// <summary>A check on a part such as a URL's host may decide for the value that the part was taken from.</summary>
    private static void AddForWhole(List<SafetyFact> facts, Taint taint, ulong kinds)
    {
        // What a path starts with says where it leads only if it is normalised.
        var decided = kinds & taint.Part.Decides & (taint.IsNormalized ? SinkKinds.All : ~SinkKinds.Paths);
        if (decided != 0 && taint.Part.Whole is { } whole)
        {
            facts.Add(new SafetyFact(whole, decided));
        }
    }

    /// <summary>Moves a fact about all the characters or pieces of a text to the text itself.</summary>
    private static SafetyFact ForWholeText(SafetyFact fact)
    {
        if (fact.Part.Role == PartRole.Characters)
        {
            return fact with { Part = fact.Part.Whole! };
        }

        if (fact.Part.Role != PartRole.Pieces)
        {
            return fact;
        }

        // The separators are still there, and the sender chooses how many there are and where.
        var separator = fact.Part.Name[InputPart.PiecesPrefix.Length..];
        var restriction = fact.Kinds == SinkKinds.All ? SpecialCharacters.WithoutAny : fact.Restriction;
        var lifted = SpecialCharacters.Without(separator.Contains(Value.Gap) ? "/\\" : separator);
        return fact with
        {
            Part = fact.Part.Whole!,
            Kinds = 0,
            Restriction = restriction & ~(lifted & ~Restriction.NoParentSegment),
        };
    }

    /// <summary>Whether a fact is about a part or about one that contains it, with no decoding in between.</summary>
    private static bool Covers(SafetyFact fact, InputPart part)
    {
        for (var enclosing = part; enclosing is not null; enclosing = enclosing.Whole)
        {
            if (enclosing == fact.Part)
            {
                return true;
            }

            if (enclosing.Role == PartRole.Decoded && fact.Kinds != SinkKinds.All)
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>As much as both sets prove about the part of a fact.</summary>
    private static SafetyFact Share(SafetyFact fact, SafetyFact[] first, SafetyFact[] second)
    {
        var byFirst = Prove(fact, first);
        var bySecond = Prove(fact, second);
        if (fact.Guess is { } guess)
        {
            var suggested =
                (byFirst.AllSafeKinds | byFirst.Trace.GuessedKinds)
                & (bySecond.AllSafeKinds | bySecond.Trace.GuessedKinds);
            return (guess.Kinds & ~suggested) == 0 ? fact : fact with { Guess = null };
        }

        var given = fact.NeedsNormalizing ? SinkKinds.DotSegments : 0;
        var kinds = byFirst.AllSafeKinds & bySecond.AllSafeKinds;
        return fact with
        {
            Kinds = kinds == SinkKinds.All ? kinds : kinds & ~given,
            Restriction = RestrictionOf(byFirst) & RestrictionOf(bySecond),
        };
    }

    /// <summary>What a set of facts makes of input that is nothing but the part of one fact.</summary>
    private static Taint Prove(SafetyFact about, SafetyFact[] facts)
    {
        var given = about.NeedsNormalizing ? SinkKinds.DotSegments : 0;
        return Apply(new Taint(about.Part, given, TraceStep.None), facts);
    }

    /// <summary>Input that is safe for everything is no worse than input under any restriction.</summary>
    private static Restriction RestrictionOf(Taint taint) =>
        taint.AllSafeKinds == SinkKinds.All ? ~Restriction.None : taint.Restriction;
}
