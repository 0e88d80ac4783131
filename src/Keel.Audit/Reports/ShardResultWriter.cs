using Keel.Audit.Discovery;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Routes.Surface;
using Keel.Audit.Rules;

namespace Keel.Audit.Reports;

/// <summary>
/// Packs a shard's result for <see cref="ShardResultReader"/>. A rule is written as a list of strings. So is each
/// optional part of a finding (suppression, verification and dependency), with an empty list for a part that is absent.
/// </summary>
internal sealed class ShardResultWriter
{
    private readonly ByteWriter _output = new();

    public static ReadOnlyMemory<byte> Pack(AuditResult result)
    {
        var writer = new ShardResultWriter();
        writer.WriteResult(result);
        return writer._output.Written;
    }

    private static string[] TextsOf(Suppression? suppression) =>
        suppression is null ? [] : [$"{suppression.Kind}", suppression.Reason];

    private static string[] TextsOf(Verification? verification) =>
        verification is null ? [] : [$"{verification.Verdict}", verification.Reason];

    private static string[] TextsOf(AffectedPackage? package) =>
        package is null
            ? []
            : [package.Advisory, package.Ecosystem, package.Name, package.Version, package.FixedIn ?? ""];

    private void WriteResult(AuditResult result)
    {
        _output.WriteText(result.Folder);
        _output.WriteNumber(result.Files);
        _output.WriteNumber(result.Lines);
        _output.WriteList(result.Rules, WriteRule);
        _output.WriteList(result.Findings, WriteFinding);
        _output.WriteList(result.Skipped, WriteSkipped);
        WriteTexts(result.Notes);
        WriteTexts(result.Failures);

        // Every shard finds all routes, and a merge takes them from the first.
        PackedSurface.Write(_output, result.Shard?.Part.Index == 1 ? result.Surface : AttackSurface.Empty);
    }

    private void WriteRule(Rule rule)
    {
        var cwe = $"{rule.Cwe}";
        var severity = $"{rule.Severity}";
        WriteTexts([rule.Id, rule.Title, cwe, severity, rule.Precision, rule.Message, rule.Fix, rule.Pack]);
    }

    private void WriteFinding(Finding finding)
    {
        WriteRule(finding.Rule);
        _output.WriteNumber((int)finding.Severity);
        WritePlace(finding.Place);
        _output.WriteText(finding.Fingerprint);
        _output.WriteList(finding.Flow, WriteStep);
        _output.WriteConfidence(finding.Confidence);
        WriteTexts(finding.OtherFingerprints);
        WriteTexts(TextsOf(finding.Suppression));
        WriteTexts(TextsOf(finding.Verification));
        WriteTexts(TextsOf(finding.Dependency));
    }

    private void WriteStep(FlowStep step)
    {
        WritePlace(step.Place);
        _output.WriteText(step.Note);
    }

    private void WritePlace(Place place)
    {
        _output.WriteText(place.Path);
        _output.WriteNumber(place.Start.Line);
        _output.WriteNumber(place.Start.Column);
        _output.WriteNumber(place.End.Line);
        _output.WriteNumber(place.End.Column);
        _output.WriteList(place.CodeExcerpt, WriteFrameLine);
    }

    private void WriteFrameLine(ExcerptLine line)
    {
        _output.WriteNumber(line.Number);
        _output.WriteText(line.Text);
        _output.WriteNumber(line.MarkStart);
        _output.WriteNumber(line.MarkLength);
    }

    private void WriteSkipped(Skipped item)
    {
        _output.WriteText(item.Path);
        _output.WriteNumber((int)item.Reason);
    }

    private void WriteTexts(IReadOnlyList<string> texts) => _output.WriteList(texts, _output.WriteText);
}
