using Keel.Audit.Discovery;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Audit.Flow;

/// <summary>What the project's manifests say about the code that its packages offer to other programs.</summary>
internal sealed class PackageManifests
{
    private const string NpmManifest = "package.json";

    /// <summary>What Node loads from a package whose manifest names no file.</summary>
    private const string DefaultNpmModule = "index.js";

    private static readonly string[] NpmModuleKeys = ["main", "module", "source", "exports"];

    private readonly SortedSet<string> _npmModules = new(StringComparer.Ordinal);
    private readonly SortedSet<string> _pythonProjects = new(StringComparer.Ordinal);
    private readonly Lock _lock = new();

    /// <summary>The paths that published npm packages name as their modules. Some may lack their ending.</summary>
    public IReadOnlySet<string> NpmModules => _npmModules;

    /// <summary>The folders that hold the manifest of a Python distribution.</summary>
    public IReadOnlySet<string> PythonProjects => _pythonProjects;

    /// <summary>All that is known, as lines in a fixed order, so that a scan can tell whether it has changed.</summary>
    public IEnumerable<string> Describe() => [.. _npmModules, "", .. _pythonProjects];

    public static bool IsManifest(string path) => IsNpmManifest(path) || IsPythonManifest(path);

    /// <summary>Adds a manifest, and ignores any other file. This method is thread-safe.</summary>
    public void Add(SourceFile file)
    {
        var folder = Paths.Parent(file.Path);
        var npmModules = IsNpmManifest(file.Path) ? ReadNpmModules(file) : [];
        lock (_lock)
        {
            _npmModules.UnionWith(npmModules.Select(module => Paths.Join(folder, module)));
            if (IsPythonManifest(file.Path))
            {
                _pythonProjects.Add(folder);
            }
        }
    }

    private static bool IsNpmManifest(string path) => Path.GetFileName(path.AsSpan()) is NpmManifest;

    private static bool IsPythonManifest(string path) =>
        Path.GetFileName(path.AsSpan()) is "pyproject.toml" or "setup.py" or "setup.cfg";

    private static List<string> ReadNpmModules(SourceFile file)
    {
        if (ParseOrNull(file) is not DataMap manifest)
        {
            return [];
        }

        if (manifest["private"] is DataScalar { Text: "true" })
        {
            return [];
        }

        var named = NpmModuleKeys.SelectMany(key => TextsIn(manifest[key]));
        var modules = named.Select(path => path.StartsWith("./") ? path[2..] : path).ToList();
        return modules.Count > 0 ? modules : [DefaultNpmModule];
    }

    private static DataNode? ParseOrNull(SourceFile file)
    {
        try
        {
            return JsonData.Parse(file.Text, file.Path);
        }
        catch (UsageException)
        {
            // npm cannot publish a package with a malformed manifest, so the package exports nothing.
            return null;
        }
    }

    /// <summary>The member <c>exports</c> may nest its paths under subpaths and conditions.</summary>
    private static IEnumerable<string> TextsIn(DataNode? node) =>
        node switch
        {
            DataScalar scalar => [scalar.Text],
            DataMap map => map.Entries.SelectMany(entry => TextsIn(entry.Value)),
            _ => [],
        };
}
