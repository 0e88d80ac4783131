using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>
/// Operations on the taints of a value. A set of taints is a small array that never changes, and an empty one passes
/// through every operation without an allocation.
/// </summary>
internal static class TaintSets
{
    /// <summary>Returns <paramref name="first"/> itself if the second set adds nothing.</summary>
    public static Taint[] Union(Taint[] first, Taint[] second)
    {
        if (first.Length == 0)
        {
            return second;
        }

        if (second.Length == 0 || first == second)
        {
            return first;
        }

        List<Taint>? united = null;
        foreach (var taint in second)
        {
            if (!Covers(first, taint) && HasRoomFor(first, taint))
            {
                united ??= [.. first];
                united.Add(taint);
            }
        }

        if (united is null)
        {
            return first;
        }

        return united.Count <= Budgets.TaintsPerValue ? [.. united] : MostDangerous(united);
    }

    /// <summary>Sanitizes the input for some kinds of sink. Sanitizing it for all kinds drops the taints.</summary>
    public static Taint[] MadeSafeFor(this Taint[] taints, ulong kinds)
    {
        if (kinds == SinkKinds.All)
        {
            return [];
        }

        if (kinds == 0)
        {
            return taints;
        }

        var changed = CreateArrayOfSameSize(taints);
        for (var index = 0; index < taints.Length; index++)
        {
            changed[index] = taints[index].MadeSafeFor(kinds);
        }

        return changed;
    }

    public static Taint[] Restricted(this Taint[] taints, Restriction restriction) =>
        Array.ConvertAll(taints, taint => taint.Restricted(restriction)).WithoutHarmless();

    /// <summary>Drops the taints that are safe for every kind of sink.</summary>
    public static Taint[] WithoutHarmless(this Taint[] taints) =>
        Array.FindAll(taints, taint => taint.AllSafeKinds != SinkKinds.All);

    /// <summary>
    /// The taints of something that is taken from the value, such as a member or the result of a method.
    /// </summary>
    /// <param name="decides">See <see cref="InputPart.Decides"/>.</param>
    public static Taint[] NarrowedTo(
        this Taint[] taints,
        string partName,
        ulong decides = 0,
        PartRole role = PartRole.Derived
    )
    {
        var changed = CreateArrayOfSameSize(taints);
        for (var index = 0; index < taints.Length; index++)
        {
            changed[index] = taints[index].NarrowedTo(partName, decides, role);
        }

        return changed.WithoutConcealed();
    }

    /// <summary>Drops the sensitive data that can no longer be read.</summary>
    public static Taint[] WithoutConcealed(this Taint[] taints)
    {
        var hasConcealed = Array.Exists(taints, taint => taint.IsConcealed);
        return hasConcealed ? Array.FindAll(taints, taint => !taint.IsConcealed) : taints;
    }

    /// <summary>Adds a step to each trace.</summary>
    public static Taint[] WithStep(this Taint[] taints, Site site, string verb, string subject)
    {
        var changed = CreateArrayOfSameSize(taints);
        for (var index = 0; index < taints.Length; index++)
        {
            var taint = taints[index];
            changed[index] = taint with { Trace = taint.Trace.Then(site, verb, subject) };
        }

        return changed;
    }

    /// <summary>
    /// Applies facts to the taints, and drops those that become safe for every kind of sink. The result is the same
    /// array if the facts prove nothing new.
    /// </summary>
    public static Taint[] WithFactsApplied(this Taint[] taints, SafetyFact[] facts)
    {
        if (facts.Length == 0 || !ProveAnythingNew(facts, taints))
        {
            return taints;
        }

        var changed = CreateArrayOfSameSize(taints);
        for (var index = 0; index < taints.Length; index++)
        {
            var taint = taints[index];
            changed[index] = SafetyFacts.Apply(taint, facts);
        }

        return changed.WithoutHarmless();
    }

    /// <summary>
    /// Whether the set already has a taint for the same input part that is at least as dangerous as the candidate.
    /// </summary>
    private static bool Covers(Taint[] taints, Taint candidate)
    {
        foreach (var known in taints)
        {
            if (known.Covers(candidate))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a taint would be kept. A full set takes it only in place of a less dangerous one.</summary>
    private static bool HasRoomFor(Taint[] taints, Taint candidate)
    {
        if (taints.Length < Budgets.TaintsPerValue)
        {
            return true;
        }

        var safeCount = ulong.PopCount(candidate.AllSafeKinds);
        foreach (var known in taints)
        {
            var isSafer = known.Origin == candidate.Origin && ulong.PopCount(known.AllSafeKinds) > safeCount;
            if (known.Origin < candidate.Origin || isSafer)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Prefers remote input to local input, and then the input that is safe for the fewest kinds of sink.
    /// </summary>
    private static Taint[] MostDangerous(List<Taint> taints) =>
        [
            .. taints
                .OrderByDescending(taint => taint.Origin)
                .ThenBy(taint => ulong.PopCount(taint.AllSafeKinds))
                .Take(Budgets.TaintsPerValue),
        ];

    private static bool ProveAnythingNew(SafetyFact[] facts, Taint[] taints)
    {
        foreach (var taint in taints)
        {
            if (SafetyFacts.Apply(taint, facts) != taint)
            {
                return true;
            }
        }

        return false;
    }

    private static Taint[] CreateArrayOfSameSize(Taint[] taints) =>
        taints.Length == 0 ? taints : new Taint[taints.Length];
}
