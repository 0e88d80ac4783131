using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Measures the whitespace at the start of lines, and guesses by how much a text indents each level.</summary>
internal static class Indentation
{
    private const int TabWidth = 4;
    private const string DefaultUnit = "    ";

    /// <summary>The start of a file is enough to show its style.</summary>
    private const int MaxSampledLines = 2000;

    /// <summary>
    /// The indent widths to try, in order. Four comes before two, because every multiple of four is also a multiple of
    /// two.
    /// </summary>
    private static readonly int[] UsualWidths = [4, 2, 3];

    public static string Leading(ReadOnlySpan<char> line) => line[..^line.TrimStart(" \t").Length].ToString();

    public static string Strip(string line) => line.TrimStart(' ', '\t');

    /// <summary>The number of columns that an indent takes.</summary>
    public static int Width(string indent) => indent.Length + (indent.AsSpan().Count('\t') * (TabWidth - 1));

    /// <summary>
    /// Builds an indent that is <paramref name="width"/> columns wide. If the unit is a tab, it uses as many tabs as
    /// fit and then spaces.
    /// </summary>
    public static string Create(int width, string unit)
    {
        if (unit != "\t")
        {
            return new string(' ', width);
        }

        return new string('\t', width / TabWidth) + new string(' ', width % TabWidth);
    }

    /// <summary>
    /// Guesses the width of one indent level in a snippet, as the first of <see cref="UsualWidths"/> that divides every
    /// line's indent. For example, indents of 2, 4 and 6 give 2.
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
    /// Guesses the whitespace of one indent level in a file, as the most common increase in indent from one line to the
    /// next.
    /// </summary>
    public static string UnitOf(LineIndex file)
    {
        // A step of one space is alignment, as in a block comment.
        var counts = IndentSteps(file).Where(step => step != " ").CountBy(step => step).ToList();
        return counts.Count == 0 ? DefaultUnit : counts.MaxBy(step => step.Value).Key;
    }

    private static IEnumerable<string> IndentSteps(LineIndex file)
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
