using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies;

/// <summary>
/// One range of versions in an OSV record. It is a list of events, in any order, that say in which versions the flaw
/// was introduced and fixed. The last event at or before a version decides whether that version is affected.
/// </summary>
internal sealed class AffectedRange
{
    private const string Introduced = "introduced";
    private const string Fixed = "fixed";
    private const string LastAffected = "last_affected";
    private const string Limit = "limit";

    /// <summary>
    /// In an "introduced" event, this value means before every version, including pre-releases.
    /// </summary>
    private const string FirstVersion = "0";

    private readonly List<RangeEvent> _events;

    public AffectedRange(DataMap range)
    {
        var entries = range.List("events").SelectMany(item => item.AsMap().Entries);
        _events = [.. entries.Select(entry => new RangeEvent(entry.Key, entry.Value?.AsText() ?? FirstVersion))];
    }

    public IEnumerable<string> FixedVersions => VersionsOf(Fixed);

    public bool Contains(Package package)
    {
        if (!IsUnderLimit(package))
        {
            return false;
        }

        var lastApplicableEvent = _events
            .Where(item => AppliesToVersion(item, package))
            .OrderBy(item => !item.IsAtStart)
            .ThenBy(item => item.Version, package.Ecosystem.VersionComparer)
            .ThenBy(OrderWithinVersion)
            .LastOrDefault();
        return lastApplicableEvent?.Kind == Introduced;
    }

    private static bool AppliesToVersion(RangeEvent item, Package package)
    {
        if (item.IsAtStart)
        {
            return true;
        }

        return item.Kind switch
        {
            Introduced or Fixed => package.Ecosystem.CompareVersions(item.Version, package.Version) <= 0,
            LastAffected => package.Ecosystem.CompareVersions(item.Version, package.Version) < 0,
            _ => false,
        };
    }

    /// <summary>
    /// Orders events that name the same version: "fixed", then "introduced", then "last_affected". A version that both
    /// fixes and reintroduces a flaw therefore counts as affected.
    /// </summary>
    private static int OrderWithinVersion(RangeEvent item) =>
        item.Kind switch
        {
            Fixed => 0,
            Introduced => 1,
            _ => 2,
        };

    /// <summary>
    /// A range with "limit" events contains only versions that are below at least one of those limits.
    /// </summary>
    private bool IsUnderLimit(Package package)
    {
        var limits = VersionsOf(Limit).ToList();
        return limits.Count == 0 || limits.Exists(IsAbovePackage);

        bool IsAbovePackage(string limit) =>
            limit == "*" || package.Ecosystem.CompareVersions(package.Version, limit) < 0;
    }

    private IEnumerable<string> VersionsOf(string kind) =>
        _events.Where(item => item.Kind == kind).Select(item => item.Version);

    /// <summary>A version at which a flaw was introduced or fixed, or at which the range ends.</summary>
    private sealed record RangeEvent(string Kind, string Version)
    {
        public bool IsAtStart => Kind == Introduced && Version == FirstVersion;
    }
}
