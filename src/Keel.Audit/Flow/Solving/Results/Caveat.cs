using Keel.Audit.Discovery;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;
using Keel.Audit.Rules;

namespace Keel.Audit.Flow.Solving.Results;

/// <summary>A reason to doubt that a flow can be attacked. It caps the finding's severity, and the report gives it.</summary>
/// <param name="Reason">The words that follow "ranked lower because".</param>
internal sealed record Caveat(Severity Ceiling, string Reason)
{
    /// <summary>
    /// The most calls and returns that a flow crosses without a caveat. A request that a helper reads, and that goes
    /// through a service and a repository to a query helper, crosses about five. Flows that are longer than that mostly
    /// pass a check which the solver has not recognised.
    /// </summary>
    private const int MaxTrustedCrossings = 5;

    /// <summary>
    /// The kinds of sink at which stored input is an injection. Applications store values in order to use them at the
    /// others, as with the address of a webhook, the name of an uploaded file or the pattern of a filter.
    /// </summary>
    private static readonly HashSet<string?> SinksOfStoredInput =
    [
        "xss",
        "xss-context",
        "sql",
        "command",
        "code",
        "template",
        "include",
        "ldap",
        "xpath",
        "xxe",
        "deserialization",
        "formula",
        "prompt",
    ];

    /// <summary>The caveat that lowers a flow the most, or null if there is none.</summary>
    public static Caveat? Of(Rule rule, SinkFlow flow)
    {
        var taint = flow.Taint;
        if (IsFromWeakSource(rule, taint))
        {
            return new Caveat(Severity.Low, rule.WeakSources!.Reason);
        }

        if (taint.Part.Root.IsStored && !rule.IsCustom && !SinksOfStoredInput.Contains(rule.Sink))
        {
            return new Caveat(Severity.Low, "a stored value of this kind is often a setting, or was checked earlier");
        }

        if (taint.Part.Root.IsStored && FileKinds.IsMigration(flow.Site.Path))
        {
            return new Caveat(Severity.Low, "a migration runs only once, on what was stored before it");
        }

        // The way to the write and the way from the read each have the usual allowance.
        if (taint.Part.Root.IsStored && taint.Trace.CountCrossings() > 2 * MaxTrustedCrossings)
        {
            return new Caveat(Severity.Low, "one of the many functions before and after the database may check it");
        }

        // Open input is already a suspicion, so a second doubt leaves little.
        var ceiling = taint.Origin is InputKind.Open or InputKind.Caller ? Severity.Low : Severity.Medium;
        if (taint.IsAssumed)
        {
            return new Caveat(ceiling, "a call on the way is only assumed to pass the input on");
        }

        if (CrossesManyFunctions(taint))
        {
            return new Caveat(ceiling, "one of the many functions on the way may check the input");
        }

        return null;
    }

    public static bool CrossesManyFunctions(Taint taint) => taint.Trace.CountCrossings() > MaxTrustedCrossings;

    private static bool IsFromWeakSource(Rule rule, Taint taint)
    {
        if (rule.WeakSources is not { } weak || taint.Origin is not (InputKind.Remote or InputKind.Privileged))
        {
            return false;
        }

        var source = taint.Part.Root.SourceKey.Replace('(', ' ');
        var key = FirstPartOf(taint.Part).Name;
        return weak.Pattern.Value.IsMatch($"{source} {key}");
    }

    /// <summary>The part that was taken straight from the source, such as one entry of a map of headers.</summary>
    private static InputPart FirstPartOf(InputPart part) => part.Whole?.Whole is null ? part : FirstPartOf(part.Whole);
}
