using System.Text.RegularExpressions;

namespace Keel.Tools.Skills;

/// <summary>
/// Fills in the placeholders in the body of a skill or command. Substituted text is not scanned again, so nothing in an
/// argument is mistaken for a placeholder or an inline command.
/// </summary>
/// <param name="arguments">What the user typed after the command's name.</param>
/// <param name="argumentNames">The names that the skill gives to the words of the arguments, in order.</param>
internal sealed partial class SkillText(
    string arguments,
    List<string> argumentNames,
    IReadOnlyDictionary<string, string> variables
)
{
    private readonly List<string> _words = SplitWords(arguments);
    private bool _hasUsedArguments;

    /// <summary>Splits a text into words and removes their quotes, as a shell does.</summary>
    public static List<string> SplitWords(string text) =>
        [.. Word().Matches(text).Select(word => QuotedPart().Replace(word.Value, Unquote))];

    /// <summary>
    /// Fills in the body and returns its pieces in order. Each piece is either text, or a command that the caller must
    /// replace with its output.
    /// </summary>
    public List<(string Text, bool IsCommand)> Fill(string body)
    {
        // Regex.Split includes the captured commands in its result, so text and commands alternate.
        List<(string Text, bool IsCommand)> pieces = [];
        var isCommand = false;
        foreach (var piece in InlineCommand().Split(body))
        {
            pieces.Add((Placeholder().Replace(piece, Substitute), isCommand));
            isCommand = !isCommand;
        }

        if (arguments is not "" && !_hasUsedArguments)
        {
            pieces.Add((Text: $"\n\nARGUMENTS: {arguments}", IsCommand: false));
        }

        return pieces;
    }

    private static string Unquote(Match match)
    {
        var part = match.Value;
        if (part.StartsWith('\''))
        {
            return part[1..^1];
        }

        var withEscapes = part.StartsWith('"') ? part[1..^1] : part;
        return EscapedCharacter().Replace(withEscapes, "$1");
    }

    /// <summary>A command written as <c>!`git status`</c>, at the start of a word or after <c>(</c>.</summary>
    [GeneratedRegex(@"(?<![^\s(])!`([^`\n]+)`")]
    private static partial Regex InlineCommand();

    [GeneratedRegex(
        """
            \\?\$(?:
                \{(?<variable>\w+)\}                  # ${KEEL_SKILL_DIR}
              | ARGUMENTS\[(?<index>[0-9]{1,3})\]     # $ARGUMENTS[0]
              | (?<index>[0-9]{1,3})(?![0-9])         # $0
              | (?<name>[A-Za-z_]\w*)                 # $ARGUMENTS, or the name of an argument
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Placeholder();

    /// <summary>Everything up to the next whitespace that is neither quoted nor escaped.</summary>
    [GeneratedRegex("""(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|\S)+""")]
    private static partial Regex Word();

    /// <summary>A text in double or single quotes, or an escaped character.</summary>
    [GeneratedRegex(""""(?:")(?:\\.|[^"\\])*"|'[^']*'|\\."""")]
    private static partial Regex QuotedPart();

    /// <summary>A backslash and the character that it escapes.</summary>
    [GeneratedRegex(@"\\(.)")]
    private static partial Regex EscapedCharacter();

    private string Substitute(Match placeholder)
    {
        var written = placeholder.Value;
        var value = ValueOf(placeholder);
        if (written.StartsWith('\\'))
        {
            // The backslash is removed only if it escapes a real placeholder. For example, \$ARGUMENTS becomes
            // $ARGUMENTS, but \$unknown stays as it is.
            var isPlaceholder = value is not null || placeholder.Groups["index"].Success;
            return isPlaceholder ? written[1..] : written;
        }

        if (value is null)
        {
            return written;
        }

        if (!placeholder.Groups["variable"].Success)
        {
            _hasUsedArguments = true;
        }

        return value;
    }

    /// <summary>Returns null if the placeholder stands for nothing.</summary>
    private string? ValueOf(Match placeholder)
    {
        if (placeholder.Groups["variable"] is { Success: true } variable)
        {
            return variables.GetValueOrDefault(variable.Value);
        }

        if (placeholder.Groups["index"] is { Success: true } index)
        {
            return _words.ElementAtOrDefault(int.Parse(index.Value));
        }

        var name = placeholder.Groups["name"].Value;
        if (name == "ARGUMENTS")
        {
            return arguments;
        }

        var position = argumentNames.IndexOf(name);
        if (position < 0)
        {
            return null;
        }

        return _words.ElementAtOrDefault(position) ?? "";
    }
}
