using System.Text;

namespace Keel.Terminal.Drawing;

/// <summary>
/// Works out what to write to the terminal. The screen has two parts. Finished lines are written once, and scroll into
/// the terminal's own scrollback. Below them is the live region. Each paint moves up to the top of the live region,
/// erases it, writes the lines that have finished since, and writes the live region again below those.
/// </summary>
internal sealed class Canvas(bool hasColour)
{
    // This erases the row, moves one column right, and erases the rest of the screen from there. Erasing from the first
    // column could clear the whole screen, which makes tmux copy the screen into its scrollback.
    private const string EraseFromThisRowDown =
        $"{Escapes.EraseLine}{Escapes.CursorRightOne}{Escapes.EraseToEndOfScreen}\r";

    private readonly StringBuilder _finishedLines = new();

    // The live region as it was last painted.
    private string _paintedText = "";
    private int[] _paintedWidths = [];
    private (int Row, int Column) _paintedCursor;

    public bool EndsInBlank { get; private set; } = true;

    public void Print(Line line)
    {
        _finishedLines.Append(line.Render(hasColour)).Append("\r\n");
        EndsInBlank = line.IsBlank;
    }

    /// <summary>Adds text that is already styled, and that the caller has made safe.</summary>
    public void PrintRendered(string text)
    {
        _finishedLines.Append(text.ReplaceLineEndings("\r\n"));
        EndsInBlank = false;
    }

    /// <summary>
    /// Forgets what was last painted. Call this when something else writes to the terminal, since the live region is
    /// then no longer where it was.
    /// </summary>
    public void ForgetLiveRegion()
    {
        _paintedText = "";
        _paintedWidths = [];
        _paintedCursor = default;
    }

    /// <returns>What to write, as one synchronised update. It is empty if nothing has changed.</returns>
    public string Paint(Frame frame, int columns, int rows)
    {
        // A live row that scrolled off the top could never be erased. So a frame that is too tall loses its first
        // rows, though never the row of the cursor.
        var maxRows = Math.Max(rows - 1, 1);
        var excessRows = Math.Max(frame.Lines.Count - maxRows, 0);
        var droppedRows = Math.Min(excessRows, frame.Cursor?.Row ?? int.MaxValue);

        var lines = frame.Lines.Skip(droppedRows).Take(maxRows).Select(line => line.Clip(columns - 1)).ToList();
        if (lines.Count == 0)
        {
            lines.Add(new Line());
        }

        (int Row, int Column) cursor = default;
        if (frame.Cursor is { } wanted)
        {
            cursor = (wanted.Row - droppedRows, Math.Min(wanted.Column, columns - 1));
        }

        var liveText = RenderLiveRegion(lines, cursor, showsCursor: frame.Cursor is not null);
        if (liveText == _paintedText && _finishedLines.Length == 0)
        {
            return "";
        }

        var output = new StringBuilder();
        output.Append(Escapes.BeginSynchronisedUpdate).Append(Escapes.HideCursor);
        output.Append('\r').Append(Escapes.CursorUp(CountRowsAboveCursor(columns)));
        output.Append(EraseFromThisRowDown);
        output.Append(_finishedLines).Append(liveText);
        output.Append(Escapes.EndSynchronisedUpdate);

        _finishedLines.Clear();
        _paintedText = liveText;
        _paintedWidths = lines.Select(line => line.Width).ToArray();
        _paintedCursor = cursor;
        return output.ToString();
    }

    private string RenderLiveRegion(List<Line> lines, (int Row, int Column) cursor, bool showsCursor)
    {
        // Line wrapping is turned off, so that the lines cannot take extra rows if the terminal has just been narrowed
        // and Keel has not yet been told.
        var text = new StringBuilder();
        text.Append(Escapes.CutLongLines);
        text.AppendJoin("\r\n", lines.Select(line => line.Render(hasColour)));
        text.Append(Escapes.WrapLongLines);

        var rowsBelowCursor = lines.Count - 1 - cursor.Row;
        text.Append('\r').Append(Escapes.CursorUp(rowsBelowCursor)).Append(Escapes.CursorRight(cursor.Column));
        if (showsCursor)
        {
            text.Append(Escapes.ShowCursor);
        }

        return text.ToString();
    }

    /// <summary>
    /// How far the cursor is below the top of the live region. If the terminal has been made narrower since the last
    /// paint, it has wrapped the painted lines, and each may now take several rows.
    /// </summary>
    private int CountRowsAboveCursor(int columns)
    {
        if (_paintedWidths.Length == 0)
        {
            return 0;
        }

        var rows = 0;
        foreach (var width in _paintedWidths.Take(_paintedCursor.Row))
        {
            rows += 1 + (LastColumnOf(width) / columns);
        }

        var cursorColumn = Math.Min(_paintedCursor.Column, LastColumnOf(_paintedWidths[_paintedCursor.Row]));
        return rows + (cursorColumn / columns);
    }

    private static int LastColumnOf(int lineWidth) => Math.Max(lineWidth - 1, 0);
}
