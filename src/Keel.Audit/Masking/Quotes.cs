using System.Text.RegularExpressions;
using Keel.Platform.Text;

namespace Keel.Audit.Masking;

/// <summary>Cuts code frames out of one file's masked text.</summary>
internal sealed partial class Quotes(string path, string text)
{
    private const int ContextLines = 2,
        MaxMarkedLines = 5,
        MaxWidth = 160;

    private readonly LineIndex _lines = new(text);

    // The frames of one flow overlap, so they share their lines.
    private string?[] ShortLines => field ??= new string?[_lines.Count + 1];

    public string Text => text;

    public LineIndex Lines => _lines;

    /// <summary>The reason in a <c>keel:ignore</c> comment for a rule: on this line, or among the comments right above it.</summary>
    public string? Excuse(string rule, int line)
    {
        for (var number = line; number >= 1 && (number == line || CommentLine().IsMatch(_lines.Line(number))); number--)
        {
            if (
                _lines.Line(number).Contains("keel:ignore", StringComparison.Ordinal)
                && Ignore().Match(_lines.Line(number).ToString()) is { Success: true } match
                && match.Groups[1].Value.Split(',').Contains(rule)
            )
            {
                return SafeText.OneLine(match.Groups[2].Value, MaxWidth);
            }
        }

        return null;
    }

    public Place At(Site site)
    {
        // The file may have shrunk since it was scanned.
        var start = _lines.PositionOf(Math.Min(site.Start, text.Length));
        var end = _lines.PositionOf(Math.Min(site.End, text.Length));
        var first = Math.Max(start.Line - ContextLines, 1);
        var last = Math.Min(Math.Min(end.Line + ContextLines, start.Line + MaxMarkedLines - 1), _lines.Count);
        return new Place(
            path,
            start,
            end,
            [.. Enumerable.Range(first, last - first + 1).Select(number => Quote(number, site))]
        );
    }

    private FrameLine Quote(int number, Site site)
    {
        var line = _lines.Line(number).TrimEnd();
        var from = Math.Clamp(site.Start - _lines.StartOf(number), line.Length - line.TrimStart().Length, line.Length);
        var to = Math.Clamp(site.End - _lines.StartOf(number), from, line.Length);
        var cut = line.Length > MaxWidth && to > from && from > MaxWidth / 2 ? from - (MaxWidth / 4) : 0;
        var shown =
            line.Length <= MaxWidth
                ? ShortLines[number] ??= line.ToString()
                : $"{(cut > 0 ? "…" : "")}{SafeText.Slice(line, cut, MaxWidth)}{(line.Length > cut + MaxWidth ? "…" : "")}";
        var markStart = Math.Min(from - cut + (cut > 0 ? 1 : 0), shown.Length);
        return new FrameLine(number, shown, markStart, Math.Min(to - from, shown.Length - markStart));
    }

    [GeneratedRegex(@"^\s*(?://|#|/?\*|<!--|<%#|\{/\*|\{#)")]
    private static partial Regex CommentLine();

    [GeneratedRegex(@"(?://|#|\*|<!--)\s*keel:ignore\s+([\w.,/-]+)[\s:-]+(\w.*?)\s*(?:\*/\}?|-->|%>|#\})?\s*$")]
    private static partial Regex Ignore();
}
