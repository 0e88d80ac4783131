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
    /// more likely found by the input than made from it. This is tracked only for the input of parameters.
    /// </summary>
    public bool IsIndirect { get; init; }

    /// <summary>Whether the input is, or may turn out to be, a parameter that outsiders fill.</summary>
    public bool IsFromParameter => Origin is InputKind.Caller or InputKind.Parameter;

    /// <summary>Whether the input was only in some field of an object that the value came from.</summary>
    public bool IsOnlyInField => IsSafeForAny(SinkKinds.InField);

    public bool IsSafeForAny(ulong kinds) => (SafeKinds & kinds) != 0;

    public bool IsSafeForAll(ulong kinds) => (SafeKinds & kinds) == kinds;

    public Taint MadeSafeFor(ulong kinds) => this with { SafeKinds = SafeKinds | kinds };

    /// <summary>Takes on what happened to a placeholder that stood for this parameter's input in a callee.</summary>
    public Taint WithHistoryOf(Taint placeholder) =>
        Joined(placeholder.Joining) with
        {
            IsIndirect = IsIndirect || placeholder.IsIndirect,
        };

    /// <summary>Records one more joining. Of all that the input has been through, the strongest counts.</summary>
    public Taint Joined(Joining joining) => joining > Joining ? this with { Joining = joining } : this;
}
