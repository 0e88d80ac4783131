using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Tools.Testing;

/// <summary>How one kind of project runs its tests.</summary>
/// <param name="Markers">Patterns of the files that show it.</param>
/// <param name="Scope">Given the folder and the changed files below it, the arguments that narrow a run to them. Null where that cannot be told.</param>
/// <param name="Filter">The arguments that narrow a run to tests with a name.</param>
internal sealed partial record TestFramework(
    string Name,
    string[] Markers,
    string[] Command,
    Func<string, List<string>, IEnumerable<string>?> Scope,
    Func<string, string[]> Filter
)
{
    public static readonly TestFramework[] All =
    [
        new(
            "dotnet",
            ["*.sln", "*.slnx", "*.csproj", "*.fsproj"],
            ["dotnet", "test"],
            (_, files) =>
                Stems(files, ".cs") is { Count: > 0 } stems
                    ? ["--filter", string.Join('|', stems.Select(stem => $"FullyQualifiedName~{stem}"))]
                    : null,
            name => ["--filter", name]
        ),
        new("cargo", ["Cargo.toml"], ["cargo", "test"], CargoPackages, name => [name]),
        new(
            "go",
            ["go.mod"],
            ["go", "test"],
            (_, files) =>
                Some(files.Where(file => file.EndsWith(".go")).Select(file => $"./{Paths.Parent(file)}").Distinct()),
            name => ["-run", name]
        ),
        new(
            "maven",
            ["pom.xml"],
            ["mvn", "-B", "test"],
            (_, files) =>
                Stems(files, ".java") is { Count: > 0 } stems
                    ?
                    [
                        $"-Dtest={string.Join(',', stems.Select(stem => $"{stem}*"))}",
                        "-Dsurefire.failIfNoSpecifiedTests=false",
                    ]
                    : null,
            name => [$"-Dtest={name}"]
        ),
        new(
            "npm",
            ["package.json"],
            ["npm", "test", "--"],
            (folder, files) => Related(folder, files, "*.*", ".js", ".jsx", ".mjs", ".cjs", ".ts", ".tsx"),
            name => [name]
        ),
        new(
            "pytest",
            [
                "pytest.ini",
                "pyproject.toml",
                "conftest.py",
                "setup.py",
                "setup.cfg",
                "tox.ini",
                "test_*.py",
                "requirements.txt",
            ],
            ["python3", "-m", "pytest", "-q"],
            (folder, files) => Related(folder, files, "*.py", ".py"),
            name => ["-k", name]
        ),
    ];

    /// <summary>The lines of a run that name a failure or give the totals.</summary>
    public static IEnumerable<string> Telling(string output) =>
        output
            .Split('\n')
            .Where(line => line.Length < 2000 && TellingLine().IsMatch(line))
            .Select(line => line.Trim())
            .Distinct();

    private static List<string>? Some(IEnumerable<string> items) => items.ToList() is { Count: > 0 } some ? some : null;

    private static List<string> Stems(List<string> files, params string[] extensions) =>
        [.. files.Where(file => extensions.Contains(Path.GetExtension(file))).Select(Stem).Distinct()];

    /// <summary>The name that a file and its tests have in common.</summary>
    private static string Stem(string file) => TestAffix().Replace(Path.GetFileNameWithoutExtension(file), "");

    private static List<string>? Related(string folder, List<string> files, string pattern, params string[] extensions)
    {
        var stems = Stems(files, extensions);
        var tests = new Platform.Walking.FileWalker(null)
            .Walk(folder, prune: path => Path.GetFileName(path) is "node_modules" or ".venv", default)
            .Select(entry => Paths.Below(folder, entry.Path)!)
            .Where(file =>
                Platform.Walking.Glob.MatchesName(pattern, Path.GetFileName(file))
                && extensions.Contains(Path.GetExtension(file))
                && Stem(file) != Path.GetFileNameWithoutExtension(file)
            )
            .ToLookup(Stem);

        // A changed file without tests of its own may break any.
        return stems.TrueForAll(tests.Contains)
            ? Some(stems.SelectMany(stem => tests[stem]).Select(file => $"./{file}"))
            : null;
    }

    private static List<string>? CargoPackages(string folder, List<string> files) =>
        files
            .Where(file => file.EndsWith(".rs"))
            .Select(file =>
                Paths
                    .Upwards(Path.GetDirectoryName(Path.Join(folder, file))!, folder)
                    .Select(parent => Path.Join(parent, "Cargo.toml"))
                    .FirstOrDefault(File.Exists)
            )
            .Distinct()
            .ToList()
            is [{ } manifest]
            ? ["--manifest-path", Paths.Below(folder, manifest)!]
            : null;

    [GeneratedRegex(@"^test_|_test$|\.(test|spec)$|Tests?$")]
    private static partial Regex TestAffix();

    [GeneratedRegex(
        """
            ^\s*(FAILED|ERROR|FAIL|---\ FAIL|Failed|failed|not\ ok|✖|✕|×|●|E\ \ \ |\[ERROR\]|error(\[|:)|panic:|Error\ Message|Assert|Expected|Actual|Received|left:|right:|Passed!|ok\ \ )
            |\.\.\.\ FAILED|panicked\ at|_test\.go:\d+:|:\ error\ |\d+\ (passed|failed|passing|failing)|^Tests(\ run)?:|^\S\ (pass|fail)\ \d+
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TellingLine();
}
