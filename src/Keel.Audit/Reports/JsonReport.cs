using System.Text.Json;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Reports;

/// <summary>
/// The JSON report. Scripts rely on its format, so new members may be added, but existing ones must not change.
/// </summary>
public static class JsonReport
{
    private const int Format = 1;

    // These constants only set the initial size of the output buffer. If it is too small, it grows by copying.
    private const int GuessedBaseBytes = 4096;
    private const int GuessedBytesPerEntry = 500;
    private const int GuessedEntriesPerFinding = 2;
    private const int MaxGuessedEntries = 100_000;

    public static ReadOnlyMemory<byte> Render(AuditResult result) =>
        JsonWriting.ToFile(json => WriteReport(json, result), GuessBytes(result));

    /// <summary>A generous guess at the size of the report.</summary>
    internal static int GuessBytes(AuditResult result)
    {
        var entries = result.Findings.Sum(finding => GuessedEntriesPerFinding + finding.Flow.Count);
        return GuessedBaseBytes + (Math.Min(entries, MaxGuessedEntries) * GuessedBytesPerEntry);
    }

    private static void WriteReport(Utf8JsonWriter json, AuditResult result)
    {
        using var report = json.Object();
        json.WriteNumber("format", Format);
        json.OptionalObject("tool", ("name", "keel"), ("version", Product.Version));
        WriteSummary(json, result);
        json.WriteBoolean("complete", result.Failures.Count == 0);
        json.StringArray("failures", result.Failures);
        json.StringArray("notes", result.Notes);

        var unsuppressed = result.Findings.Where(finding => finding.Suppression is null);
        var suppressed = result.Findings.Where(finding => finding.Suppression is not null);
        json.Objects("findings", unsuppressed, finding => WriteFinding(json, finding));
        json.Objects("suppressed", suppressed, finding => WriteFinding(json, finding));
        json.Objects("skipped", result.Skipped, item => WriteSkipped(json, item, result.CauseOf(item)));
        json.Objects("unanalysed", result.Unanalysed, file => WriteUnanalysed(json, file));
        if (result.Shard is { } shard)
        {
            ShardReport.Write(json, result, shard);
        }
    }

    private static void WriteSummary(Utf8JsonWriter json, AuditResult result)
    {
        using var summary = json.Object("summary");
        json.WriteNumber("files", result.Files);
        json.WriteNumber("lines", result.Lines);
        json.WriteNumber("findings", result.Open.Count());
        foreach (var severity in Enum.GetValues<Severity>().OrderDescending())
        {
            json.WriteNumber(severity.Name(), result.Open.Count(finding => finding.Severity == severity));
        }
    }

    private static void WriteSkipped(Utf8JsonWriter json, Skipped item, string? cause)
    {
        json.WriteString("path", item.Path);
        json.WriteString("reason", item.Reason.Name());
        json.Optional("cause", cause);
    }

    private static void WriteUnanalysed(Utf8JsonWriter json, UnanalysedFile file)
    {
        json.WriteString("path", file.Path);
        json.WriteString("language", file.Language);
        json.WriteString("checked", file.Checked);
    }

    private static void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("id", finding.Id);
        json.WriteString("rule", finding.Rule.Id);
        json.WriteString("title", finding.Rule.Title);
        json.WriteString("cwe", finding.Rule.CweId);
        json.WriteString("severity", finding.Severity.Name());
        json.Optional("confidence", finding.Confidence?.Name());
        WritePlace(json, finding.Place);
        json.WriteString("message", finding.Rule.Message);
        json.WriteString("fix", finding.Advice);
        json.WriteString("fingerprint", finding.Fingerprint);

        // Each of these three objects is left out if all its members are null.
        json.OptionalObject(
            "verification",
            ("verdict", finding.Verification?.Name),
            ("reason", finding.Verification?.Reason)
        );
        json.OptionalObject(
            "suppression",
            ("kind", finding.Suppression?.Kind.ToString().ToLowerInvariant()),
            ("reason", finding.Suppression?.Reason)
        );
        json.OptionalObject(
            "package",
            ("ecosystem", finding.Dependency?.Ecosystem),
            ("name", finding.Dependency?.Name),
            ("version", finding.Dependency?.Version),
            ("fixed_in", finding.Dependency?.FixedIn)
        );
        json.Objects("flow", finding.Flow, step =>
        {
            json.WriteString("note", step.Note);
            WritePlace(json, step.Place);
        });
    }

    private static void WritePlace(Utf8JsonWriter json, Place place)
    {
        json.WriteString("path"u8, place.Path);
        json.WriteNumber("line"u8, place.Start.Line);
        json.WriteNumber("column"u8, place.Start.Column);
        json.WriteNumber("end_line"u8, place.End.Line);
        json.WriteNumber("end_column"u8, place.End.Column);
        json.WriteString("code"u8, place.FirstLine.Text.AsSpan().Trim());
    }
}
