namespace Keel.Audit.Backtracking.Syntax;

/// <summary>Classes of characters in brackets.</summary>
internal sealed partial class RegexParser
{
    /// <summary>Parses what follows an opening bracket, up to and including the closing one.</summary>
    private CharSet ParseClass()
    {
        if (_depth >= MaxDepth)
        {
            Fail();
            return CharSet.Empty;
        }

        _depth++;
        var isNegated = TryTake("^");
        var set = ParseClassMembers(mayStartWithBracket: !_syntax.HasEmptyClasses);
        while (TryTake("&&"))
        {
            set = set.Intersect(ParseClassMembers(mayStartWithBracket: false));
        }

        if (isNegated)
        {
            set = set.Complement();
        }

        if (TryTake("-["))
        {
            set = set.Except(ParseClass());
        }

        if (!TryTake("]"))
        {
            Fail();
        }

        _depth--;
        return set;
    }

    /// <param name="mayStartWithBracket">Whether a closing bracket that comes first is a member.</param>
    private CharSet ParseClassMembers(bool mayStartWithBracket)
    {
        List<(int First, int Last)> ranges = [];
        if (mayStartWithBracket && Rest is [']', ..])
        {
            ranges.AddRange(ParseClassMember().Ranges);
        }

        while (!IsAtEndOfMembers())
        {
            ranges.AddRange(ParseClassMember().Ranges);
        }

        return CharSet.FromRanges(ranges);
    }

    private bool IsAtEndOfMembers() =>
        Rest switch
        {
            [] or [']', ..] => true,
            ['&', '&', ..] => _syntax.NestsClasses,
            ['-', '[', ..] => _syntax.SubtractsClasses,
            _ => false,
        };

    private CharSet ParseClassMember()
    {
        if (_syntax.IsVerboseInClasses && Has(RegexFlags.Verbose) && char.IsWhiteSpace(Rest[0]))
        {
            _position++;
            return CharSet.Empty;
        }

        if (TakePosixClass() is { } posixClass)
        {
            return posixClass;
        }

        if (_syntax.NestsClasses && TryTake("["))
        {
            return ParseClass();
        }

        if (!_syntax.HasOnlyBasicEscapes && TryTake(@"\Q"))
        {
            return WithCaseApplied(CharSet.Of(TakeQuotedText()));
        }

        return TakeEscapedClass() ?? WithCaseApplied(ParseCharacterOrRange());
    }

    private CharSet ParseCharacterOrRange()
    {
        var first = TakeClassCharacter();
        var startsRange = Rest is ['-', not ']', ..] && !IsAtEndOfMembers();
        if (!startsRange)
        {
            return CharSet.Of(first);
        }

        _position++;
        if (TakeEscapedClass() is { } following)
        {
            // In [a-\d], the hyphen stands for itself.
            return following.Union(CharSet.Of(first)).Union(CharSet.Of('-'));
        }

        var last = TakeClassCharacter();
        if (last < first)
        {
            Fail();
            return CharSet.Empty;
        }

        return CharSet.Range(first, last);
    }

    private int TakeClassCharacter()
    {
        if (TryTake(@"\b"))
        {
            return '\b';
        }

        return TryTake(@"\") ? ParseEscapedCharacter() : TakeCodePoint();
    }

    /// <summary>Takes a class such as <c>\d</c>. Returns null, and takes nothing, if none comes next.</summary>
    private CharSet? TakeEscapedClass()
    {
        var start = _position;
        if (TryTake(@"\") && TakeNamedClass() is { } named)
        {
            return named;
        }

        _position = start;
        return null;
    }

    /// <summary>Takes a class such as <c>[:^alpha:]</c>. Returns null, and takes nothing, if none comes next.</summary>
    private CharSet? TakePosixClass()
    {
        if (!_syntax.HasPosixClasses || !Rest.StartsWith("[:"))
        {
            return null;
        }

        var inside = Rest["[:".Length..];
        var length = inside.IndexOf(":]");
        if (length < 0 || NamedClasses.FindPosixClass(inside[..length].TrimStart('^').ToString()) is not { } named)
        {
            return null;
        }

        _position += length + "[::]".Length;
        return inside[0] == '^' ? named.Complement() : WithCaseApplied(named);
    }
}
