namespace Keel.Audit;

/// <summary>
/// An earlier state of the scanned tree, described by how it differs from the present one. Paths start from the scanned
/// folder.
/// </summary>
/// <param name="Contents">What each file that differs held. Null for one that did not exist.</param>
/// <param name="Renames">From the old path to the new.</param>
public sealed record Revision(
    IReadOnlyDictionary<string, byte[]?> Contents,
    IReadOnlyDictionary<string, string> Renames
)
{
    /// <summary>
    /// Keeps the findings that have a source or a sink which the earlier state lacked, and shows each with such a flow.
    /// Lines move, so flows are matched by their code. If there are more alike than there were, the last ones are new.
    /// </summary>
    /// <param name="candidates">
    /// What <paramref name="findings"/> were chosen from, with every file's own flow into a sink.
    /// </param>
    /// <param name="earlier">The candidates of the earlier state.</param>
    internal List<Finding> Introduced(List<Finding> findings, List<Finding> candidates, List<Finding> earlier)
    {
        var newFlowsBySink = NewFlows(candidates, earlier).ToLookup(SinkKey);
        List<Finding> introduced = [];
        foreach (var finding in findings)
        {
            var sink = SinkKey(finding);
            if (newFlowsBySink.Contains(sink))
            {
                var best = Findings.Deduplicate(newFlowsBySink[sink])[0];
                introduced.Add(best with { Fingerprint = finding.Fingerprint });
            }
        }

        return Findings.Sort(introduced);
    }

    /// <summary>Null for a finding without data flow.</summary>
    private static Place? SourceOf(Finding finding) => finding.Flow.Count > 0 ? finding.Flow[0].Place : null;

    private static (int Sink, int Source) LinesOf(Finding finding) =>
        (finding.Place.Start.Line, SourceOf(finding)?.Start.Line ?? 0);

    /// <summary>Identifies a sink within one state of the tree.</summary>
    private static string SinkKey(Finding finding) => $"{finding.Rule.Id} {finding.Place.Path} {finding.Place.Start}";

    /// <summary>Identifies a source and a sink within one state of the tree, whatever the steps between them.</summary>
    private static string FlowKey(Finding finding)
    {
        var source = SourceOf(finding) is { } place ? $"{place.Path} {place.Start}" : "";
        return $"{SinkKey(finding)} {finding.BaseSeverity} {source}";
    }

    /// <summary>Describes a source and a sink by their code, which holds from one state to the other.</summary>
    /// <param name="presentPath">Gives the path that a file has now.</param>
    private static string CodeKey(Finding finding, Func<string, string> presentPath)
    {
        var sink = $"{presentPath(finding.Place.Path)} {finding.Place.NormalisedFirstLine}\n";
        var source = SourceOf(finding) is { } place ? $"{presentPath(place.Path)} {place.NormalisedFirstLine}\n" : "";
        return $"{sink}{source}{finding.Rule.Id} {finding.BaseSeverity}";
    }

    private List<Finding> NewFlows(List<Finding> candidates, List<Finding> earlier)
    {
        var earlierCounts = earlier.DistinctBy(FlowKey).CountBy(finding => CodeKey(finding, Renamed)).ToDictionary();
        List<Finding> added = [];
        foreach (var alike in candidates.DistinctBy(FlowKey).GroupBy(finding => CodeKey(finding, path => path)))
        {
            var earlierCount = earlierCounts.GetValueOrDefault(alike.Key);
            added.AddRange(alike.OrderBy(LinesOf).Skip(earlierCount));
        }

        return added;
    }

    private string Renamed(string oldPath) => Renames.GetValueOrDefault(oldPath, oldPath);
}
