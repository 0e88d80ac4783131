namespace Keel.Audit.Backtracking.Syntax;

/// <summary>What follows a backslash.</summary>
internal sealed partial class RegexParser
{
    /// <summary>The hexadecimal digits of the highest code point.</summary>
    private const int MaxCodePointDigits = 6;

    private static readonly RegexNode AnyLineBreak = new AtomicGroup(
        new Alternation([
            new Sequence([new Character(CharSet.Of('\r')), new Character(CharSet.Of('\n'))]),
            new Character(NamedClasses.VerticalSpace),
        ])
    );

    private bool HasUnicodeShorthands
    {
        get
        {
            if (Has(RegexFlags.Ascii) || _syntax.HasUnicodeSpace)
            {
                return false;
            }

            return _syntax.HasUnicodeShorthands || Has(RegexFlags.Unicode);
        }
    }

    /// <summary>Whether <c>\p{L}</c> and <c>\u{1F600}</c> have their meaning.</summary>
    private bool HasUnicodeEscapes => !_syntax.HasOnlyBasicEscapes || Has(RegexFlags.Unicode);

    private CharSet WordCharacters() => HasUnicodeShorthands ? NamedClasses.UnicodeWord : NamedClasses.Word;

    /// <summary>Parses an escape outside a class.</summary>
    private RegexNode ParseEscape()
    {
        if (TakeNamedClass() is { } named)
        {
            return new Character(named);
        }

        if (TakeAnchor() is { } anchor)
        {
            return anchor;
        }

        if (TakeBackreference() is { } reference)
        {
            return reference;
        }

        if (!_syntax.HasOnlyBasicEscapes && TakeExtendedEscape() is { } extended)
        {
            return extended;
        }

        return LiteralOf(ParseEscapedCharacter());
    }

    private Anchor? TakeAnchor()
    {
        AnchorKind? kind = Rest switch
        {
            ['b', ..] => AnchorKind.WordBoundary,
            ['B', ..] => AnchorKind.NotWordBoundary,
            _ when _syntax.HasOnlyBasicEscapes => null,

            // \G is the end of the last match. Like the start of the text, it allows one attempt in each search.
            ['A' or 'G', ..] => AnchorKind.TextStart,
            ['z', ..] => AnchorKind.TextEnd,
            ['Z', ..] => _syntax.CapitalZIsTextEnd ? AnchorKind.TextEnd : AnchorKind.LastLineEnd,
            _ => null,
        };
        if (kind is null)
        {
            return null;
        }

        _position++;
        return new Anchor(kind.Value);
    }

    private RegexNode? TakeBackreference()
    {
        if (TryTake("k<"))
        {
            return ReferenceTo(TakeUntil('>'));
        }

        if (TryTake("k'"))
        {
            return ReferenceTo(TakeUntil('\''));
        }

        if (Rest is not [>= '1' and <= '9', ..])
        {
            return null;
        }

        // A number of several digits that names no group is an octal character.
        var start = _position;
        var number = TakeNumber(radix: 10, maxDigits: 3)!.Value;
        if (number < 10 || number <= _groups.Count)
        {
            return ReferenceTo(number);
        }

        _position = start;
        return null;
    }

    private RegexNode? TakeExtendedEscape()
    {
        if (TryTake("Q"))
        {
            return new Sequence([.. TakeQuotedText().Select(character => LiteralOf(character))]);
        }

        if (TryTake("g{") || TryTake("k{"))
        {
            return ReferenceTo(TakeUntil('}'));
        }

        if (TryTake("R"))
        {
            return AnyLineBreak;
        }

        // \K only moves the start of the reported match, and a stray \E means nothing.
        if (TryTake("K") || TryTake("E"))
        {
            return Nothing;
        }

        // These are a call of a group, a grapheme cluster, and a character by its name.
        return Rest is ['g' or 'X' or 'N', ..] ? Fail() : null;
    }

    /// <summary>Takes what follows <c>\Q</c>, up to <c>\E</c> or the end of the pattern.</summary>
    private string TakeQuotedText()
    {
        var length = Rest.IndexOf(@"\E");
        var quoted = (length < 0 ? Rest : Rest[..length]).ToString();
        _position += quoted.Length;
        TryTake(@"\E");
        return quoted;
    }

    /// <summary>Takes the rest of a class such as <c>\W</c>. Returns null if the escape is no class.</summary>
    private CharSet? TakeNamedClass()
    {
        if (Rest is not [var letter, ..] || !char.IsAsciiLetter(letter))
        {
            return null;
        }

        if (letter is 'p' or 'P' && HasUnicodeEscapes)
        {
            _position++;
            var property = ParseProperty();
            return letter == 'P' ? property.Complement() : property;
        }

        if (ShorthandOf(char.ToLowerInvariant(letter)) is not { } shorthand)
        {
            return null;
        }

        _position++;
        return char.IsAsciiLetterUpper(letter) ? shorthand.Complement() : shorthand;
    }

    private CharSet? ShorthandOf(char letter) =>
        letter switch
        {
            'd' => HasUnicodeShorthands ? NamedClasses.UnicodeDigit : NamedClasses.Digit,
            'w' => WordCharacters(),
            's' => HasUnicodeShorthands || _syntax.HasUnicodeSpace ? NamedClasses.UnicodeSpace : NamedClasses.Space,
            'h' when _syntax.HasHexDigitClass => NamedClasses.HexDigit,
            'h' when !_syntax.HasOnlyBasicEscapes => NamedClasses.HorizontalSpace,
            'v' when _syntax.HasVerticalSpaceClass => NamedClasses.VerticalSpace,
            _ => null,
        };

    /// <summary>Parses the <c>L</c> of <c>\pL</c>, or the braces of <c>\p{^Lu}</c>.</summary>
    private CharSet ParseProperty()
    {
        var name = TryTake("{") ? TakeUntil('}') : ((char)TakeCodePoint()).ToString();
        if (NamedClasses.FindProperty(name.TrimStart('^')) is not { } property)
        {
            Fail();
            return CharSet.Empty;
        }

        return name.StartsWith('^') ? property.Complement() : WithCaseApplied(property);
    }

    /// <summary>Parses an escape that stands for one character.</summary>
    private int ParseEscapedCharacter()
    {
        if (TakeNumber(radix: 8, maxDigits: 3) is { } octal)
        {
            return octal;
        }

        var letter = TakeCodePoint();
        return letter switch
        {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'f' => '\f',
            'v' => '\v',
            'x' => ParseHexadecimal(maxDigits: 2) ?? letter,
            'u' => ParseHexadecimal(maxDigits: 4) ?? letter,

            // A control character has the low five bits of its letter.
            'c' => TakeCodePoint() & 0x1F,
            _ when _syntax.HasOnlyBasicEscapes => letter,
            'a' => '\a',
            'e' => '\e',
            'U' when TryTake("00") => ParseHexadecimal(MaxCodePointDigits) ?? letter,
            _ => letter,
        };
    }

    /// <summary>Parses digits, or any number of them in braces. Returns null if there are none.</summary>
    private int? ParseHexadecimal(int maxDigits)
    {
        var hasBraces = HasUnicodeEscapes && TryTake("{");
        var codePoint = TakeNumber(radix: 16, hasBraces ? MaxCodePointDigits : maxDigits);
        if (codePoint > CharSet.MaxCodePoint || (hasBraces && !TryTake("}")))
        {
            Fail();
            return null;
        }

        return codePoint;
    }
}
