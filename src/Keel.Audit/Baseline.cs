using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit;

/// <summary>A file of findings that a team has accepted for now. They are known by fingerprint, so they may move within their file.</summary>
public static class Baseline
{
    public const string DefaultPath = ".keel/audit-baseline.json";

    private const int MaxBytes = 64 * ByteSize.MiB;
    private static readonly StoredFormat Format = new(1);

    /// <summary>The default one of a scanned folder. For a single file it is the working folder's.</summary>
    public static string NameFor(string target) => Path.Join(File.Exists(target) ? "." : target, DefaultPath);

    public static string PathFor(string target, string workingFolder) =>
        ResolvedPath.From(NameFor(target), workingFolder).Real;

    /// <summary>In the order of paths, so that a change to it is easy to review.</summary>
    public static byte[] Render(AuditResult result) =>
        Format.Line(
            json =>
            {
                var findings = result.Findings.Where(finding => finding.Suppression?.Kind != SuppressionKind.Comment);
                json.Objects(
                    "findings",
                    findings.OrderBy(
                        finding => $"{finding.Place.Path} {finding.Rule.Id} {finding.Fingerprint}",
                        StringComparer.Ordinal
                    ),
                    finding =>
                    {
                        json.WriteString("path", finding.Place.Path);
                        json.WriteString("rule", finding.Rule.Id);
                        json.WriteString("severity", Rules.Severities.Name(finding.Severity));
                        json.WriteString("fingerprint", finding.Fingerprint);
                    }
                );
            },
            indented: true
        );

    /// <summary>The severity at which each fingerprint was accepted.</summary>
    public static Dictionary<string, Rules.Severity> Read(string path)
    {
        var file =
            JsonData.Parse(TextFile.Read(path, MaxBytes).Text, path) as DataMap
            ?? throw new Origin(path).Error("this is not a baseline. Write one with --write-baseline.");
        Format.Require(file.Required("format").AsInteger(1), path);
        return file.List("findings")
            .Select(item => item.AsMap())
            .DistinctBy(item => item.Required("fingerprint").AsText())
            .ToDictionary(
                item => item.Required("fingerprint").AsText(),
                item => Rules.Severities.Read(item.Required("severity"))
            );
    }

    public static Dictionary<string, Rules.Severity> ReadIfPresent(string? path) => File.Exists(path) ? Read(path) : [];

    /// <summary>A finding that has become more severe, as when remote input starts to reach it, is open again.</summary>
    public static AuditResult Apply(AuditResult result, Dictionary<string, Rules.Severity> accepted) =>
        result with
        {
            Findings =
            [
                .. result.Findings.Select(finding =>
                    finding.Suppression is null
                    && accepted.TryGetValue(finding.Fingerprint, out var severity)
                    && finding.Severity <= severity
                        ? finding with
                        {
                            Suppression = new Suppression(SuppressionKind.Baseline, "It is in the baseline."),
                        }
                        : finding
                ),
            ],
        };
}
