using System.Text.Json;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Reports;

public static class JsonReport
{
    private const int Format = 1;

    public static string Render(AuditResult result) => JsonWriting.ToText(json => Write(json, result), indented: true) + "\n";

    private static void Write(Utf8JsonWriter json, AuditResult result)
    {
        using var report = json.Object();
        json.WriteNumber("format", Format);
        json.Strings("tool", ("name", "keel"), ("version", Product.Version));
        using (json.Object("summary"))
        {
            json.WriteNumber("files", result.Files);
            json.WriteNumber("lines", result.Lines);
            json.WriteNumber("findings", result.Findings.Count);
            foreach (var severity in Enum.GetValues<Severity>().OrderDescending())
            {
                json.WriteNumber(severity.Name(), result.Findings.Count(finding => finding.Severity == severity));
            }
        }

        json.Objects("findings", result.Findings, finding =>
        {
            json.WriteString("rule", finding.Rule.Id);
            json.WriteString("title", finding.Rule.Title);
            json.WriteString("cwe", finding.Rule.CweId);
            json.WriteString("severity", finding.Severity.Name());
            WritePlace(json, finding.Place);
            json.WriteString("message", finding.Rule.Message);
            json.WriteString("fix", finding.Rule.Fix);
            json.WriteString("fingerprint", finding.Fingerprint);
            json.Objects("flow", finding.Flow, step =>
            {
                json.WriteString("note", step.Note);
                WritePlace(json, step.Place);
            });
        });
        json.Objects("skipped", result.Skipped, item =>
        {
            json.WriteString("path", item.Path);
            json.WriteString("reason", item.Reason.Name());
        });
    }

    private static void WritePlace(Utf8JsonWriter json, Place place)
    {
        json.WriteString("path", place.Path);
        json.WriteNumber("line", place.Start.Line);
        json.WriteNumber("column", place.Start.Column);
        json.WriteNumber("end_line", place.End.Line);
        json.WriteNumber("end_column", place.End.Column);
        json.WriteString("code", place.FirstLine.Text.Trim());
    }
}
