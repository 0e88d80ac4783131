using System.Text.Json;
using Keel.Audit.Rules;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit;

/// <summary>
/// A file of findings that a team has accepted for the time being. Findings are matched by fingerprint, so one stays
/// accepted if its code moves within the same source file.
/// </summary>
public static class Baseline
{
    public const string DefaultPath = ".keel/audit-baseline.json";

    /// <summary>The file comes with the scanned code, so its size is not trusted.</summary>
    private const int MaxBytes = 64 * ByteSize.MiB;

    private static readonly StoredFormat Format = new(1);

    /// <summary>
    /// Returns the default baseline path for a scanned folder. If the target is a single file, the baseline of the
    /// working folder is used.
    /// </summary>
    public static string DefaultPathFor(string target) => Path.Join(File.Exists(target) ? "." : target, DefaultPath);

    /// <summary>Returns <see cref="DefaultPathFor"/> as an absolute path, with links resolved.</summary>
    public static string PathFor(string target, string workingFolder) =>
        ResolvedPath.From(DefaultPathFor(target), workingFolder).Real;

    /// <summary>
    /// Returns the content of a baseline file. The findings are sorted by path, so that its diffs are easy to review.
    /// </summary>
    public static byte[] Render(AuditResult result)
    {
        var findings = result
            .Findings.Where(finding => finding.Suppression?.Kind != SuppressionKind.Comment)
            .OrderBy(SortKey, StringComparer.Ordinal);
        return Format.Line(json => WriteFindings(json, findings), indented: true);
    }

    /// <summary>Gives the severity at which each fingerprint was accepted.</summary>
    public static Dictionary<string, Severity> Read(string path)
    {
        if (JsonData.Parse(TextFile.Read(path, MaxBytes).Text, path) is not DataMap file)
        {
            throw new Origin(path).Error("this is not a baseline. Write one with --write-baseline.");
        }

        Format.Require(file.Required("format").AsInteger(min: 1), path);
        Dictionary<string, Severity> accepted = [];
        foreach (var item in file.List("findings"))
        {
            var entry = item.AsMap();
            var fingerprint = entry.Required("fingerprint").AsText();
            if (!accepted.ContainsKey(fingerprint))
            {
                accepted[fingerprint] = Severities.Read(entry.Required("severity"));
            }
        }

        return accepted;
    }

    public static Dictionary<string, Severity> ReadIfPresent(string? path) => File.Exists(path) ? Read(path) : [];

    /// <summary>Marks the findings that the baseline accepts as suppressed.</summary>
    public static AuditResult Apply(AuditResult result, Dictionary<string, Severity> accepted)
    {
        var findings = result.Findings.Select(finding => SuppressIfAccepted(finding, accepted));
        return result with { Findings = [.. findings] };
    }

    /// <summary>
    /// Suppresses a finding that the baseline accepts. A finding that has become more severe since, as when remote
    /// input starts to reach it, is not suppressed.
    /// </summary>
    private static Finding SuppressIfAccepted(Finding finding, Dictionary<string, Severity> accepted)
    {
        string?[] fingerprints = [finding.Fingerprint, finding.UnmaskedFingerprint, .. finding.OtherFingerprints];
        var isAccepted = fingerprints
            .OfType<string>()
            .Any(fingerprint => accepted.TryGetValue(fingerprint, out var severity) && finding.Severity <= severity);
        if (!isAccepted || finding.Suppression is not null)
        {
            return finding;
        }

        return finding with
        {
            Suppression = new Suppression(SuppressionKind.Baseline, "It is in the baseline."),
        };
    }

    private static string SortKey(Finding finding) => $"{finding.Place.Path} {finding.Rule.Id} {finding.Fingerprint}";

    private static void WriteFindings(Utf8JsonWriter json, IEnumerable<Finding> findings) =>
        json.Objects("findings", findings, finding =>
        {
            json.WriteString("path", finding.Place.Path);
            json.WriteString("rule", finding.Rule.Id);
            json.WriteString("severity", finding.Severity.Name());
            json.WriteString("fingerprint", finding.Fingerprint);
        });
}
