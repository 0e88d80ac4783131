using System.Text.Json;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Audit.Reports;

/// <summary>The report in SARIF 2.1.0, within what GitHub code scanning requires and accepts.</summary>
public sealed class SarifReport
{
    private const string Schema =
        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    /// <summary>
    /// GitHub rejects a whole file that has more results. Findings are sorted, so the most severe are kept.
    /// </summary>
    private const int MaxResults = 25_000;

    private readonly Utf8JsonWriter _json;
    private readonly AuditResult _result;

    private SarifReport(Utf8JsonWriter json, AuditResult result)
    {
        _json = json;
        _result = result;
    }

    public static ReadOnlyMemory<byte> Render(AuditResult result)
    {
        // SARIF nests more deeply than the JSON report, and lists the rules as well.
        var expectedBytes = 2 * JsonReport.GuessBytes(result);
        return JsonWriting.ToFile(json => new SarifReport(json, result).WriteLog(), expectedBytes);
    }

    private static string MessageOf(Finding finding)
    {
        List<string> sentences = [];
        if (finding.Rule.Pack == Rule.ReviewPack)
        {
            sentences.Add($"{finding.Rule.Title}:");
        }

        sentences.Add(finding.Rule.Message);
        if (finding.Dependency is not null)
        {
            sentences.Add(finding.Advice);
        }

        sentences.AddRange(Summary.RemarksOn(finding).Select(remark => $"{remark.Label} {remark.Text}"));

        // In SARIF, brackets in a message make a link.
        return string.Join(' ', sentences).Replace("[", "\\[").Replace("]", "\\]");
    }

    /// <summary>
    /// Gives a review rule a generic title, message and fix. Review findings with the same CWE share a rule id, but
    /// each has its own wording, and SARIF describes a rule only once.
    /// </summary>
    private static Rule WithSharedWording(Rule rule)
    {
        if (rule.Pack != Rule.ReviewPack)
        {
            return rule;
        }

        return rule with
        {
            Title = $"Review finding ({rule.CweId})",
            Message = "A model reported this while reading the code.",
            Fix = "See the finding's message.",
        };
    }

    private static string LevelOf(Severity severity) =>
        severity switch
        {
            >= Severity.High => "error",
            Severity.Medium => "warning",
            _ => "note",
        };

    /// <summary>
    /// The <c>security-severity</c> score. GitHub maps a range of scores to each severity, and these values lie in the
    /// middle of those ranges.
    /// </summary>
    private static string ScoreOf(Severity severity) =>
        severity switch
        {
            Severity.Critical => "9.5",
            Severity.High => "8.0",
            Severity.Medium => "5.5",
            _ => "2.0",
        };

    private void WriteLog()
    {
        using var log = _json.Object();
        _json.WriteString("$schema", Schema);
        _json.WriteString("version", "2.1.0");
        using var runs = _json.Array("runs");
        using var run = _json.Object();
        WriteTool();
        _json.WriteString("columnKind", "utf16CodeUnits");
        WriteInvocation();
        var ruleIndexes = _result.Rules.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        var listed = _result.Findings.Take(MaxResults);
        _json.Objects("results", listed, finding => WriteResult(finding, ruleIndexes[finding.Rule.Id]));
    }

    private void WriteTool()
    {
        using var tool = _json.Object("tool");
        using var driver = _json.Object("driver");
        _json.WriteString("name", "Keel");
        _json.WriteString("semanticVersion", Product.Version);
        _json.Objects("rules", _result.Rules.Select(WithSharedWording), WriteRule);
    }

    private void WriteRule(Rule rule)
    {
        var help = $"{MarkdownReport.EscapeProse(rule.Message)}\n\n**Fix:** {MarkdownReport.EscapeProse(rule.Fix)}";
        _json.WriteString("id", rule.Id);
        _json.OptionalObject("shortDescription", ("text", rule.Title));
        _json.OptionalObject("fullDescription", ("text", rule.Message));
        _json.OptionalObject("help", ("text", rule.Fix), ("markdown", help));
        _json.WriteString("helpUri", Summary.CweAddress(rule));
        _json.OptionalObject("defaultConfiguration", ("level", LevelOf(rule.Severity)));
        using var properties = _json.Object("properties");
        _json.StringArray("tags", ["security", $"external/cwe/cwe-{rule.Cwe:000}"]);
        _json.WriteString("precision", rule.Precision);
        _json.WriteString("security-severity", ScoreOf(rule.Severity));
    }

    private void WriteInvocation()
    {
        using var invocations = _json.Array("invocations");
        using var invocation = _json.Object();
        _json.WriteBoolean("executionSuccessful", _result.Failures.Count == 0);
        _json.Objects("toolExecutionNotifications", Notifications(), text =>
        {
            _json.WriteString("level", _result.Failures.Contains(text) ? "error" : "note");
            _json.OptionalObject("message", ("text", text));
        });
    }

    private List<string> Notifications()
    {
        List<string> texts = [.. _result.Failures, .. _result.Notes];
        texts.AddRange(UnanalysedGroup.AllOf(_result).Select(group => group.Describe(FromRepositoryRoot)));
        foreach (var group in Summary.GroupSkipped(_result, Summary.SkippedExamples, FromRepositoryRoot))
        {
            texts.Add($"Skipped {group.Count} ({group.Reason}): {group.Examples}");
        }

        if (_result.Findings.Count > MaxResults)
        {
            texts.Add($"Only the {MaxResults} most severe of {_result.Findings.Count} findings are listed.");
        }

        return texts;
    }

    private void WriteResult(Finding finding, int ruleIndex)
    {
        _json.WriteString("ruleId", finding.Rule.Id);
        _json.WriteNumber("ruleIndex", ruleIndex);
        _json.WriteString("level", LevelOf(finding.Severity));
        _json.OptionalObject("message", ("text", MessageOf(finding)));
        _json.Objects("locations", [finding.Place], WriteLocation);
        _json.OptionalObject("partialFingerprints", ("primaryLocationLineHash", finding.Fingerprint));
        _json.OptionalObject(
            "properties",
            ("severity", finding.Severity.Name()),
            ("confidence", finding.Confidence?.Name()),
            ("verdict", finding.Verification?.Name)
        );
        if (!finding.IsOpen)
        {
            WriteSuppression(finding);
        }

        if (finding.Flow.Count > 0)
        {
            WriteCodeFlow(finding.Flow);
        }
    }

    /// <summary>A finding that a model has rejected counts as suppressed too.</summary>
    private void WriteSuppression(Finding finding)
    {
        var kind = finding.Suppression?.Kind == SuppressionKind.Comment ? "inSource" : "external";
        var reason = finding.Suppression?.Reason ?? finding.Verification!.Reason;
        using var suppressions = _json.Array("suppressions");
        using var suppression = _json.Object();
        _json.Members(("kind", kind), ("justification", reason));
    }

    private void WriteCodeFlow(IReadOnlyList<FlowStep> steps)
    {
        // Each array or object is nested in the previous one. All four are closed at the end of the method.
        using var codeFlows = _json.Array("codeFlows");
        using var codeFlow = _json.Object();
        using var threadFlows = _json.Array("threadFlows");
        using var threadFlow = _json.Object();
        _json.Objects("locations", steps, WriteStep);
    }

    private void WriteStep(FlowStep step)
    {
        using var location = _json.Object("location");
        _json.OptionalObject("message", ("text", step.Note));
        WriteLocation(step.Place);
    }

    private void WriteLocation(Place place)
    {
        var segments = FromRepositoryRoot(place.Path).Split('/');
        var uri = string.Join('/', segments.Select(Uri.EscapeDataString));
        using var location = _json.Object("physicalLocation");
        _json.OptionalObject("artifactLocation", ("uri", uri), ("uriBaseId", "%SRCROOT%"));
        using var region = _json.Object("region");
        _json.WriteNumber("startLine", place.Start.Line);
        _json.WriteNumber("startColumn", place.Start.Column);
        _json.WriteNumber("endLine", place.End.Line);
        _json.WriteNumber("endColumn", place.End.Column);
    }

    /// <summary>Paths start at the top of the repository, also when a subfolder is scanned.</summary>
    private string FromRepositoryRoot(string path) => Paths.Join(_result.Folder, path);
}
