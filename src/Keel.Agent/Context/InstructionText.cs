using System.Text.RegularExpressions;

namespace Keel.Agent.Context;

/// <summary>Reads the Markdown of an instruction file.</summary>
internal static partial class InstructionText
{
    // Code is matched only so that nothing inside it is taken for a comment or an import.
    private const string CodeBlock = @"^[ \t]*(?<fence>`{3,}|~{3,})(?s:.*?)(?:^[ \t]*\k<fence>|\z)";
    private const string InlineCode = @"`[^`\n]*`";

    // An HTML comment that starts a line.
    private const string Comment = @"(?<comment>^[ \t]*<!--(?s:.*?)(?:-->|\z)[ \t]*\n?)";

    // An @ at the start of a word, and then a path in which spaces are escaped with a backslash.
    private const string Import = @"(?<!\S)@(?<path>(?:\\ |[^\s""'`])+)";

    /// <summary>Returns the text without its comments, and the paths that it imports with <c>@</c>.</summary>
    public static (string Text, List<string> Imports) Parse(string markdown)
    {
        List<string> imports = [];
        var text = Token().Replace(markdown, Visit);
        return (text.Trim(), imports);

        string Visit(Match match)
        {
            if (match.Groups["path"] is { Success: true } path)
            {
                imports.AddRange(PossiblePaths(path.Value));
            }

            return match.Groups["comment"].Success ? "" : match.Value;
        }
    }

    /// <summary>Punctuation at the end may belong to the path or to the sentence, so both readings are tried.</summary>
    private static IEnumerable<string> PossiblePaths(string written)
    {
        string[] readings = [written, written.TrimEnd('.', ',', ':', ';', ')')];
        return readings.Distinct().Where(CanBePath).Select(path => path.Replace("\\ ", " "));
    }

    private static bool CanBePath(string text) => text is not "" && !text.Contains('\0');

    [GeneratedRegex($"{CodeBlock}|{InlineCode}|{Comment}|{Import}", RegexOptions.Multiline)]
    private static partial Regex Token();
}
