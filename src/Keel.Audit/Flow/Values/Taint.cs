using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Values;

/// <summary>Says that a value holds some input.</summary>
/// <param name="Part">Which input it is.</param>
/// <param name="SafeKinds">
/// The <see cref="SinkKinds"/> for which the input has been sanitized or checked, one bit each. The marker
/// <see cref="SinkKinds.InField"/> is also kept here.
/// </param>
/// <param name="Trace">How it got here.</param>
internal readonly record struct Taint(InputPart Part, ulong SafeKinds, TraceStep Trace)
{
    public InputKind Origin => Part.Origin;

    /// <summary>How the input has been joined to other text. It is tracked only for the input of parameters.</summary>
    public Joining Joining { get; init; }

    /// <summary>
    /// Whether the input was passed to a method of which nothing is known, as in <c>store.find(id)</c>. The result is
    /// more likely found by the input than made from it.
    /// </summary>
    public bool IsIndirect { get; init; }

    /// <summary>
    /// Whether it went through a step that is not known to keep data readable, such as a hash. That ends a flow of
    /// sensitive data, so it is also tracked for the placeholders of a summary.
    /// </summary>
    public bool IsTransformed { get; init; }

    /// <summary>Whether it is sensitive data that can no longer be read.</summary>
    public bool IsConcealed => IsTransformed && Origin == InputKind.Sensitive;

    /// <summary>What checks, replacements and the text around it have shown about the input's text.</summary>
    public Restriction Restriction { get; init; }

    /// <summary>The kinds of sink that are safe, by sanitizing or by the <see cref="Restriction"/>.</summary>
    public ulong AllSafeKinds => RestrictedText.SafeKindsOf(Restriction, SafeKinds);

    /// <summary>Whether it is a path whose <c>..</c> segments have been resolved.</summary>
    public bool IsNormalized => (SafeKinds & SinkKinds.DotSegments) != 0;

    /// <summary>Whether the input is, or may turn out to be, a parameter that outsiders fill.</summary>
    public bool IsFromParameter => Origin is InputKind.Caller or InputKind.Parameter;

    /// <summary>Whether the input was only in some field of an object that the value came from.</summary>
    public bool IsOnlyInField => (SafeKinds & SinkKinds.InField) != 0;

    public bool IsSafeForAny(ulong kinds) => (AllSafeKinds & kinds) != 0;

    public bool IsSafeForAll(ulong kinds) => (AllSafeKinds & kinds) == kinds;

    public Taint MadeSafeFor(ulong kinds) => this with { SafeKinds = SafeKinds | kinds };

    /// <summary>Whether the solver only assumed that some call on the way passed the input on.</summary>
    public bool IsAssumed => IsIndirect || IsOnlyInField;

    /// <summary>Takes on what happened to a placeholder that stood for this input in a callee.</summary>
    public Taint WithHistoryOf(Taint placeholder)
    {
        var joined = IsFromParameter ? Joined(placeholder.Joining) : this;
        return joined with
        {
            IsIndirect = IsIndirect || placeholder.IsIndirect,
            IsTransformed = IsTransformed || placeholder.IsTransformed,
        };
    }

    /// <summary>The taint of a member of the value, or of the result of a call that it went into.</summary>
    public Taint NarrowedTo(string partName, ulong decides, PartRole role) =>
        this with
        {
            Part = Part.GetPart(partName, decides, role),
            IsTransformed = IsTransformed || Part.Root.Names?.Reveals(partName) == false,
        };

    public Taint Restricted(Restriction restriction) => this with { Restriction = Restriction | restriction };

    public Taint WithoutRestriction(Restriction lifted) => this with { Restriction = Restriction & ~lifted };

    /// <summary>A normalised path may start with <c>..</c>, so it is not normalised once it follows a base.</summary>
    public Taint NoLongerNormalized() => this with { SafeKinds = SafeKinds & ~SinkKinds.DotSegments };

    /// <summary>Decoding undoes all escaping, and may reveal what checks did not see.</summary>
    public Taint Decoded(string decoder) =>
        this with
        {
            Part = Part.GetPart($"<{decoder}>", decides: 0, PartRole.Decoded),
            SafeKinds = Part.Root.HarmlessKinds,
            Restriction = Restriction & Restriction.BehindBase,
        };

    public Taint WithGuess(Guess guess) => this with { Trace = Trace.Then(guess) };

    /// <summary>Whether this taint is for the same input as the other, and is at least as dangerous.</summary>
    public bool Covers(Taint other) =>
        Part == other.Part
        && (SafeKinds & ~other.SafeKinds) == 0
        && other.Restriction.HasFlag(Restriction)
        && (Trace.GuessedKinds & ~other.Trace.GuessedKinds) == 0
        && Joining >= other.Joining;

    /// <summary>Records one more joining. Of all that the input has been through, the strongest counts.</summary>
    public Taint Joined(Joining joining) => joining > Joining ? this with { Joining = joining } : this;
}
