using System.Text.RegularExpressions;

namespace Keel.Agent.Context;

internal static partial class InstructionText
{
    /// <summary>The text without its block comments, and the paths that it imports with <c>@</c>. Code has neither.</summary>
    public static (string Text, List<string> Imports) Parse(string markdown)
    {
        List<string> imports = [];
        var text = Token()
            .Replace(markdown, match =>
            {
                imports.AddRange(
                    match.Groups["path"] is { Success: true, Value: var path }
                        ? new[] { path, path.TrimEnd('.', ',', ':', ';', ')') }
                            .Distinct()
                            .Select(name => name.Replace("\\ ", " "))
                        : []
                );
                return match.Groups["comment"].Success ? "" : match.Value;
            });
        return (text.Trim(), imports.FindAll(path => path is not "" && !path.Contains('\0')));
    }

    [GeneratedRegex(
        @"^[ \t]*(?<fence>`{3,}|~{3,})(?s:.*?)(?:^[ \t]*\k<fence>|\z)|`[^`\n]*`|(?<comment>^[ \t]*<!--(?s:.*?)(?:-->|\z)[ \t]*\n?)|(?<!\S)@(?<path>(?:\\ |[^\s""'`])+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Token();
}
