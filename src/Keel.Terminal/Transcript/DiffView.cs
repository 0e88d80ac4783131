using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Transcript;

/// <summary>Shows a unified diff with line numbers, and marks the words that changed within a line.</summary>
internal sealed partial class DiffView
{
    private const int MaxShownLines = 2000;

    // Git starts each file with a line such as "diff --git a/old.py b/new.py".
    private const string FileHeaderStart = "diff ";
    private const string NewPathPrefix = " b/";

    // The indent for the continuation rows of a wrapped line. It is as wide as the line number and the sign.
    private const string EmptyGutter = "        ";

    private readonly string[] _lines;
    private readonly int _width;
    private readonly Line _margin;
    private readonly List<Line> _rows = [];

    private bool _isInHunk;
    private int _oldLineNumber;
    private int _newLineNumber;

    private DiffView(string diff, int width, Line margin)
    {
        _lines = diff.Replace("\r\n", "\n").TrimEnd('\n').Split('\n');
        _width = width;
        _margin = margin;
    }

    /// <param name="margin">What each row starts with.</param>
    public static IEnumerable<Line> Render(string diff, int width, Line margin) =>
        new DiffView(diff, width, margin).RenderAll();

    private List<Line> RenderAll()
    {
        for (var index = 0; index < Math.Min(_lines.Length, MaxShownLines); index++)
        {
            RenderLine(index);
        }

        if (_lines.Length > MaxShownLines)
        {
            AddRow($"{_lines.Length - MaxShownLines} more lines of the diff are not shown.", Style.Yellow);
        }

        return _rows;
    }

    private void RenderLine(int index)
    {
        var text = _lines[index];
        if (text.StartsWith(FileHeaderStart))
        {
            _isInHunk = false;
            AddRow(text[(text.LastIndexOf(NewPathPrefix) + NewPathPrefix.Length)..], Style.Bold);
            return;
        }

        var hunkHeader = HunkHeader().Match(text);
        if (hunkHeader.Success)
        {
            StartHunk(hunkHeader);
            return;
        }

        // This is git's note "\ No newline at end of file".
        if (text.StartsWith('\\'))
        {
            return;
        }

        if (_isInHunk)
        {
            RenderLineOfCode(index);
        }
        else if (IsNoteOnFile(text))
        {
            AddRow(text, Style.Bold);
        }
    }

    /// <summary>
    /// Whether a line of a file's header is worth showing, as "new file mode" is. The "index" line of hashes and the
    /// "---" and "+++" lines, which repeat the file name, are not shown.
    /// </summary>
    private static bool IsNoteOnFile(string text)
    {
        var repeatsFileName = text.StartsWith('-') || text.StartsWith('+');
        return text.Length > 0 && !repeatsFileName && !text.StartsWith("index ");
    }

    private void StartHunk(Match header)
    {
        if (_isInHunk)
        {
            AddRow("    ⋮", Style.Dim);
        }

        // The hunk of an empty file starts at line 0.
        _oldLineNumber = Math.Max(int.Parse(header.Groups["old"].Value), 1);
        _newLineNumber = Math.Max(int.Parse(header.Groups["new"].Value), 1);
        _isInHunk = true;
    }

    private void RenderLineOfCode(int index)
    {
        var text = _lines[index];
        var sign = text.FirstOrDefault(' ');
        var code = text.Length == 0 ? "" : text[1..];
        var colour = sign switch
        {
            '+' => Style.Green,
            '-' => Style.Red,
            _ => Style.Plain,
        };

        var number = sign == '-' ? _oldLineNumber : _newLineNumber;
        var gutter = StartRow().Add($"{number, 5} ", Style.Dim).Add($"{sign} ", colour);
        var markedCode = ChangedWords.Mark(code, FindCounterpart(index, sign), colour);
        _rows.AddRange(markedCode.Wrap(_width, gutter, StartRow().Add(EmptyGutter)));

        if (sign != '+')
        {
            _oldLineNumber++;
        }

        if (sign != '-')
        {
            _newLineNumber++;
        }
    }

    /// <summary>
    /// A replacement is a run of removed lines followed by a run of added lines. A line's counterpart is the one at the
    /// same position in the other run. Returns its code, or null if there is none.
    /// </summary>
    private string? FindCounterpart(int index, char sign)
    {
        if (sign is not ('+' or '-'))
        {
            return null;
        }

        var runStart = StartOfRunBefore(index, sign);
        int otherStart;
        int otherEnd;
        if (sign == '-')
        {
            otherStart = EndOfRunFrom(index, '-');
            otherEnd = EndOfRunFrom(otherStart, '+');
        }
        else
        {
            otherStart = StartOfRunBefore(runStart, '-');
            otherEnd = runStart;
        }

        var counterpart = otherStart + (index - runStart);
        return counterpart < otherEnd ? _lines[counterpart][1..] : null;
    }

    private int StartOfRunBefore(int index, char sign)
    {
        while (index > 0 && _lines[index - 1].StartsWith(sign))
        {
            index--;
        }

        return index;
    }

    private int EndOfRunFrom(int index, char sign)
    {
        while (index < _lines.Length && _lines[index].StartsWith(sign))
        {
            index++;
        }

        return index;
    }

    private Line StartRow() => new Line().Add(_margin);

    private void AddRow(string text, Style style) => _rows.Add(StartRow().Add(text, style));

    /// <summary>A line such as <c>@@ -3,4 +3,5 @@</c>, with where the hunk starts in each version.</summary>
    [GeneratedRegex(@"^@@ -(?<old>\d{1,9})(?:,\d+)? \+(?<new>\d{1,9})")]
    private static partial Regex HunkHeader();
}
