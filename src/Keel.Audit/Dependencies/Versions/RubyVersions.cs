using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies.Versions;

/// <summary>
/// Compares versions as RubyGems does. A version that contains letters is a pre-release. Zeros just before the first
/// letters are ignored, so <c>1.0.a</c> equals <c>1.a</c>.
/// </summary>
internal static partial class RubyVersions
{
    private const int WordRank = 0;
    private const int NumberRank = 1;

    public static int Compare(string a, string b) =>
        VersionPart.CompareParts(Parse(a), Parse(b), padding: VersionPart.Zero(NumberRank));

    private static List<VersionPart> Parse(string version)
    {
        var runs = DigitsOrLetters().Matches(version.Replace("-", ".pre."));
        var parts = runs.Select(run => VersionPart.NumberOrWord(run.Value, NumberRank, WordRank)).ToList();

        var release = parts.TakeWhile(part => part.IsNumber).ToList();
        var significantCount = release.FindLastIndex(part => !part.IsZero) + 1;
        return [.. release.Take(significantCount), .. parts.Skip(release.Count)];
    }

    [GeneratedRegex("[0-9]+|[a-zA-Z]+")]
    private static partial Regex DigitsOrLetters();
}
