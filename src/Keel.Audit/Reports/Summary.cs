using Keel.Audit.Discovery;
using Keel.Audit.Rules;

namespace Keel.Audit.Reports;

/// <summary>The sentences that several formats share.</summary>
public static class Summary
{
    public static string Of(AuditResult result)
    {
        var counts = result.Findings.CountBy(finding => finding.Severity).Select(count => $"{count.Value:N0} {count.Key.Name()}");
        var found = result.Findings.Count == 0 ? "No findings" : $"{Count(result.Findings.Count, "finding")} ({string.Join(", ", counts)})";
        return $"{found} in {Count(result.Files, "file")}, {Count(result.Lines, "line")}.";
    }

    /// <summary>For each reason, how many paths it left out and the first few of them.</summary>
    internal static IEnumerable<(string Reason, int Count, string Paths)> Skips(AuditResult result, int examples, Func<string, string> show) => result.Skipped
        .GroupBy(item => item.Reason)
        .Select(group => (group.Key.Name(), group.Count(), string.Join(", ", group.Take(examples).Select(item => show(item.Path))) + (group.Count() > examples ? ", …" : "")));

    internal static string CweAddress(Rule rule) => $"https://cwe.mitre.org/data/definitions/{rule.Cwe}.html";

    private static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
