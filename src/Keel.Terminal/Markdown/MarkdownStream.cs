using System.Text;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Markdown;

/// <summary>
/// Renders Markdown as it arrives. Printed text can never be changed, so a line is printed only once it has ended. A
/// table is printed only once all its rows have arrived, because they decide the widths of its columns. Until then,
/// <see cref="Pending"/> gives a preview for the live region, the part of the screen that is redrawn.
/// </summary>
/// <param name="print">Prints one finished line.</param>
/// <param name="width">Gives the screen's current width.</param>
internal sealed class MarkdownStream(Action<Line> print, Func<int> width)
{
    // The preview is rendered again at every paint. These two limits keep that cheap.
    private const int MaxTableRows = 200;
    private const int MaxPreviewLength = 4000;

    private readonly StringBuilder _unfinishedLine = new();
    private readonly List<string> _tableRows = [];
    private CodeBlock? _codeBlock;
    private bool _hasPrinted;

    /// <summary>
    /// Whether a blank line must be printed before the next line of text. Delaying the blank line merges consecutive
    /// blank lines into one, and drops those at the start and the end of the document.
    /// </summary>
    private bool _isBlankLineDue;

    public void Add(string text)
    {
        foreach (var (index, piece) in text.Split('\n').Index())
        {
            if (index > 0)
            {
                EndLine();
            }

            _unfinishedLine.Append(piece);
        }
    }

    /// <summary>Prints whatever is left, and gets ready for another document.</summary>
    public void Finish()
    {
        if (_unfinishedLine.Length > 0)
        {
            EndLine();
        }

        EndTable();
        _codeBlock = null;
        _hasPrinted = false;
        _isBlankLineDue = false;
    }

    /// <summary>Renders a preview of the table or line that has not been printed yet.</summary>
    public List<Line> Pending()
    {
        var lines = RenderPreview();
        if (lines.Count > 0 && _isBlankLineDue)
        {
            lines.Insert(0, new Line());
        }

        return lines;
    }

    private List<Line> RenderPreview()
    {
        if (_tableRows.Count > 0)
        {
            return Tables.Render(_tableRows, width());
        }

        if (_unfinishedLine.Length == 0)
        {
            return [];
        }

        var length = Math.Min(_unfinishedLine.Length, MaxPreviewLength);
        var text = _unfinishedLine.ToString(_unfinishedLine.Length - length, length);

        // Code is previewed without highlighting. The highlighter keeps state from line to line, so it must not be
        // given an unfinished line.
        return _codeBlock is null ? ProseLines.Render(text, width()) : [new Line(text)];
    }

    private void EndLine()
    {
        var line = _unfinishedLine.ToString().TrimEnd('\r');
        _unfinishedLine.Clear();

        if (_codeBlock is not null)
        {
            EndLineOfCode(_codeBlock, line);
            return;
        }

        if (line.TrimStart().StartsWith('|') && _tableRows.Count < MaxTableRows)
        {
            _tableRows.Add(line);
            return;
        }

        EndTable();
        _codeBlock = CodeBlock.TryOpen(line);
        if (_codeBlock is not null || string.IsNullOrWhiteSpace(line))
        {
            RequestBlankLine();
        }
        else
        {
            Print(ProseLines.Render(line, width()));
        }
    }

    private void EndLineOfCode(CodeBlock block, string line)
    {
        if (block.IsClosedBy(line))
        {
            _codeBlock = null;
            RequestBlankLine();
        }
        else
        {
            Print([block.Render(line)]);
        }
    }

    private void EndTable()
    {
        if (_tableRows.Count > 0)
        {
            Print(Tables.Render(_tableRows, width()));
            _tableRows.Clear();
        }
    }

    private void RequestBlankLine()
    {
        if (_hasPrinted)
        {
            _isBlankLineDue = true;
        }
    }

    private void Print(List<Line> lines)
    {
        if (_isBlankLineDue)
        {
            print(new Line());
        }

        foreach (var line in lines)
        {
            print(line);
        }

        _hasPrinted = true;
        _isBlankLineDue = false;
    }
}
