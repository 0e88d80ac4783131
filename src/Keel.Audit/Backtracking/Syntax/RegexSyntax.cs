namespace Keel.Audit.Backtracking.Syntax;

/// <summary>
/// The ways in which the syntaxes of regular expressions differ. Each member switches one behaviour. The parser accepts
/// the constructs of all syntaxes where they cannot be mistaken for something else.
/// </summary>
internal sealed record RegexSyntax
{
    public static readonly RegexSyntax JavaScript = new()
    {
        LineBreaks = CharSet.Of("\n\r\u2028\u2029"),
        HasEmptyClasses = true,
        HasOnlyBasicEscapes = true,
        HasUnicodeSpace = true,
        DefaultFlags = RegexFlags.DollarEndOnly,
    };

    public static readonly RegexSyntax Python = new()
    {
        HasPossessiveQuantifiers = true,
        HasUnicodeShorthands = true,
        MayOmitMinimum = true,
        CapitalZIsTextEnd = true,
        MergesSingleCharacters = true,
    };

    public static readonly RegexSyntax Java = new()
    {
        LineBreaks = CharSet.Of("\n\r\u0085\u2028\u2029"),
        HasPossessiveQuantifiers = true,
        NestsClasses = true,
        HasVerticalSpaceClass = true,
        IsVerboseInClasses = true,
    };

    public static readonly RegexSyntax DotNet = new()
    {
        HasUnicodeShorthands = true,
        SubtractsClasses = true,
        MergesSingleCharacters = true,
    };

    public static readonly RegexSyntax Pcre = new()
    {
        HasDelimiters = true,
        HasPossessiveQuantifiers = true,
        HasPosixClasses = true,
        HasVerticalSpaceClass = true,
        HasUngreedyFlag = true,
    };

    public static readonly RegexSyntax Ruby = new()
    {
        HasPossessiveQuantifiers = true,
        StacksQuantifiers = true,
        NestsClasses = true,
        HasPosixClasses = true,
        HasHexDigitClass = true,
        MayOmitMinimum = true,
        LetterMIsDotAll = true,
        DefaultFlags = RegexFlags.Multiline,
    };

    /// <summary>The flags that every pattern has.</summary>
    public RegexFlags DefaultFlags { get; init; }

    /// <summary>The characters that end a line, which a dot does not match.</summary>
    public CharSet LineBreaks { get; init; } = CharSet.Of('\n');

    /// <summary>The text includes delimiters and flags, as in <c>#a+#i</c>.</summary>
    public bool HasDelimiters { get; init; }

    /// <summary><c>a++</c> is possessive.</summary>
    public bool HasPossessiveQuantifiers { get; init; }

    /// <summary>A quantifier may follow another, so <c>a{2}+</c> means <c>(?:a{2})+</c>.</summary>
    public bool StacksQuantifiers { get; init; }

    /// <summary>A choice of single characters is read as a class, so <c>\w|\d</c> matches a digit in one way.</summary>
    public bool MergesSingleCharacters { get; init; }

    /// <summary><c>a{,3}</c> means <c>a{0,3}</c>.</summary>
    public bool MayOmitMinimum { get; init; }

    /// <summary><c>[]</c> and <c>[^]</c> are whole classes. Otherwise that bracket is their first member.</summary>
    public bool HasEmptyClasses { get; init; }

    /// <summary>A class may contain classes and intersections, as in <c>[a-z&amp;&amp;[^q]]</c>.</summary>
    public bool NestsClasses { get; init; }

    /// <summary>A class may end by taking another away, as in <c>[a-z-[q]]</c>.</summary>
    public bool SubtractsClasses { get; init; }

    /// <summary>A class may contain names such as <c>[:alpha:]</c>.</summary>
    public bool HasPosixClasses { get; init; }

    /// <summary>Verbose mode also ignores white space inside a class.</summary>
    public bool IsVerboseInClasses { get; init; }

    /// <summary>Escapes such as <c>\A</c>, <c>\h</c> and <c>\Q</c> stand for their letters.</summary>
    public bool HasOnlyBasicEscapes { get; init; }

    /// <summary><c>\w</c>, <c>\d</c> and <c>\s</c> match more than ASCII, unless a flag says otherwise.</summary>
    public bool HasUnicodeShorthands { get; init; }

    /// <summary><c>\s</c> always matches more than ASCII, and the other shorthands never do.</summary>
    public bool HasUnicodeSpace { get; init; }

    /// <summary><c>\v</c> is any vertical space, and not only the vertical tab.</summary>
    public bool HasVerticalSpaceClass { get; init; }

    /// <summary><c>\h</c> is a hexadecimal digit, and not horizontal space.</summary>
    public bool HasHexDigitClass { get; init; }

    /// <summary><c>\Z</c> does not match before a final line feed.</summary>
    public bool CapitalZIsTextEnd { get; init; }

    /// <summary>The flag <c>m</c> lets a dot match line breaks, and <c>s</c> and <c>u</c> name encodings.</summary>
    public bool LetterMIsDotAll { get; init; }

    /// <summary>The flag <c>U</c> swaps greedy and lazy, and does not ask for Unicode.</summary>
    public bool HasUngreedyFlag { get; init; }

    /// <summary>The flags that letters such as <c>gi</c> stand for. Other letters are ignored.</summary>
    public RegexFlags FlagsOfLetters(ReadOnlySpan<char> letters)
    {
        var flags = RegexFlags.None;
        foreach (var letter in letters)
        {
            flags |= FlagOfLetter(letter);
        }

        return flags;
    }

    /// <summary>
    /// The flag that a library's constant stands for, such as <c>IGNORECASE</c> or <c>Singleline</c>.
    /// </summary>
    public RegexFlags FlagOfConstant(string name) =>
        name.Replace("_", "").ToLowerInvariant() switch
        {
            "i" or "ignorecase" or "caseinsensitive" => RegexFlags.IgnoreCase,
            "m" or "multiline" => FlagOfLetter('m'),
            "s" or "dotall" or "singleline" or "dotmatchesall" => RegexFlags.DotAll,
            "x" or "verbose" or "comments" or "extended" or "ignorepatternwhitespace" => RegexFlags.Verbose,
            "a" or "ascii" or "ecmascript" => RegexFlags.Ascii,
            "unicodecharacterclass" => RegexFlags.Unicode,
            "nonbacktracking" or "literal" => RegexFlags.Limited,
            _ => RegexFlags.None,
        };

    /// <summary>Writes a pattern as a group that keeps its own flags inside another pattern.</summary>
    public string AsGroup(string pattern, RegexFlags flags)
    {
        var letters = "imx".ToLookup(letter => flags.HasFlag(FlagOfLetter(letter)));

        // A comment at the end of a verbose pattern would swallow the parenthesis.
        var ending = flags.HasFlag(RegexFlags.Verbose) ? "\n" : "";
        return $"(?{string.Concat(letters[true])}-{string.Concat(letters[false])}:{pattern}{ending})";
    }

    private RegexFlags FlagOfLetter(char letter) =>
        letter switch
        {
            'm' when LetterMIsDotAll => RegexFlags.DotAll,
            's' or 'u' when LetterMIsDotAll => RegexFlags.None,
            'U' when HasUngreedyFlag => RegexFlags.Ungreedy,
            'i' => RegexFlags.IgnoreCase,
            'm' => RegexFlags.Multiline,
            's' => RegexFlags.DotAll,
            'x' => RegexFlags.Verbose,
            'u' or 'v' or 'U' => RegexFlags.Unicode,
            'a' => RegexFlags.Ascii,
            'y' or 'A' => RegexFlags.Anchored,
            'g' => RegexFlags.Global,
            'D' => RegexFlags.DollarEndOnly,
            _ => RegexFlags.None,
        };
}
