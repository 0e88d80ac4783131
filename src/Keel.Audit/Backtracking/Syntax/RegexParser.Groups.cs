namespace Keel.Audit.Backtracking.Syntax;

/// <summary>Groups, inline flags and backreferences.</summary>
internal sealed partial class RegexParser
{
    /// <summary>The capturing groups in the order of their opening. A group that is still open is null.</summary>
    private readonly List<CaptureGroup?> _groups = [];

    private readonly Dictionary<string, int> _groupNumbersByName = [];
    private int _highestReference;

    /// <summary>Parses what follows an opening parenthesis.</summary>
    private RegexNode ParseGroup()
    {
        if (!TryTake("?"))
        {
            return ParseCaptureGroup(name: null);
        }

        if (TryTake(">"))
        {
            return new AtomicGroup(ParseGroupBody());
        }

        if (Rest is ['=' or '!', ..] or ['<', '=' or '!', ..])
        {
            var isBehind = TryTake("<");
            var isNegative = TakeCodePoint() == '!';
            return new Lookaround(ParseGroupBody(), isBehind, isNegative);
        }

        if (TryTake("<") || TryTake("P<"))
        {
            return ParseCaptureGroup(TakeUntil('>'));
        }

        if (TryTake("'"))
        {
            return ParseCaptureGroup(TakeUntil('\''));
        }

        if (TryTake("P="))
        {
            return ReferenceTo(TakeUntil(')'));
        }

        if (TryTake("#"))
        {
            TakeUntil(')');
            return Nothing;
        }

        return ParseFlagGroup();
    }

    private RegexNode ParseCaptureGroup(string? name)
    {
        // A name such as "close-open" makes a balancing group, which counts as recursion does.
        if (name is not null && name.Contains('-'))
        {
            return Fail();
        }

        _groups.Add(item: null);
        var number = _groups.Count;
        if (name is not null)
        {
            _groupNumbersByName[name] = number;
        }

        var group = new CaptureGroup(ParseGroupBody(), number);
        _groups[number - 1] = group;
        return group;
    }

    /// <summary>
    /// Parses <c>(?i-x:a)</c>, of which <c>(?:a)</c> is a case, or <c>(?i)</c>, which holds for the rest of the
    /// enclosing group.
    /// </summary>
    private RegexNode ParseFlagGroup()
    {
        var outerFlags = _flags;
        _flags |= TakeFlags();
        if (TryTake("-"))
        {
            _flags &= ~TakeFlags();
        }

        if (TryTake(")"))
        {
            return Nothing;
        }

        if (!TryTake(":"))
        {
            return Fail();
        }

        var body = ParseGroupBody();
        _flags = outerFlags;
        return body;
    }

    private RegexFlags TakeFlags()
    {
        var length = Rest.IndexOfAnyExcept("adimnsuxJLU");
        var letters = length < 0 ? Rest : Rest[..length];
        _position += letters.Length;
        return _syntax.FlagsOfLetters(letters);
    }

    /// <summary>Parses the alternatives of a group, and its closing parenthesis.</summary>
    private RegexNode ParseGroupBody()
    {
        if (_depth >= MaxDepth)
        {
            return Fail();
        }

        var outerFlags = _flags;
        _depth++;
        var body = ParseAlternation();
        _depth--;
        _flags = outerFlags;
        return TryTake(")") ? body : Fail();
    }

    /// <param name="group">The name or the number of a group. A negative number counts back from here.</param>
    private RegexNode ReferenceTo(string group)
    {
        if (_groupNumbersByName.TryGetValue(group, out var named))
        {
            return ReferenceTo(named);
        }

        if (!int.TryParse(group, out var number))
        {
            return Fail();
        }

        return ReferenceTo(number < 0 ? _groups.Count + 1 + number : number);
    }

    private RegexNode ReferenceTo(int number)
    {
        if (number < 1)
        {
            return Fail();
        }

        _highestReference = Math.Max(_highestReference, number);
        return new Backreference(number);
    }
}
