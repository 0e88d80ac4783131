using Keel.Audit.Discovery;
using Keel.Audit.Masking;
using Keel.Audit.Reports;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Net;

namespace Keel.Audit.Dependencies;

/// <summary>Adds a finding for each known flaw of a package in use, and says what it could not check.</summary>
/// <param name="database">A folder or zip of OSV records. If it is null, the online OSV service is queried.</param>
public sealed class DependencyCheck(string? database, Uri service)
{
    public async Task<AuditResult> AddToAsync(AuditResult result, AuditOptions options, CancellationToken cancel)
    {
        var inventory = new Inventory(options, cancel);
        var published = inventory.Packages.FindAll(package => !package.IsLocal);
        var versioned = published.FindAll(package => package.HasVersion);
        var unversioned = published.FindAll(package => !package.HasVersion);

        var known = await LoadAdvisoriesAsync(versioned, cancel);
        var covered = versioned.FindAll(known.Covers);
        var uncovered = versioned.FindAll(package => !known.Covers(package));

        var reported = covered.Where(package => IsNew(package, options.Since, inventory));
        var withFindings = result.WithAddedFindings(Findings.Deduplicate(FindFlaws(reported, known, inventory)));
        return withFindings with
        {
            Notes = [.. result.Notes, .. NotesOn(inventory, covered, unversioned)],
            Failures = [.. result.Failures, .. inventory.Failures, .. known.Failures, .. DescribeGaps(uncovered)],
        };
    }

    private static IEnumerable<string> DescribeGaps(List<Package> uncovered)
    {
        foreach (var (ecosystem, count) in uncovered.CountBy(package => package.Ecosystem.Name))
        {
            var packages = Summary.Count(count, "package");
            yield return $"There is no advisory data for {ecosystem}, so {packages} went unchecked.";
        }
    }

    private static List<Finding> FindFlaws(IEnumerable<Package> packages, AdvisorySet known, Inventory inventory)
    {
        var advisoriesByPackage = known
            .Advisories.SelectMany(advisory => advisory.PackageKeys, (advisory, key) => (Key: key, Advisory: advisory))
            .ToLookup(pair => pair.Key, pair => pair.Advisory);
        Dictionary<string, MaskedFile> lockfiles = [];
        List<Finding> findings = [];
        foreach (var package in packages)
        {
            var candidates = advisoriesByPackage[(package.Ecosystem.Name, Ecosystem.LookupKey(package.Name))];
            foreach (var advisory in OnePerFlaw(candidates.Where(advisory => advisory.Affects(package))))
            {
                findings.Add(Describe(package, advisory, OpenMasked(package.Path)));
            }
        }

        return findings;

        MaskedFile OpenMasked(string path)
        {
            if (!lockfiles.TryGetValue(path, out var file))
            {
                // The scan skipped the lockfiles, so their secrets are masked here. A URL in one may contain a
                // password.
                file = new MaskedFile(path, SecretFinder.MaskSecretsIn(inventory.Open(path).Text));
                lockfiles[path] = file;
            }

            return file;
        }
    }

    /// <summary>
    /// Keeps one advisory for each flaw, since several databases may describe the same flaw. An advisory with a rating
    /// is preferred.
    /// </summary>
    private static IEnumerable<Advisory> OnePerFlaw(IEnumerable<Advisory> advisories)
    {
        HashSet<string> seenIds = [];
        var bestFirst = advisories
            .OrderBy(advisory => advisory.Rating is null)
            .ThenBy(advisory => advisory.Id, StringComparer.Ordinal);
        foreach (var advisory in bestFirst)
        {
            var isRepeat = seenIds.Overlaps(advisory.AllIds);
            seenIds.UnionWith(advisory.AllIds);
            if (!isRepeat)
            {
                yield return advisory;
            }
        }
    }

    private static Finding Describe(Package package, Advisory advisory, MaskedFile lockfile)
    {
        var rule = advisory.ToRule();
        var severity = FileKinds.IsTestOrProse(package.Path) ? Severity.Low : rule.Severity;
        var lineStart = lockfile.Lines.StartOf(package.Line);
        var site = new Site(package.Path, lineStart, lineStart + lockfile.Lines.Line(package.Line).Length);
        var fingerprint = Finding.FingerprintOf(rule.Id, package.Path, package.Name);
        var fixedIn = advisory.FixFor(package);
        return new Finding(rule, severity, lockfile.PlaceOf(site), fingerprint, Flow: [])
        {
            Dependency = new AffectedPackage(
                advisory.Id,
                package.Ecosystem.Name,
                package.Name,
                package.Version,
                fixedIn
            ),
            Suppression = lockfile.FindSuppression(rule.Id, package.Line),
        };
    }

    /// <summary>
    /// Whether to report a package. An audit of the changes since a revision reports only the packages that were not in
    /// their lockfile at that revision.
    /// </summary>
    private static bool IsNew(Package package, Revision? since, Inventory inventory)
    {
        if (since is null)
        {
            return true;
        }

        var hasLockfileChanged = since.Contents.ContainsKey(package.Path);
        return hasLockfileChanged && !inventory.UrlsAt(since, package.Path).Contains(package.Url);
    }

    private IEnumerable<string> NotesOn(Inventory inventory, List<Package> covered, List<Package> unversioned)
    {
        if (inventory.Files.Count == 0)
        {
            yield return "No lockfile was found, so no dependencies were checked.";
        }

        if (covered.Count > 0)
        {
            var source = database is null ? service.Authority : "the advisories on disk";
            yield return $"Checked {Summary.Count(covered.Count, "package")} against {source}.";
        }

        if (unversioned.Count > 0)
        {
            var count = Summary.Count(unversioned.Count, "package");
            yield return $"Not checked, for lack of an exact version: {count}, such as {unversioned[0].Name}.";
        }
    }

    private async Task<AdvisorySet> LoadAdvisoriesAsync(List<Package> packages, CancellationToken cancel)
    {
        if (packages.Count == 0)
        {
            return AdvisorySet.Empty();
        }

        try
        {
            if (database is not null)
            {
                return OsvDatabase.Read(database, packages, cancel);
            }

            using var http = Http.CreateClient();
            return await new OsvService(http, service).AskAsync(packages, cancel);
        }
        catch (Exception error) when (error is HttpRequestException or UsageException)
        {
            var failure = $"OSV gave no advisories. {error.Message} To work offline, pass --osv-db.";
            return AdvisorySet.Empty() with { Failures = [failure] };
        }
    }
}
