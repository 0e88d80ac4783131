using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>
/// When the text to replace is not found, quotes the most similar lines of the file, so that the model can correct its
/// edit.
/// </summary>
internal static class NearestLines
{
    private const int MaxQuotedLines = 12;
    private const int MaxLineLength = 300;

    /// <summary>An edit distance is computed for each line, so only the start of a huge file is compared.</summary>
    private const int MaxComparedLines = 20_000;

    public static string Quote(LineIndex file, string missing)
    {
        // The longest line is the one most likely to be distinctive.
        var wanted = missing.TrimEnd('\n').Split('\n');
        var (anchorIndex, anchor) = wanted.Select(line => line.Trim()).Index().MaxBy(line => line.Item.Length);

        var candidates = Enumerable.Range(1, Math.Min(file.Count, MaxComparedLines));
        var nearest = candidates.MinBy(number => Spelling.Distance(anchor, file.Line(number).Trim()));

        var first = Math.Max(nearest - anchorIndex, 1);
        var linesLeftInFile = file.Count - first + 1;
        var count = Math.Min(Math.Min(wanted.Length, MaxQuotedLines), linesLeftInFile);
        var quoted = Enumerable.Range(first, count).Select(number => $"{number}→{ShowWhitespace(file.Line(number))}");
        return $"The nearest lines, with tabs shown as ⇥ and outer spaces as ·:\n{string.Join('\n', quoted)}";
    }

    private static string ShowWhitespace(ReadOnlySpan<char> line)
    {
        var text = SafeText.Clip(line.ToString(), MaxLineLength);
        var start = text.Length - text.TrimStart().Length;
        var end = Math.Max(text.TrimEnd().Length, start);
        var leading = text[..start].Replace(' ', '·');
        var trailing = text[end..].Replace(' ', '·');
        return $"{leading}{text[start..end]}{trailing}".Replace('\t', '⇥');
    }
}
