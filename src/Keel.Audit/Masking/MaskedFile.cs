using System.Text.RegularExpressions;
using Keel.Audit.Embedded.Notebooks;
using Keel.Platform.Text;

namespace Keel.Audit.Masking;

/// <summary>
/// One file's text with its secrets masked. Suppression comments are read from this text. So are frames, which are the
/// excerpts of code that a report shows.
/// </summary>
internal sealed partial class MaskedFile(string path, string text)
{
    private const int ContextLines = 2;

    /// <summary>A frame ends this many lines after a finding starts, however long the finding is.</summary>
    private const int MaxLinesFromStart = 5;

    /// <summary>Minified code has lines of any length, of which only a window around the finding is shown.</summary>
    private const int MaxWidth = 160;

    private const int ColumnsBeforeMark = MaxWidth / 4;
    private const string Ellipsis = "…";

    public string Path => path;

    public LineIndex Lines { get; } = new(text);

    /// <summary>
    /// Caches the text of each line that was shown whole, by line number. The frames of one flow overlap, and this lets
    /// them share the strings. Two threads may each create this array, so an entry that was set can be lost.
    /// </summary>
    private string?[] ShownLines => field ??= new string?[Lines.Count + 1];

    /// <summary>
    /// Finds a <c>keel:ignore</c> comment for a rule, on a line or among the comments right above it.
    /// </summary>
    public Suppression? FindSuppression(string ruleId, int line)
    {
        for (var number = line; number >= 1; number--)
        {
            var content = CellLineAt(number) ?? Lines.Line(number);
            if (number < line && !CommentLine().IsMatch(content))
            {
                return null;
            }

            if (ReasonToIgnore(ruleId, content) is { } reason)
            {
                return new Suppression(SuppressionKind.Comment, reason);
            }
        }

        return null;
    }

    /// <summary>The lines and columns of a site, with the frame of code around it.</summary>
    /// <param name="isEmbedded">Whether the site is code. The cells of a notebook are then shown without JSON.</param>
    public Place PlaceOf(Site site, bool isEmbedded = false)
    {
        // The file may have shrunk since it was scanned.
        var start = Lines.PositionOf(Math.Min(site.Start, text.Length));
        var end = Lines.PositionOf(Math.Min(site.End, text.Length));

        var first = Math.Max(start.Line - ContextLines, 1);
        var lastWanted = Math.Min(end.Line + ContextLines, start.Line + MaxLinesFromStart - 1);
        var last = Math.Min(lastWanted, Lines.Count);
        var frame = new ExcerptLine[last - first + 1];
        for (var i = 0; i < frame.Length; i++)
        {
            var cellLine = isEmbedded ? FrameLineOfCell(first + i, site) : null;
            frame[i] = cellLine ?? FrameLineAt(first + i, site);
        }

        return new Place(path, start, end, frame);
    }

    private static string? ReasonToIgnore(string ruleId, ReadOnlySpan<char> line)
    {
        if (!line.Contains("keel:ignore", StringComparison.Ordinal))
        {
            return null;
        }

        var comment = IgnoreComment().Match(line.ToString());
        if (!comment.Success || !comment.Groups["rules"].Value.Split(',').Contains(ruleId))
        {
            return null;
        }

        return SafeText.OneLine(comment.Groups["reason"].Value, MaxWidth);
    }

    /// <summary>
    /// Cuts a window out of a line that is too long. The window starts at the start of the line, unless the marked text
    /// begins far to the right, in which case it starts a little before the marked text.
    /// </summary>
    private static ExcerptLine CutLongLine(int number, ReadOnlySpan<char> line, int markStart, int markLength)
    {
        var isMarkFarRight = markLength > 0 && markStart > MaxWidth / 2;
        var windowStart = isMarkFarRight ? markStart - ColumnsBeforeMark : 0;
        var before = windowStart > 0 ? Ellipsis : "";
        var after = line.Length > windowStart + MaxWidth ? Ellipsis : "";
        var shown = $"{before}{SafeText.Slice(line, windowStart, MaxWidth)}{after}";

        var shownMarkStart = Math.Min(markStart - windowStart + before.Length, shown.Length);
        return new ExcerptLine(number, shown, shownMarkStart, Math.Min(markLength, shown.Length - shownMarkStart));
    }

    /// <summary>
    /// Matches a line that starts as a comment does in code, HTML, ERB, JSX or Jinja, or that continues a block comment
    /// with a star.
    /// </summary>
    [GeneratedRegex(@"^\s*(?://|#|/?\*|<!--|<%#|\{/\*|\{#)")]
    private static partial Regex CommentLine();

    /// <summary>Matches a comment such as <c>// keel:ignore RULE,RULE reason</c>. The reason is required.</summary>
    [GeneratedRegex(
        """
            (?://|\#|\*|<!--) \s* keel:ignore \s+ (?<rules>[\w.,/-]+)
            [\s:-]+ (?<reason>\w.*?) \s*
            (?:\*/\}?|-->|%>|\#\})? \s*$        # the end of a block comment
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex IgnoreComment();

    /// <summary>The decoded text of a line in a notebook's cell. Null for any other line.</summary>
    private string? CellLineAt(int number) =>
        Notebook.IsNotebook(path) ? NotebookLines.Decode(Lines.Line(number)) : null;

    /// <summary>
    /// The JSON around a cell is shown as empty lines. Null if the site is not on the lines of a cell.
    /// </summary>
    private ExcerptLine? FrameLineOfCell(int number, Site site)
    {
        if (CellLineAt(Lines.PositionOf(Math.Min(site.Start, text.Length)).Line) is null)
        {
            return null;
        }

        if (CellLineAt(number) is not { } line)
        {
            return new ExcerptLine(number, Text: "", MarkStart: 0, MarkLength: 0);
        }

        var start = NotebookLines.DecodedPosition(Lines.Line(number), site.Start - Lines.StartOf(number));
        var end = NotebookLines.DecodedPosition(Lines.Line(number), site.End - Lines.StartOf(number));
        var markStart = Math.Min(start, line.Length);
        var markLength = Math.Clamp(end, markStart, line.Length) - markStart;
        if (line.Length > MaxWidth)
        {
            return CutLongLine(number, line, markStart, markLength);
        }

        return new ExcerptLine(number, line, markStart, markLength);
    }

    /// <summary>
    /// One line of a frame. Whatever part of the site lies on this line is marked, apart from indentation.
    /// </summary>
    private ExcerptLine FrameLineAt(int number, Site site)
    {
        var line = Lines.Line(number).TrimEnd();
        var lineStart = Lines.StartOf(number);
        var indentLength = line.Length - line.TrimStart().Length;
        var markStart = Math.Clamp(site.Start - lineStart, indentLength, line.Length);
        var markEnd = Math.Clamp(site.End - lineStart, markStart, line.Length);
        if (line.Length > MaxWidth)
        {
            return CutLongLine(number, line, markStart, markEnd - markStart);
        }

        var shown = ShownLines[number] ?? line.ToString();
        ShownLines[number] = shown;
        return new ExcerptLine(number, shown, markStart, markEnd - markStart);
    }
}
