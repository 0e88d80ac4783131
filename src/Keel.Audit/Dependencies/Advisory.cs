using Keel.Audit.Rules;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Audit.Dependencies;

/// <summary>One OSV record, which describes a known flaw and the versions of packages that have it.</summary>
internal sealed class Advisory(DataMap record)
{
    /// <summary>CWE-1395, Dependency on Vulnerable Third-Party Component.</summary>
    private const int VulnerableComponentCwe = 1395;

    private const int MaxTitleLength = 150;
    private const int MaxDetailsLength = 600;
    private const int MaxListedAliases = 5;

    public string Id { get; } = record.Required("id").AsText();

    /// <summary>The id of this advisory, and the ids that other databases have for the same flaw.</summary>
    public string[] AllIds => [Id, .. Aliases];

    /// <summary>
    /// The packages that the advisory applies to, each as its ecosystem and <see cref="Ecosystem.LookupKey"/>.
    /// </summary>
    public IEnumerable<(string Ecosystem, string Key)> PackageKeys =>
        AffectedEntries.Select(entry => (EcosystemOf(entry), Ecosystem.LookupKey(PackageNameOf(entry)))).Distinct();

    /// <summary>Null if the record has no rating that Keel can read.</summary>
    public Severity? Rating
    {
        get
        {
            var isMalware = Id.StartsWith("MAL-");
            return isMalware ? Severity.Critical : StatedRating() ?? HighestCvssRating();
        }
    }

    private IEnumerable<string> Aliases => record.List("aliases").Select(alias => alias.AsText());

    private IEnumerable<DataMap> AffectedEntries => record.List("affected").Select(entry => entry.AsMap());

    /// <summary>
    /// Converts the advisory to a rule. A flaw without a rating counts as high, so that it does not fall below the
    /// usual severity threshold for failing an audit.
    /// </summary>
    public Rule ToRule()
    {
        var title = SafeText.OneLine(record["summary"]?.AsText() ?? "Dependency with a known flaw", MaxTitleLength);
        return new Rule(
            Id,
            title,
            VulnerableComponentCwe,
            Rating ?? Severity.High,
            Precision: "high",
            Message(),
            Fix: "Upgrade to a version that fixes it."
        )
        {
            Pack = "supply-chain",
        };
    }

    public bool Affects(Package package)
    {
        if (record["withdrawn"] is not null)
        {
            return false;
        }

        return EntriesFor(package).Any(entry => ListsVersion(entry, package) || HasRangeWith(entry, package));
    }

    /// <summary>The nearest later version that is not itself affected, or null if there is none.</summary>
    public string? FixFor(Package package)
    {
        var fixedVersions = EntriesFor(package).SelectMany(RangesOf).SelectMany(range => range.FixedVersions);
        return fixedVersions.Where(IsSafeUpgrade).Min(package.Ecosystem.VersionComparer);

        bool IsSafeUpgrade(string version) =>
            package.Ecosystem.CompareVersions(version, package.Version) > 0
            && !Affects(package with { Version = version });
    }

    private static string EcosystemOf(DataMap entry) => entry.At(["package", "ecosystem"])?.AsText() ?? "";

    private static string PackageNameOf(DataMap entry) => entry.At(["package", "name"])?.AsText() ?? "";

    private static bool ListsVersion(DataMap entry, Package package) =>
        entry
            .List("versions")
            .Any(version => package.Ecosystem.CompareVersions(version.AsText(), package.Version) == 0);

    private static bool HasRangeWith(DataMap entry, Package package) =>
        RangesOf(entry).Any(range => range.Contains(package));

    /// <summary>
    /// Returns an entry's version ranges. Ranges of git commits are skipped, since they name no versions.
    /// </summary>
    private static IEnumerable<AffectedRange> RangesOf(DataMap entry)
    {
        var ranges = entry.List("ranges").Select(range => range.AsMap());
        return ranges.Where(range => range["type"]?.AsText() != "GIT").Select(range => new AffectedRange(range));
    }

    private IEnumerable<DataMap> EntriesFor(Package package)
    {
        var ecosystem = package.Ecosystem;
        var name = ecosystem.CanonicalName(package.Name);
        return AffectedEntries.Where(entry =>
            EcosystemOf(entry) == ecosystem.Name && ecosystem.CanonicalName(PackageNameOf(entry)) == name
        );
    }

    private Severity? StatedRating()
    {
        var stated = record.At(["database_specific", "severity"]) as DataScalar;
        return stated?.Text.ToUpperInvariant() switch
        {
            "CRITICAL" => Severity.Critical,
            "HIGH" => Severity.High,
            "MODERATE" or "MEDIUM" => Severity.Medium,
            "LOW" => Severity.Low,
            _ => null,
        };
    }

    private Severity? HighestCvssRating()
    {
        var vectors = record.List("severity").Select(entry => entry.AsMap()["score"]?.AsText() ?? "");
        return vectors.Select(Cvss.Rate).Max();
    }

    private string Message()
    {
        var details = (record["details"] ?? record["summary"])?.AsText() ?? "";
        var message = SafeText.OneLine(details.ReplaceLineEndings(" "), MaxDetailsLength);
        if (message is "")
        {
            message = "This version has a known flaw.";
        }

        var aliases = Aliases.ToList();
        if (aliases.Count > 0)
        {
            message += $" Also known as {string.Join(", ", aliases.Take(MaxListedAliases))}.";
        }

        if (Rating is null)
        {
            message += " The advisory has no rating.";
        }

        return message;
    }
}
