namespace Keel.Audit;

/// <summary>
/// An earlier state of the scanned tree, described by how it differs from the present one. Paths are relative to the
/// scanned folder.
/// </summary>
/// <param name="Contents">The earlier content of each changed file, or null if the file did not exist then.</param>
/// <param name="Renames">From the old path to the new.</param>
public sealed record Revision(
    IReadOnlyDictionary<string, byte[]?> Contents,
    IReadOnlyDictionary<string, string> Renames
)
{
    /// <summary>
    /// Keeps the findings that have a source-to-sink flow which the earlier state lacked, and reports each with one of
    /// its new flows. Line numbers shift between states, so flows are compared by their code. If identical code
    /// occurred twice before and occurs three times now, the last occurrence counts as new.
    /// </summary>
    /// <param name="candidates">
    /// The findings before duplicates were removed to give <paramref name="findings"/>. A sink may appear several
    /// times, with a flow from each file that reaches it.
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

    /// <summary>
    /// Identifies a source and a sink by their code and not by position, so that the key can be compared between the
    /// two states.
    /// </summary>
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
        foreach (var sameCode in candidates.DistinctBy(FlowKey).GroupBy(finding => CodeKey(finding, path => path)))
        {
            var earlierCount = earlierCounts.GetValueOrDefault(sameCode.Key);
            added.AddRange(sameCode.OrderBy(LinesOf).Skip(earlierCount));
        }

        return added;
    }

    private string Renamed(string oldPath) => Renames.GetValueOrDefault(oldPath, oldPath);
}
