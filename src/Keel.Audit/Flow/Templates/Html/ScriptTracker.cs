namespace Keel.Audit.Flow.Templates.Html;

/// <summary>
/// Follows JavaScript one character at a time, just far enough to tell code from strings and comments.
/// </summary>
internal struct ScriptTracker
{
    /// <summary>A slash after one of these starts a regular expression, and is no division.</summary>
    private const string BeforeRegex = "(,=:[!&|?{};";

    private State _state;
    private char _closer;
    private char _previous;
    private char _lastOfCode;

    private enum State
    {
        Code,
        AfterSlash,
        Quoted,
        AfterBackslash,
        LineComment,
        BlockComment,
    }

    /// <summary>
    /// Whether a value here can run code without a quote. In a template literal it can, with <c>${}</c>.
    /// </summary>
    public readonly bool RunsText =>
        _state is State.Code or State.AfterSlash || (_state == State.Quoted && _closer == '`');

    public void Read(char character)
    {
        _state = _state switch
        {
            State.Code => ReadCode(character),
            State.AfterSlash => ReadAfterSlash(character),
            State.Quoted => ReadQuoted(character),
            State.AfterBackslash => State.Quoted,
            State.LineComment when character == '\n' => State.Code,
            State.BlockComment when _previous == '*' && character == '/' => State.Code,
            _ => _state,
        };
        _previous = character;
    }

    private State ReadCode(char character)
    {
        if (character == '/')
        {
            return State.AfterSlash;
        }

        if (!char.IsWhiteSpace(character))
        {
            _lastOfCode = character;
        }

        _closer = character;
        return character is '"' or '\'' or '`' ? State.Quoted : State.Code;
    }

    private State ReadAfterSlash(char character)
    {
        if (character is '/' or '*')
        {
            return character == '/' ? State.LineComment : State.BlockComment;
        }

        if (!BeforeRegex.Contains(_lastOfCode))
        {
            return ReadCode(character);
        }

        _closer = '/';
        _lastOfCode = '/';
        return ReadQuoted(character);
    }

    private readonly State ReadQuoted(char character)
    {
        if (character == '\\')
        {
            return State.AfterBackslash;
        }

        // Only a template literal spans lines, so a quote that was misread does no harm beyond its line.
        var endsWithLine = character == '\n' && _closer != '`';
        return character == _closer || endsWithLine ? State.Code : State.Quoted;
    }
}
