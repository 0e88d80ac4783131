using System.Text;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>The report for a terminal: each finding with its code frame and advice, and the totals last, where the eye lands.</summary>
/// <param name="workingFolder">Paths are shown from here where they can be, so that a terminal can open them.</param>
public sealed class TextReport(string workingFolder, bool useColour, int width)
{
    private const string Bold = "1",
        Dim = "2",
        Green = "32",
        Cyan = "36";

    private readonly StringBuilder _text = new();

    public string Render(AuditResult result)
    {
        var folder = Paths.Below(workingFolder, result.Root) ?? "";
        foreach (var finding in result.Open)
        {
            var (rule, place) = (finding.Rule, finding.Place);
            var colour = finding.Severity switch
            {
                Severity.Critical => "1;35",
                Severity.High => "1;31",
                Severity.Medium => "1;33",
                _ => "1;34",
            };
            _text.AppendLine(
                $"{Paint(colour, finding.Severity.Name().ToUpperInvariant())}  {Paint(Bold, SafeText.OneLine(rule.Title))}  {Paint(Dim, $"{SafeText.OneLine(rule.Id)}  {rule.CweId}  {finding.Id}")}"
            );
            _text.AppendLine($"  {Paint(Cyan, $"{Show(place.Path)}:{place.Start.Line}:{place.Start.Column}")}");
            WriteFrame(place, colour);
            WriteFlow(finding.Flow, Show);
            WriteParagraph("", rule.Message);
            WriteParagraph("Fix:", finding.Advice);
            Summary.Remarks(finding).ToList().ForEach(remark => WriteParagraph(remark.Label, remark.Text));
            _text.AppendLine();
        }

        foreach (var finding in result.Findings.Where(finding => finding is { IsOpen: false, Suppression: null }))
        {
            _text.AppendLine(
                Paint(
                    Dim,
                    $"{finding.Severity.Name().ToUpperInvariant()}  {SafeText.OneLine(finding.Rule.Title)}  {Show(finding.Place.Path)}:{finding.Place.Start.Line}  {finding.Id}"
                )
            );
            WriteParagraph("Rejected:", finding.Verification!.Reason);
            _text.AppendLine();
        }

        _text.AppendJoin("", result.Notes.Concat(result.Failures).Select(note => $"{SafeText.OneLine(note)}\n"));
        _text.AppendLine(Paint(Bold, Summary.Of(result)));
        _text.Append(result.Skipped.Count > 0 ? "Skipped (--json lists every path):\n" : "");
        foreach (var (reason, count, paths) in Summary.Skips(result, examples: 2, Show))
        {
            _text.AppendLine($"  {count, 5:N0} {reason, -10} {Paint(Dim, paths)}");
        }

        return _text.ToString();

        string Show(string path) => SafeText.OneLine(Paths.Join(folder, path));
    }

    private void WriteFrame(Place place, string colour)
    {
        var digits = place.Frame[^1].Number.ToString().Length;
        var indent = place
            .Frame.Where(line => line.Text.Length > 0)
            .Select(line => line.Text.Length - line.Text.TrimStart().Length)
            .DefaultIfEmpty()
            .Min();
        foreach (var line in place.Frame)
        {
            var (start, end) = (
                Math.Max(line.MarkStart, Math.Min(indent, line.Text.Length)),
                line.MarkStart + line.MarkLength
            );
            var (before, marked, after) = (
                Plain(line.Text[Math.Min(indent, start)..start]),
                Plain(line.Text[start..Math.Max(start, end)]),
                Plain(line.Text[Math.Max(start, end)..])
            );
            var gutter = $"{line.Number.ToString().PadLeft(digits)} │";
            _text.AppendLine(
                line.MarkLength == 0
                    ? Paint(Dim, $"    {gutter} {before}{after}".TrimEnd())
                    : $"  {Paint(colour, ">")} {Paint(Dim, gutter)} {before}{Paint(colour, marked)}{after}"
            );
            if (line.MarkLength > 0 && place.Start.Line == place.End.Line)
            {
                _text.AppendLine(
                    $"    {Paint(Dim, "│".PadLeft(digits + 2))} {new string(' ', Cells(before))}{Paint(colour, new string('^', Math.Max(Cells(marked), 1)))}"
                );
            }
        }
    }

    private void WriteFlow(IReadOnlyList<FlowStep> flow, Func<string, string> show)
    {
        foreach (var (index, step) in flow.Index())
        {
            var branch =
                flow.Count == 1 ? "─"
                : index == 0 ? "┌"
                : index == flow.Count - 1 ? "└"
                : "├";
            _text.AppendLine(
                $"  {Paint(Dim, branch)} {SafeText.OneLine(step.Note)}  {Paint(Dim, $"{show(step.Place.Path)}:{step.Place.Start.Line}")}"
            );
        }
    }

    private void WriteParagraph(string label, string paragraph)
    {
        _text.Append(label is "" ? " " : $"  {Paint(Green, label)}");
        var column = label.Length + 2;
        foreach (var word in SafeText.OneLine(paragraph).Split(' '))
        {
            var wraps = column + 1 + word.Length >= width && column > 2;
            _text.Append(wraps ? "\n  " : " ").Append(word);
            column = (wraps ? 2 : column + 1) + word.Length;
        }

        _text.AppendLine();
    }

    private static string Plain(string code) => SafeText.OneLine(code).Replace("\t", "    ");

    private static int Cells(string text) =>
        text.EnumerateRunes().Sum(rune => Math.Max(Wcwidth.UnicodeCalculator.GetWidth(rune.Value), 0));

    private string Paint(string style, string text) => useColour ? $"\e[{style}m{text}\e[0m" : text;
}
