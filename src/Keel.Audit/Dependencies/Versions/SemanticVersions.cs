using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies.Versions;

/// <summary>
/// Compares versions as Semantic Versioning defines: first by their numbers, and then by their pre-release labels.
/// </summary>
internal static partial class SemanticVersions
{
    // The ranks of labels. Fewer labels come before more, and a release comes after all of its pre-releases.
    private const int MissingLabel = -1;
    private const int NumericLabel = 0;
    private const int WordLabel = 1;
    private const int Release = 2;

    public static int Compare(string a, string b)
    {
        var left = Version().Match(a).Groups;
        var right = Version().Match(b).Groups;
        var order = VersionPart.CompareDottedNumbers(left["core"].Value, right["core"].Value);
        if (order != 0)
        {
            return order;
        }

        var padding = new VersionPart(MissingLabel);
        return VersionPart.CompareParts(Labels(left["pre"].Value), Labels(right["pre"].Value), padding);
    }

    /// <summary>Compares versions as NuGet does, which ignores the case of pre-release labels.</summary>
    public static int CompareIgnoringCase(string a, string b) => Compare(a.ToLowerInvariant(), b.ToLowerInvariant());

    private static VersionPart[] Labels(string preRelease)
    {
        if (preRelease is "")
        {
            return [new VersionPart(Release)];
        }

        return [.. preRelease.Split('.').Select(label => VersionPart.NumberOrWord(label, NumericLabel, WordLabel))];
    }

    /// <summary>
    /// Splits <c>v1.2.3-beta.1+build</c> into the core <c>1.2.3</c> and the pre-release <c>beta.1</c>. The build is
    /// left out, because it does not affect the order.
    /// </summary>
    [GeneratedRegex(@"^v?(?<core>[0-9.]*)-?(?<pre>[^+]*)")]
    private static partial Regex Version();
}
