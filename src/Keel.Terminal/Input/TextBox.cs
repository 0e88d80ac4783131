using Keel.Terminal.Drawing;

namespace Keel.Terminal.Input;

/// <summary>Text of several lines that is being edited, with readline's commands.</summary>
internal sealed class TextBox
{
    private const int MaxUndos = 100,
        MaxLength = 4_000_000,
        MaxUndoLength = 100_000;

    private readonly List<(string Text, int Cursor)> _undos = [];
    private string _killed = "";

    public string Text { get; private set; } = "";

    /// <summary>In characters, and always between two clusters.</summary>
    public int Cursor { get; private set; }

    private int LineStart => Text.AsSpan(0, Cursor).LastIndexOf('\n') + 1;

    private int LineEnd => Text.IndexOf('\n', Cursor) is >= 0 and var end ? end : Text.Length;

    public void Set(string text) => Replace(0, Text.Length, text);

    public void Insert(string text) => Replace(Cursor, Cursor, Text.Length + text.Length <= MaxLength ? text : "");

    public void Replace(int start, int end, string text)
    {
        // Typing a word is one step to undo.
        if (!(start == end && text is [not (' ' or '\n')] && _undos.Count > 0))
        {
            _undos.Add((Text, Cursor));
            _undos.RemoveRange(0, _undos.Count - Math.Min(_undos.Count, Text.Length > MaxUndoLength ? 2 : MaxUndos));
        }

        (Text, Cursor) = (string.Concat(Text.AsSpan(0, start), text, Text.AsSpan(end)), start + text.Length);
    }

    /// <returns>False for a key that is not for editing, and for up or down where there is no such row.</returns>
    public bool Press(Key key, Command command, int width)
    {
        switch (command)
        {
            case Command.None when key.Text.Length > 0:
                Insert(key.Text);
                return true;
            case Command.Newline or Command.Yank:
                Insert(command == Command.Yank ? _killed : "\n");
                return true;
            case Command.Up or Command.Down:
                return MoveRow(command == Command.Up ? -1 : 1, width);
            case >= Command.Left and <= Command.LineEnd:
                Cursor = Target(command);
                return true;
            case >= Command.Backspace and <= Command.KillToEnd:
                var (start, end) = (Math.Min(Cursor, Target(command)), Math.Max(Cursor, Target(command)));
                _killed = command is Command.Backspace or Command.Delete ? _killed : Text[start..end];
                Replace(start, end, "");
                return true;
            case Command.Transpose when Cursor > 0:
                var middle = Cursor == LineEnd ? Before(Cursor) : Cursor;
                Replace(Before(middle), After(middle), Text[middle..After(middle)] + Text[Before(middle)..middle]);
                return true;
            case Command.Undo when _undos.Count > 0:
                (Text, Cursor) = _undos[^1];
                _undos.RemoveAt(_undos.Count - 1);
                return true;
            default:
                return false;
        }
    }

    /// <summary>At most so many rows around the cursor, behind a prompt of two cells.</summary>
    public Frame Draw(Line prompt, int width, int maxRows, bool isSecret = false)
    {
        var rows = Rows(width - 2);
        var current = rows.FindLastIndex(row => row.Start <= Cursor);
        var first = Math.Clamp(current - (maxRows / 2), 0, Math.Max(0, rows.Count - maxRows));
        var lines = rows.Index()
            .Skip(first)
            .Take(maxRows)
            .Select(row =>
                new Line()
                    .Add(
                        row.Index == 0
                            ? prompt
                            : new Line(
                                row.Index == first || (row.Index == first + maxRows - 1 && row.Index < rows.Count - 1)
                                    ? "⋮ "
                                    : "  ",
                                Style.Dim
                            )
                    )
                    .Add(
                        isSecret
                            ? new string('•', Cells.Of(Text.AsSpan(row.Item.Start..row.Item.End)))
                            : Text[row.Item.Start..row.Item.End]
                    )
            );
        return new Frame([.. lines], (current - first, 2 + Cells.Of(Text.AsSpan(rows[current].Start..Cursor))));
    }

    private List<(int Start, int End)> Rows(int width)
    {
        List<(int Start, int End)> rows = [];
        for (var start = 0; start <= Text.Length; )
        {
            var line = Text.AsSpan(
                start,
                Text.AsSpan(start).IndexOf('\n') is >= 0 and var end ? end : Text.Length - start
            );
            do
            {
                var length = line.IsEmpty ? 0 : Math.Max(Cells.Fitting(line, width), Cells.First(line).Length);
                length =
                    length < line.Length
                    && line[..length].LastIndexOf(' ') is > 0 and var space
                    && char.IsAscii(line[space + 1])
                        ? space + 1
                        : length;
                rows.Add((start, start += length));
                line = line[length..];
            } while (!line.IsEmpty);
            start++;
        }

        return rows;
    }

    private bool MoveRow(int by, int width)
    {
        var rows = Rows(width - 2);
        var current = rows.FindLastIndex(row => row.Start <= Cursor);
        if (current + by < 0 || current + by >= rows.Count)
        {
            return false;
        }

        var (start, end) = rows[current + by];
        Cursor = start + Cells.Fitting(Text.AsSpan(start..end), Cells.Of(Text.AsSpan(rows[current].Start..Cursor)));

        // The end of a row that wraps is the start of the next.
        Cursor =
            Cursor == end && current + by + 1 < rows.Count && rows[current + by + 1].Start == end
                ? Before(end)
                : Cursor;
        return true;
    }

    private int Target(Command command) =>
        command switch
        {
            Command.Left or Command.Backspace => Before(Cursor),
            Command.Right or Command.Delete => After(Cursor),
            Command.WordLeft => Skip(
                Skip(Cursor, c => !char.IsLetterOrDigit(c), back: true),
                char.IsLetterOrDigit,
                back: true
            ),
            Command.KillWordBack => Skip(
                Skip(Cursor, char.IsWhiteSpace, back: true),
                c => !char.IsWhiteSpace(c),
                back: true
            ),
            Command.WordRight or Command.KillWord => Skip(
                Skip(Cursor, c => !char.IsLetterOrDigit(c), back: false),
                char.IsLetterOrDigit,
                back: false
            ),
            Command.LineStart or Command.KillToStart => LineStart,
            Command.KillToEnd when Cursor == LineEnd => After(Cursor),
            _ => LineEnd,
        };

    private int Skip(int at, Func<char, bool> over, bool back)
    {
        while ((back ? at > 0 : at < Text.Length) && over(Text[back ? Before(at) : at]))
        {
            at = back ? Before(at) : After(at);
        }

        return at;
    }

    private int After(int at) => at < Text.Length ? at + Cells.First(Text.AsSpan(at)).Length : at;

    /// <summary>Clusters can only be told going forwards, from a character that surely starts one.</summary>
    private int Before(int at)
    {
        var start = Math.Max(Text.AsSpan(0, at).LastIndexOfAnyInRange('\0', '~'), 0);
        while (After(start) < at)
        {
            start = After(start);
        }

        return start;
    }
}
