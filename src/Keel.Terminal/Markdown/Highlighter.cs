using System.Text.RegularExpressions;
using Keel.Terminal.Drawing;

namespace Keel.Terminal.Markdown;

/// <summary>
/// Colours one code block a line at a time, as it streams in. It knows no grammar, only the strings, numbers, comments
/// and keywords that most languages share. It never changes the text.
/// </summary>
/// <param name="language">The word after the block's opening fence, which may be empty.</param>
internal sealed partial class Highlighter(string language)
{
    // A longer line is data or minified code, and is not worth the time.
    private const int MaxLineLength = 2000;

    private const string BlockCommentStart = "/*";
    private const string BlockCommentEnd = "*/";

    private static readonly HashSet<string> Keywords = SetOfWords(
        """
        abstract and as async await break case catch class const continue def default defer del do done elif else end
        enum esac except export extends false fi final finally fn for foreach from func function go if impl implements
        import in interface internal is lambda let match mod module mut namespace new nil none not null of or override
        package pass private protected pub public raise readonly record require return sealed select self static struct
        super switch then this throw throws trait true try type typeof undefined unless use using var void when where
        while with yield None True False
        SELECT FROM WHERE INSERT INTO UPDATE DELETE CREATE TABLE JOIN ON AND OR NOT NULL VALUES SET ORDER GROUP BY
        """
    );

    private static readonly HashSet<string> LanguagesWithHashComments = SetOfWords(
        "py python rb ruby sh bash shell zsh console yaml yml toml dockerfile makefile r perl ini"
    );

    private readonly string _lineComment = FindLineComment(language.ToLowerInvariant());

    /// <summary>
    /// The closing delimiter of the unfinished block comment or triple-quoted string, or null if there is none.
    /// </summary>
    private string? _awaitedCloser;

    public Line Paint(string text)
    {
        var isProse = language is "" or "text" or "txt" or "md" or "markdown";
        if (isProse || text.Length > MaxLineLength)
        {
            return new Line(text);
        }

        if (language is "diff" or "patch")
        {
            return new Line(text, StyleOfDiffLine(text));
        }

        var line = new Line();
        var position = 0;
        while (position < text.Length)
        {
            var (length, style) = ReadToken(text, position);
            line.Add(text.Substring(position, length), style);
            position += length;
        }

        return line;
    }

    private (int Length, Style Style) ReadToken(string text, int position)
    {
        var rest = text.AsSpan(position);
        if (_awaitedCloser is not null)
        {
            return ReadUntil(_awaitedCloser, rest, openerLength: 0);
        }

        if (rest.StartsWith("\"\"\"") || rest.StartsWith("'''"))
        {
            var quotes = rest[..3].ToString();
            return ReadUntil(quotes, rest, quotes.Length);
        }

        // Languages with "#" comments have no block comments. In a shell script, "/*" is part of a path.
        if (_lineComment != "#" && rest.StartsWith(BlockCommentStart))
        {
            return ReadUntil(BlockCommentEnd, rest, BlockCommentStart.Length);
        }

        // A comment marker in the middle of a word, such as the "//" in a URL, does not start a comment.
        var isAtWordStart = position == 0 || char.IsWhiteSpace(text[position - 1]) || text[position - 1] == ';';
        if (isAtWordStart && rest.StartsWith(_lineComment))
        {
            return (rest.Length, Style.Dim);
        }

        var token = Token().Match(text, position).Value;
        var isCalled = rest[token.Length..].StartsWith('(');
        return (token.Length, StyleOfToken(token, isCalled));
    }

    /// <summary>Reads a comment or a string that may go on in the next line.</summary>
    private (int Length, Style Style) ReadUntil(string closer, ReadOnlySpan<char> text, int openerLength)
    {
        var style = closer == BlockCommentEnd ? Style.Dim : Style.Green;
        var contentLength = text[openerLength..].IndexOf(closer);
        if (contentLength < 0)
        {
            _awaitedCloser = closer;
            return (text.Length, style);
        }

        _awaitedCloser = null;
        return (openerLength + contentLength + closer.Length, style);
    }

    private static Style StyleOfToken(string token, bool isCalled)
    {
        // A quote that is never closed comes as a token by itself.
        var isString = token.Length > 1 && token[0] is '"' or '\'' or '`';
        if (isString)
        {
            return Style.Green;
        }

        if (char.IsAsciiDigit(token[0]))
        {
            return Style.Cyan;
        }

        if (Keywords.Contains(token))
        {
            return Style.Magenta;
        }

        return isCalled && char.IsLetter(token[0]) ? Style.Blue : Style.Plain;
    }

    private static Style StyleOfDiffLine(string text) =>
        text.FirstOrDefault() switch
        {
            '+' => Style.Green,
            '-' => Style.Red,
            '@' => Style.Accent,
            _ => Style.Plain,
        };

    private static string FindLineComment(string language)
    {
        if (LanguagesWithHashComments.Contains(language))
        {
            return "#";
        }

        return language is "sql" or "lua" or "haskell" ? "--" : "//";
    }

    private static HashSet<string> SetOfWords(string words) =>
        words.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries).ToHashSet();

    /// <summary>A quoted string, a word, a run of non-ASCII characters, white space, or any one character.</summary>
    [GeneratedRegex("""\G(?:(["'`])(?:\\.|(?!\1)[^\\])*\1|\w+|[^\x00-\x7f]+|\s+|.)""", RegexOptions.Singleline)]
    private static partial Regex Token();
}
