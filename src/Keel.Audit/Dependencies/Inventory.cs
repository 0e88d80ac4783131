using Keel.Audit.Dependencies.Lockfiles;
using Keel.Audit.Discovery;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Dependencies;

/// <summary>The packages that a tree's lockfiles name. No package manager is run.</summary>
public sealed class Inventory
{
    /// <summary>The lockfile of a large project is far larger than any source file.</summary>
    private const int MaxFileBytes = 64 * ByteSize.MiB;

    private readonly AuditOptions _options;
    private readonly Dictionary<string, HashSet<string>> _earlierUrlsByPath = [];

    public Inventory(AuditOptions options, CancellationToken cancel)
    {
        var tree = SourceTree.Discover(options, cancel);
        _options = options;
        Root = tree.Root;

        // The code scan skips lockfiles as generated files, so they are also looked for among the skipped files.
        var generated = tree.Skipped.Where(item => item.Reason is SkipReason.Generated).Select(item => item.Path);
        var lockfiles = tree.Paths.Concat(generated).Where(path => LockfileReaders.For(path) is not null);
        Files = [.. lockfiles.Order(StringComparer.Ordinal)];

        List<Package> found = [];
        foreach (var path in Files)
        {
            AddPackagesOf(path, found);
        }

        // If a lockfile lists a package for both development and production, it counts as a production package.
        var productionFirst = found.OrderBy(package => package.IsForDevelopment);
        Packages = [.. productionFirst.DistinctBy(package => (package.Url, package.Path))];
    }

    public string Root { get; }

    /// <summary>The paths of the lockfiles, from the root.</summary>
    public List<string> Files { get; }

    public List<string> Failures { get; } = [];

    /// <summary>The number of different packages, however many lockfiles name each.</summary>
    public int Count => Packages.DistinctBy(package => package.Url).Count();

    internal List<Package> Packages { get; }

    internal Lockfile Open(string path)
    {
        var text = TextFile.Read(Path.Join(Root, path), MaxFileBytes, _options.LegacyEncoding).Text;
        var withLineFeeds = text.Replace("\r\n", "\n").Replace('\r', '\n');
        return new Lockfile(path, withLineFeeds, relativePath => OpenRelative(path, relativePath));
    }

    /// <summary>The package URLs that a lockfile held at an earlier revision.</summary>
    internal HashSet<string> UrlsAt(Revision revision, string path)
    {
        if (!_earlierUrlsByPath.TryGetValue(path, out var urls))
        {
            urls = ReadUrlsAt(revision, path);
            _earlierUrlsByPath[path] = urls;
        }

        return urls;
    }

    /// <summary>
    /// Adds a lockfile's packages to the list. If the file has an error, the packages before it are kept.
    /// </summary>
    private void AddPackagesOf(string path, List<Package> found)
    {
        var read = LockfileReaders.For(path)!;
        try
        {
            foreach (var package in read(Open(path)))
            {
                found.Add(package.Path is "" ? package with { Path = path } : package);
            }
        }
        catch (Exception error) when (error is UsageException || error.IsFileError())
        {
            Failures.Add($"A lockfile could not be read in full, so packages are missing. {error.Message}");
        }
    }

    private Lockfile? OpenRelative(string referringPath, string relativePath)
    {
        var folder = Path.Join(Root, Path.GetDirectoryName(referringPath));
        var realPath = ResolvedPath.From(relativePath, folder).Real;
        if (!File.Exists(realPath) || Paths.Below(Root, realPath) is not { } pathFromRoot)
        {
            return null;
        }

        return Open(pathFromRoot);
    }

    private HashSet<string> ReadUrlsAt(Revision revision, string path)
    {
        try
        {
            if (
                revision.Contents[path] is not { } bytes
                || TextFile.Decode(bytes, _options.LegacyEncoding) is not { } old
            )
            {
                return [];
            }

            // A file that pip includes with -r may have any name.
            var read = LockfileReaders.For(path) ?? PipRequirements.Read;
            var earlierFile = Open(path) with { Text = old.Text };
            return [.. read(earlierFile).Select(package => package.Url)];
        }
        catch (UsageException)
        {
            // If the earlier version of the lockfile cannot be read, it counts as having no packages.
            return [];
        }
    }
}
