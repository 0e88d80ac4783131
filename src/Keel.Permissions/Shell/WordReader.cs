using System.Text;
using Keel.Syntax;

namespace Keel.Permissions.Shell;

/// <summary>
/// Applies bash's quoting to the source of one word, and finds out whether anything in it expands. It reads the text
/// itself, so it does not depend on how the grammar split the word up.
/// </summary>
internal sealed class WordReader
{
    private const char NoCharacter = '\0';

    private readonly string _source;
    private readonly StringBuilder _text = new();
    private int _position;
    private char _openQuote = NoCharacter;
    private WordKind _kind = WordKind.Literal;
    private bool _hasQuotedWildcard;

    // The length of the text before the first character that expands, once there is one.
    private int? _knownLength;

    private WordReader(string source)
    {
        _source = source;
    }

    private char Current => _source[_position];

    private char Next => _position + 1 < _source.Length ? _source[_position + 1] : NoCharacter;

    private bool IsInQuotes => _openQuote != NoCharacter;

    /// <summary>Converts syntax nodes to words. Nodes with no space between them are one word to bash.</summary>
    public static Word[] ReadWords(IEnumerable<SyntaxNode> nodes, string home)
    {
        List<string> sources = [];
        int? previousEnd = null;
        foreach (var node in nodes)
        {
            if (node.Start == previousEnd)
            {
                sources[^1] += node.Text;
            }
            else
            {
                sources.Add(node.Text);
            }

            previousEnd = node.End;
        }

        return [.. sources.Select(source => new WordReader(source).Read(home))];
    }

    private Word Read(string home)
    {
        if (_source == "~" || _source.StartsWith("~/"))
        {
            _text.Append(home);
            _position++;
        }

        while (_position < _source.Length)
        {
            ReadCharacter();
            _position++;
        }

        // Once the quotes are gone, a quoted wildcard could not be told from one that expands.
        var isAmbiguousPattern = _kind == WordKind.Pattern && _hasQuotedWildcard;
        var kind = isAmbiguousPattern ? WordKind.Unknown : _kind;
        var text = _text.ToString();
        return new Word(text, kind, KnownPrefix: text[..(_knownLength ?? text.Length)]);
    }

    private void ReadCharacter()
    {
        if (Current == _openQuote)
        {
            _openQuote = NoCharacter;
        }
        else if (!IsInQuotes && Current is '"' or '\'')
        {
            _openQuote = Current;
        }
        else if (IsAtEscape())
        {
            ReadEscapedCharacter();
        }
        else
        {
            NoteExpansion(KindOfCurrent());
            Append(Current, IsInQuotes);
        }
    }

    private bool IsAtEscape()
    {
        if (Current != '\\' || Next == NoCharacter)
        {
            return false;
        }

        return _openQuote switch
        {
            '\'' => false,
            '"' => Next is '"' or '\\' or '$' or '`' or '\n',
            _ => true,
        };
    }

    private void ReadEscapedCharacter()
    {
        _position++;
        var isLineContinuation = Current == '\n';
        if (!isLineContinuation)
        {
            Append(Current, isQuoted: true);
        }
    }

    private void Append(char character, bool isQuoted)
    {
        if (isQuoted && character is '*' or '?' or '[' or '\\')
        {
            _hasQuotedWildcard = true;
        }

        _text.Append(character);
    }

    private void NoteExpansion(WordKind kind)
    {
        if (kind == WordKind.Literal)
        {
            return;
        }

        _knownLength ??= _text.Length;
        if (kind > _kind)
        {
            _kind = kind;
        }
    }

    private WordKind KindOfCurrent()
    {
        if (_openQuote == '\'')
        {
            return WordKind.Literal;
        }

        if (Current == '`' || (Current == '$' && !IsPlainDollarSign()))
        {
            return WordKind.Unknown;
        }

        if (_openQuote == '"')
        {
            return WordKind.Literal;
        }

        return Current switch
        {
            '*' or '?' => WordKind.Pattern,
            '[' when RestContains("]") => WordKind.Pattern,
            '{' when MayBeBraceExpansion() => WordKind.Unknown,
            '~' when MayBeTildeExpansion() => WordKind.Unknown,

            // Inside a word, these belong to a process substitution, an extended pattern or an array.
            '(' or ')' or '<' or '>' => WordKind.Unknown,
            _ => WordKind.Literal,
        };
    }

    /// <summary>Whether the current <c>$</c> starts no expansion, as at the end of a regular expression.</summary>
    private bool IsPlainDollarSign()
    {
        var endsWord = _position == _source.Length - 1;
        var endsQuotes = _openQuote == '"' && Next == '"';
        return endsWord || endsQuotes || Next is ' ' or '/' or '|' or '\\' or '.' or ')';
    }

    /// <summary>As in <c>{a,b}</c> and <c>{1..3}</c>.</summary>
    private bool MayBeBraceExpansion() => RestContains("}") && (RestContains(",") || RestContains(".."));

    /// <summary>As in <c>~user</c> and <c>PATH=a:~/b</c>.</summary>
    private bool MayBeTildeExpansion() => _position == 0 || _source[_position - 1] is '=' or ':';

    private bool RestContains(string text) => _source.AsSpan(_position).Contains(text, StringComparison.Ordinal);
}
