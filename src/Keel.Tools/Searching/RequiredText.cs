using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Keel.Tools.Searching;

/// <summary>
/// A prefilter for a regular expression: a set of ASCII texts such that every match contains at least one of them.
/// Searching for the texts is many times faster than running the expression. Each top-level alternative contributes its
/// longest run of literal characters outside all groups. For example, <c>foo\w+bars?|x(y)z1</c> requires <c>foo</c> or
/// <c>z1</c>.
/// </summary>
internal sealed partial class RequiredText(string[] texts, bool ignoresCase)
{
    /// <summary>A file's bytes are searched once for each text, so many of them would no longer save time.</summary>
    private const int MaxTexts = 8;

    private const string IgnoreCasePrefix = "(?i)";

    private readonly SearchValues<string> _search = SearchValues.Create(
        texts,
        ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal
    );
    private readonly byte[][] _encodedTexts = [.. texts.Select(Encoding.ASCII.GetBytes)];

    /// <summary>
    /// Builds the prefilter. Returns null if an alternative has no required literal text, there are too many
    /// alternatives, or the pattern uses syntax that this class does not parse.
    /// </summary>
    public static RequiredText? For(Regex regex)
    {
        var pattern = regex.ToString();
        var ignoresCase = regex.Options.HasFlag(RegexOptions.IgnoreCase);
        if (pattern.StartsWith(IgnoreCasePrefix))
        {
            pattern = pattern[IgnoreCasePrefix.Length..];
            ignoresCase = true;
        }

        var tokens = Token().Matches(pattern);
        var isUnderstood = tokens.Sum(token => token.Length) == pattern.Length;
        if (!isUnderstood)
        {
            return null;
        }

        var texts = LongestRuns(tokens, ignoresCase);
        if (texts.Count > MaxTexts || texts.Contains(""))
        {
            return null;
        }

        return new RequiredText([.. texts], ignoresCase);
    }

    /// <summary>Where the first of the texts occurs, or -1.</summary>
    public int IndexIn(ReadOnlySpan<char> text) => text.IndexOfAny(_search);

    /// <summary>Whether a file's raw bytes prove that it contains none of the texts.</summary>
    public bool IsAbsentFrom(ReadOnlySpan<byte> bytes)
    {
        foreach (var text in _encodedTexts)
        {
            var isPresent = ignoresCase ? ContainsIgnoringCase(bytes, text) : bytes.IndexOf(text) >= 0;
            if (isPresent)
            {
                return false;
            }
        }

        // A zero byte suggests UTF-16 or UTF-32, and an escape byte suggests an encoding that switches character sets.
        // Either may store the texts as other bytes, so such a file cannot be ruled out.
        return !bytes.ContainsAny((byte)0, (byte)'\e');
    }

    /// <summary>The longest run of literal characters in each top-level alternative.</summary>
    private static List<string> LongestRuns(MatchCollection tokens, bool ignoresCase)
    {
        List<string> longestRuns = [""];
        var run = "";
        var groupDepth = 0;
        foreach (Match token in tokens)
        {
            var atom = token.Groups["atom"].Value;
            groupDepth += DepthChange(atom);
            if (groupDepth == 0 && atom == "|")
            {
                longestRuns.Add("");
            }

            if (groupDepth != 0 || !IsRequiredLiteral(token, ignoresCase))
            {
                run = "";
                continue;
            }

            // The atom is the character itself, perhaps after a backslash.
            run += atom[^1];
            if (run.Length > longestRuns[^1].Length)
            {
                longestRuns[^1] = run;
            }

            // A repeated character ends the run. For example, ab+c matches "abbc", which does not contain "abc".
            if (token.Groups["repeat"].Success)
            {
                run = "";
            }
        }

        return longestRuns;
    }

    private static int DepthChange(string atom) =>
        atom[0] switch
        {
            '(' => 1,
            ')' => -1,
            _ => 0,
        };

    private static bool IsRequiredLiteral(Match token, bool ignoresCase)
    {
        var repeat = token.Groups["repeat"].Value;
        var occursAtLeastOnce = repeat is "" || repeat.StartsWith('+');

        // Ignoring case, a k also matches the Kelvin sign, which is not ASCII.
        var matchesKelvinSign = ignoresCase && token.Groups["atom"].Value is "k" or "K";
        return token.Groups["plain"].Success && occursAtLeastOnce && !matchesKelvinSign;
    }

    private static bool ContainsIgnoringCase(ReadOnlySpan<byte> bytes, byte[] text)
    {
        var firstInLowerCase = (byte)char.ToLowerInvariant((char)text[0]);
        var firstInUpperCase = (byte)char.ToUpperInvariant((char)text[0]);
        while (true)
        {
            var start = bytes.IndexOfAny(firstInLowerCase, firstInUpperCase);
            if (start < 0 || start + text.Length > bytes.Length)
            {
                return false;
            }

            if (Ascii.EqualsIgnoreCase(bytes.Slice(start, text.Length), text))
            {
                return true;
            }

            bytes = bytes[(start + 1)..];
        }
    }

    /// <summary>
    /// Matches one atom of a pattern, with its quantifier. It deliberately does not match lookaround, inline options,
    /// numbered escapes or nested classes, because they change the meaning of the characters after them.
    /// </summary>
    [GeneratedRegex(
        """
            \G(?<atom>
                (?<plain>
                    [ -~-[\\.^$|()[{*+?]]            # printable ASCII that is not special
                  | \\[ -&(-/:;=?@[-^`{-~]           # escaped punctuation
                )
              | \\[wWdDsSbBt]                        # a class escape, a word boundary or a tab
              | \[(?>\^?) (?:[^\\[\]]|\\[^c])+ \]    # a class without another inside
              | \((?:\?:|(?!\?))                     # the start of a plain or non-capturing group
              | [.^$|)]
              | [^\x00-\x7F]
            )
            (?<repeat> (?:[*+?]|\{[0-9]+(?:,[0-9]*)?\})\?? )?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();
}
