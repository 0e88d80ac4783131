using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

internal enum TokenKind
{
    End,
    Word,
    Number,
    Quoted,
    Symbol,
}

/// <param name="Text">For a quoted string, its content.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Start, int End)
{
    public bool Is(string wordOrSymbol) => Kind != TokenKind.Quoted && Text == wordOrSymbol;
}

/// <summary>
/// Splits the inside of one tag into words, numbers, strings and symbols. The engines that we scan ourselves differ in
/// their grammars, but hardly in their tokens.
/// </summary>
internal sealed class TokenReader
{
    /// <summary>No one writes a tag this long, and a chain of operators nests once for each of them.</summary>
    private const int MaxTokens = 2000;

    /// <summary>The parsers recurse once for each level of brackets.</summary>
    private const int MaxDepth = 50;

    private static readonly string[] LongSymbols =
    [
        .. "=== !== <=> ... == != <= >= && || ?? ?: ?. ** // .. => -> := +=".Split(' '),
    ];

    private readonly List<Token> _tokens = [];
    private readonly Token _end;
    private int _next;
    private int _depth;

    public TokenReader(string source, Extent range)
    {
        _end = new Token(TokenKind.End, "", range.End, range.End);
        var position = range.Start;
        while (position < range.End && _tokens.Count < MaxTokens)
        {
            if (char.IsWhiteSpace(source[position]))
            {
                position++;
                continue;
            }

            _tokens.Add(ReadToken(source.AsSpan(position, range.End - position), position));
            position = _tokens[^1].End;
        }

        HasFailed = position < range.End;
    }

    /// <summary>Whether some of the tag was not understood.</summary>
    public bool HasFailed { get; private set; }

    public bool IsAtEnd => _next >= _tokens.Count;

    public Token Current => Peek(0);

    /// <summary>Whether no white space stands in front of the current token.</summary>
    public bool IsAdjacent => _next > 0 && !IsAtEnd && _tokens[_next - 1].End == Current.Start;

    public Token Peek(int distance) => _next + distance < _tokens.Count ? _tokens[_next + distance] : _end;

    public Token Take()
    {
        var token = Current;
        _next = Math.Min(_next + 1, _tokens.Count);
        return token;
    }

    public bool TryTake(string wordOrSymbol)
    {
        if (!Current.Is(wordOrSymbol))
        {
            return false;
        }

        Take();
        return true;
    }

    public void Expect(string wordOrSymbol)
    {
        if (!TryTake(wordOrSymbol))
        {
            Fail();
        }
    }

    /// <summary>Passes over the tokens up to and with the closer of a bracket that has been taken.</summary>
    public void SkipToClosing(string opener, string closer)
    {
        var depth = 1;
        while (depth > 0 && !IsAtEnd)
        {
            var token = Take();
            if (token.Is(opener))
            {
                depth++;
            }
            else if (token.Is(closer))
            {
                depth--;
            }
        }
    }

    public void ExpectEnd()
    {
        if (!IsAtEnd)
        {
            Fail();
        }
    }

    /// <summary>Gives up on the rest of the tag.</summary>
    public Node Fail()
    {
        HasFailed = true;
        _next = _tokens.Count;
        return Node.Unknown;
    }

    /// <summary>The range from a position to the end of the token that was taken last.</summary>
    public Extent From(int start) => new(start, Math.Max(start, _next > 0 ? _tokens[_next - 1].End : start));

    /// <summary>Runs a parser one level deeper. Every recursion of a parser must pass through here.</summary>
    public Node Nested(Func<Node> parse)
    {
        if (_depth >= MaxDepth)
        {
            return Fail();
        }

        _depth++;
        var node = parse();
        _depth--;
        return node;
    }

    private static bool IsWordCharacter(char character) => char.IsLetterOrDigit(character) || character == '_';

    private static Token ReadToken(ReadOnlySpan<char> text, int start)
    {
        var quoted = Brackets.IsQuote(text[0]) ? Brackets.LengthOfString(text) : 0;
        if (quoted > 1 && text[quoted - 1] == text[0])
        {
            return new Token(TokenKind.Quoted, text[1..(quoted - 1)].ToString(), start, start + quoted);
        }

        var length = 0;
        while (length < text.Length && IsWordCharacter(text[length]))
        {
            length++;
        }

        if (length > 0)
        {
            var kind = char.IsAsciiDigit(text[0]) ? TokenKind.Number : TokenKind.Word;
            return new Token(kind, text[..length].ToString(), start, start + length);
        }

        foreach (var symbol in LongSymbols)
        {
            if (text.StartsWith(symbol))
            {
                return new Token(TokenKind.Symbol, symbol, start, start + symbol.Length);
            }
        }

        return new Token(TokenKind.Symbol, text[0].ToString(), start, start + 1);
    }
}
