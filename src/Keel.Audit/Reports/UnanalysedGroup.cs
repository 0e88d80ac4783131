using Keel.Audit.Discovery;

namespace Keel.Audit.Reports;

/// <summary>The source files that were checked to the same degree, short of data flow, in words for a report.</summary>
internal sealed class UnanalysedGroup(IGrouping<bool, UnanalysedFile> files)
{
    /// <summary>A line such as "Not analysed, except for secrets: 14 files (12 scala, 2 perl)".</summary>
    public string Headline
    {
        get
        {
            var label = files.Key ? "Checked with patterns, but without data flow" : "Not analysed, except for secrets";
            var counts = files
                .CountBy(file => file.Language)
                .OrderByDescending(count => count.Value)
                .ThenBy(count => count.Key, StringComparer.Ordinal)
                .Select(count => $"{count.Value:N0} {count.Key}");
            return $"{label}: {Summary.Count(files.Count(), "file")} ({string.Join(", ", counts)})";
        }
    }

    /// <summary>The group that was checked least comes first.</summary>
    public static IEnumerable<UnanalysedGroup> AllOf(AuditResult result) =>
        result
            .Unanalysed.GroupBy(file => file.HasPatterns)
            .OrderBy(group => group.Key)
            .Select(group => new UnanalysedGroup(group));

    /// <summary>The headline and the first few paths.</summary>
    /// <param name="showPath">Formats a path for the kind of report being written.</param>
    public string Describe(Func<string, string> showPath)
    {
        var listed = string.Join(", ", files.Take(Summary.SkippedExamples).Select(file => showPath(file.Path)));
        var more = files.Count() > Summary.SkippedExamples ? ", …" : "";
        return $"{Headline}: {listed}{more}";
    }
}
