namespace Keel.Audit;

/// <summary>What a baseline or a comment knows a finding by: its rule and its line.</summary>
internal readonly record struct FindingIdentity(string RuleId, Place Place)
{
    public string Fingerprint => Finding.FingerprintOf(RuleId, Place.Path, Place.NormalisedFirstLine);

    /// <summary>
    /// The other identities that an earlier release may have given the same flaw. A team that accepted one of them
    /// need not accept the flaw again.
    /// </summary>
    public static List<FindingIdentity> Former(Hit hit, Place place, FlowStep[] flow)
    {
        var rule = hit.Rule;
        List<FindingIdentity> identities = [.. rule.FormerIds.Select(id => new FindingIdentity(id, place))];

        // Such findings once stood where their flow now starts: at a rule's one kind of source, or at a secret's name.
        var hasMovedAlongFlow = rule.Narrowing is not null || hit.Secret is not null;
        if (hasMovedAlongFlow && flow is [var source, ..] && !IsSameLine(source.Place, place))
        {
            identities.Add(new FindingIdentity(rule.Id, source.Place));
        }

        return identities;
    }

    private static bool IsSameLine(Place first, Place second) =>
        first.Path == second.Path && first.Start.Line == second.Start.Line;
}
