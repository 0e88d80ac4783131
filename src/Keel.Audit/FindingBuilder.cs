using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>Turns hits into findings: one for each weakness at a place, ranked, fingerprinted and in a fixed order.</summary>
/// <param name="textOf">Given a path.</param>
internal sealed class FindingBuilder(Func<string, string> textOf, List<Hit> hits)
{
    public List<Finding> Build(CancellationToken cancel)
    {
        var mask = new SecretMask(hits);
        Dictionary<string, Quotes> files = [];
        List<Finding> findings = [];
        foreach (var inFile in hits.GroupBy(hit => hit.Site.Path))
        {
            cancel.ThrowIfCancellationRequested();
            Dictionary<string, int> repeats = [];
            foreach (var hit in WithoutDuplicates(inFile))
            {
                var place = Quote(hit.Site);
                var hash = ContentHash.Of($"{hit.Rule.Id}\n{place.Path}\n{string.Concat(place.FirstLine.Text.Where(c => !char.IsWhiteSpace(c) && c != SecretMask.Mark))}")[..16];
                var severity = FileKinds.IsTestOrProse(place.Path) && hit.Rule is not { IsSecret: true, Precision: "high" } ? Severity.Low : hit.Severity;
                FlowStep[] flow = [.. hit.Flow.Select(step => new FlowStep(Quote(step.Site), step.Note))];
                findings.Add(new Finding(hit.Rule, severity, place, $"{hash}:{repeats[hash] = repeats.GetValueOrDefault(hash) + 1}", flow));
            }
        }

        return
        [
            .. findings.OrderByDescending(finding => finding.Severity)
                .ThenBy(finding => finding.Place.Path, StringComparer.Ordinal)
                .ThenBy(finding => (finding.Place.Start.Line, finding.Place.Start.Column))
                .ThenBy(finding => finding.Rule.Id, StringComparer.Ordinal),
        ];

        // The scan keeps no text, so the files that findings touch are read again.
        Place Quote(Site site) =>
            (files.TryGetValue(site.Path, out var quotes) ? quotes : files[site.Path] = new Quotes(site.Path, mask.Apply(site.Path, textOf(site.Path)))).At(site);
    }

    /// <summary>Of overlapping hits for one CWE, such as a token that is also a "hard-coded password", the more severe and precise stands.</summary>
    private static List<Hit> WithoutDuplicates(IEnumerable<Hit> inFile)
    {
        List<Hit> kept = [];
        foreach (var sameWeakness in inFile.OrderBy(hit => (hit.Site.Start, hit.Site.End)).ThenBy(hit => hit.Rule.Id, StringComparer.Ordinal).GroupBy(hit => hit.Rule.Cwe))
        {
            var first = kept.Count;
            foreach (var hit in sameWeakness)
            {
                if (kept.Count == first || kept[^1].Site.End <= hit.Site.Start)
                {
                    kept.Add(hit);
                }
                else if (Rank(hit).CompareTo(Rank(kept[^1])) > 0)
                {
                    kept[^1] = hit;
                }
            }
        }

        return kept;

        static (Severity, bool, bool) Rank(Hit hit) => (hit.Severity, hit.Rule.Precision == "high", hit.Flow.Length > 0);
    }
}
