namespace Keel.Platform.Walking;

/// <summary>
/// A path pattern as git reads one. <c>*</c>, <c>?</c> and <c>[a-z]</c> stay within a name, and a <c>**</c> segment
/// spans folders.
/// </summary>
/// <remarks>
/// The same algorithm works at two levels. <see cref="IsMatch"/> matches the names in a path, where the wildcard is
/// <c>**</c>. <see cref="MatchesName"/> matches the characters in a name, where the wildcard is <c>*</c>. A wildcard
/// first matches nothing. On a mismatch, the latest wildcard takes one more name or character, and matching resumes
/// after it. Earlier wildcards never need another try, so matching takes at most pattern length times path length
/// steps, whatever the pattern.
/// </remarks>
public sealed class Glob(string pattern)
{
    private const int NoWildcard = -1;

    private readonly string[] _segments = SplitIntoSegments(pattern);

    /// <summary>Whether the pattern matches the whole of a path that has forward slashes.</summary>
    public bool IsMatch(ReadOnlySpan<char> path)
    {
        var segment = 0;
        var nameStart = 0;
        var segmentAfterWildcard = NoWildcard;
        var wildcardMatchEnd = 0;
        while (nameStart <= path.Length)
        {
            var name = NameAt(path, nameStart);
            var hasSegment = segment < _segments.Length;
            if (hasSegment && _segments[segment] == "**")
            {
                segment++;
                segmentAfterWildcard = segment;
                wildcardMatchEnd = nameStart;
            }
            else if (hasSegment && MatchesName(_segments[segment], name))
            {
                segment++;
                nameStart += name.Length + 1;
            }
            else if (segmentAfterWildcard != NoWildcard)
            {
                wildcardMatchEnd += NameAt(path, wildcardMatchEnd).Length + 1;
                segment = segmentAfterWildcard;
                nameStart = wildcardMatchEnd;
            }
            else
            {
                return false;
            }
        }

        return segment == _segments.Length;
    }

    /// <summary>Whether a pattern for one name matches the whole of that name.</summary>
    public static bool MatchesName(ReadOnlySpan<char> pattern, ReadOnlySpan<char> name)
    {
        var patternIndex = 0;
        var nameIndex = 0;
        var indexAfterWildcard = NoWildcard;
        var wildcardMatchEnd = 0;
        while (nameIndex < name.Length)
        {
            var hasPattern = patternIndex < pattern.Length;
            if (hasPattern && pattern[patternIndex] == '*')
            {
                patternIndex++;
                indexAfterWildcard = patternIndex;
                wildcardMatchEnd = nameIndex;
                continue;
            }

            var consumed = hasPattern ? MatchCharacter(pattern[patternIndex..], name[nameIndex]) : 0;
            if (consumed > 0)
            {
                patternIndex += consumed;
                nameIndex++;
            }
            else if (indexAfterWildcard != NoWildcard)
            {
                wildcardMatchEnd++;
                patternIndex = indexAfterWildcard;
                nameIndex = wildcardMatchEnd;
            }
            else
            {
                return false;
            }
        }

        // The name is used up, so whatever is left of the pattern must be able to match nothing.
        return !pattern[patternIndex..].ContainsAnyExcept('*');
    }

    private static string[] SplitIntoSegments(string pattern)
    {
        // A final ** needs something to match: a/** matches everything inside the folder "a", but not the folder
        // itself.
        var complete = pattern.EndsWith("/**") ? pattern + "/*" : pattern;
        return complete.Split('/');
    }

    private static ReadOnlySpan<char> NameAt(ReadOnlySpan<char> path, int start)
    {
        var rest = path[start..];
        var slash = rest.IndexOf('/');
        return slash >= 0 ? rest[..slash] : rest;
    }

    /// <summary>
    /// Matches a character against the pattern's first element, such as <c>?</c> or <c>[a-z]</c>. Returns the length of
    /// that element, or 0 if it does not match.
    /// </summary>
    private static int MatchCharacter(ReadOnlySpan<char> pattern, char character) =>
        pattern[0] switch
        {
            '?' => 1,
            '\\' when pattern.Length > 1 => pattern[1] == character ? 2 : 0,
            '[' => MatchClass(pattern, character),
            var literal => literal == character ? 1 : 0,
        };

    /// <summary>
    /// The length of the class at the start of the pattern, such as <c>[!a-z_]</c>, if it matches the character, and
    /// otherwise 0. A class that is never closed matches nothing.
    /// </summary>
    private static int MatchClass(ReadOnlySpan<char> pattern, char character)
    {
        var isNegated = pattern.StartsWith("[!") || pattern.StartsWith("[^");
        var firstMember = isNegated ? 2 : 1;
        var isMember = false;
        var index = firstMember;
        while (index < pattern.Length)
        {
            // A "]" that comes first, as in []a], is a member and does not close the class.
            if (pattern[index] == ']' && index > firstMember)
            {
                var matches = isNegated ? !isMember : isMember;
                return matches ? index + 1 : 0;
            }

            isMember |= MatchesMember(pattern[index..], character, out var memberLength);
            index += memberLength;
        }

        return 0;
    }

    /// <summary>Tests the first member of a class: a name such as <c>[:digit:]</c>, a range, or a character.</summary>
    private static bool MatchesMember(ReadOnlySpan<char> members, char character, out int length)
    {
        const string NameOpening = "[:";
        const string NameClosing = ":]";
        var nameEnd = members.StartsWith(NameOpening) ? members.IndexOf(NameClosing) : -1;
        if (nameEnd >= NameOpening.Length)
        {
            length = nameEnd + NameClosing.Length;
            return IsInNamedClass(members[NameOpening.Length..nameEnd], character);
        }

        var isEscaped = members[0] == '\\' && members.Length > 1;
        length = isEscaped ? 2 : 1;
        var low = members[length - 1];
        var rest = members[length..];
        var isRange = rest.Length >= 2 && rest[0] == '-' && rest[1] != ']';
        if (!isRange)
        {
            return character == low;
        }

        var high = rest[1];
        length += 2;

        // As in git, a reversed range such as z-a still matches its first character.
        return character == low || (character >= low && character <= high);
    }

    private static bool IsInNamedClass(ReadOnlySpan<char> name, char character) =>
        name switch
        {
            "alpha" => char.IsAsciiLetter(character),
            "digit" => char.IsAsciiDigit(character),
            "alnum" => char.IsAsciiLetterOrDigit(character),
            "xdigit" => char.IsAsciiHexDigit(character),
            "upper" => char.IsAsciiLetterUpper(character),
            "lower" => char.IsAsciiLetterLower(character),
            "space" or "blank" => char.IsWhiteSpace(character),
            "punct" => char.IsPunctuation(character) || char.IsSymbol(character),
            _ => false,
        };
}
