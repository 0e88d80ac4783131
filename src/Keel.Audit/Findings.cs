using Keel.Audit.Rules;

namespace Keel.Audit;

/// <summary>Removes duplicate findings, and sorts findings into the order in which reports list them.</summary>
internal static class Findings
{
    private const int XssCwe = 79;
    private const int BasicXssCwe = 80;
    private const int WeakHashCwe = 328;
    private const int UnsaltedHashCwe = 759;
    private const int FastPasswordHashCwe = 916;

    private static readonly Comparer<Finding> ShortestFlowFirst = Comparer<Finding>.Create(CompareFlows);

    /// <summary>
    /// Keeps one finding for each weakness at a place, makes the fingerprints unique, and sorts. The outcome does not
    /// depend on the order of the candidates.
    /// </summary>
    public static List<Finding> Deduplicate(IEnumerable<Finding> candidates)
    {
        var byPosition = candidates
            .OrderBy(finding => (StartOf(finding), EndOf(finding)))
            .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal)
            .ThenBy(finding => finding, ShortestFlowFirst);
        var byWeakness = byPosition.GroupBy(finding => (finding.Place.Path, WeaknessOf(finding), finding.Dependency));
        return Sort(NumberFingerprints(byWeakness.SelectMany(DropOverlapping)));
    }

    /// <summary>By severity, then path, position and rule.</summary>
    public static List<Finding> Sort(IEnumerable<Finding> findings) =>
        findings
            .OrderByDescending(finding => finding.Severity)
            .ThenBy(finding => finding.Place.Path, StringComparer.Ordinal)
            .ThenBy(StartOf)
            .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal)
            .ToList();

    /// <summary>
    /// A fast hash of a password, with or without a salt, is a case of a weak hash, and CWE-80 is a case of
    /// cross-site scripting. Where two of these are found at one place, they are one flaw.
    /// </summary>
    private static int WeaknessOf(Finding finding) =>
        finding.Rule.Cwe switch
        {
            UnsaltedHashCwe or FastPasswordHashCwe => WeakHashCwe,
            BasicXssCwe => XssCwe,
            var cwe => cwe,
        };

    /// <summary>
    /// Of findings that overlap, such as a token that is also a "hard-coded password", keeps the one that ranks
    /// highest.
    /// </summary>
    /// <param name="sameWeakness">Findings for one CWE in one file, by position.</param>
    private static List<Finding> DropOverlapping(IEnumerable<Finding> sameWeakness)
    {
        List<Finding> kept = [];
        foreach (var finding in sameWeakness)
        {
            var overlapsLast = kept.Count > 0 && EndOf(kept[^1]).CompareTo(StartOf(finding)) > 0;
            if (!overlapsLast || AreSeparateSinks(kept[^1], finding))
            {
                kept.Add(finding);
            }
            else if (RankOf(finding).CompareTo(RankOf(kept[^1])) > 0)
            {
                kept[^1] = StandingInFor(kept[^1], finding);
            }
            else
            {
                kept[^1] = StandingInFor(finding, kept[^1]);
            }
        }

        return kept;
    }

    /// <summary>
    /// Gives the finding that is kept whatever has accepted the one that is dropped. A comment that accepted a less
    /// severe finding does not carry over.
    /// </summary>
    private static Finding StandingInFor(Finding dropped, Finding kept)
    {
        if (dropped.Rule == kept.Rule)
        {
            return kept;
        }

        var inherited = dropped.Severity >= kept.Severity ? dropped.Suppression : null;
        return kept with
        {
            Suppression = kept.Suppression ?? inherited,
            OtherFingerprints = [.. kept.OtherFingerprints.Union([dropped.Fingerprint, .. dropped.OtherFingerprints])],
        };
    }

    /// <summary>A call covers its callback, but a sink in that callback is a flaw of its own.</summary>
    private static bool AreSeparateSinks(Finding outer, Finding inner)
    {
        var areFlows = outer.Flow.Count > 0 && inner.Flow.Count > 0;
        return areFlows && outer.Place.Start.Line != inner.Place.Start.Line;
    }

    /// <summary>
    /// Identical lines in a file have the same fingerprint, so each gets the number of its occurrence.
    /// </summary>
    private static IEnumerable<Finding> NumberFingerprints(IEnumerable<Finding> findings)
    {
        Dictionary<string, int> occurrences = [];
        foreach (var finding in findings)
        {
            yield return finding with
            {
                Fingerprint = Number(finding.Fingerprint),
                OtherFingerprints = Array.ConvertAll(finding.OtherFingerprints, Number),
                UnmaskedFingerprint = finding.UnmaskedFingerprint is { } unmasked ? Number(unmasked) : null,
            };
        }

        string Number(string fingerprint)
        {
            var occurrence = occurrences.GetValueOrDefault(fingerprint) + 1;
            occurrences[fingerprint] = occurrence;
            return $"{fingerprint}:{occurrence}";
        }
    }

    /// <summary>
    /// Returns the key that decides which overlapping finding is kept. Higher severity wins, then a high-precision
    /// rule, and then a finding that input reaches.
    /// </summary>
    private static (Severity BaseSeverity, bool IsPrecise, bool HasInput) RankOf(Finding finding) =>
        (finding.BaseSeverity, finding.Rule.Precision == "high", finding.Confidence is not null);

    private static (int Line, int Column) StartOf(Finding finding) =>
        (finding.Place.Start.Line, finding.Place.Start.Column);

    private static (int Line, int Column) EndOf(Finding finding) => (finding.Place.End.Line, finding.Place.End.Column);

    /// <summary>
    /// Orders findings by the length of their flow, so that the shortest flow to a sink is the one shown. Flows of
    /// equal length are ordered by their text.
    /// </summary>
    private static int CompareFlows(Finding first, Finding second)
    {
        if (ReferenceEquals(first, second))
        {
            return 0;
        }

        if (first.Flow.Count != second.Flow.Count)
        {
            return first.Flow.Count - second.Flow.Count;
        }

        return string.CompareOrdinal(FlowAsText(first), FlowAsText(second));
    }

    private static string FlowAsText(Finding finding) =>
        string.Join('\n', finding.Flow.Select(step => $"{step.Place.Path} {step.Place.Start} {step.Note}"));
}
