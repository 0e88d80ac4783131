namespace Keel.Audit.Flow.Values;

/// <summary>
/// What is known about the text of some input: the characters that it cannot contain, how it cannot start, and the
/// quotes that it stands between. Checks, replacements and concatenation add restrictions one at a time, and
/// <see cref="RestrictedText"/> says which kinds of sink they add up to protect.
/// </summary>
/// <remarks>
/// The low bits have no names here. Each stands for one of <see cref="SpecialCharacters"/>, and means that the input
/// cannot bring that character into the text.
/// </remarks>
[Flags]
internal enum Restriction : ulong
{
    None = 0,

    /// <summary>The first segment of the path is not <c>..</c>.</summary>
    NoLeadingParentSegment = 1UL << 40,

    /// <summary>No segment after the first is <c>..</c>.</summary>
    NoInnerParentSegment = 1UL << 41,

    /// <summary>No segment of the path is <c>..</c>.</summary>
    NoParentSegment = NoLeadingParentSegment | NoInnerParentSegment,

    /// <summary>It does not start with a slash, or it starts with a folder that the program has chosen.</summary>
    NotAbsolute = 1UL << 42,

    /// <summary>As a URL, it has no scheme, since it starts with a slash.</summary>
    NoScheme = 1UL << 43,

    /// <summary>It does not start with <c>//</c>, which would name a host.</summary>
    NoLeadingSlashes = 1UL << 44,

    /// <summary>It does not start with <c>/\</c>, which browsers read as <c>//</c>.</summary>
    NoLeadingSlashAndBackslash = 1UL << 45,

    /// <summary>It does not start with a slash at all.</summary>
    NoLeadingSlash = NotAbsolute | NoLeadingSlashes | NoLeadingSlashAndBackslash,

    /// <summary>It does not start with a dash, so a program cannot take it for an option.</summary>
    NoLeadingDash = 1UL << 46,

    /// <summary>Each <c>'</c> is doubled or follows a backslash. That does not help in HTML or in a shell.</summary>
    SingleQuotesEscaped = 1UL << 47,

    /// <summary>Each <c>"</c> is doubled or follows a backslash.</summary>
    DoubleQuotesEscaped = 1UL << 48,

    /// <summary>Each <c>&lt;</c> follows a backslash, which helps in a shell and not in HTML.</summary>
    LessThanEscaped = 1UL << 49,

    /// <summary>Each line feed follows a backslash, which helps in a shell and not in a header.</summary>
    LineFeedsEscaped = 1UL << 50,

    InSingleQuotes = 1UL << 51,
    InDoubleQuotes = 1UL << 52,
    InBackticks = 1UL << 53,

    /// <summary>It has been put behind other text, such as the folder of a path, which it cannot discard.</summary>
    BehindBase = 1UL << 54,

    /// <summary>The input is one character, and a check has found it to be a special one.</summary>
    SingledOut = 1UL << 55,

    /// <summary>It is in JSON that has not been put into markup, so it is taken to be sent as JSON.</summary>
    InJson = 1UL << 56,
}
