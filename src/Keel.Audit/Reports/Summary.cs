using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>The words and sentences that several report formats share.</summary>
public static class Summary
{
    /// <summary>How many skipped paths are listed for each reason, in the reports that are written to files.</summary>
    internal const int SkippedExamples = 20;

    /// <summary>Gives a line such as "3 findings (1 high, 2 low) in 12 files, 840 lines."</summary>
    public static string Headline(AuditResult result)
    {
        var warning = result.Failures.Count > 0 ? "INCOMPLETE. " : "";
        var size = $"{Count(result.Files, "file")}, {Count(result.Lines, "line")}";
        return $"{warning}{DescribeOpen(result)} in {size}.{DescribeNotCounted(result)}";
    }

    /// <summary>Counts the source files without data-flow analysis. Each line ends with a line break.</summary>
    public static string UnanalysedLines(AuditResult result) =>
        string.Concat(UnanalysedGroup.AllOf(result).Select(group => $"{group.Headline}\n"));

    /// <summary>Gives "1 file" or "1,200 files".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    internal static string StateOf(Finding finding) =>
        finding.Suppression?.Kind switch
        {
            SuppressionKind.Comment => "ignored",
            SuppressionKind.Baseline => "in the baseline",
            _ => finding.IsOpen ? "open" : "rejected",
        };

    /// <summary>
    /// Returns the remarks that apply: what is not known of the input, why the finding was suppressed, and a model's
    /// verdict on it.
    /// </summary>
    internal static IEnumerable<Remark> RemarksOn(Finding finding)
    {
        if (finding.Confidence == Confidence.Open)
        {
            yield return new Remark("Open input:", "Outsiders may supply this value, but no request was traced to it.");
        }

        if (finding.Confidence == Confidence.Local)
        {
            yield return new Remark("Local input:", "Only somebody with access to this machine supplies this value.");
        }

        if (finding.Suppression is { } suppression)
        {
            yield return new Remark("Suppressed:", suppression.Reason);
        }

        if (finding.Verification is { } verification)
        {
            yield return new Remark(LabelOf(verification.Verdict), verification.Reason);
        }
    }

    /// <summary>
    /// Groups the skipped paths by reason. Each group has a count and its first few paths, each followed by its cause
    /// if one is known.
    /// </summary>
    /// <param name="showPath">Formats a path for the kind of report being written.</param>
    /// <param name="showCause">
    /// Escapes a cause for the report. By default the cause is only reduced to one line.
    /// </param>
    internal static IEnumerable<SkipGroup> GroupSkipped(
        AuditResult result,
        int examples,
        Func<string, string> showPath,
        Func<string, string>? showCause = null
    )
    {
        showCause ??= cause => SafeText.OneLine(cause);
        foreach (var group in result.Skipped.GroupBy(item => item.Reason))
        {
            var count = group.Count();
            var listed = string.Join(", ", group.Take(examples).Select(Show));
            yield return new SkipGroup(group.Key.Name(), count, count > examples ? $"{listed}, …" : listed);
        }

        string Show(Skipped item)
        {
            var path = showPath(item.Path);
            return result.CauseOf(item) is { } cause ? $"{path} ({showCause(cause)})" : path;
        }
    }

    internal static string CweAddress(Rule rule) => $"https://cwe.mitre.org/data/definitions/{rule.Cwe}.html";

    private static string DescribeOpen(AuditResult result)
    {
        var openCount = result.Open.Count();
        if (openCount == 0)
        {
            return result.Findings.Count > 0 ? "No open findings" : "No findings";
        }

        var bySeverity = result.Open.CountBy(finding => finding.Severity.Name());
        return $"{Count(openCount, "finding")} ({ListCounts(bySeverity)})";
    }

    private static string DescribeNotCounted(AuditResult result)
    {
        var byState = ListCounts(result.Findings.Where(finding => !finding.IsOpen).CountBy(StateOf));
        return byState.Length == 0 ? "" : $" Not counted: {byState}.";
    }

    private static string ListCounts(IEnumerable<KeyValuePair<string, int>> counts) =>
        string.Join(", ", counts.Select(count => $"{count.Value:N0} {count.Key}"));

    private static string LabelOf(Verdict verdict) =>
        verdict switch
        {
            Verdict.Confirmed => "Confirmed:",
            Verdict.FalsePositive => "Rejected:",
            Verdict.NeedsContext => "Needs context:",
            _ => "Unverified:",
        };
}

/// <summary>A labelled sentence that a report adds to a finding.</summary>
internal sealed record Remark(string Label, string Text);

/// <summary>What was skipped for one reason.</summary>
/// <param name="Examples">The first few paths, ready to show.</param>
internal sealed record SkipGroup(string Reason, int Count, string Examples);
