using System.Text;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Wcwidth;

namespace Keel.Audit.Reports;

/// <summary>
/// The report for a terminal: each finding with its code and advice, and the totals last, where they stay on the
/// screen.
/// </summary>
/// <param name="workingFolder">
/// Paths below this folder are shown relative to it, so that a terminal can open them.
/// </param>
/// <param name="width">The number of columns at which prose is wrapped.</param>
public sealed class TextReport(string workingFolder, bool useColour, int width)
{
    // ANSI style codes, which go between "\e[" and "m".
    private const string Bold = "1";
    private const string Dim = "2";
    private const string Green = "32";
    private const string Cyan = "36";
    private const string BoldRed = "1;31";
    private const string BoldYellow = "1;33";
    private const string BoldBlue = "1;34";
    private const string BoldMagenta = "1;35";

    /// <summary>How many skipped paths are listed for each reason. This many fit on about one line.</summary>
    private const int SkippedExamples = 2;

    private const int ParagraphIndent = 2;

    private readonly StringBuilder _text = new();

    /// <summary>
    /// The path of the scanned folder, relative to the working folder. Empty if the scanned folder is not inside the
    /// working folder.
    /// </summary>
    private string _scannedFolder = "";

    public string Render(AuditResult result)
    {
        _scannedFolder = Paths.Below(workingFolder, result.Root) ?? "";
        foreach (var finding in result.Open)
        {
            WriteFinding(finding);
        }

        foreach (var finding in result.Findings.Where(IsRejectedByModel))
        {
            WriteRejected(finding);
        }

        foreach (var note in result.Notes.Concat(result.Failures))
        {
            _text.Append($"{SafeText.OneLine(note)}\n");
        }

        _text.AppendLine(Paint(Bold, Summary.Headline(result)));
        _text.Append(Summary.UnanalysedLines(result));
        WriteSkipped(result);
        return _text.ToString();
    }

    private static bool IsRejectedByModel(Finding finding) => !finding.IsOpen && finding.Suppression is null;

    private static string ColourOf(Severity severity) =>
        severity switch
        {
            Severity.Critical => BoldMagenta,
            Severity.High => BoldRed,
            Severity.Medium => BoldYellow,
            _ => BoldBlue,
        };

    /// <summary>The indentation that all lines of a code excerpt share, which is not shown.</summary>
    private static int CommonIndent(IReadOnlyList<ExcerptLine> frame)
    {
        var texts = frame.Select(line => line.Text).Where(text => text.Length > 0);
        return texts.Select(text => text.Length - text.TrimStart().Length).DefaultIfEmpty().Min();
    }

    /// <summary>
    /// The box-drawing character for one step of a flow. Together, the steps' characters form a bracket.
    /// </summary>
    private static string BracketFor(int index, int count)
    {
        if (count == 1)
        {
            return "─";
        }

        if (index == 0)
        {
            return "┌";
        }

        return index == count - 1 ? "└" : "├";
    }

    private static string Printable(string code) => SafeText.OneLine(code).Replace("\t", "    ");

    /// <summary>How many columns of a terminal the text takes.</summary>
    private static int DisplayWidth(string text) =>
        text.EnumerateRunes().Sum(rune => Math.Max(UnicodeCalculator.GetWidth(rune.Value), 0));

    private void WriteFinding(Finding finding)
    {
        var rule = finding.Rule;
        var place = finding.Place;
        var colour = ColourOf(finding.Severity);
        var severity = Paint(colour, finding.Severity.Name().ToUpperInvariant());
        var title = Paint(Bold, SafeText.OneLine(rule.Title));
        var identifiers = Paint(Dim, $"{SafeText.OneLine(rule.Id)}  {rule.CweId}  {finding.Id}");
        var location = Paint(Cyan, $"{FormatPathAndLine(place)}:{place.Start.Column}");
        _text.AppendLine($"{severity}  {title}  {identifiers}");
        _text.AppendLine($"  {location}");
        WriteCodeExcerpt(place, colour);
        WriteFlow(finding.Flow);
        WriteParagraph(label: "", rule.Message);
        WriteParagraph("Fix:", finding.Advice);
        foreach (var remark in Summary.RemarksOn(finding))
        {
            WriteParagraph(remark.Label, remark.Text);
        }

        _text.AppendLine();
    }

    private void WriteRejected(Finding finding)
    {
        var severity = finding.Severity.Name().ToUpperInvariant();
        var title = SafeText.OneLine(finding.Rule.Title);
        _text.AppendLine(Paint(Dim, $"{severity}  {title}  {FormatPathAndLine(finding.Place)}  {finding.Id}"));
        WriteParagraph("Rejected:", finding.Verification!.Reason);
        _text.AppendLine();
    }

    private void WriteSkipped(AuditResult result)
    {
        if (result.Skipped.Count == 0)
        {
            return;
        }

        _text.Append("Skipped (--json lists every path):\n");
        foreach (var group in Summary.GroupSkipped(result, SkippedExamples, ShowPath))
        {
            _text.AppendLine($"  {group.Count, 5:N0} {group.Reason, -10} {Paint(Dim, group.Examples)}");
        }
    }

    /// <summary>Writes the numbered lines of code. A finding that lies on one line is also underlined.</summary>
    private void WriteCodeExcerpt(Place place, string colour)
    {
        var numberWidth = place.CodeExcerpt[^1].Number.ToString().Length;
        var indent = CommonIndent(place.CodeExcerpt);
        foreach (var line in place.CodeExcerpt)
        {
            var lineStart = Math.Min(indent, line.Text.Length);
            var markStart = Math.Max(line.MarkStart, lineStart);
            var markEnd = Math.Max(line.MarkStart + line.MarkLength, markStart);
            var before = Printable(line.Text[lineStart..markStart]);
            var marked = Printable(line.Text[markStart..markEnd]);
            var after = Printable(line.Text[markEnd..]);
            var gutter = $"{line.Number.ToString().PadLeft(numberWidth)} │";
            if (line.MarkLength == 0)
            {
                _text.AppendLine(Paint(Dim, $"    {gutter} {before}{after}".TrimEnd()));
                continue;
            }

            _text.AppendLine($"  {Paint(colour, ">")} {Paint(Dim, gutter)} {before}{Paint(colour, marked)}{after}");
            if (place.Start.Line == place.End.Line)
            {
                var emptyGutter = "│".PadLeft(numberWidth + 2);
                var padding = new string(' ', DisplayWidth(before));
                var carets = new string('^', Math.Max(DisplayWidth(marked), 1));
                _text.AppendLine($"    {Paint(Dim, emptyGutter)} {padding}{Paint(colour, carets)}");
            }
        }
    }

    private void WriteFlow(IReadOnlyList<FlowStep> flow)
    {
        foreach (var (index, step) in flow.Index())
        {
            var bracket = Paint(Dim, BracketFor(index, flow.Count));
            _text.AppendLine($"  {bracket} {SafeText.OneLine(step.Note)}  {Paint(Dim, FormatPathAndLine(step.Place))}");
        }
    }

    /// <summary>Writes indented prose, wrapped between words.</summary>
    /// <param name="label">Begins the first line. It may be empty.</param>
    private void WriteParagraph(string label, string paragraph)
    {
        // Without a label, the space before the first word completes the indent.
        _text.Append(label.Length == 0 ? " " : $"  {Paint(Green, label)}");
        var column = ParagraphIndent + label.Length;
        foreach (var word in SafeText.OneLine(paragraph).Split(' '))
        {
            var fits = column + 1 + word.Length < width;
            var isLineEmpty = column <= ParagraphIndent;
            if (fits || isLineEmpty)
            {
                _text.Append(' ');
                column++;
            }
            else
            {
                _text.Append('\n').Append(' ', ParagraphIndent);
                column = ParagraphIndent;
            }

            _text.Append(word);
            column += word.Length;
        }

        _text.AppendLine();
    }

    private string ShowPath(string path) => SafeText.OneLine(Paths.Join(_scannedFolder, path));

    private string FormatPathAndLine(Place place) => $"{ShowPath(place.Path)}:{place.Start.Line}";

    private string Paint(string style, string text) => useColour ? $"\e[{style}m{text}\e[0m" : text;
}
