using System.Text.RegularExpressions;

namespace Keel.Audit.Embedded.Notebooks;

/// <summary>
/// Shows the lines of a notebook's cells as their author sees them. Jupyter writes each line of a cell as a JSON string
/// on a line of its own.
/// </summary>
internal static partial class NotebookLines
{
    /// <summary>Null for a line of the file that is not one string.</summary>
    public static string? Decode(ReadOnlySpan<char> line) =>
        ContentOf(line) is { } content ? JsonStrings.Decode(content.Value).TrimEnd() : null;

    /// <summary>The position in the decoded line that a position in the line of the file has.</summary>
    public static int DecodedPosition(ReadOnlySpan<char> line, int position)
    {
        var content = ContentOf(line)!;
        var length = Math.Clamp(position - content.Index, 0, content.Length);
        return JsonStrings.Decode(content.Value[..length]).Length;
    }

    private static Group? ContentOf(ReadOnlySpan<char> line)
    {
        var content = OneString().Match(line.ToString()).Groups["content"];
        return content.Success ? content : null;
    }

    /// <summary>Matches a string, without the line break that it may end in. It may have no other.</summary>
    [GeneratedRegex("""^\s*"(?<content>(?>(?:[^"\\]|\\[^n])*))(?:\\n)?",?\s*$""")]
    private static partial Regex OneString();
}
