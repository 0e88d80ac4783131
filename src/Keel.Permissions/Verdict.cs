namespace Keel.Permissions;

/// <summary>
/// A decision with its reason. Each check gives a verdict of its own, and the strictest one wins, so that no check can
/// override another's restriction.
/// </summary>
/// <param name="Reason">A clause that is shown to the user and the model, such as "no rule allows `make`".</param>
/// <param name="Grounds">Who can approve the call, if the decision is to ask.</param>
public readonly record struct Verdict(Decision Decision, string Reason = "", Grounds Grounds = Grounds.Mode)
{
    /// <summary>The verdict of a check that has no objection. Every other verdict wins over it.</summary>
    public static Verdict ReadOnly => new(Decision.ReadOnly);

    public bool MayRun => Decision <= Decision.Allow;

    /// <summary>Allows a call that is known to change nothing.</summary>
    public static Verdict AllowAsReadOnly(string reason) => new(Decision.ReadOnly, reason);

    public static Verdict Allow(string reason) => new(Decision.Allow, reason);

    public static Verdict Ask(string reason, Grounds grounds = Grounds.Mode) => new(Decision.Ask, reason, grounds);

    public static Verdict Deny(string reason) => new(Decision.Deny, reason);

    /// <summary>
    /// Picks the verdict with the stricter decision, or, if the decisions are equal, the one whose grounds make it
    /// harder to approve. If the grounds are equal too, it picks the first verdict that has a reason.
    /// </summary>
    public static Verdict Stricter(Verdict first, Verdict second)
    {
        if (first.Decision != second.Decision)
        {
            return first.Decision > second.Decision ? first : second;
        }

        if (first.Grounds != second.Grounds)
        {
            return first.Grounds > second.Grounds ? first : second;
        }

        return first.Reason is "" ? second : first;
    }

    public static Verdict Strictest(IEnumerable<Verdict> verdicts) => verdicts.Aggregate(ReadOnly, Stricter);
}
