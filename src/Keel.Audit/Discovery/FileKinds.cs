using System.Buffers;
using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Audit.Discovery;

/// <summary>
/// Tells the code that a project's own people write from what is copied in, produced by tools, or only for tests.
/// </summary>
internal static partial class FileKinds
{
    /// <summary>How much of the start of a file is searched for a note that it is generated.</summary>
    private const int HeaderLength = 1500;

    /// <summary>A shorter file costs little to scan, whatever it looks like.</summary>
    private const int MinifiedFileLength = 1500;

    /// <summary>People do not write lines that are this long on average.</summary>
    private const int MinifiedLineLength = 300;

    /// <summary>A long string, such as an embedded image, makes long lines too, but has few statements.</summary>
    private const int MinifiedStatementsPerLine = 10;

    private const string OwnReportStart = "{\n  \"format\": 1,\n  \"tool\": {\n    \"name\": \"keel\",";

    private static readonly SearchValues<string> GeneratedWord = SearchValues.Create(
        ["generated"],
        StringComparison.OrdinalIgnoreCase
    );

    /// <summary>The reason to skip a folder with all that it holds, or null.</summary>
    public static SkipReason? SkipReasonOfFolder(string path) =>
        Path.GetFileName(path) switch
        {
            "node_modules" or "bower_components" or "jspm_packages" or ".yarn" => SkipReason.Vendored,
            "site-packages" or "Pods" or "third_party" or "third-party" => SkipReason.Vendored,

            // In a Java package or an MVC tree, "vendor" is a word of the application's own.
            "vendor" when !OwnVendorFolder().IsMatch(Paths.Parent(path)) => SkipReason.Vendored,
            "dist" or ".next" or ".nuxt" or ".svelte-kit" or ".terraform" => SkipReason.Generated,
            "__pycache__" or ".tox" or ".mypy_cache" => SkipReason.Generated,
            "obj" when IsDotnetOutput(path) => SkipReason.Generated,
            _ when IsPythonEnvironment(path) => SkipReason.Vendored,
            _ => null,
        };

    /// <summary>The reason to skip a file that its name gives, or null.</summary>
    public static SkipReason? SkipReasonOfName(string path)
    {
        var name = Path.GetFileName(path);
        if (MinifiedName().IsMatch(name))
        {
            return SkipReason.Minified;
        }

        return GeneratedName().IsMatch(name) ? SkipReason.Generated : null;
    }

    /// <summary>The reason to skip a file that its text gives, or null.</summary>
    public static SkipReason? SkipReasonOfContent(SourceFile file)
    {
        // Shards that write into the scanned folder one after another must still see the same tree.
        if (file.Text.StartsWith(OwnReportStart) && file.Path.EndsWith(".json"))
        {
            return SkipReason.OwnReport;
        }

        // The search for one word spares nearly all files the regex.
        var header = file.Text.AsSpan(0, Math.Min(file.Text.Length, HeaderLength));
        if (header.ContainsAny(GeneratedWord) && GeneratedHeader().IsMatch(header))
        {
            return SkipReason.Generated;
        }

        return IsMinified(file) ? SkipReason.Minified : null;
    }

    /// <summary>Tests and prose do not run in production.</summary>
    public static bool IsTestOrProse(string path) =>
        TestPath().IsMatch(path) || Path.GetExtension(path) is ".md" or ".mdx" or ".rst" or ".adoc";

    private static bool IsDotnetOutput(string folder) => File.Exists(Path.Join(folder, "project.assets.json"));

    private static bool IsPythonEnvironment(string folder) => File.Exists(Path.Join(folder, "pyvenv.cfg"));

    private static bool IsMinified(SourceFile file)
    {
        var canBeMinified = file.Language?.Name == "javascript" || file.Path.EndsWith(".css");
        if (!canBeMinified || file.Text.Length <= MinifiedFileLength)
        {
            return false;
        }

        var lines = file.LineCount;
        if (file.Text.Length / lines <= MinifiedLineLength)
        {
            return false;
        }

        var statements = file.Text.Count(character => character is ';' or '{' or '(');
        return statements > MinifiedStatementsPerLine * lines;
    }

    /// <summary>Matches the path of a parent folder in which <c>vendor</c> holds the application's own code.</summary>
    [GeneratedRegex(@"/(?:src/main/java/.+|controllers|views|models|pages|routes)$", RegexOptions.IgnoreCase)]
    private static partial Regex OwnVendorFolder();

    /// <summary>Matches names such as <c>app.min.js</c> and <c>style-min.css</c>.</summary>
    [GeneratedRegex(@"[.-]min\.(?:[cm]?js|css)$")]
    private static partial Regex MinifiedName();

    /// <summary>
    /// Matches the names of generated C#, the output of Protocol Buffers, source maps, SARIF reports and lockfiles.
    /// </summary>
    [GeneratedRegex(
        """
            \.(?:g|g\.i|designer|generated)\.cs$
            | \.pb(?:\.gw)?\.go$
            | _pb2(?:_grpc)?\.py$
            | \.(?:js|css)\.map$
            | \.(?:sarif|lock)$
            | ^(?:package-lock\.json|npm-shrinkwrap\.json|packages\.lock\.json|pnpm-lock\.yaml|go\.sum)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex GeneratedName();

    /// <summary>
    /// Matches a line that starts a comment, and soon says in one of the usual phrases that a tool wrote the file.
    /// </summary>
    [GeneratedRegex(
        """
            ^[ \t]*(?://|\#|/?\*|<!--).{0,80}?
            (?: <auto-?generated
            | @generated\b
            | generated\b.{0,120}\bdo\ not\ (?:edit|modify)
            | (?:file|code)\ (?:is|was)\ auto(?:matically\ |-)?generated )
            """,
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex GeneratedHeader();

    /// <summary>
    /// Matches a path in a folder of tests, or a file that is named as tests are in one of the languages.
    /// </summary>
    [GeneratedRegex(
        """
            (?:^|/)(?:[Tt]ests?|__tests__|__mocks__|spec|testdata|fixtures|[^/]+\.\w*Tests?)/

            | (?:^|/)(?:test_[^/]*|tests|conftest|[^/]*testing)\.py$
            | _(?:test|spec)\.(?:py|go|rb|cc?|cpp|rs|sh)$
            | \.(?:test|spec)\.[cm]?[jt]sx?$
            | [a-z]Tests?\.(?:java|cs|php|kt)$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TestPath();
}
