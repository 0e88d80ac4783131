using Keel.Audit.Dependencies.Lockfiles;
using Keel.Audit.Discovery;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;

namespace Keel.Audit.Dependencies;

/// <summary>A lockfile's text, and a way to the files that it refers to.</summary>
/// <param name="Beside">Given a path from this file's folder. Null for one that is missing or outside the scanned folder.</param>
internal sealed record Lockfile(string Path, string Text, Func<string, Lockfile?> Beside)
{
    public IEnumerable<(string Text, int Number)> Lines =>
        Text.Split('\n').Select((line, index) => (line.TrimEnd(), index + 1));
}

/// <summary>The packages that a tree's lockfiles name. No package manager is run.</summary>
public sealed class Inventory
{
    private const int MaxFileBytes = 64 * ByteSize.MiB;

    private readonly AuditOptions _options;
    private readonly Dictionary<string, HashSet<string>> _earlier = [];

    public Inventory(AuditOptions options, CancellationToken cancel)
    {
        var tree = SourceTree.Discover(options, cancel);
        (_options, Root) = (options, tree.Root);
        var paths = tree.Paths.Concat(
            tree.Skipped.Where(item => item.Reason is SkipReason.Generated).Select(item => item.Path)
        );
        foreach (var path in paths.Where(path => ReaderOf(path) is not null).Order(StringComparer.Ordinal))
        {
            try
            {
                Files.Add(path);
                foreach (var package in ReaderOf(path)!(Open(path)))
                {
                    Packages.Add(package.Path is "" ? package with { Path = path } : package);
                }
            }
            catch (Exception error) when (error is UsageException || error.IsFileError())
            {
                Failures.Add($"A lockfile could not be read in full, so packages are missing. {error.Message}");
            }
        }

        Packages =
        [
            .. Packages.OrderBy(package => package.IsForDevelopment).DistinctBy(package => (package.Url, package.Path)),
        ];
    }

    public string Root { get; }

    public List<string> Files { get; } = [];

    public List<string> Failures { get; } = [];

    public int Count => Packages.DistinctBy(package => package.Url).Count();

    internal List<Package> Packages { get; } = [];

    internal Lockfile Open(string path) =>
        new(
            path,
            TextFile
                .Read(Path.Join(Root, path), MaxFileBytes, _options.LegacyEncoding)
                .Text.Replace("\r\n", "\n")
                .Replace('\r', '\n'),
            other =>
                ResolvedPath.From(other, Path.Join(Root, Path.GetDirectoryName(path))).Real is var real
                && File.Exists(real)
                && Paths.Below(Root, real) is { } below
                    ? Open(below)
                    : null
        );

    /// <summary>The package URLs that a lockfile held in an earlier state. One that cannot be read held none.</summary>
    internal HashSet<string> Earlier(string path, Revision revision)
    {
        try
        {
            return _earlier.TryGetValue(path, out var known)
                ? known
                : _earlier[path] =
                    revision.Contents[path] is { } bytes && TextFile.Decode(bytes, _options.LegacyEncoding) is { } old
                        ?
                        [
                            .. (ReaderOf(path) ?? ReaderOf("requirements.txt")!)(Open(path) with { Text = old.Text })
                                .Select(package => package.Url),
                        ]
                        : [];
        }
        catch (UsageException)
        {
            return _earlier[path] = [];
        }
    }

    private static Func<Lockfile, IEnumerable<Package>>? ReaderOf(string path) =>
        Path.GetFileName(path) switch
        {
            "package-lock.json" => file => file.Beside("npm-shrinkwrap.json") is null ? NodeLocks.Npm(file) : [],
            "npm-shrinkwrap.json" => NodeLocks.Npm,
            "pnpm-lock.yaml" => NodeLocks.Pnpm,
            "yarn.lock" => NodeLocks.Yarn,
            "Pipfile.lock" => JsonLocks.Pipenv,
            "poetry.lock" or "uv.lock" or "pdm.lock" => file => TomlLocks.Read(file, Ecosystem.PyPI),
            "Cargo.lock" => file => TomlLocks.Read(file, Ecosystem.Cargo),
            "packages.lock.json" => JsonLocks.NuGet,
            "packages.config" => XmlLocks.NuGet,
            "composer.lock" => JsonLocks.Composer,
            "go.mod" => LineLocks.Go,
            "pom.xml" => XmlLocks.Maven,
            "Gemfile.lock" or "gems.locked" => LineLocks.Bundler,
            var name when name.EndsWith("gradle.lockfile") => LineLocks.Gradle,
            var name
                when Glob.MatchesName("*requirements*.txt", name)
                    || (name.EndsWith(".txt") && Path.GetFileName(Path.GetDirectoryName(path)) == "requirements") =>
                file => LineLocks.Pip(file, []),
            _ => null,
        };
}
