using Keel.Platform.Text;

namespace Keel.Terminal.Drawing;

internal readonly record struct Run(string Text, Style Style);

/// <summary>One line of styled text. All text gets to the screen through this, which turns control characters into visible marks.</summary>
internal sealed class Line
{
    private readonly List<Run> _runs = [];

    public Line(string text = "", Style style = Style.Plain) => Add(text, style);

    public string Text => string.Concat(_runs.Select(run => run.Text));

    public int Width => _runs.Sum(run => Cells.Of(run.Text));

    public bool IsBlank => _runs.Count == 0;

    /// <summary>Each line of a text, wrapped.</summary>
    public static IEnumerable<Line> Wrapped(string text, Style style, int width, string indent = "") =>
        text.ReplaceLineEndings("\n")
            .Split('\n')
            .SelectMany(line => new Line(line, style).Wrap(width, new Line(indent, style), new Line(indent, style)));

    public Line Add(string text, Style style = Style.Plain)
    {
        if (text.Length > 0)
        {
            _runs.Add(new Run(SafeText.OneLine(text), style));
        }

        return this;
    }

    public Line Add(Line other, Style more = Style.Plain)
    {
        _runs.AddRange(other._runs.Select(run => run with { Style = run.Style | more }));
        return this;
    }

    public string Render(bool hasColour) => string.Concat(_runs.Select(run => run.Style.Paint(run.Text, hasColour)));

    /// <summary>With tabs as spaces, and an ellipsis in place of what does not fit.</summary>
    public Line Clip(int width)
    {
        var text = Text;
        var isWhole = Cells.Fitting(text, width) == text.Length;
        return isWhole ? Slice(0, text.Length) : Slice(0, Cells.Fitting(text, width - 1)).Add("…", Style.Dim);
    }

    /// <summary>Breaks between words where it can.</summary>
    public List<Line> Wrap(int width, Line first, Line later)
    {
        List<Line> rows = [];
        var (text, at) = (Text, 0);
        do
        {
            var prefix = rows.Count == 0 ? first : later;
            var rest = text.AsSpan(at);
            var length = rest.IsEmpty
                ? 0
                : Math.Max(Cells.Fitting(rest, width - prefix.Width), Cells.First(rest).Length);
            var space = length < rest.Length ? rest[..(length + 1)].LastIndexOf(' ') : -1;
            rows.Add(new Line().Add(prefix).Add(Slice(at, space > 0 ? space : length)));
            at += space > 0 ? space + 1 : length;
        } while (at < text.Length);
        return rows;
    }

    private Line Slice(int start, int length)
    {
        var slice = new Line();
        foreach (var run in _runs)
        {
            var (from, to) = (Math.Max(start, 0), Math.Min(start + length, run.Text.Length));
            if (from < to)
            {
                slice._runs.Add(run with { Text = run.Text[from..to].Replace("\t", new string(' ', Cells.Tab)) });
            }

            start -= run.Text.Length;
        }

        return slice;
    }
}
