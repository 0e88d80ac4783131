using Keel.Audit.Rules;

namespace Keel.Audit;

internal static class Findings
{
    /// <summary>One finding for each weakness at a place, numbered and in a fixed order. The outcome does not depend on the order given.</summary>
    public static List<Finding> Settle(IEnumerable<Finding> candidates)
    {
        List<Finding> kept = [];
        Dictionary<string, int> repeats = [];
        var inOrder = candidates
            .OrderBy(finding => (From(finding), To(finding)))
            .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal)
            .ThenBy(finding => finding, Comparer<Finding>.Create(CompareFlows));

        // Of overlapping findings for one CWE, such as a token that is also a "hard-coded password", the more severe and precise stands.
        foreach (
            var sameWeakness in inOrder.GroupBy(finding => (finding.Place.Path, finding.Rule.Cwe, finding.Dependency))
        )
        {
            var first = kept.Count;
            foreach (var finding in sameWeakness)
            {
                if (kept.Count == first || To(kept[^1]).CompareTo(From(finding)) <= 0)
                {
                    kept.Add(finding);
                }
                else if (Rank(finding).CompareTo(Rank(kept[^1])) > 0)
                {
                    kept[^1] = finding;
                }
            }
        }

        return Sort(
            kept.Select(finding =>
                finding with
                {
                    Fingerprint =
                        $"{finding.Fingerprint}:{repeats[finding.Fingerprint] = repeats.GetValueOrDefault(finding.Fingerprint) + 1}",
                }
            )
        );

        static (Severity, bool, bool) Rank(Finding finding) =>
            (finding.Strength, finding.Rule.Precision == "high", finding.Flow.Count > 0);
    }

    public static List<Finding> Sort(IEnumerable<Finding> findings) =>
        [
            .. findings
                .OrderByDescending(finding => finding.Severity)
                .ThenBy(finding => finding.Place.Path, StringComparer.Ordinal)
                .ThenBy(From)
                .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal),
        ];

    private static (int, int) From(Finding finding) => (finding.Place.Start.Line, finding.Place.Start.Column);

    private static (int, int) To(Finding finding) => (finding.Place.End.Line, finding.Place.End.Column);

    /// <summary>Of several flows to one sink, the shortest is shown.</summary>
    private static int CompareFlows(Finding a, Finding b) =>
        a.Flow.Count != b.Flow.Count ? a.Flow.Count - b.Flow.Count
        : ReferenceEquals(a, b) ? 0
        : string.CompareOrdinal(Spell(a), Spell(b));

    private static string Spell(Finding finding) =>
        string.Join('\n', finding.Flow.Select(step => $"{step.Place.Path} {step.Place.Start} {step.Note}"));
}
