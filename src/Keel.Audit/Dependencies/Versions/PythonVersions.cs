using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies.Versions;

/// <summary>
/// Compares versions as PEP 440 defines, as in <c>1.0.dev1 &lt; 1.0a1 &lt; 1.0rc1 &lt; 1.0 &lt; 1.0+local &lt;
/// 1.0.post1</c>. A version that is invalid under PEP 440 sorts before every valid one.
/// </summary>
internal static partial class PythonVersions
{
    // The ranks of a version's phase.
    private const int BeforeAnyPreRelease = 0;
    private const int Alpha = 1;
    private const int Beta = 2;
    private const int Candidate = 3;
    private const int Final = 4;

    // The post-release, the development release and each local label need only two ranks. For example, a version with
    // ".post1" is Later than one without it, and a version with ".dev1" is Earlier.
    private const int Earlier = 0;
    private const int Later = 1;

    /// <summary>
    /// The rank of a missing local label. It is the lowest, so <c>1.0+a</c> comes before <c>1.0+a.b</c>.
    /// </summary>
    private const int Missing = -1;

    public static int Compare(string a, string b)
    {
        var left = Version().Match(a);
        var right = Version().Match(b);
        if (left.Success != right.Success)
        {
            return left.Success ? 1 : -1;
        }

        if (!left.Success)
        {
            // Both versions are invalid, so use the RubyGems comparison, which accepts any text.
            return RubyVersions.Compare(a, b);
        }

        var order = VersionPart.CompareDottedNumbers(EpochAndRelease(left), EpochAndRelease(right));
        if (order != 0)
        {
            return order;
        }

        return VersionPart.CompareParts(Suffixes(left), Suffixes(right), padding: new VersionPart(Missing));
    }

    /// <summary>
    /// Joins the epoch and the release with a dot, so <c>1!2.3</c> gives <c>01.2.3</c>. The leading zero makes a
    /// missing epoch 0, and does not change the value of any other.
    /// </summary>
    private static string EpochAndRelease(Match version) => $"0{version.Groups["epoch"]}.{version.Groups["core"]}";

    private static List<VersionPart> Suffixes(Match version)
    {
        var post = version.Groups["post"];
        var dev = version.Groups["dev"];
        var local = version.Groups["local"].Value.ToLowerInvariant();
        var localLabels = local.Split(['.', '-', '_'], StringSplitOptions.RemoveEmptyEntries);
        return
        [
            Phase(version),
            VersionPart.Number(post.Success ? Later : Earlier, post.Value),
            VersionPart.Number(dev.Success ? Earlier : Later, dev.Value),
            .. localLabels.Select(label => VersionPart.NumberOrWord(label, numberRank: Later, wordRank: Earlier)),
        ];
    }

    private static VersionPart Phase(Match version)
    {
        var preRelease = version.Groups["pre"];
        if (!preRelease.Success)
        {
            var isOnlyDevelopment = version.Groups["dev"].Success && !version.Groups["post"].Success;
            return new VersionPart(isOnlyDevelopment ? BeforeAnyPreRelease : Final);
        }

        var rank = char.ToLowerInvariant(preRelease.Value[0]) switch
        {
            'a' => Alpha,
            'b' => Beta,
            _ => Candidate,
        };
        return VersionPart.Number(rank, version.Groups["preNumber"].Value);
    }

    /// <summary>
    /// Matches a whole version. The five lines of the pattern match the epoch and release, the pre-release, the
    /// post-release, the development release and the local version. Only the release is required.
    /// </summary>
    [GeneratedRegex(
        """
            ^\s*v?(?:(?<epoch>[0-9]+)!)?(?<core>[0-9]+(?:\.[0-9]+)*)
            (?:[-_.]?(?<pre>alpha|a|beta|b|preview|pre|c|rc)[-_.]?(?<preNumber>[0-9]*))?
            (?:-(?<post>[0-9]+)|[-_.]?(?:post|rev|r)[-_.]?(?<post>[0-9]*))?
            (?:[-_.]?dev[-_.]?(?<dev>[0-9]*))?
            (?:\+(?<local>[a-z0-9._-]+))?\s*$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Version();
}
