using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies.Versions;

/// <summary>
/// Compares versions as Composer does. The order is dev, alpha, beta, RC, the release, and then its patches.
/// </summary>
internal static partial class ComposerVersions
{
    private const int UnknownWord = 0;
    private const int Dev = 1;
    private const int Alpha = 2;
    private const int Beta = 3;
    private const int Candidate = 4;
    private const int NumberRank = 5;
    private const int Patch = 6;

    /// <summary>
    /// Composer pads the leading numbers with zeros until there are four, so <c>1.2-beta</c> means <c>1.2.0.0-beta</c>.
    /// </summary>
    private const int ReleaseNumberCount = 4;

    public static int Compare(string a, string b) =>
        VersionPart.CompareParts(Parse(a), Parse(b), padding: VersionPart.Zero(NumberRank));

    private static List<VersionPart> Parse(string version)
    {
        var withoutBuild = version.ToLowerInvariant().TrimStart('v').Split('+')[0];
        var parts = DigitsOrLetters().Matches(withoutBuild).Select(run => PartOf(run.Value)).ToList();
        var numberCount = parts.TakeWhile(part => part.IsNumber).Count();
        if (numberCount < ReleaseNumberCount)
        {
            parts.InsertRange(
                numberCount,
                Enumerable.Repeat(VersionPart.Zero(NumberRank), ReleaseNumberCount - numberCount)
            );
        }

        return parts;
    }

    private static VersionPart PartOf(string text)
    {
        if (VersionPart.IsDigits(text))
        {
            return VersionPart.Number(NumberRank, text);
        }

        return text switch
        {
            "dev" => new VersionPart(Dev),
            "rc" => new VersionPart(Candidate),
            "stable" => VersionPart.Zero(NumberRank),
            _ => new VersionPart(RankOfInitial(text[0])),
        };
    }

    private static int RankOfInitial(char letter) =>
        letter switch
        {
            'a' => Alpha,
            'b' => Beta,
            'p' => Patch,
            _ => UnknownWord,
        };

    [GeneratedRegex("[0-9]+|[a-zA-Z]+")]
    private static partial Regex DigitsOrLetters();
}
