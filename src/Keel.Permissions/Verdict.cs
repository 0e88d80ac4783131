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

/// <summary>Why a call needs approval, which decides who can give it.</summary>
public enum Grounds
{
    /// <summary>Nothing allows it. Any hook can.</summary>
    Mode,

    /// <summary>It is dangerous. The user can, or a hook that answers in the user's place.</summary>
    Guard,

    /// <summary>A rule says to ask, or might. Only the user can.</summary>
    Rule,
}

public readonly record struct Verdict(Decision Decision, string Reason = "", Grounds Grounds = Grounds.Mode)
{
    public static Verdict ReadOnly => new(Decision.ReadOnly);

    public bool MayRun => Decision <= Decision.Allow;

    public static Verdict Reads(string reason) => new(Decision.ReadOnly, reason);

    public static Verdict Allow(string reason) => new(Decision.Allow, reason);

    public static Verdict Ask(string reason, Grounds grounds = Grounds.Mode) => new(Decision.Ask, reason, grounds);

    public static Verdict Deny(string reason) => new(Decision.Deny, reason);

    /// <summary>Of two alike, the first that gives a reason.</summary>
    public static Verdict Stricter(Verdict a, Verdict b) =>
        (b.Decision, b.Grounds, b.Reason is not "").CompareTo((a.Decision, a.Grounds, a.Reason is not "")) > 0 ? b : a;

    public static Verdict Strictest(IEnumerable<Verdict> verdicts) => verdicts.Aggregate(ReadOnly, Stricter);
}

/// <summary>One part of a call, such as a command or a redirection in a script, with the verdict on it.</summary>
public readonly record struct Part(string Text, Verdict Verdict);
