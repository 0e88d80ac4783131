namespace Keel.Syntax;

/// <summary>
/// Walks through Kotlin source and stops at each word or symbol of code. It passes over comments, character literals
/// and the text of strings, but enters the code in a string's <c>${...}</c>.
/// </summary>
/// <remarks>Every step moves forward, so the work is linear in the length of the source.</remarks>
internal sealed class KotlinScanner(string source)
{
    private const string RawQuote = "\"\"\"";

    /// <summary>The strings and braces that are open, with the innermost on top. A brace is null.</summary>
    private readonly Stack<OpenString?> _open = [];

    private int _position;

    /// <summary>The tokens of the source, in order.</summary>
    public IEnumerable<KotlinToken> Tokens()
    {
        while (_position < source.Length)
        {
            var innermost = _open.Count > 0 ? _open.Peek() : null;
            var token = innermost is null ? ScanCode() : ScanString(innermost);
            if (token is not null)
            {
                yield return token.Value;
            }
        }
    }

    public static bool IsWordStart(char character) => char.IsLetter(character) || character == '_';

    public static bool IsWordPart(char character) => char.IsLetterOrDigit(character) || character == '_';

    private char At(int index) => index < source.Length ? source[index] : '\0';

    private bool LooksAt(string text) => source.AsSpan(_position).StartsWith(text);

    private KotlinToken Take(KotlinTokenKind kind, int length)
    {
        var token = new KotlinToken(kind, _position, _position + length);
        _position += length;
        return token;
    }

    private int LengthOfRun(Func<char, bool> belongs)
    {
        var end = _position;
        while (end < source.Length && belongs(source[end]))
        {
            end++;
        }

        return end - _position;
    }

    private KotlinToken? ScanCode()
    {
        var character = source[_position];
        if (IsWordPart(character))
        {
            return Take(KotlinTokenKind.Word, LengthOfRun(IsWordPart));
        }

        switch (character)
        {
            case '/' when LooksAt("//"):
                _position += LengthOfRun(next => next != '\n');
                return null;
            case '/' when LooksAt("/*"):
                SkipBlockComment();
                return null;
            case '\'' or '`':
                SkipQuoted(character);
                return null;
            case '"':
                OpenStringHere(dollars: 1);
                return null;
            case '$':
                return ScanStringPrefix();
            case '{':
                _open.Push(null);
                return Take(KotlinTokenKind.Symbol, 1);
            case '}':
                _open.TryPop(out _);
                return Take(KotlinTokenKind.Symbol, 1);
            default:
                var token = Take(KotlinTokenKind.Symbol, 1);
                return char.IsWhiteSpace(character) ? null : token;
        }
    }

    /// <summary>Block comments nest in Kotlin.</summary>
    private void SkipBlockComment()
    {
        var depth = 0;
        do
        {
            var opens = LooksAt("/*");
            var closes = LooksAt("*/");
            depth += opens ? 1 : 0;
            depth -= closes ? 1 : 0;
            _position += opens || closes ? 2 : 1;
        } while (depth > 0 && _position < source.Length);
    }

    /// <summary>Skips a character literal or a name in backticks. Neither goes past the end of its line.</summary>
    private void SkipQuoted(char quote)
    {
        _position++;
        while (_position < source.Length && source[_position] != quote && source[_position] != '\n')
        {
            _position += source[_position] == '\\' ? 2 : 1;
        }

        _position++;
    }

    private KotlinToken? ScanStringPrefix()
    {
        var prefix = Take(KotlinTokenKind.StringPrefix, LengthOfRun(next => next == '$'));
        if (At(_position) != '"')
        {
            return null;
        }

        OpenStringHere(dollars: prefix.End - prefix.Start);
        return prefix;
    }

    private void OpenStringHere(int dollars)
    {
        var isRaw = LooksAt(RawQuote);
        _open.Push(new OpenString(isRaw, dollars));
        _position += isRaw ? RawQuote.Length : 1;
    }

    private KotlinToken? ScanString(OpenString open)
    {
        var character = source[_position];
        if (character == '$')
        {
            return ScanDollars(open);
        }

        if (open.IsRaw && LooksAt(RawQuote))
        {
            _position += LengthOfRun(next => next == '"');
            _open.Pop();
            return null;
        }

        if (!open.IsRaw && character is '"' or '\n')
        {
            _open.Pop();
        }

        _position += !open.IsRaw && character == '\\' ? 2 : 1;
        return null;
    }

    /// <summary>A template starts with as many dollar signs as its string's prefix has. Fewer are only text.</summary>
    private KotlinToken? ScanDollars(OpenString open)
    {
        var count = LengthOfRun(next => next == '$');
        var next = At(_position + count);
        var startsTemplate = count >= open.Dollars && (next == '{' || IsWordStart(next));
        if (!startsTemplate)
        {
            var text = Take(KotlinTokenKind.DollarsAsText, count);
            return open.Dollars > 1 ? text : null;
        }

        var dollars = Take(KotlinTokenKind.TemplateStart, count);
        if (next == '{')
        {
            _open.Push(null);
            _position++;
        }

        return dollars;
    }

    /// <param name="Dollars">How many dollar signs start a template in it.</param>
    private sealed record OpenString(bool IsRaw, int Dollars);
}

/// <summary>What a <see cref="KotlinScanner"/> has stopped at.</summary>
internal enum KotlinTokenKind
{
    /// <summary>A name, a keyword or a number.</summary>
    Word,

    /// <summary>One character of punctuation.</summary>
    Symbol,

    /// <summary>The dollar signs before the quote in <c>$$"..."</c>.</summary>
    StringPrefix,

    /// <summary>In a string with such a prefix, dollar signs that start no template.</summary>
    DollarsAsText,

    /// <summary>In a string, the dollar signs that start a template.</summary>
    TemplateStart,
}

/// <param name="End">The index just past its last character.</param>
internal readonly record struct KotlinToken(KotlinTokenKind Kind, int Start, int End);
