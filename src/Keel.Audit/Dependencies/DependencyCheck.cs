using Keel.Audit.Masking;
using Keel.Audit.Reports;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Net;

namespace Keel.Audit.Dependencies;

/// <summary>Adds a finding for each known flaw of a package in use, and says what it could not check.</summary>
/// <param name="database">A folder or zip of OSV records. Without one, the service is asked.</param>
public sealed class DependencyCheck(string? database, Uri service)
{
    public async Task<AuditResult> AddToAsync(AuditResult result, AuditOptions options, CancellationToken cancel)
    {
        var inventory = new Inventory(options, cancel);
        var published = inventory.Packages.FindAll(package => !package.IsLocal);
        var packages = published.FindAll(package => package.Version is not "");
        var known = packages.Count == 0 ? new AdvisorySet([], [], []) : await LoadAsync(packages, cancel);
        var (covered, uncovered) = (
            packages.FindAll(package => known.Ecosystems.Contains(package.Ecosystem.Name)),
            packages.FindAll(package => !known.Ecosystems.Contains(package.Ecosystem.Name))
        );
        var loose = published.Count - packages.Count;
        string?[] notes =
        [
            inventory.Files.Count == 0 ? "No lockfile was found, so no dependencies were checked." : null,
            covered.Count > 0
                ? $"Checked {Summary.Count(covered.Count, "package")} against {(database is null ? service.Authority : "the advisories on disk")}."
                : null,
            loose > 0
                ? $"Not checked, for lack of an exact version: {Summary.Count(loose, "package")}, such as {published.First(package => package.Version is "").Name}."
                : null,
        ];
        var gaps = uncovered
            .CountBy(package => package.Ecosystem.Name)
            .Select(count =>
                $"There is no advisory data for {count.Key}, so {Summary.Count(count.Value, "package")} went unchecked."
            );

        // The lockfiles were not scanned, and an address in one may hold a password.
        var texts = covered
            .Select(package => package.Path)
            .Distinct()
            .ToDictionary(
                path => path,
                path => new Lazy<Quotes>(() => new Quotes(path, SecretFinder.Masked(inventory.Open(path).Text)))
            );
        var byPackage = known
            .Advisories.SelectMany(advisory => advisory.Packages, (advisory, package) => (advisory, package))
            .ToLookup(pair => pair.package, pair => pair.advisory);
        var findings = covered
            .Where(package => IsNew(package, options.Since, inventory))
            .SelectMany(
                package => Flaws(package, byPackage[(package.Ecosystem.Name, Ecosystem.PyPI.Canonical(package.Name))]),
                (package, flaw) => Describe(package, flaw, texts[package.Path].Value)
            );
        return result.With(Findings.Settle(findings)) with
        {
            Notes = [.. result.Notes, .. notes.OfType<string>()],
            Failures = [.. result.Failures, .. inventory.Failures, .. known.Failures, .. gaps],
        };
    }

    /// <summary>One advisory for each flaw, of those that several databases have for it. One with a rating is preferred.</summary>
    private static IEnumerable<Advisory> Flaws(Package package, IEnumerable<Advisory> advisories)
    {
        HashSet<string> seen = [];
        return advisories
            .Where(advisory => advisory.Affects(package))
            .OrderBy(advisory => advisory.Rating is null)
            .ThenBy(advisory => advisory.Id, StringComparer.Ordinal)
            .Where(advisory =>
            {
                var isNew = !seen.Overlaps(advisory.Names);
                seen.UnionWith(advisory.Names);
                return isNew;
            });
    }

    private static Finding Describe(Package package, Advisory advisory, Quotes quotes)
    {
        var (rule, start, line) = (
            advisory.ToRule(),
            quotes.Lines.StartOf(package.Line),
            quotes.Lines.Line(package.Line).Length
        );
        var severity = Discovery.FileKinds.IsTestOrProse(package.Path) ? Rules.Severity.Low : rule.Severity;
        return new Finding(
            rule,
            severity,
            quotes.At(new Site(package.Path, start, start + line)),
            ContentHash.Of($"{rule.Id}\n{package.Path}\n{package.Name}")[..16],
            []
        )
        {
            Dependency = new AffectedPackage(
                advisory.Id,
                package.Ecosystem.Name,
                package.Name,
                package.Version,
                advisory.FixFor(package)
            ),
            Suppression = quotes.Excuse(rule.Id, package.Line) is { } reason
                ? new Suppression(SuppressionKind.Comment, reason)
                : null,
        };
    }

    private static bool IsNew(Package package, Revision? since, Inventory inventory) =>
        since is null
        || (since.Contents.ContainsKey(package.Path) && !inventory.Earlier(package.Path, since).Contains(package.Url));

    private async Task<AdvisorySet> LoadAsync(List<Package> packages, CancellationToken cancel)
    {
        try
        {
            using var http = database is null ? Http.CreateClient() : null;
            return http is null
                ? OsvDatabase.Read(database!, packages, cancel)
                : await new OsvService(http, service).AskAsync(packages, cancel);
        }
        catch (Exception error) when (error is HttpRequestException or UsageException)
        {
            return new AdvisorySet(
                [],
                [],
                [$"OSV gave no advisories. {error.Message} To work offline, pass --osv-db."]
            );
        }
    }
}
