namespace Keel.Audit.Flow.Values;

/// <summary>Says that a part of the input has passed a check, which makes it safe for some kinds of sink.</summary>
internal readonly record struct SafetyFact(InputPart Part, ulong Kinds);

/// <summary>Operations on sets of facts, which are small arrays that never change.</summary>
internal static class SafetyFacts
{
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
            if (!taint.IsSafeForAll(requires))
            {
                continue;
            }

            var part = taint.Part;
            facts.Add(new SafetyFact(part, kinds));
            if (part.Decides != 0 && part.Whole is not null)
            {
                facts.Add(new SafetyFact(part.Whole, kinds & part.Decides));
            }
        }

        return [.. facts];
    }

    /// <summary>The facts that are known where both sets are true.</summary>
    public static SafetyFact[] Union(SafetyFact[] first, SafetyFact[] second)
    {
        if (first.Length == 0)
        {
            return second;
        }

        if (second.Length == 0)
        {
            return first;
        }

        return [.. first.Union(second).TakeLast(Budgets.SafetyFacts)];
    }

    /// <summary>The facts that are known where one of the two sets is true, but it is not known which.</summary>
    public static SafetyFact[] Intersect(SafetyFact[] first, SafetyFact[] second)
    {
        if (first == second || first.Length == 0)
        {
            return first;
        }

        if (second.Length == 0)
        {
            return second;
        }

        List<SafetyFact> common = [];
        foreach (var fact in first.Concat(second))
        {
            var kinds = KindsProvenFor(fact.Part, first) & KindsProvenFor(fact.Part, second);
            var commonFact = new SafetyFact(fact.Part, kinds);
            if (kinds != 0 && !common.Contains(commonFact))
            {
                common.Add(commonFact);
            }
        }

        return [.. common];
    }

    /// <summary>
    /// The kinds of sink for which the facts make a part safe, by a check on that part or on any part that contains it.
    /// </summary>
    public static ulong KindsProvenFor(InputPart part, SafetyFact[] facts)
    {
        var kinds = 0UL;
        for (var enclosing = part; enclosing is not null; enclosing = enclosing.Whole)
        {
            foreach (var fact in facts)
            {
                if (fact.Part == enclosing)
                {
                    kinds |= fact.Kinds;
                }
            }
        }

        return kinds;
    }
}
