namespace Keel.Platform.Walking;

/// <summary>
/// A path pattern as git reads one: <c>*</c>, <c>?</c> and <c>[a-z]</c> stay within a name, and a <c>**</c> segment
/// spans folders. Matching takes at most pattern length times path length steps, whatever the pattern.
/// </summary>
public sealed class Glob(string pattern)
{
    // A final ** needs something to match: a/** covers what is in a, not a itself.
    private readonly string[] _segments = (pattern.EndsWith("/**") ? pattern + "/*" : pattern).Split('/');

    public bool IsMatch(ReadOnlySpan<char> path)
    {
        var (segment, at) = (0, 0);
        var (retrySegment, retryAt) = (-1, 0);
        while (at <= path.Length)
        {
            var name = NameAt(path, at);
            if (segment < _segments.Length && _segments[segment] == "**")
            {
                (retrySegment, retryAt) = (++segment, at);
            }
            else if (segment < _segments.Length && MatchesName(_segments[segment], name))
            {
                (segment, at) = (segment + 1, at + name.Length + 1);
            }
            else if (retrySegment >= 0)
            {
                retryAt += NameAt(path, retryAt).Length + 1;
                (segment, at) = (retrySegment, retryAt);
            }
            else
            {
                return false;
            }
        }

        return segment == _segments.Length;
    }

    public static bool MatchesName(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name)
    {
        var (p, n) = (0, 0);
        var (retryPattern, retryName) = (-1, 0);
        while (n < name.Length)
        {
            if (p < pattern.Length && pattern[p] == '*')
            {
                (retryPattern, retryName) = (++p, n);
            }
            else if (p < pattern.Length && MatchOne(pattern[p..], name[n]) is > 0 and var used)
            {
                (p, n) = (p + used, n + 1);
            }
            else if (retryPattern >= 0)
            {
                (p, n) = (retryPattern, ++retryName);
            }
            else
            {
                return false;
            }
        }

        return !pattern[p..].ContainsAnyExcept('*');
    }

    private static ReadOnlySpan<char> NameAt(ReadOnlySpan<char> path, int at) =>
        path[at..].IndexOf('/') is >= 0 and var end ? path.Slice(at, end) : path[at..];

    /// <summary>How much of the pattern stands for this one character, or 0 if it does not match.</summary>
    private static int MatchOne(ReadOnlySpan<char> pattern, char c) =>
        pattern switch
        {
            ['?', ..] => 1,
            ['\\', var escaped, ..] => escaped == c ? 2 : 0,
            ['[', ..] => MatchClass(pattern, c),
            _ => pattern[0] == c ? 1 : 0,
        };

    private static int MatchClass(ReadOnlySpan<char> pattern, char c)
    {
        var negated = pattern is [_, '!' or '^', ..];
        var first = negated ? 2 : 1;
        var found = false;
        for (var i = first; i < pattern.Length; i++)
        {
            if (pattern[i] == ']' && i > first)
            {
                return found != negated ? i + 1 : 0;
            }

            if (pattern[i..].StartsWith("[:") && pattern[i..].IndexOf(":]") is > 1 and var end)
            {
                found |= InNamedClass(pattern[(i + 2)..(i + end)], c);
                i += end + 1;
                continue;
            }

            var low = pattern[i] == '\\' && i + 1 < pattern.Length ? pattern[++i] : pattern[i];
            var high = pattern[(i + 1)..] is ['-', not ']', ..] ? pattern[i += 2] : low;
            found |= c == low || (c >= low && c <= high);
        }

        return 0;
    }

    private static bool InNamedClass(ReadOnlySpan<char> name, char c) =>
        name switch
        {
            "alpha" => char.IsAsciiLetter(c),
            "digit" => char.IsAsciiDigit(c),
            "alnum" => char.IsAsciiLetterOrDigit(c),
            "xdigit" => char.IsAsciiHexDigit(c),
            "upper" => char.IsAsciiLetterUpper(c),
            "lower" => char.IsAsciiLetterLower(c),
            "space" or "blank" => char.IsWhiteSpace(c),
            "punct" => char.IsPunctuation(c) || char.IsSymbol(c),
            _ => false,
        };
}
