using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Markdown;

/// <summary>Renders one line of Markdown outside code and tables: a heading, quote, list item, rule or text.</summary>
internal static partial class ProseLines
{
    private const int MaxRuleWidth = 40;

    // Headings of the first two levels are coloured as well as bold.
    private const int DeepestColouredHeading = 2;

    public static List<Line> Render(string line, int width)
    {
        if (HorizontalRule().IsMatch(line))
        {
            return [new Line(new string('─', Math.Min(width, MaxRuleWidth)), Style.Dim)];
        }

        var start = IndentAndMarker().Match(line);
        var indent = ReadIndent(start.Groups["indent"].Value, width);
        var marker = start.Groups["marker"].Value;
        var content = line[start.Length..];

        if (marker.Length == 0)
        {
            return Inlines.Render(content).Wrap(width, new Line(indent), new Line(indent));
        }

        if (marker.StartsWith('#'))
        {
            var colour = marker.Length <= DeepestColouredHeading ? Style.Accent : Style.Plain;
            return Inlines.Render(content, Style.Bold | colour).Wrap(width);
        }

        if (marker == ">")
        {
            var bar = new Line($"{indent}│ ", Style.Dim);
            return Inlines.Render(content, Style.Italic).Wrap(width, bar, bar);
        }

        // A list item. A numbered one keeps its number.
        var bullet = marker.Length == 1 ? "•" : marker;
        var hangingIndent = indent + new string(' ', marker.Length + 1);
        return Inlines.Render(content).Wrap(width, new Line($"{indent}{bullet} "), new Line(hangingIndent));
    }

    /// <summary>
    /// Expands tabs and caps the indent at a third of the width, so that a deeply nested list has room for its text.
    /// </summary>
    private static string ReadIndent(string whiteSpace, int width)
    {
        var indent = whiteSpace.Replace("\t", new string(' ', Cells.Tab));
        return indent[..Math.Min(indent.Length, width / 3)];
    }

    /// <summary>
    /// Matches a line's indent and the marker, if any, of a heading, quote or list item. Both are optional, so every
    /// line matches.
    /// </summary>
    [GeneratedRegex(@"^(?<indent>\s*)(?:(?<marker>#{1,6}|[-*+>]|\d{1,9}[.)])(?: +|$))?")]
    private static partial Regex IndentAndMarker();

    /// <summary>A line of nothing but three or more dashes, asterisks or underscores.</summary>
    [GeneratedRegex(@"^ {0,3}(?:-{3,}|\*{3,}|_{3,})\s*$")]
    private static partial Regex HorizontalRule();
}
