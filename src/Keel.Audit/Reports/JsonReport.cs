using System.Text.Json;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Reports;

public static class JsonReport
{
    private const int Format = 1;

    public static ReadOnlyMemory<byte> Render(AuditResult result) =>
        JsonWriting.ToFile(json => Write(json, result), Summary.SizeOf(result));

    private static void Write(Utf8JsonWriter json, AuditResult result)
    {
        using var report = json.Object();
        json.WriteNumber("format", Format);
        json.Strings("tool", ("name", "keel"), ("version", Product.Version));
        using (json.Object("summary"))
        {
            json.WriteNumber("files", result.Files);
            json.WriteNumber("lines", result.Lines);
            json.WriteNumber("findings", result.Open.Count());
            foreach (var severity in Enum.GetValues<Severity>().OrderDescending())
            {
                json.WriteNumber(severity.Name(), result.Open.Count(finding => finding.Severity == severity));
            }
        }

        json.WriteBoolean("complete", result.Failures.Count == 0);
        json.StringArray("failures", result.Failures);
        json.StringArray("notes", result.Notes);
        json.Objects("findings", result.Findings.Where(finding => finding.Suppression is null), finding =>
            Write(json, finding)
        );
        json.Objects("suppressed", result.Findings.Where(finding => finding.Suppression is not null), finding =>
            Write(json, finding)
        );
        json.Objects("skipped", result.Skipped, item =>
        {
            json.WriteString("path", item.Path);
            json.WriteString("reason", item.Reason.Name());
            if (result.CauseOf(item) is { } cause)
            {
                json.WriteString("cause", cause);
            }
        });
        if (result.Shard is var (shard, digest))
        {
            ShardReport.Write(json, result, shard, digest);
        }
    }

    private static void Write(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("id", finding.Id);
        json.WriteString("rule", finding.Rule.Id);
        json.WriteString("title", finding.Rule.Title);
        json.WriteString("cwe", finding.Rule.CweId);
        json.WriteString("severity", finding.Severity.Name());
        WritePlace(json, finding.Place);
        json.WriteString("message", finding.Rule.Message);
        json.WriteString("fix", finding.Advice);
        json.WriteString("fingerprint", finding.Fingerprint);
        json.Strings("verification", ("verdict", finding.Verification?.Name), ("reason", finding.Verification?.Reason));
        json.Strings(
            "suppression",
            ("kind", finding.Suppression?.Kind.ToString().ToLowerInvariant()),
            ("reason", finding.Suppression?.Reason)
        );
        json.Strings(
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
