using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Markdown;

/// <summary>Colours code a line at a time, as it streams, by the tokens that most languages share. It never changes the text.</summary>
internal sealed partial class Highlighter(string language)
{
    private const int MaxLength = 2000;

    private static readonly HashSet<string> Keywords =
    [
        .. """
            abstract and as async await break case catch class const continue def default defer del do done elif else end enum esac except export extends false fi final finally fn for
            foreach from func function go if impl implements import in interface internal is lambda let match mod module mut namespace new nil none not null of or override package pass
            private protected pub public raise readonly record require return sealed select self static struct super switch then this throw throws trait true try type typeof undefined
            unless use using var void when where while with yield None True False SELECT FROM WHERE INSERT INTO UPDATE DELETE CREATE TABLE JOIN ON AND OR NOT NULL VALUES SET ORDER GROUP BY
            """.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    private readonly string _comment = language.ToLowerInvariant() switch
    {
        "py"
        or "python"
        or "rb"
        or "ruby"
        or "sh"
        or "bash"
        or "shell"
        or "zsh"
        or "console"
        or "yaml"
        or "yml"
        or "toml"
        or "dockerfile"
        or "makefile"
        or "r"
        or "perl"
        or "ini" => "#",
        "sql" or "lua" or "haskell" => "--",
        _ => "//",
    };

    // What ends the comment or string that an earlier line opened.
    private string? _open;

    public Line Paint(string text) =>
        language switch
        {
            _ when text.Length > MaxLength || language is "" or "text" or "txt" or "md" or "markdown" => new Line(text),
            "diff" or "patch" => new Line(
                text,
                text switch
                {
                    ['+', ..] => Style.Green,
                    ['-', ..] => Style.Red,
                    ['@', ..] => Style.Accent,
                    _ => Style.Plain,
                }
            ),
            _ => Tokens(text),
        };

    private Line Tokens(string text)
    {
        var line = new Line();
        for (var at = 0; at < text.Length; )
        {
            var (length, style) = Next(text, at);
            line.Add(text.Substring(at, length), style);
            at += length;
        }

        return line;
    }

    private (int Length, Style Style) Next(string text, int at)
    {
        var rest = text.AsSpan(at);
        var opening =
            _open is not null ? 0
            : rest.StartsWith("\"\"\"") || rest.StartsWith("'''") ? 3
            : _comment != "#" && rest.StartsWith("/*") ? 2
            : 0;
        if (
            (
                _open ??= opening switch
                {
                    3 => rest[..3].ToString(),
                    2 => "*/",
                    _ => null,
                }
            ) is
            { } closing
        )
        {
            var end = rest[opening..].IndexOf(closing);
            _open = end < 0 ? closing : null;
            return (end < 0 ? rest.Length : opening + end + closing.Length, closing == "*/" ? Style.Dim : Style.Green);
        }

        if (rest.StartsWith(_comment) && (at == 0 || char.IsWhiteSpace(text[at - 1]) || text[at - 1] == ';'))
        {
            return (rest.Length, Style.Dim);
        }

        var token = Token().Match(text, at).Value;
        return (
            token.Length,
            token switch
            {
                ['"' or '\'' or '`', _, ..] => Style.Green,
                [>= '0' and <= '9', ..] => Style.Cyan,
                _ when Keywords.Contains(token) => Style.Magenta,
                _ => char.IsLetter(token[0]) && rest[token.Length..].StartsWith('(') ? Style.Blue : Style.Plain,
            }
        );
    }

    [GeneratedRegex("""\G(?:(["'`])(?:\\.|(?!\1)[^\\])*\1|\w+|[^\x00-\x7f]+|\s+|.)""", RegexOptions.Singleline)]
    private static partial Regex Token();
}
