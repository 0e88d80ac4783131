using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>
/// An <c>old_string</c> and the <c>new_string</c> that replaces it. The old text is first searched for exactly. If it
/// is not found, the search is repeated with differences in indentation allowed.
/// </summary>
internal sealed record Replacement(string Old, string New, bool ReplacesAll)
{
    private const int MaxListedLineNumbers = 10;

    private static readonly RequiredTextParameter OldString = new("old_string");
    private static readonly RequiredTextParameter NewString = new("new_string");
    private static readonly FlagParameter ReplaceAll = new("replace_all");

    public static IReadOnlyList<Parameter> Parameters => [OldString, NewString, ReplaceAll];

    public static Replacement From(ToolInput input)
    {
        var oldText = PlainLines.Normalise(OldString.Read(input));
        var newText = PlainLines.Normalise(NewString.Read(input));
        var replacesAll = ReplaceAll.Read(input);
        if (oldText == newText)
        {
            throw new ToolException("old_string and new_string are the same, so there is nothing to change.");
        }

        return new Replacement(oldText, newText, replacesAll);
    }

    /// <exception cref="ToolException">
    /// The old text is not there, or it is not clear which occurrence is meant.
    /// </exception>
    public (List<TextChange> Changes, string Report) Locate(string text)
    {
        if (Old is "")
        {
            return FillEmptyFile(text);
        }

        var lines = new LineIndex(text);
        var changes = ExactOccurrences(text);
        if (changes.Count == 0)
        {
            return LocateLoosely(lines);
        }

        var places = ListLineNumbers(changes, lines);
        if (changes.Count == 1)
        {
            return (changes, $"Replaced at line {places}.");
        }

        if (ReplacesAll)
        {
            return (changes, $"Replaced {changes.Count} occurrences, at lines {places}.");
        }

        throw new ToolException(
            $"old_string occurs {changes.Count} times, at lines {places}. "
                + "Add surrounding lines to pick one, or set replace_all."
        );
    }

    private static string ListLineNumbers(List<TextChange> changes, LineIndex lines)
    {
        var numbers = changes.Take(MaxListedLineNumbers).Select(change => lines.PositionOf(change.Start).Line);
        var listed = string.Join(", ", numbers);
        return changes.Count > MaxListedLineNumbers ? $"{listed}, …" : listed;
    }

    private (List<TextChange> Changes, string Report) FillEmptyFile(string text)
    {
        if (text is not "")
        {
            throw new ToolException("old_string is empty, but the file is not. Quote the text to replace.");
        }

        return ([new TextChange(0, 0, New)], "Filled the empty file.");
    }

    private (List<TextChange> Changes, string Report) LocateLoosely(LineIndex lines)
    {
        var changes = LooseMatch.Find(lines, Old, New);
        if (changes.Count == 0)
        {
            throw new ToolException($"old_string was not found. {NearestLines.Quote(lines, Old)}");
        }

        var places = ListLineNumbers(changes, lines);
        if (changes.Count > 1)
        {
            throw new ToolException(
                $"old_string was not found as written; with other indentation it occurs at lines {places}. "
                    + "Copy one of them exactly."
            );
        }

        var report =
            $"Replaced at line {places}, where only the indentation differed; the new text follows the file's.";
        return (changes, report);
    }

    private List<TextChange> ExactOccurrences(string text)
    {
        // A single replacement must count overlapping occurrences, such as "aa" twice in "aaa", because they make it
        // ambiguous. Replacing all occurrences skips the overlapping ones.
        var step = ReplacesAll ? Old.Length : 1;

        List<TextChange> found = [];
        var start = text.IndexOf(Old, StringComparison.Ordinal);
        while (start >= 0)
        {
            found.Add(new TextChange(start, Old.Length, New));
            start = text.IndexOf(Old, start + step, StringComparison.Ordinal);
        }

        return found;
    }
}
