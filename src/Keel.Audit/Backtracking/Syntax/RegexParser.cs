namespace Keel.Audit.Backtracking.Syntax;

/// <summary>
/// Parses a regular expression by recursive descent. This file has the sequences and quantifiers, and the files beside
/// it have the groups, classes and escapes.
/// </summary>
/// <remarks>
/// Many strings that are tried are no patterns, so an error is not an exception. <see cref="Fail"/> notes it and moves
/// to the end of the text, which ends every loop.
/// </remarks>
internal sealed partial class RegexParser
{
    /// <summary>Longer patterns are generated lists of words, and would cost more than they could show.</summary>
    public const int MaxLength = 4000;

    /// <summary>Everything that walks the tree recurses, so nesting is limited to what no person would write.</summary>
    private const int MaxDepth = 60;

    /// <summary>A count of more digits would overflow, and no engine accepts one.</summary>
    private const int MaxCountDigits = 9;

    private static readonly Sequence Nothing = new([]);

    private readonly string _text;
    private readonly RegexSyntax _syntax;
    private RegexFlags _flags;
    private int _position;
    private int _depth;
    private bool _hasFailed;

    private RegexParser(string text, RegexSyntax syntax, RegexFlags flags)
    {
        _text = text;
        _syntax = syntax;
        _flags = flags;
    }

    private bool IsAtEnd => _position >= _text.Length;

    private ReadOnlySpan<char> Rest => _text.AsSpan(_position);

    /// <summary>
    /// Returns null if the text is no valid pattern, or if it has a construct that the tree cannot express: recursion,
    /// a condition, a backtracking verb, or a Unicode script.
    /// </summary>
    public static ParsedRegex? Parse(string text, RegexSyntax syntax, RegexFlags flags = RegexFlags.None)
    {
        if (text.Length > MaxLength)
        {
            return null;
        }

        if (syntax.HasDelimiters)
        {
            if (SplitAtDelimiters(text) is not var (pattern, letters))
            {
                return null;
            }

            text = pattern;
            flags |= syntax.FlagsOfLetters(letters);
        }

        return new RegexParser(text, syntax, flags | syntax.DefaultFlags).ParseAll();
    }

    /// <summary>Splits <c>#a+#i</c> or <c>{a+}i</c> into the pattern and the letters of its flags.</summary>
    private static (string Pattern, string Letters)? SplitAtDelimiters(string delimited)
    {
        var text = delimited.Trim();
        if (text.Length == 0 || char.IsAsciiLetterOrDigit(text[0]) || text[0] == '\\')
        {
            return null;
        }

        var closing = text[0] switch
        {
            '(' => ')',
            '[' => ']',
            '{' => '}',
            '<' => '>',
            var same => same,
        };
        var end = text.LastIndexOf(closing);
        if (end <= 0 || !text[(end + 1)..].All(char.IsAsciiLetter))
        {
            return null;
        }

        return (text[1..end], text[(end + 1)..]);
    }

    private ParsedRegex? ParseAll()
    {
        var givenFlags = _flags;
        var root = ParseAlternation();
        if (_hasFailed || !IsAtEnd || _highestReference > _groups.Count)
        {
            return null;
        }

        return new ParsedRegex(
            _text,
            givenFlags,
            root,
            [.. _groups.OfType<CaptureGroup>()],
            WordCharacters(),
            _syntax.LineBreaks
        );
    }

    private RegexNode ParseAlternation()
    {
        List<RegexNode> branches = [ParseSequence()];
        while (TryTake("|"))
        {
            branches.Add(ParseSequence());
        }

        if (branches.Count == 1)
        {
            return branches[0];
        }

        return MergeSingleCharacters(branches) ?? (RegexNode)new Alternation([.. branches]);
    }

    /// <summary>Returns null unless the engine reads these branches as one class.</summary>
    private Character? MergeSingleCharacters(List<RegexNode> branches)
    {
        if (!_syntax.MergesSingleCharacters)
        {
            return null;
        }

        var merged = CharSet.Empty;
        foreach (var branch in branches)
        {
            // A set that reaches the last code point was written as a dot or a negated class, which is not merged.
            if (branch is not Character { Set: var set } || set.Contains(CharSet.MaxCodePoint))
            {
                return null;
            }

            // Equal branches may be factored into a common start and a choice of empty ends, which stays ambiguous.
            if (set.Ranges.SequenceEqual(merged.Ranges))
            {
                return null;
            }

            merged = merged.Union(set);
        }

        return new Character(merged);
    }

    private RegexNode ParseSequence()
    {
        List<RegexNode> items = [];
        SkipIgnored();
        while (Rest is not ([] or ['|' or ')', ..]))
        {
            var start = _position;
            var item = ParseQuantifiers(ParseAtom(), start);
            if (!ReferenceEquals(item, Nothing))
            {
                items.Add(item);
            }
        }

        return items.Count == 1 ? items[0] : new Sequence([.. items]);
    }

    private RegexNode ParseAtom()
    {
        var character = TakeCodePoint();
        return character switch
        {
            '(' => ParseGroup(),
            '[' => new Character(ParseClass()),
            '\\' => ParseEscape(),
            '.' => new Character(Has(RegexFlags.DotAll) ? CharSet.All : _syntax.LineBreaks.Complement()),
            '^' => new Anchor(Has(RegexFlags.Multiline) ? AnchorKind.LineStart : AnchorKind.TextStart),
            '$' => new Anchor(KindOfDollar()),
            '*' or '+' or '?' => Fail(),
            _ => LiteralOf(character),
        };
    }

    private AnchorKind KindOfDollar()
    {
        if (Has(RegexFlags.Multiline))
        {
            return AnchorKind.LineEnd;
        }

        return Has(RegexFlags.DollarEndOnly) ? AnchorKind.TextEnd : AnchorKind.LastLineEnd;
    }

    /// <param name="start">Where the atom starts.</param>
    private RegexNode ParseQuantifiers(RegexNode atom, int start)
    {
        SkipIgnored();
        var quantified = ParseQuantifier(atom, start);
        if (_syntax.StacksQuantifiers)
        {
            // A second quantifier is rare, and a third is taken for an error.
            SkipIgnored();
            quantified = ParseQuantifier(quantified, start);
        }

        SkipIgnored();
        return quantified;
    }

    private RegexNode ParseQuantifier(RegexNode atom, int start)
    {
        var isCounted = Rest is ['{', ..];
        if (ParseBounds() is not var (min, max))
        {
            return atom;
        }

        if (min > max)
        {
            return Fail();
        }

        var mayBePossessive = _syntax.HasPossessiveQuantifiers && !(isCounted && _syntax.StacksQuantifiers);
        if (mayBePossessive && TryTake("+"))
        {
            return new AtomicGroup(new Repeat(atom, min, max, IsLazy: false, start.._position));
        }

        var isLazy = TryTake("?") != Has(RegexFlags.Ungreedy);
        return new Repeat(atom, min, max, isLazy, start.._position);
    }

    /// <summary>Takes a quantifier. Returns null, and takes nothing, if none comes next.</summary>
    private (int Min, int Max)? ParseBounds()
    {
        if (TryTake("*"))
        {
            return (0, Repeat.Unbounded);
        }

        if (TryTake("+"))
        {
            return (1, Repeat.Unbounded);
        }

        if (TryTake("?"))
        {
            return (0, 1);
        }

        var start = _position;
        if (TryTake("{") && ParseCounts() is { } counts && TryTake("}"))
        {
            return counts;
        }

        // A brace that starts no quantifier is a plain character.
        _position = start;
        return null;
    }

    private (int Min, int Max)? ParseCounts()
    {
        var min = TakeNumber(radix: 10, MaxCountDigits);
        if (!TryTake(","))
        {
            return min is { } exact ? (exact, exact) : null;
        }

        if (min is null && !_syntax.MayOmitMinimum)
        {
            return null;
        }

        return (min ?? 0, TakeNumber(radix: 10, MaxCountDigits) ?? Repeat.Unbounded);
    }

    /// <summary>Skips the white space and comments of verbose mode.</summary>
    private void SkipIgnored()
    {
        while (Has(RegexFlags.Verbose) && !IsAtEnd)
        {
            if (Rest[0] == '#')
            {
                var length = Rest.IndexOf('\n');
                _position = length < 0 ? _text.Length : _position + length;
            }
            else if (NamedClasses.Space.Contains(Rest[0]))
            {
                _position++;
            }
            else
            {
                return;
            }
        }
    }

    private Character LiteralOf(int codePoint) => new(WithCaseApplied(CharSet.Of(codePoint)));

    private CharSet WithCaseApplied(CharSet set) => Has(RegexFlags.IgnoreCase) ? set.WithBothCases() : set;

    private bool Has(RegexFlags flag) => (_flags & flag) != 0;

    private bool TryTake(string expected)
    {
        if (!Rest.StartsWith(expected))
        {
            return false;
        }

        _position += expected.Length;
        return true;
    }

    /// <summary>Takes one character, or both halves of a surrogate pair. It fails at the end of the text.</summary>
    private int TakeCodePoint()
    {
        if (IsAtEnd)
        {
            Fail();
            return 0;
        }

        var isPair = char.IsSurrogatePair(_text, _position);
        var codePoint = isPair ? char.ConvertToUtf32(_text, _position) : _text[_position];
        _position += isPair ? 2 : 1;
        return codePoint;
    }

    /// <summary>Takes the text before a character, and that character. It fails if the character never comes.</summary>
    private string TakeUntil(char end)
    {
        var length = Rest.IndexOf(end);
        if (length < 0)
        {
            Fail();
            return "";
        }

        var taken = _text.Substring(_position, length);
        _position += length + 1;
        return taken;
    }

    /// <summary>Returns null if no digit comes next.</summary>
    private int? TakeNumber(int radix, int maxDigits)
    {
        int? number = null;
        for (var count = 0; count < maxDigits && !IsAtEnd; count++)
        {
            var digit = "0123456789abcdef".AsSpan(0, radix).IndexOf(char.ToLowerInvariant(Rest[0]));
            if (digit < 0)
            {
                break;
            }

            number = ((number ?? 0) * radix) + digit;
            _position++;
        }

        return number;
    }

    private Sequence Fail()
    {
        _hasFailed = true;
        _position = _text.Length;
        return Nothing;
    }
}
