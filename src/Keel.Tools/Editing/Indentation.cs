using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Measures the whitespace at the start of lines, and guesses by how much a text indents each level.</summary>
internal static class Indentation
{
    private const int TabWidth = 4;
    private const string DefaultUnit = "    ";

    /// <summary>The start of a file is enough to show its style.</summary>
    private const int MaxSampledLines = 2000;

    /// <summary>Four comes before two, because whatever is indented by fours is also indented by twos.</summary>
    private static readonly int[] UsualWidths = [4, 2, 3];

    public static string Leading(ReadOnlySpan<char> line) => line[..^line.TrimStart(" \t").Length].ToString();

    public static string Strip(string line) => line.TrimStart(' ', '\t');

    /// <summary>The number of columns that an indent takes.</summary>
    public static int Width(string indent) => indent.Length + (indent.AsSpan().Count('\t') * (TabWidth - 1));

    /// <summary>An indent of so many columns, made of tabs as far as possible if the unit is a tab.</summary>
    public static string Create(int width, string unit)
    {
        if (unit != "\t")
        {
            return new string(' ', width);
        }

        return new string('\t', width / TabWidth) + new string(' ', width % TabWidth);
    }

    /// <summary>
    /// The width of one level in a few lines, which is the first usual width that divides all their indents.
    /// </summary>
    public static int UnitWidthOf(string[] lines)
    {
        foreach (var width in UsualWidths)
        {
            if (lines.All(line => Width(Leading(line)) % width == 0))
            {
                return width;
            }
        }

        return TabWidth;
    }

    /// <summary>
    /// One level in a file, which is the commonest step by which a line is indented past the one before.
    /// </summary>
    public static string UnitOf(LineIndex file)
    {
        // A step of one space is alignment, as in a block comment.
        var counts = Steps(file).Where(step => step != " ").CountBy(step => step).ToList();
        return counts.Count == 0 ? DefaultUnit : counts.MaxBy(step => step.Value).Key;
    }

    private static IEnumerable<string> Steps(LineIndex file)
    {
        var previous = "";
        for (var number = 1; number <= Math.Min(file.Count, MaxSampledLines); number++)
        {
            if (file.Line(number).IsWhiteSpace())
            {
                continue;
            }

            var indent = Leading(file.Line(number));
            if (indent.Length > previous.Length)
            {
                var step = indent[previous.Length..];
                yield return step.StartsWith('\t') ? "\t" : step;
            }

            previous = indent;
        }
    }
}
