using Keel.Audit.Rules;

namespace Keel.Audit.Shapes;

/// <summary>Collects the hits of the shape analyses. A rule is reported once at a site.</summary>
internal sealed class ShapeReporter(RuleBook book)
{
    private readonly HashSet<(string RuleId, Site Site)> _reported = [];

    public List<Hit> Hits { get; } = [];

    public void ReportWithoutFlow(string ruleId, Site site)
    {
        if (book.FindBuiltIn(ruleId) is { } rule && _reported.Add((ruleId, site)))
        {
            Hits.Add(new Hit(rule, site));
        }
    }

    /// <param name="secret">The text at the site, which reports then mask.</param>
    public void ReportSecret(string ruleId, Site site, string secret)
    {
        if (book.FindBuiltIn(ruleId) is { } rule && _reported.Add((ruleId, site)))
        {
            Hits.Add(new Hit(rule, site, secret));
        }
    }

    /// <param name="steps">What leads to the flaw. The last step is the place of the finding.</param>
    /// <param name="isDoubtful">Whether a guess speaks against the flaw, which makes the finding low.</param>
    public void Report(
        string ruleId,
        IEnumerable<(Site Site, string Note)> steps,
        bool isDoubtful = false,
        Confidence? confidence = null
    )
    {
        if (book.FindBuiltIn(ruleId) is not { } rule)
        {
            return;
        }

        // Code that a front end generated has no position in the source.
        var flow = steps.Where(step => step.Site.End > 0).ToArray();
        if (flow.Length == 0 || !_reported.Add((ruleId, flow[^1].Site)))
        {
            return;
        }

        var severity = isDoubtful ? Severity.Low : rule.Severity;
        Hits.Add(
            new Hit(rule, flow[^1].Site)
            {
                Flow = flow,
                Severity = severity,
                Confidence = confidence,
            }
        );
    }

    /// <summary>Reports a flaw that shows at one place. If there is a doubt, the finding is low and gives it.</summary>
    public void Report(string ruleId, Site site, string note, string? doubt = null) =>
        Report(ruleId, [(site, doubt is null ? note : $"{note} (lowered, since {doubt})")], doubt is not null);
}
