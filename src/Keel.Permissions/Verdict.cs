namespace Keel.Permissions;

/// <summary>From the mildest to the strictest, so that the verdict on a whole is the greatest of its parts'.</summary>
public enum Decision
{
    /// <summary>Allowed, and known to change nothing, so it may run beside other such calls.</summary>
    ReadOnly,

    Allow,

    Ask,

    Deny,
}

public readonly record struct Verdict(Decision Decision, string Reason = "")
{
    public static Verdict ReadOnly => new(Decision.ReadOnly);

    public static Verdict Allow => new(Decision.Allow);

    public bool MayRun => Decision <= Decision.Allow;

    public static Verdict Ask(string reason) => new(Decision.Ask, reason);

    public static Verdict Deny(string reason) => new(Decision.Deny, reason);

    public static Verdict Stricter(Verdict a, Verdict b) => b.Decision > a.Decision ? b : a;

    public static Verdict Strictest(IEnumerable<Verdict> verdicts) => verdicts.Aggregate(ReadOnly, Stricter);
}
