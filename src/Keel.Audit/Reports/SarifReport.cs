using System.Text.Json;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Audit.Reports;

/// <summary>SARIF 2.1.0, within what GitHub code scanning requires and accepts.</summary>
public sealed class SarifReport
{
    // GitHub rejects a whole file that has more. Findings are sorted, so the most severe are kept.
    private const int MaxResults = 25_000;

    private readonly Utf8JsonWriter _json;
    private readonly AuditResult _result;

    // Paths start at the top of the repository, also when a subfolder is scanned.
    private readonly string _folder;

    private SarifReport(Utf8JsonWriter json, AuditResult result) =>
        (_json, _result, _folder) = (json, result, result.Folder);

    public static ReadOnlyMemory<byte> Render(AuditResult result) =>
        JsonWriting.ToFile(json => new SarifReport(json, result).Write(), 2 * Summary.SizeOf(result));

    private void Write()
    {
        using var log = _json.Object();
        _json.WriteString(
            "$schema",
            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
        );
        _json.WriteString("version", "2.1.0");
        using var runs = _json.Array("runs");
        using var run = _json.Object();
        using (_json.Object("tool"))
        using (_json.Object("driver"))
        {
            _json.WriteString("name", "Keel");
            _json.WriteString("semanticVersion", Product.Version);
            _json.Objects("rules", _result.Rules, WriteRule);
        }

        _json.WriteString("columnKind", "utf16CodeUnits");
        WriteInvocation();
        var indexes = _result.Rules.Index().ToDictionary(rule => rule.Item.Id, rule => rule.Index);
        _json.Objects("results", _result.Findings.Take(MaxResults), finding =>
        {
            _json.WriteString("ruleId", finding.Rule.Id);
            _json.WriteNumber("ruleIndex", indexes[finding.Rule.Id]);
            _json.WriteString("level", Level(finding.Severity));
            _json.Strings("message", ("text", Message(finding)));
            _json.Objects("locations", [finding.Place], WriteLocation);
            _json.Strings("partialFingerprints", ("primaryLocationLineHash", finding.Fingerprint));
            _json.Strings("properties", ("severity", finding.Severity.Name()), ("verdict", finding.Verification?.Name));
            if (!finding.IsOpen)
            {
                using var suppressions = _json.Array("suppressions");
                _json.Strings(
                    null,
                    ("kind", finding.Suppression?.Kind == SuppressionKind.Comment ? "inSource" : "external"),
                    ("justification", finding.Suppression?.Reason ?? finding.Verification!.Reason)
                );
            }

            if (finding.Flow.Count > 0)
            {
                _json.Objects("codeFlows", [finding.Flow], flow =>
                    _json.Objects("threadFlows", [flow], steps => _json.Objects("locations", steps, WriteStep))
                );
            }
        });
    }

    /// <summary>In SARIF, brackets in a message make a link.</summary>
    private static string Message(Finding finding) =>
        string.Join(
                ' ',
                new[]
                {
                    finding.Rule.Pack == Rule.ReviewPack ? $"{finding.Rule.Title}:" : null,
                    finding.Rule.Message,
                    finding.Dependency is null ? null : finding.Advice,
                }
                    .OfType<string>()
                    .Concat(Summary.Remarks(finding).Select(remark => $"{remark.Label} {remark.Text}"))
            )
            .Replace("[", "\\[")
            .Replace("]", "\\]");

    private void WriteStep(FlowStep step)
    {
        using var location = _json.Object("location");
        _json.Strings("message", ("text", step.Note));
        WriteLocation(step.Place);
    }

    private void WriteRule(Rule rule)
    {
        // Findings of a review share an id, but not their words.
        rule =
            rule.Pack == Rule.ReviewPack
                ? rule with
                {
                    Title = $"Review finding ({rule.CweId})",
                    Message = "A model reported this while reading the code.",
                    Fix = "See the finding's message.",
                }
                : rule;
        _json.WriteString("id", rule.Id);
        _json.Strings("shortDescription", ("text", rule.Title));
        _json.Strings("fullDescription", ("text", rule.Message));
        _json.Strings(
            "help",
            ("text", rule.Fix),
            ("markdown", $"{MarkdownReport.Prose(rule.Message)}\n\n**Fix:** {MarkdownReport.Prose(rule.Fix)}")
        );
        _json.WriteString("helpUri", Summary.CweAddress(rule));
        _json.Strings("defaultConfiguration", ("level", Level(rule.Severity)));
        using var properties = _json.Object("properties");
        _json.StringArray("tags", ["security", $"external/cwe/cwe-{rule.Cwe:000}"]);
        _json.WriteString("precision", rule.Precision);

        // The middle of each of GitHub's bands.
        _json.WriteString(
            "security-severity",
            rule.Severity switch
            {
                Severity.Critical => "9.5",
                Severity.High => "8.0",
                Severity.Medium => "5.5",
                _ => "2.0",
            }
        );
    }

    private void WriteInvocation()
    {
        var notes = Summary
            .Skips(_result, examples: 20, path => Paths.Join(_folder, path))
            .Select(skip => $"Skipped {skip.Count} ({skip.Reason}): {skip.Paths}")
            .Concat(
                _result.Findings.Count > MaxResults
                    ? [$"Only the {MaxResults} most severe of {_result.Findings.Count} findings are listed."]
                    : []
            );
        using var invocations = _json.Array("invocations");
        using var invocation = _json.Object();
        _json.WriteBoolean("executionSuccessful", _result.Failures.Count == 0);
        _json.Objects("toolExecutionNotifications", _result.Failures.Concat(_result.Notes).Concat(notes), note =>
        {
            _json.WriteString("level", _result.Failures.Contains(note) ? "error" : "note");
            _json.Strings("message", ("text", note));
        });
    }

    private void WriteLocation(Place place)
    {
        using var location = _json.Object("physicalLocation");
        _json.Strings(
            "artifactLocation",
            ("uri", string.Join('/', Paths.Join(_folder, place.Path).Split('/').Select(Uri.EscapeDataString))),
            ("uriBaseId", "%SRCROOT%")
        );
        using var region = _json.Object("region");
        _json.WriteNumber("startLine", place.Start.Line);
        _json.WriteNumber("startColumn", place.Start.Column);
        _json.WriteNumber("endLine", place.End.Line);
        _json.WriteNumber("endColumn", place.End.Column);
    }

    private static string Level(Severity severity) =>
        severity switch
        {
            >= Severity.High => "error",
            Severity.Medium => "warning",
            _ => "note",
        };
}
