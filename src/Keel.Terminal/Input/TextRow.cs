using Keel.Terminal.Drawing;

namespace Keel.Terminal.Input;

/// <summary>The characters of an edited text that one row of the screen shows.</summary>
/// <param name="End">The position after its last character.</param>
internal readonly record struct TextRow(int Start, int End)
{
    /// <summary>
    /// Wraps a text into rows. Unlike <see cref="Line.Wrap(int)"/>, this keeps the space at which a line wraps, because
    /// the cursor must be able to reach every character. Every character except a newline is in some row.
    /// </summary>
    public static List<TextRow> Wrap(string text, int width)
    {
        List<TextRow> rows = [];
        var start = 0;
        while (start <= text.Length)
        {
            var endOfLine = TextPositions.EndOfLine(text, start);
            do
            {
                var end = start + LengthOfFirstRow(text.AsSpan(start..endOfLine), width);
                rows.Add(new TextRow(start, end));
                start = end;
            } while (start < endOfLine);

            start = endOfLine + 1;
        }

        return rows;
    }

    private static int LengthOfFirstRow(ReadOnlySpan<char> line, int width)
    {
        var length = Cells.LengthOfRow(line, width);
        if (length == line.Length)
        {
            return length;
        }

        // A character outside ASCII might combine with the space before it, and the two must then stay together.
        var lastSpace = line[..length].LastIndexOf(' ');
        var canBreakAtSpace = lastSpace > 0 && char.IsAscii(line[lastSpace + 1]);
        return canBreakAtSpace ? lastSpace + 1 : length;
    }
}
