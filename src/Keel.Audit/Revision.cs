namespace Keel.Audit;

/// <summary>An earlier state of the scanned tree, told by how it differs. Paths start from the scanned folder.</summary>
/// <param name="Contents">What each file that differs held. Null for one that did not exist.</param>
/// <param name="Renames">From the old path to the new.</param>
public sealed record Revision(
    IReadOnlyDictionary<string, byte[]?> Contents,
    IReadOnlyDictionary<string, string> Renames
)
{
    /// <summary>The findings with a source or a sink that the earlier state lacked, each shown with such a flow.</summary>
    /// <param name="candidates">What <paramref name="findings"/> were chosen from, with every file's own flow into a sink.</param>
    internal List<Finding> Introduced(List<Finding> findings, List<Finding> candidates, List<Finding> earlier)
    {
        var known = earlier
            .DistinctBy(Route)
            .CountBy(finding => Identity(finding, path => Renames.GetValueOrDefault(path, path)))
            .ToDictionary();
        var added = candidates
            .DistinctBy(Route)
            .GroupBy(finding => Identity(finding, path => path))
            .SelectMany(alike =>
                alike
                    .OrderBy(finding =>
                        (finding.Place.Start.Line, finding.Flow is [var source, ..] ? source.Place.Start.Line : 0)
                    )
                    .Skip(known.GetValueOrDefault(alike.Key))
            )
            .ToLookup(Sink);
        return Findings.Sort(
            findings
                .Where(finding => added.Contains(Sink(finding)))
                .Select(finding => Findings.Settle(added[Sink(finding)])[0] with { Fingerprint = finding.Fingerprint })
        );
    }

    private static string Sink(Finding finding) => $"{finding.Rule.Id} {finding.Place.Path} {finding.Place.Start}";

    private static string Route(Finding finding) =>
        $"{Sink(finding)} {finding.Strength} {(finding.Flow is [var source, ..] ? $"{source.Place.Path} {source.Place.Start}" : "")}";

    private static string Identity(Finding finding, Func<string, string> current) =>
        string.Join(
            '\n',
            finding
                .Flow.Take(1)
                .Select(step => step.Place)
                .Prepend(finding.Place)
                .Select(place => $"{current(place.Path)} {place.Essence}")
                .Append($"{finding.Rule.Id} {finding.Strength}")
        );
}
