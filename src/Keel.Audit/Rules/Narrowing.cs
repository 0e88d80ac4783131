using Keel.Audit.Discovery;

namespace Keel.Audit.Rules;

/// <summary>
/// Says that a rule takes over some findings of a more general data-flow rule: those whose input comes from certain
/// sources. A path that is made from the name of an archive's entry has the sinks and the remedies of any other path,
/// but is a flaw with a name and a fix of its own.
/// </summary>
/// <param name="GeneralRuleId">The rule whose findings are taken over.</param>
/// <param name="Sources">How the first step of a flow may end, such as <c>ZipEntry.getName</c>.</param>
internal sealed record Narrowing(string GeneralRuleId, string[] Sources)
{
    /// <summary>Gives a hit to the first of the rules that takes it over. Any other hit is returned as it is.</summary>
    /// <param name="narrowRules">Rules that have a <see cref="Rule.Narrowing"/>.</param>
    public static Hit Apply(IReadOnlyList<Rule> narrowRules, Hit hit)
    {
        foreach (var rule in narrowRules)
        {
            if (rule.Narrowing!.Covers(hit) && AppliesToFile(rule, hit.Site.Path))
            {
                return hit with { Rule = rule, Severity = Lower(hit.Severity, rule.Severity) };
            }
        }

        return hit;
    }

    private static bool AppliesToFile(Rule rule, string path) =>
        rule.Languages.Length == 0 || rule.Languages.Contains(Language.Detect(path, text: "")?.Name);

    private static Severity Lower(Severity first, Severity second) => first < second ? first : second;

    private bool Covers(Hit hit)
    {
        if (hit.Rule.Id != GeneralRuleId || hit.Flow.Length == 0)
        {
            return false;
        }

        var firstStep = hit.Flow[0].Note;
        return Array.Exists(Sources, source => firstStep.EndsWith(source, StringComparison.Ordinal));
    }
}
