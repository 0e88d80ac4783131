using Keel.Agent.Tools;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>One <c>old_string</c> and <c>new_string</c>, and the search for the place that they mean.</summary>
internal sealed record Replacement(string Old, string New, bool All)
{
    private const int MaxQuotedLines = 12,
        MaxComparedLines = 20_000;

    public static Replacement From(ToolInput input)
    {
        var replacement = new Replacement(
            PlainLines.Normalise(input.Text("old_string")),
            PlainLines.Normalise(input.Text("new_string")),
            input.Flag("replace_all")
        );
        return replacement.Old == replacement.New
            ? throw new ToolException("old_string and new_string are the same, so there is nothing to change.")
            : replacement;
    }

    public (List<TextChange> Changes, string Report) Locate(string text)
    {
        if (Old is "")
        {
            return text is ""
                ? ([new TextChange(0, 0, New)], "Filled the empty file.")
                : throw new ToolException("old_string is empty, but the file is not. Quote the text to replace.");
        }

        var lines = new LineIndex(text);
        var exact = Occurrences(text);
        var changes = exact.Count > 0 ? exact : LooseMatch.Find(lines, Old, New);
        var places =
            string.Join(", ", changes.Take(10).Select(change => lines.PositionOf(change.Start).Line))
            + (changes.Count > 10 ? ", …" : "");
        return changes.Count switch
        {
            0 => throw new ToolException($"old_string was not found. {Nearest(lines)}"),
            1 => (
                changes,
                $"Replaced at line {places}{(exact.Count == 0 ? ", where only the indentation differed; the new text follows the file's" : "")}."
            ),
            _ when All && exact.Count > 0 => (changes, $"Replaced {changes.Count} occurrences, at lines {places}."),
            _ when exact.Count > 0 => throw new ToolException(
                $"old_string occurs {changes.Count} times, at lines {places}. Add surrounding lines to pick one, or set replace_all."
            ),
            _ => throw new ToolException(
                $"old_string was not found as written; with other indentation it occurs at lines {places}. Copy one of them exactly."
            ),
        };
    }

    /// <summary>Overlapping occurrences make a single replacement ambiguous, and are passed over when replacing all.</summary>
    private List<TextChange> Occurrences(string text)
    {
        List<TextChange> found = [];
        for (
            var at = text.IndexOf(Old, StringComparison.Ordinal);
            at >= 0;
            at = text.IndexOf(Old, at + (All ? Old.Length : 1), StringComparison.Ordinal)
        )
        {
            found.Add(new TextChange(at, Old.Length, New));
        }

        return found;
    }

    /// <summary>Anchors on the longest line, as the one most likely to be distinctive.</summary>
    private string Nearest(LineIndex lines)
    {
        var wanted = Old.TrimEnd('\n').Split('\n');
        var (offset, anchor) = wanted.Select(line => line.Trim()).Index().MaxBy(line => line.Item.Length);
        var best = Enumerable
            .Range(1, Math.Min(lines.Count, MaxComparedLines))
            .MinBy(line => Spelling.Distance(anchor, lines.Line(line).Trim()));
        var first = Math.Max(best - offset, 1);
        var quoted = Enumerable
            .Range(first, Math.Min(Math.Min(wanted.Length, MaxQuotedLines), lines.Count - first + 1))
            .Select(line => $"{line}→{Visible(lines.Line(line))}");
        return $"The nearest lines, with tabs shown as ⇥ and outer spaces as ·:\n{string.Join('\n', quoted)}";
    }

    private static string Visible(ReadOnlySpan<char> line)
    {
        var text = SafeText.Clip(line.ToString(), 300);
        var start = text.Length - text.TrimStart().Length;
        var end = Math.Max(text.TrimEnd().Length, start);
        return $"{text[..start].Replace(' ', '·')}{text[start..end]}{text[end..].Replace(' ', '·')}".Replace('\t', '⇥');
    }
}
