using Keel.Audit.Discovery;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Rules;

namespace Keel.Audit.Reports;

/// <summary>
/// Packs a shard's result for <see cref="ShardResultReader"/>. A rule, and each optional part of a finding, is a list
/// of texts, which is empty if the part is absent.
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
        _output.Text(result.Folder);
        _output.Number(result.Files);
        _output.Number(result.Lines);
        _output.WriteList(result.Rules, WriteRule);
        _output.WriteList(result.Findings, WriteFinding);
        _output.WriteList(result.Skipped, WriteSkipped);
        WriteTexts(result.Notes);
        WriteTexts(result.Failures);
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
        _output.Number((int)finding.Severity);
        WritePlace(finding.Place);
        _output.Text(finding.Fingerprint);
        _output.WriteList(finding.Flow, WriteStep);
        WriteTexts(TextsOf(finding.Suppression));
        WriteTexts(TextsOf(finding.Verification));
        WriteTexts(TextsOf(finding.Dependency));
    }

    private void WriteStep(FlowStep step)
    {
        WritePlace(step.Place);
        _output.Text(step.Note);
    }

    private void WritePlace(Place place)
    {
        _output.Text(place.Path);
        _output.Number(place.Start.Line);
        _output.Number(place.Start.Column);
        _output.Number(place.End.Line);
        _output.Number(place.End.Column);
        _output.WriteList(place.Frame, WriteFrameLine);
    }

    private void WriteFrameLine(FrameLine line)
    {
        _output.Number(line.Number);
        _output.Text(line.Text);
        _output.Number(line.MarkStart);
        _output.Number(line.MarkLength);
    }

    private void WriteSkipped(Skipped item)
    {
        _output.Text(item.Path);
        _output.Number((int)item.Reason);
    }

    private void WriteTexts(IReadOnlyList<string> texts) => _output.WriteList(texts, _output.Text);
}
