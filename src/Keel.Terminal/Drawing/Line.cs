using Keel.Platform.Text;

namespace Keel.Terminal.Drawing;

/// <summary>
/// One line of styled text. Text reaches the screen through this class, which turns control characters into visible
/// marks. That is what keeps a model, a file or a command from sending escape sequences to the terminal.
/// </summary>
internal sealed class Line
{
    private static readonly string TabAsSpaces = new(' ', Cells.Tab);

    private readonly List<Segment> _segments = [];

    public Line(string text = "", Style style = Style.Plain)
    {
        Add(text, style);
    }

    public string Text => string.Concat(_segments.Select(segment => segment.Text));

    /// <summary>The width in screen cells.</summary>
    public int Width => _segments.Sum(segment => Cells.WidthOf(segment.Text));

    public bool IsBlank => _segments.Count == 0;

    /// <summary>Splits a text at its line breaks, and wraps each line to the width.</summary>
    public static IEnumerable<Line> Wrapped(string text, Style style, int width, string indent = "")
    {
        var prefix = new Line(indent, style);
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        return lines.SelectMany(line => new Line(line, style).Wrap(width, prefix, prefix));
    }

    /// <summary>Appends text to this line, and returns this line.</summary>
    public Line Add(string text, Style style = Style.Plain)
    {
        if (text.Length > 0)
        {
            _segments.Add(new Segment(SafeText.OneLine(text), style));
        }

        return this;
    }

    /// <summary>Appends another line to this one, and returns this one.</summary>
    /// <param name="more">A style to add to all of the other line's text.</param>
    public Line Add(Line other, Style more = Style.Plain)
    {
        _segments.AddRange(other._segments.Select(segment => segment with { Style = segment.Style | more }));
        return this;
    }

    /// <summary>The text with the escape sequences of its styles.</summary>
    public string Render(bool hasColour) =>
        string.Concat(_segments.Select(segment => segment.Style.Paint(segment.Text, hasColour)));

    /// <summary>A copy that fits the width, with an ellipsis in place of the rest. Tabs become spaces.</summary>
    public Line Clip(int width)
    {
        var text = Text;
        if (Cells.LengthThatFits(text, width) == text.Length)
        {
            return Slice(0, text.Length);
        }

        return Slice(0, Cells.LengthThatFits(text, width - 1)).Add("…", Style.Dim);
    }

    /// <summary>Breaks the line into rows, between words where it can. The space at a break is dropped.</summary>
    public List<Line> Wrap(int width) => Wrap(width, new Line(), new Line());

    /// <summary>Breaks the line into rows that each start with a prefix. The prefix counts towards the width.</summary>
    /// <param name="first">The prefix of the first row.</param>
    /// <param name="later">The prefix of every other row.</param>
    public List<Line> Wrap(int width, Line first, Line later)
    {
        List<Line> rows = [];
        var text = Text;
        var start = 0;
        do
        {
            var prefix = rows.Count == 0 ? first : later;
            var rest = text.AsSpan(start);
            var length = Cells.LengthOfRow(rest, width - prefix.Width);
            var nextStart = start + length;

            // The first character that does not fit is searched too, since it may be the space to break at.
            var overflows = length < rest.Length;
            var lastSpace = overflows ? rest[..(length + 1)].LastIndexOf(' ') : -1;
            if (lastSpace > 0)
            {
                length = lastSpace;
                nextStart = start + lastSpace + 1;
            }

            rows.Add(new Line().Add(prefix).Add(Slice(start, length)));
            start = nextStart;
        } while (start < text.Length);

        return rows;
    }

    /// <summary>A copy of a range of characters, with their styles. Tabs become spaces.</summary>
    private Line Slice(int start, int length)
    {
        var slice = new Line();
        var segmentStart = 0;
        foreach (var segment in _segments)
        {
            var from = Math.Max(start - segmentStart, 0);
            var to = Math.Min(start + length - segmentStart, segment.Text.Length);
            if (from < to)
            {
                slice._segments.Add(segment with { Text = segment.Text[from..to].Replace("\t", TabAsSpaces) });
            }

            segmentStart += segment.Text.Length;
        }

        return slice;
    }

    /// <summary>A stretch of text in one style.</summary>
    private readonly record struct Segment(string Text, Style Style);
}
