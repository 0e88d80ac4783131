using Keel.Audit.Rules;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Audit.Dependencies;

/// <summary>One OSV record.</summary>
internal sealed class Advisory(DataMap record)
{
    private const int VulnerableComponent = 1395,
        MaxMessageLength = 600;

    public string Id { get; } = record.Required("id").AsText();

    /// <summary>Its own id, and those of the same flaw in other databases.</summary>
    public string[] Names => [Id, .. record.List("aliases").Select(alias => alias.AsText())];

    public IEnumerable<(string Ecosystem, string Name)> Packages =>
        record
            .List("affected")
            .Select(entry => entry.AsMap())
            .Select(entry =>
                (
                    entry.At(["package", "ecosystem"])?.AsText() ?? "",
                    Ecosystem.PyPI.Canonical(entry.At(["package", "name"])?.AsText() ?? "")
                )
            )
            .Distinct();

    /// <summary>Null where the record has no rating that Keel can read.</summary>
    public Severity? Rating =>
        (record.At(["database_specific", "severity"]) as DataScalar)?.Text.ToUpperInvariant() switch
        {
            _ when Id.StartsWith("MAL-") => Severity.Critical,
            "CRITICAL" => Severity.Critical,
            "HIGH" => Severity.High,
            "MODERATE" or "MEDIUM" => Severity.Medium,
            "LOW" => Severity.Low,
            _ => record.List("severity").Select(score => Cvss.Rate(score.AsMap()["score"]?.AsText() ?? "")).Max(),
        };

    /// <summary>A flaw without a rating counts as high, so that it cannot slip under the usual gate.</summary>
    public Rule ToRule()
    {
        var details = SafeText.OneLine(
            (record["details"] ?? record["summary"])?.AsText().ReplaceLineEndings(" ") ?? "",
            MaxMessageLength
        );
        var also = Names is [_, _, ..] ? $" Also known as {string.Join(", ", Names.Skip(1).Take(5))}." : "";
        return new Rule(
            Id,
            SafeText.OneLine(record["summary"]?.AsText() ?? "Dependency with a known flaw", 150),
            VulnerableComponent,
            Rating ?? Severity.High,
            "high",
            $"{(details is "" ? "This version has a known flaw." : details)}{also}{(Rating is null ? " The advisory has no rating." : "")}",
            "Upgrade to a version that fixes it."
        )
        {
            Pack = "supply-chain",
        };
    }

    public bool Affects(Package package) =>
        record["withdrawn"] is null
        && Entries(package)
            .Any(entry =>
                entry.List("versions").Any(version => package.Ecosystem.Order(version.AsText(), package.Version) == 0)
                || Ranges(entry).Any(events => IsWithin(events, package))
            );

    /// <summary>The nearest later version that is not itself affected.</summary>
    public string? FixFor(Package package) =>
        Entries(package)
            .SelectMany(Ranges)
            .SelectMany(events => events)
            .Where(item => item.Kind == "fixed")
            .Select(item => item.Version)
            .Where(version =>
                package.Ecosystem.Order(version, package.Version) > 0 && !Affects(package with { Version = version })
            )
            .Min(Comparer<string>.Create(package.Ecosystem.Order));

    /// <summary>The last event at or before the version decides. "0" stands before every version, pre-releases too.</summary>
    private static bool IsWithin(List<(string Kind, string Version)> events, Package package)
    {
        var order = package.Ecosystem.Order;
        var passed = events.Where(item =>
            item switch
            {
                ("introduced", "0") => true,
                ("introduced" or "fixed", var version) => order(version, package.Version) <= 0,
                ("last_affected", var version) => order(version, package.Version) < 0,
                _ => false,
            }
        );
        var isUnderLimit = events
            .Where(item => item.Kind == "limit")
            .Select(item => item.Version == "*" || order(package.Version, item.Version) < 0)
            .DefaultIfEmpty(true)
            .Contains(true);
        return isUnderLimit
            && passed
                .OrderBy(item => item is not ("introduced", "0"))
                .ThenBy(item => item.Version, Comparer<string>.Create(order))
                .ThenBy(item =>
                    item.Kind switch
                    {
                        "fixed" => 0,
                        "introduced" => 1,
                        _ => 2,
                    }
                )
                .LastOrDefault()
                .Kind == "introduced";
    }

    private static IEnumerable<List<(string Kind, string Version)>> Ranges(DataMap entry) =>
        entry
            .List("ranges")
            .Select(range => range.AsMap())
            .Where(range => range["type"]?.AsText() != "GIT")
            .Select(range =>
                range
                    .List("events")
                    .SelectMany(item => item.AsMap().Entries)
                    .Select(item => (item.Key, item.Value?.AsText() ?? "0"))
                    .ToList()
            );

    private IEnumerable<DataMap> Entries(Package package) =>
        record
            .List("affected")
            .Select(entry => entry.AsMap())
            .Where(entry =>
                entry.At(["package", "ecosystem"])?.AsText() == package.Ecosystem.Name
                && package.Ecosystem.Canonical(entry.At(["package", "name"])?.AsText() ?? "")
                    == package.Ecosystem.Canonical(package.Name)
            );
}
