using Keel.Audit.Rules;

namespace Keel.Audit.Workflows;

/// <summary>
/// Who can choose the text of a value, and how it got here. Null stands for a value that cannot change the meaning of a
/// script, such as a literal or a number.
/// </summary>
/// <param name="Severity">How severe it is to paste the value into a script.</param>
/// <param name="Confidence">Null for text that is not checked, but that no outsider is known to write.</param>
internal sealed record Influence(Severity Severity, Confidence? Confidence, (Site Site, string Note)[] Steps)
{
    /// <summary>A flow of more steps than this explains nothing more, so later steps are left out.</summary>
    private const int MaxSteps = 20;

    /// <summary>Text of any form that the project's own people, or GitHub, supply.</summary>
    public static Influence Unchecked { get; } = new(Severity.Low, Confidence: null, Steps: []);

    /// <summary>The first of the most severe.</summary>
    public static Influence? Strongest(params IEnumerable<Influence?> influences) =>
        influences.OfType<Influence>().MaxBy(influence => influence.Severity);

    public Influence Through(Site site, string note)
    {
        if (Confidence is null || Steps.Length >= MaxSteps)
        {
            return this;
        }

        return this with
        {
            Steps = [.. Steps, (site, note)],
        };
    }

    public Influence AtMost(Severity ceiling) => Severity > ceiling ? this with { Severity = ceiling } : this;
}
