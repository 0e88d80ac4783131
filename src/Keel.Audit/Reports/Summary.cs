using Keel.Audit.Discovery;
using Keel.Audit.Rules;

namespace Keel.Audit.Reports;

/// <summary>The sentences that several formats share.</summary>
public static class Summary
{
    public static string Of(AuditResult result)
    {
        var counts = result
            .Open.CountBy(finding => finding.Severity)
            .Select(count => $"{count.Value:N0} {count.Key.Name()}");
        var found =
            result.Open.Count() is > 0 and var open ? $"{Count(open, "finding")} ({string.Join(", ", counts)})"
            : result.Findings.Count > 0 ? "No open findings"
            : "No findings";
        var others = string.Join(
            ", ",
            result
                .Findings.Where(finding => !finding.IsOpen)
                .CountBy(StateOf)
                .Select(count => $"{count.Value:N0} {count.Key}")
        );
        return $"{(result.Failures.Count > 0 ? "INCOMPLETE. " : "")}{found} in {Count(result.Files, "file")}, {Count(result.Lines, "line")}.{(others is "" ? "" : $" Not counted: {others}.")}";
    }

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A generous guess at the bytes of a JSON report.</summary>
    internal static int SizeOf(AuditResult result) =>
        4096 + Math.Min(result.Findings.Sum(finding => 2 + finding.Flow.Count), 100_000) * 500;

    internal static string StateOf(Finding finding) =>
        finding.Suppression?.Kind switch
        {
            SuppressionKind.Comment => "ignored",
            SuppressionKind.Baseline => "in the baseline",
            _ => finding.IsOpen ? "open" : "rejected",
        };

    internal static IEnumerable<(string Label, string Text)> Remarks(Finding finding) =>
        new (string Label, string? Text)[]
        {
            ("Suppressed:", finding.Suppression?.Reason),
            (
                finding.Verification?.Verdict switch
                {
                    Verdict.Confirmed => "Confirmed:",
                    Verdict.FalsePositive => "Rejected:",
                    Verdict.NeedsContext => "Needs context:",
                    _ => "Unverified:",
                },
                finding.Verification?.Reason
            ),
        }
            .Where(remark => remark.Text is not null)
            .Select(remark => (remark.Label, remark.Text!));

    /// <summary>For each reason, how many paths it left out and the first few of them.</summary>
    internal static IEnumerable<(string Reason, int Count, string Paths)> Skips(
        AuditResult result,
        int examples,
        Func<string, string> show
    ) =>
        result
            .Skipped.GroupBy(item => item.Reason)
            .Select(group =>
                (
                    group.Key.Name(),
                    group.Count(),
                    string.Join(
                        ", ",
                        group
                            .Take(examples)
                            .Select(item => show(item.Path) + (result.CauseOf(item) is { } cause ? $" ({cause})" : ""))
                    ) + (group.Count() > examples ? ", …" : "")
                )
            );

    internal static string CweAddress(Rule rule) => $"https://cwe.mitre.org/data/definitions/{rule.Cwe}.html";
}
