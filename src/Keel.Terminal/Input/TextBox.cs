using Keel.Terminal.Drawing;

namespace Keel.Terminal.Input;

/// <summary>
/// An editable multi-line text, with readline's editing commands. In readline's terms, to "kill" text is to cut it, and
/// to "yank" is to paste it back.
/// </summary>
internal sealed class TextBox
{
    // This is twice the limit on a single paste.
    private const int MaxLength = 4_000_000;

    // Each step of undo holds a whole copy of the text, so a long text gets few steps.
    private const int MaxUndoSteps = 100;
    private const int MaxUndoStepsForLongText = 2;
    private const int LongTextLength = 100_000;

    /// <summary>The cells before each row, which hold the prompt's marker.</summary>
    private const int GutterWidth = 2;

    private readonly List<(string Text, int Cursor)> _undoSteps = [];
    private string _killedText = "";

    public string Text { get; private set; } = "";

    /// <summary>The cursor's position in characters. It is always between two grapheme clusters.</summary>
    public int Cursor { get; private set; }

    private int StartOfLine => TextPositions.StartOfLine(Text, Cursor);

    private int EndOfLine => TextPositions.EndOfLine(Text, Cursor);

    public void Set(string text) => Replace(0, Text.Length, text);

    /// <summary>Inserts text at the cursor, unless the whole would become too long.</summary>
    public void Insert(string text)
    {
        var fits = Text.Length + text.Length <= MaxLength;
        Replace(Cursor, Cursor, fits ? text : "");
    }

    /// <summary>Replaces a range of the text, and leaves the cursor after the replacement.</summary>
    public void Replace(int start, int end, string text)
    {
        // Typing a whole word is one step to undo.
        var typesOneLetter = start == end && text.Length == 1 && text[0] is not (' ' or '\n');
        if (!typesOneLetter || _undoSteps.Count == 0)
        {
            SaveUndoStep();
        }

        Text = string.Concat(Text.AsSpan(0, start), text, Text.AsSpan(end));
        Cursor = start + text.Length;
    }

    /// <returns>False for a key that does not edit, and for up or down when there is no row to move to.</returns>
    public bool Press(Key key, KeyAction command, int width)
    {
        switch (command)
        {
            case KeyAction.None when key.Text.Length > 0:
                Insert(key.Text);
                return true;

            case KeyAction.Newline:
                Insert("\n");
                return true;

            case KeyAction.Yank:
                Insert(_killedText);
                return true;

            case KeyAction.Up:
                return MoveToRow(offset: -1, width);

            case KeyAction.Down:
                return MoveToRow(offset: 1, width);

            case KeyAction.Left
            or KeyAction.Right:
            case KeyAction.WordLeft or KeyAction.WordRight:
            case KeyAction.LineStart or KeyAction.LineEnd:
                Cursor = FindTarget(command);
                return true;

            case KeyAction.Backspace
            or KeyAction.Delete:
                DeleteTo(FindTarget(command));
                return true;

            case KeyAction.KillWordBack
            or KeyAction.KillWord:
            case KeyAction.KillToStart or KeyAction.KillToEnd:
                _killedText = DeleteTo(FindTarget(command));
                return true;

            case KeyAction.Transpose when Cursor > 0:
                Transpose();
                return true;

            case KeyAction.Undo when _undoSteps.Count > 0:
                (Text, Cursor) = _undoSteps[^1];
                _undoSteps.RemoveAt(_undoSteps.Count - 1);
                return true;

            default:
                return false;
        }
    }

    /// <summary>Draws the rows around the cursor.</summary>
    /// <param name="prompt">The marker before the text's first row. It must be two cells wide.</param>
    /// <param name="isSecret">Dots are drawn in place of the text.</param>
    public Frame Draw(Line prompt, int width, int maxRows, bool isSecret = false)
    {
        var rows = TextRow.Wrap(Text, width - GutterWidth);
        var cursorRow = FindCursorRow(rows);
        var firstShown = Math.Clamp(cursorRow - (maxRows / 2), 0, Math.Max(0, rows.Count - maxRows));
        var lastShown = Math.Min(firstShown + maxRows, rows.Count) - 1;

        List<Line> lines = [];
        for (var index = firstShown; index <= lastShown; index++)
        {
            var hidesRowsAbove = index == firstShown && index > 0;
            var hidesRowsBelow = index == lastShown && index < rows.Count - 1;
            var scrollMark = new Line(hidesRowsAbove || hidesRowsBelow ? "⋮ " : "  ", Style.Dim);
            var gutter = index == 0 ? prompt : scrollMark;

            var text = Text[rows[index].Start..rows[index].End];
            var shownText = isSecret ? new string('•', Cells.WidthOf(text)) : text;
            lines.Add(new Line().Add(gutter).Add(shownText));
        }

        return new Frame(lines, Cursor: (cursorRow - firstShown, GutterWidth + CursorColumnIn(rows[cursorRow])));
    }

    private void SaveUndoStep()
    {
        _undoSteps.Add((Text, Cursor));

        var maxSteps = Text.Length > LongTextLength ? MaxUndoStepsForLongText : MaxUndoSteps;
        if (_undoSteps.Count > maxSteps)
        {
            _undoSteps.RemoveRange(0, _undoSteps.Count - maxSteps);
        }
    }

    /// <summary>Deletes what lies between the cursor and a position on either side of it, and returns that.</summary>
    private string DeleteTo(int position)
    {
        var start = Math.Min(Cursor, position);
        var end = Math.Max(Cursor, position);
        var deleted = Text[start..end];
        Replace(start, end, "");
        return deleted;
    }

    /// <summary>Swaps the characters around the cursor, or at the end of a line the two before it.</summary>
    private void Transpose()
    {
        var middle = Cursor == EndOfLine ? TextPositions.PreviousCluster(Text, Cursor) : Cursor;
        var start = TextPositions.PreviousCluster(Text, middle);
        var end = TextPositions.NextCluster(Text, middle);
        Replace(start, end, Text[middle..end] + Text[start..middle]);
    }

    /// <summary>Moves the cursor up or down, as near to the same column as that row allows.</summary>
    private bool MoveToRow(int offset, int width)
    {
        var rows = TextRow.Wrap(Text, width - GutterWidth);
        var currentIndex = FindCursorRow(rows);
        var targetIndex = currentIndex + offset;
        if (targetIndex < 0 || targetIndex >= rows.Count)
        {
            return false;
        }

        var target = rows[targetIndex];
        var column = CursorColumnIn(rows[currentIndex]);
        Cursor = target.Start + Cells.LengthThatFits(Text.AsSpan(target.Start..target.End), column);

        // The end of a wrapped row is the same position as the start of the next row, where the cursor would be drawn.
        // Step back one cluster to keep the cursor on the target row.
        var targetWraps = targetIndex + 1 < rows.Count && rows[targetIndex + 1].Start == target.End;
        if (targetWraps && Cursor == target.End)
        {
            Cursor = TextPositions.PreviousCluster(Text, target.End);
        }

        return true;
    }

    private int FindCursorRow(List<TextRow> rows) => rows.FindLastIndex(row => row.Start <= Cursor);

    private int CursorColumnIn(TextRow row) => Cells.WidthOf(Text.AsSpan(row.Start..Cursor));

    /// <summary>The position that a command moves the cursor to, or deletes up to.</summary>
    private int FindTarget(KeyAction command) =>
        command switch
        {
            KeyAction.Left or KeyAction.Backspace => TextPositions.PreviousCluster(Text, Cursor),
            KeyAction.Right or KeyAction.Delete => TextPositions.NextCluster(Text, Cursor),
            KeyAction.WordLeft => TextPositions.StartOfPreviousWord(Text, Cursor, char.IsLetterOrDigit),
            KeyAction.WordRight or KeyAction.KillWord => TextPositions.EndOfNextWord(
                Text,
                Cursor,
                char.IsLetterOrDigit
            ),

            // As in a shell, Ctrl+W takes everything back to white space, such as a whole path.
            KeyAction.KillWordBack => TextPositions.StartOfPreviousWord(Text, Cursor, IsNotWhiteSpace),
            KeyAction.LineStart or KeyAction.KillToStart => StartOfLine,

            // With nothing left on the line, Ctrl+K takes the line break.
            KeyAction.KillToEnd when Cursor == EndOfLine => TextPositions.NextCluster(Text, Cursor),
            _ => EndOfLine,
        };

    private static bool IsNotWhiteSpace(char character) => !char.IsWhiteSpace(character);
}
