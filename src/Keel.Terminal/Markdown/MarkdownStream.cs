using System.Text;
using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Markdown;

/// <summary>Renders Markdown as it arrives. A line is final once it has ended, or for a table once the table has.</summary>
internal sealed partial class MarkdownStream(Action<Line> print, Func<int> width)
{
    private const int MaxTableRows = 200,
        MaxPreviewLength = 4000;

    private readonly StringBuilder _partial = new();
    private readonly List<string> _table = [];
    private (string Marks, int Indent, Highlighter Code)? _fence;
    private bool _isAfterText,
        _owesBlank;

    public void Add(string text)
    {
        foreach (var (index, piece) in text.Split('\n').Index())
        {
            if (index > 0)
            {
                EndLine();
            }

            _partial.Append(piece);
        }
    }

    public void Finish()
    {
        if (_partial.Length > 0)
        {
            EndLine();
        }

        EndTable();
        (_fence, _isAfterText, _owesBlank) = (null, false, false);
    }

    /// <summary>What is not final yet, as it looks so far.</summary>
    public List<Line> Pending()
    {
        var start = Math.Max(0, _partial.Length - MaxPreviewLength);
        var text = _partial.ToString(start, _partial.Length - start);
        List<Line> lines =
            _table.Count > 0 ? Tables.Render(_table, width())
            : text is "" ? []
            : _fence is null ? Prose(text)
            : [new Line(text)];
        return lines.Count > 0 && _owesBlank ? [new Line(), .. lines] : lines;
    }

    private void EndLine()
    {
        var line = _partial.ToString().TrimEnd('\r');
        _partial.Clear();
        if (_fence is var (marks, indent, code))
        {
            // No gutter, padding or wrapping, so that it can be copied from the screen.
            _fence = line.Trim().StartsWith(marks) && line.Trim().All(c => c == marks[0]) ? null : _fence;
            _owesBlank |= _fence is null && _isAfterText;
            Print(
                _fence is null ? [] : [code.Paint(line[Math.Min(indent, line.Length - line.TrimStart(' ').Length)..])]
            );
            return;
        }

        if (line.TrimStart().StartsWith('|') && _table.Count < MaxTableRows)
        {
            _table.Add(line);
            return;
        }

        EndTable();
        if (Fence().Match(line) is { Success: true } opening)
        {
            _fence = (opening.Groups[2].Value, opening.Groups[1].Length, new Highlighter(opening.Groups[3].Value));
        }

        _owesBlank |= _isAfterText && (_fence is not null || string.IsNullOrWhiteSpace(line));
        Print(_fence is not null || string.IsNullOrWhiteSpace(line) ? [] : Prose(line));
    }

    private void EndTable()
    {
        Print(_table.Count > 0 ? Tables.Render(_table, width()) : []);
        _table.Clear();
    }

    private void Print(List<Line> lines)
    {
        if (lines.Count > 0)
        {
            lines.InsertRange(0, _owesBlank ? [new Line()] : []);
            lines.ForEach(print);
            (_isAfterText, _owesBlank) = (true, false);
        }
    }

    private List<Line> Prose(string line)
    {
        var start = BlockStart().Match(line);
        var (indent, mark, rest) = (
            start.Groups[1].Value.Replace("\t", "    "),
            start.Groups[2].Value,
            line[start.Length..]
        );
        indent = indent[..Math.Min(indent.Length, width() / 3)];
        return mark switch
        {
            _ when Rule().IsMatch(line) => [new Line(new string('─', Math.Min(width(), 40)), Style.Dim)],
            ['#', ..] => Inlines
                .Render(rest, Style.Bold | (mark.Length <= 2 ? Style.Accent : 0))
                .Wrap(width(), new Line(), new Line()),
            ">" => Inlines
                .Render(rest, Style.Italic)
                .Wrap(width(), new Line($"{indent}│ ", Style.Dim), new Line($"{indent}│ ", Style.Dim)),
            "" => Inlines.Render(rest).Wrap(width(), new Line(indent), new Line(indent)),
            _ => Inlines
                .Render(rest)
                .Wrap(
                    width(),
                    new Line($"{indent}{(mark.Length == 1 ? "•" : mark)} "),
                    new Line(indent + new string(' ', mark.Length + 1))
                ),
        };
    }

    [GeneratedRegex(@"^( *)(`{3,}|~{3,})\s*([\w+#-]*)[^`]*$")]
    private static partial Regex Fence();

    [GeneratedRegex(@"^(\s*)(?:(#{1,6}|[-*+>]|\d{1,9}[.)])(?: +|$))?")]
    private static partial Regex BlockStart();

    [GeneratedRegex(@"^ {0,3}(?:-{3,}|\*{3,}|_{3,})\s*$")]
    private static partial Regex Rule();
}
