namespace Keel.Audit.Flow.Values;

/// <summary>
/// The characters that may mean something to a sink: ASCII punctuation and white space. Each has a bit in a
/// <see cref="Restriction"/>. Letters, digits and the underscore are harmless everywhere, and have none.
/// </summary>
internal static class SpecialCharacters
{
    public const string All = "\t\n\r !\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";

    /// <summary>The restriction of text that has no special character at all.</summary>
    public static readonly Restriction WithoutAny = Without(All);

    public static bool Contains(char character) => All.Contains(character);

    /// <summary>The restriction of text that has none of these characters, with all that follows from it.</summary>
    public static Restriction Without(ReadOnlySpan<char> characters)
    {
        var restriction = Restriction.None;
        foreach (var character in characters)
        {
            restriction |= BitOf(character) | ImpliedByAbsenceOf(character);
        }

        return restriction;
    }

    /// <summary>The restriction of text that has none of the special characters that pass a test.</summary>
    public static Restriction Without(Func<char, bool> isAbsent) => Without([.. All.Where(isAbsent)]);

    /// <summary>The restriction of text whose only special characters are among these.</summary>
    public static Restriction AtMost(string characters) => Without(character => !characters.Contains(character));

    /// <summary>
    /// The restriction of text in which each of these characters follows a backslash. HTML, paths and headers know no
    /// such escapes, so the characters that matter to them stay as dangerous as they were.
    /// </summary>
    public static Restriction EscapedByBackslash(string characters)
    {
        var restriction = Restriction.None;
        foreach (var character in characters)
        {
            restriction |= character switch
            {
                '\'' => Restriction.SingleQuotesEscaped,
                '"' => Restriction.DoubleQuotesEscaped,
                '<' => Restriction.LessThanEscaped,
                '\n' => Restriction.LineFeedsEscaped,
                '/' or '.' or ':' or '-' or '\r' => Restriction.None,
                _ => BitOf(character),
            };
        }

        return restriction;
    }

    private static Restriction BitOf(char character)
    {
        var index = All.IndexOf(character);
        return index < 0 ? Restriction.None : (Restriction)(1UL << index);
    }

    private static Restriction ImpliedByAbsenceOf(char character) =>
        character switch
        {
            '\'' => Restriction.SingleQuotesEscaped,
            '"' => Restriction.DoubleQuotesEscaped,
            '<' => Restriction.LessThanEscaped,
            '\n' => Restriction.LineFeedsEscaped,
            '.' => Restriction.NoParentSegment,
            '/' => Restriction.NoLeadingSlash,
            '\\' => Restriction.NoLeadingSlashAndBackslash,
            ':' => Restriction.NoScheme,
            '-' => Restriction.NoLeadingDash,
            _ => Restriction.None,
        };
}
