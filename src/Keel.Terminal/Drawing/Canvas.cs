using System.Text;

namespace Keel.Terminal.Drawing;

/// <summary>The live region at the bottom of the screen.</summary>
/// <param name="Cursor">Where text is typed, since an input method opens its window there. Null hides it.</param>
/// <param name="Refresh">How soon it changes by itself, if it does.</param>
internal sealed record Frame(List<Line> Lines, (int Row, int Column)? Cursor = null, TimeSpan? Refresh = null);

/// <summary>Works out what to write so that finished lines go into the terminal's own scrollback once, and only the live region below them is repainted.</summary>
internal sealed class Canvas(bool hasColour)
{
    private readonly StringBuilder _finished = new();
    private string _shown = "";
    private int[] _widths = [];
    private (int Row, int Column) _cursor;

    public bool EndsInBlank { get; private set; } = true;

    public void Print(Line line)
    {
        _finished.Append(line.Render(hasColour)).Append("\r\n");
        EndsInBlank = line.IsBlank;
    }

    /// <summary>Text that is already styled and safe.</summary>
    public void PrintRendered(string text)
    {
        _finished.Append(text.ReplaceLineEndings("\r\n"));
        EndsInBlank = false;
    }

    /// <summary>Something else has written to the terminal, so the live region is no longer where it was.</summary>
    public void Forget() => (_shown, _widths, _cursor) = ("", [], default);

    /// <summary>One synchronised write, or nothing if nothing has changed.</summary>
    public string Paint(Frame frame, int columns, int rows)
    {
        // A row that scrolled off the top could never be erased.
        var room = Math.Max(rows - 1, 1);
        var skipped = Math.Min(Math.Max(0, frame.Lines.Count - room), frame.Cursor?.Row ?? int.MaxValue);
        var lines = frame
            .Lines.Skip(skipped)
            .Take(room)
            .Select(line => line.Clip(columns - 1))
            .DefaultIfEmpty(new Line())
            .ToList();
        var cursor = frame.Cursor is var (row, column)
            ? (Row: row - skipped, Column: Math.Min(column, columns - 1))
            : (Row: 0, Column: 0);

        // Wrapping is off, so that a resize that is not yet known of cannot add rows.
        var live =
            $"\e[?7l{string.Join("\r\n", lines.Select(line => line.Render(hasColour)))}\e[?7h\r{Move(lines.Count - 1 - cursor.Row, 'A')}{Move(cursor.Column, 'C')}{(frame.Cursor is null ? "" : "\e[?25h")}";
        if (live == _shown && _finished.Length == 0)
        {
            return "";
        }

        // Erasing starts in the second column, since tmux copies the screen into its scrollback when all of it is erased.
        var text = $"\e[?2026h\e[?25l\r{Move(RowsAboveCursor(columns), 'A')}\e[2K\e[C\e[J\r{_finished}{live}\e[?2026l";
        _finished.Clear();
        (_shown, _widths, _cursor) = (live, [.. lines.Select(line => line.Width)], cursor);
        return text;
    }

    private static string Move(int count, char direction) => count > 0 ? $"\e[{count}{direction}" : "";

    /// <summary>A terminal that was made narrower has wrapped the rows of the last frame again.</summary>
    private int RowsAboveCursor(int columns) =>
        _widths.Length == 0
            ? 0
            : _widths.Take(_cursor.Row).Sum(width => 1 + (Math.Max(width - 1, 0) / columns))
                + (Math.Min(_cursor.Column, Math.Max(_widths[_cursor.Row] - 1, 0)) / columns);
}
