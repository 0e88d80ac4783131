using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies.Versions;

/// <summary>
/// Compares versions as Maven does. A version is split into tokens, which are numbers and words. A hyphen, or a change
/// between letters and digits, starts a new group of tokens. A token that starts a group sorts before a number that
/// follows a dot, so <c>1-1</c> comes before <c>1.1</c>.
/// </summary>
internal static partial class MavenVersions
{
    private const int Alpha = 0;
    private const int Beta = 1;
    private const int Milestone = 2;
    private const int Candidate = 3;
    private const int Snapshot = 4;
    private const int Release = 5;
    private const int ServicePack = 6;
    private const int UnknownWord = 7;
    private const int NumberRank = 8;

    /// <summary>Tokens of different kinds are in this order, whatever their values.</summary>
    private enum TokenKind
    {
        WordAfterDot,
        WordStartingGroup,
        NumberStartingGroup,
        NumberAfterDot,
    }

    public static int Compare(string a, string b)
    {
        var left = Tokenise(a);
        var right = Tokenise(b);
        for (var i = 0; i < Math.Max(left.Count, right.Count); i++)
        {
            var order = CompareAt(i, left, right);
            if (order != 0)
            {
                return order;
            }
        }

        return 0;
    }

    private static int CompareAt(int index, List<Token> left, List<Token> right)
    {
        if (index >= left.Count)
        {
            return -CompareWithMissingPart(right[index].Part);
        }

        if (index >= right.Count)
        {
            return CompareWithMissingPart(left[index].Part);
        }

        var orderOfKinds = left[index].Kind - right[index].Kind;
        return orderOfKinds != 0 ? orderOfKinds : left[index].Part.CompareTo(right[index].Part);
    }

    /// <summary>
    /// Compares a part with the missing part of a shorter version. The missing part counts as zero against a number,
    /// and as <c>release</c> against a word.
    /// </summary>
    private static int CompareWithMissingPart(VersionPart part)
    {
        if (part.IsNumber)
        {
            return part.IsZero ? 0 : 1;
        }

        return part.Rank - Release;
    }

    private static List<Token> Tokenise(string version)
    {
        List<Token> tokens = [];
        foreach (Match match in TokenPattern().Matches(version.ToLowerInvariant()))
        {
            var startsGroup = match.Index > 0 && !match.Value.StartsWith('.');
            if (startsGroup)
            {
                TrimEndOfGroup(tokens);
            }

            var part = PartOf(match.Groups["text"].Value, isBeforeDigit: match.Groups["beforeDigit"].Success);
            tokens.Add(new Token(KindOf(part, startsGroup), part));
        }

        TrimEndOfGroup(tokens);
        return tokens;
    }

    /// <summary>
    /// Removes trailing zeros and words such as <c>final</c>, which do not affect the order: <c>1.0-final</c> equals
    /// <c>1</c>.
    /// </summary>
    private static void TrimEndOfGroup(List<Token> tokens)
    {
        while (tokens.Count > 1 && CompareWithMissingPart(tokens[^1].Part) == 0)
        {
            tokens.RemoveAt(tokens.Count - 1);
        }
    }

    private static TokenKind KindOf(VersionPart part, bool startsGroup)
    {
        if (part.IsNumber)
        {
            return startsGroup ? TokenKind.NumberStartingGroup : TokenKind.NumberAfterDot;
        }

        return startsGroup ? TokenKind.WordStartingGroup : TokenKind.WordAfterDot;
    }

    /// <param name="isBeforeDigit">
    /// A single letter is short for a word only if a digit follows it, as in <c>a1</c>.
    /// </param>
    private static VersionPart PartOf(string text, bool isBeforeDigit)
    {
        if (text is "" || VersionPart.IsDigits(text))
        {
            return VersionPart.Number(NumberRank, text);
        }

        var rank = text switch
        {
            "alpha" => Alpha,
            "a" when isBeforeDigit => Alpha,
            "beta" => Beta,
            "b" when isBeforeDigit => Beta,
            "milestone" => Milestone,
            "m" when isBeforeDigit => Milestone,
            "rc" or "cr" => Candidate,
            "snapshot" => Snapshot,
            "ga" or "final" or "release" => Release,
            "sp" => ServicePack,
            _ => UnknownWord,
        };
        return new VersionPart(rank, rank == UnknownWord ? text : "");
    }

    /// <summary>
    /// Matches a run of digits or of letters, with any separator before it. A separator with nothing after it is
    /// matched alone, and counts as a zero.
    /// </summary>
    [GeneratedRegex(@"[.-]?(?<text>[0-9]+|[^0-9.-]+)(?<beforeDigit>(?=[0-9]))?|[.-]")]
    private static partial Regex TokenPattern();

    private readonly record struct Token(TokenKind Kind, VersionPart Part);
}
