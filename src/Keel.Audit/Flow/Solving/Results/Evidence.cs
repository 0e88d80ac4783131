using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>
/// Weighs where the input at a sink comes from. That decides whether the flow is a finding, and gives its confidence
/// and its severity.
/// </summary>
internal static class Evidence
{
    public static bool IsEnough(Taint taint, Rule sink) =>
        taint.Origin switch
        {
            InputKind.Local => !sink.NeedsRemote,
            InputKind.Caller => IsCloseToParameter(taint) && IsJoinedAsRequired(taint.Joining, sink.OpenInput),

            // A reply or a message deserves no more trust than a file, so it counts wherever local input does.
            InputKind.Open => sink.OpenInput != OpenInputPolicy.Never || !sink.NeedsRemote,
            _ => true,
        };

    public static Confidence ConfidenceOf(InputKind origin) =>
        origin switch
        {
            InputKind.Local => Confidence.Local,
            InputKind.Caller or InputKind.Open => Confidence.Open,
            _ => Confidence.Traced,
        };

    public static Severity SeverityOf(Rule rule, SinkFlow flow)
    {
        if (rule.OpenInput == OpenInputPolicy.Text && flow.Taint is { Origin: InputKind.Caller, Part.IsInField: true })
        {
            return Severity.Low;
        }

        var severity = SeverityOf(rule, flow.Taint.Origin);
        if (flow.HasPassedGuess && severity > Severity.Low)
        {
            severity--;
        }

        return CaveatFor(rule, flow) is { } caveat && caveat.Ceiling < severity ? caveat.Ceiling : severity;
    }

    /// <summary>The caveat of a flow, unless its origin alone ranks it as low as the caveat would.</summary>
    public static Caveat? CaveatFor(Rule rule, SinkFlow flow)
    {
        var caveat = Caveat.Of(rule, flow);
        return caveat?.Ceiling < SeverityOf(rule, flow.Taint.Origin) ? caveat : null;
    }

    /// <summary>
    /// Whether it helps that few users can reach a handler. It does not where the user is the victim, who follows a
    /// link that anyone may have made.
    /// </summary>
    public static bool IsLoweredAsPrivileged(Rule rule, InputKind origin)
    {
        var attacksUser = rule.Sink is "xss" or "redirect";
        return origin == InputKind.Privileged && !attacksUser && rule.Severity > Severity.Low;
    }

    public static Severity SeverityOf(Rule rule, InputKind origin) =>
        origin switch
        {
            InputKind.Local => Severity.Low,
            InputKind.Open when rule.OpenInput == OpenInputPolicy.Never => Severity.Low,
            InputKind.Caller or InputKind.Open when rule.Severity > Severity.Medium => Severity.Medium,
            _ when IsLoweredAsPrivileged(rule, origin) => rule.Severity - 1,
            _ => rule.Severity,
        };

    /// <summary>
    /// That outsiders fill a parameter is only a suspicion, so it is not reported on top of the solver's other guesses.
    /// </summary>
    private static bool IsCloseToParameter(Taint taint) =>
        !taint.IsAssumed && taint.Trace.Length <= taint.Part.Root.Reach;

    private static bool IsJoinedAsRequired(Joining joining, OpenInputPolicy policy) =>
        policy switch
        {
            OpenInputPolicy.Whole or OpenInputPolicy.Text => true,
            OpenInputPolicy.Joined => joining != Joining.None,
            OpenInputPolicy.JoinedToBase => joining == Joining.ToBase,
            _ => false,
        };
}
