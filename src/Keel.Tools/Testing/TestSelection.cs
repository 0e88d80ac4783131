using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Tools.Testing;

/// <summary>
/// Works out the arguments that narrow a test run to the tests that the changed files may have broken. Each method
/// returns null if it cannot identify those tests. Most methods match by a file's stem, which is the name that it
/// shares with its tests: <c>cart.py</c> and <c>test_cart.py</c> both have the stem <c>cart</c>.
/// </summary>
internal static partial class TestSelection
{
    public static List<string>? ForDotNet(List<string> changedFiles)
    {
        var stems = StemsOf(changedFiles, [".cs"]);
        if (stems.Count == 0)
        {
            return null;
        }

        return ["--filter", string.Join('|', stems.Select(stem => $"FullyQualifiedName~{stem}"))];
    }

    public static List<string>? ForMaven(List<string> changedFiles)
    {
        var stems = StemsOf(changedFiles, [".java"]);
        if (stems.Count == 0)
        {
            return null;
        }

        var classPatterns = string.Join(',', stems.Select(stem => $"{stem}*"));
        return [$"-Dtest={classPatterns}", "-Dsurefire.failIfNoSpecifiedTests=false"];
    }

    public static List<string>? ForGo(List<string> changedFiles)
    {
        var sources = changedFiles.Where(file => file.EndsWith(".go"));
        var packages = sources.Select(file => $"./{Paths.Parent(file)}").Distinct().ToList();
        return packages.Count > 0 ? packages : null;
    }

    /// <summary>Cargo takes one manifest, so all the changes must lie in one package.</summary>
    public static List<string>? ForCargo(string folder, List<string> changedFiles)
    {
        var sources = changedFiles.Where(file => file.EndsWith(".rs"));
        var manifests = sources.Select(file => NearestCargoManifest(folder, file)).Distinct().ToList();
        if (manifests.Count != 1 || manifests[0] is not { } manifest)
        {
            return null;
        }

        return ["--manifest-path", Paths.Below(folder, manifest)!];
    }

    public static List<string>? ForNpm(string folder, List<string> changedFiles) =>
        TestFilesFor(folder, changedFiles, [".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx"]);

    public static List<string>? ForPytest(string folder, List<string> changedFiles) =>
        TestFilesFor(folder, changedFiles, [".py"]);

    private static string? NearestCargoManifest(string folder, string file)
    {
        var parents = Paths.Upwards(Path.GetDirectoryName(Path.Join(folder, file))!, folder);
        return parents.Select(parent => Path.Join(parent, "Cargo.toml")).FirstOrDefault(File.Exists);
    }

    private static List<string>? TestFilesFor(string folder, List<string> changedFiles, string[] extensions)
    {
        var stems = StemsOf(changedFiles, extensions);
        var testsByStem = ProjectFiles(folder)
            .Where(file => HasExtension(file, extensions) && IsTest(file))
            .ToLookup(StemOf);

        // A changed file without tests of its own may break any test.
        if (stems.Count == 0 || !stems.TrueForAll(testsByStem.Contains))
        {
            return null;
        }

        return [.. stems.SelectMany(stem => testsByStem[stem]).Select(file => $"./{file}")];
    }

    private static IEnumerable<string> ProjectFiles(string folder)
    {
        var entries = new FileWalker(userIgnoreFile: null).Walk(
            folder,
            prune: HoldsDependencies,
            CancellationToken.None
        );
        return entries.Select(entry => Paths.Below(folder, entry.Path)!);
    }

    private static bool HoldsDependencies(string folder) => Path.GetFileName(folder) is "node_modules" or ".venv";

    private static bool HasExtension(string file, string[] extensions) => extensions.Contains(Path.GetExtension(file));

    private static bool IsTest(string file) => StemOf(file) != Path.GetFileNameWithoutExtension(file);

    private static List<string> StemsOf(List<string> files, string[] extensions) =>
        [.. files.Where(file => HasExtension(file, extensions)).Select(StemOf).Distinct()];

    private static string StemOf(string file) => TestAffix().Replace(Path.GetFileNameWithoutExtension(file), "");

    /// <summary>
    /// The part of a file's name that marks a test, as in <c>test_cart</c>, <c>cart_test</c>, <c>cart.spec</c> and
    /// <c>CartTests</c>.
    /// </summary>
    [GeneratedRegex(@"^test_|_test$|\.(test|spec)$|Tests?$")]
    private static partial Regex TestAffix();
}
