using System.Text.RegularExpressions;

namespace Keel.Tools.Skills;

/// <summary>Fills in the body of a skill or command. It goes over the body once, so nothing in an argument is taken for a placeholder or a command.</summary>
internal sealed partial class SkillText(
    string typed,
    IReadOnlyList<string> names,
    IReadOnlyDictionary<string, string> variables
)
{
    private readonly List<string> _words = Split(typed);
    private bool _tookArguments;

    /// <summary>As a shell parts words.</summary>
    public static List<string> Split(string text) =>
        [
            .. Word()
                .Matches(text)
                .Select(word =>
                    Quoting()
                        .Replace(word.Value, part =>
                            part.Value is ['\'', .. var inner, '\'']
                                ? inner
                                : Escape().Replace(part.Value is ['"', .. var quoted, '"'] ? quoted : part.Value, "$1")
                        )
                ),
        ];

    /// <summary>The pieces in order. Each is text, or else a command whose output takes its place.</summary>
    public List<(string Text, bool IsCommand)> Fill(string body)
    {
        List<(string Text, bool IsCommand)> pieces =
        [
            .. Command().Split(body).Select((piece, index) => (Placeholder().Replace(piece, Value), index % 2 == 1)),
        ];
        return _tookArguments || typed is "" ? pieces : [.. pieces, ($"\n\nARGUMENTS: {typed}", false)];
    }

    private string Value(Match match)
    {
        var (name, index) = (match.Groups["name"].Value, match.Groups["index"]);
        var value =
            match.Groups["variable"].Success ? variables.GetValueOrDefault(match.Groups["variable"].Value)
            : index.Success ? _words.ElementAtOrDefault(int.Parse(index.Value))
            : name == "ARGUMENTS" ? typed
            : names.Contains(name) ? _words.ElementAtOrDefault(names.ToList().IndexOf(name)) ?? ""
            : null;
        _tookArguments |= value is not null && match.Value[0] == '$' && !match.Groups["variable"].Success;
        return match.Value[0] == '\\'
            ? (value is null && !index.Success ? match.Value : match.Value[1..])
            : value ?? match.Value;
    }

    [GeneratedRegex(@"(?<![^\s(])!`([^`\n]+)`")]
    private static partial Regex Command();

    [GeneratedRegex(
        @"\\?\$(?:\{(?<variable>\w+)\}|ARGUMENTS\[(?<index>[0-9]{1,3})\]|(?<index>[0-9]{1,3})(?![0-9])|(?<name>[A-Za-z_]\w*))"
    )]
    private static partial Regex Placeholder();

    [GeneratedRegex("""(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|\S)+""")]
    private static partial Regex Word();

    [GeneratedRegex(""""(?:")(?:\\.|[^"\\])*"|'[^']*'|\\."""")]
    private static partial Regex Quoting();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();
}
