using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace Keel.Tools.Searching;

/// <summary>
/// Plain ASCII texts, one of which is in every match of an expression. Looking for them is many times faster than running it.
/// Only what stands outside all groups is used, and syntax that is not understood here gives none.
/// </summary>
internal sealed partial class RequiredText(string[] texts, bool ignoresCase)
{
    private const int MaxTexts = 8;

    private readonly SearchValues<string> _search = SearchValues.Create(
        texts,
        ignoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal
    );
    private readonly byte[][] _bytes = [.. texts.Select(Encoding.ASCII.GetBytes)];

    public static RequiredText? Of(Regex regex)
    {
        var (pattern, ignoresCase) = regex.ToString() is ['(', '?', 'i', ')', .. var rest]
            ? (rest, true)
            : (regex.ToString(), regex.Options.HasFlag(RegexOptions.IgnoreCase));
        var (longest, run, depth, read) = (new List<string> { "" }, "", 0, 0);
        foreach (Match token in Token().Matches(pattern))
        {
            var (atom, repeat) = (token.Groups["atom"].Value, token.Groups["repeat"].Value);
            (depth, read) = (
                depth
                    + (
                        atom[0] == '(' ? 1
                        : atom[0] == ')' ? -1
                        : 0
                    ),
                read + token.Length
            );

            // Ignoring case, a k also matches the Kelvin sign.
            var isPlain =
                depth == 0
                && token.Groups["plain"].Success
                && repeat is "" or ['+', ..]
                && !(ignoresCase && atom is "k" or "K");
            run += isPlain ? atom[^1..] : "";
            longest[^1] = run.Length > longest[^1].Length ? run : longest[^1];
            run = isPlain && repeat is "" ? run : "";
            longest.AddRange(depth == 0 && atom == "|" ? [""] : []);
        }

        return read == pattern.Length && longest.Count <= MaxTexts && !longest.Contains("")
            ? new RequiredText([.. longest], ignoresCase)
            : null;
    }

    public int IndexIn(ReadOnlySpan<char> text) => text.IndexOfAny(_search);

    /// <summary>For a file in any encoding. Those that do not spell ASCII as ASCII have zero bytes, or escapes that switch.</summary>
    public bool IsAbsentFrom(ReadOnlySpan<byte> bytes)
    {
        foreach (var text in _bytes)
        {
            if (ignoresCase ? HasInAnyCase(bytes, text) : bytes.IndexOf(text) >= 0)
            {
                return false;
            }
        }

        return !bytes.ContainsAny((byte)0, (byte)'\e');
    }

    private static bool HasInAnyCase(ReadOnlySpan<byte> bytes, byte[] text)
    {
        var (lower, upper) = ((byte)char.ToLowerInvariant((char)text[0]), (byte)char.ToUpperInvariant((char)text[0]));
        for (
            ;
            bytes.IndexOfAny(lower, upper) is >= 0 and var at && at + text.Length <= bytes.Length;
            bytes = bytes[(at + 1)..]
        )
        {
            if (Ascii.EqualsIgnoreCase(bytes.Slice(at, text.Length), text))
            {
                return true;
            }
        }

        return false;
    }

    // It stops at lookaround, options, numbered escapes and nested classes, which reach further than they seem to.
    [GeneratedRegex(
        """
            \G(?<atom>
              (?<plain> [ -~-[\\.^$|()[{*+?]] | \\[ -&(-/:;=?@[-^`{-~] )
              | \\[wWdDsSbBt] | \[(?>\^?) (?:[^\\[\]]|\\[^c])+ \] | \((?:\?:|(?!\?)) | [.^$|)] | [^\x00-\x7F])
            (?<repeat> (?:[*+?]|\{[0-9]+(?:,[0-9]*)?\})\?? )?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();
}
