using System.Buffers;
using System.Text.RegularExpressions;
using Keel.Platform.Files;

namespace Keel.Audit.Discovery;

/// <summary>Distinguishes a project's hand-written code from vendored code, generated code and tests.</summary>
internal static partial class FileKinds
{
    /// <summary>How much of the start of a file is searched for a note that it is generated.</summary>
    private const int HeaderLength = 1500;

    /// <summary>A file up to this length is never treated as minified, because it is cheap to scan anyway.</summary>
    private const int MaxLengthExemptFromMinifiedCheck = 1500;

    /// <summary>People do not write lines that are this long on average.</summary>
    private const int MinifiedLineLength = 300;

    /// <summary>
    /// A minified file must also average more statements per line than this. That rules out a file whose lines are long
    /// only because of a long string, such as an embedded image.
    /// </summary>
    private const int MinifiedStatementsPerLine = 10;

    private const string OwnReportStart = "{\n  \"format\": 1,\n  \"tool\": {\n    \"name\": \"keel\",";

    private static readonly SearchValues<string> GeneratedWord = SearchValues.Create(
        ["generated"],
        StringComparison.OrdinalIgnoreCase
    );

    /// <summary>Returns the reason to skip a folder and everything in it, or null to scan it.</summary>
    public static SkipReason? SkipReasonOfFolder(string path) =>
        Path.GetFileName(path) switch
        {
            "node_modules" or "bower_components" or "jspm_packages" or ".yarn" => SkipReason.Vendored,
            "site-packages" or "Pods" or "third_party" or "third-party" => SkipReason.Vendored,

            // In a Java package or an MVC tree, a "vendor" folder contains the application's own code.
            "vendor" when !OwnVendorFolder().IsMatch(Paths.Parent(path)) => SkipReason.Vendored,
            "dist" or ".next" or ".nuxt" or ".svelte-kit" or ".terraform" => SkipReason.Generated,
            "__pycache__" or ".tox" or ".mypy_cache" => SkipReason.Generated,
            "obj" when IsDotnetOutput(path) => SkipReason.Generated,
            _ when IsPythonEnvironment(path) => SkipReason.Vendored,
            _ => null,
        };

    /// <summary>Returns the reason to skip a file, judging by its name alone, or null if there is none.</summary>
    public static SkipReason? SkipReasonOfName(string path)
    {
        var name = Path.GetFileName(path);
        if (MinifiedName().IsMatch(name))
        {
            return SkipReason.Minified;
        }

        return GeneratedName().IsMatch(name) ? SkipReason.Generated : null;
    }

    /// <summary>Returns the reason to skip a file, judging by its text, or null if there is none.</summary>
    public static SkipReason? SkipReasonOfContent(SourceFile file)
    {
        // Keel's own reports are skipped. Otherwise a shard of a split audit that writes its report into the scanned
        // folder would change the files that the next shard sees.
        if (file.Text.StartsWith(OwnReportStart) && file.Path.EndsWith(".json"))
        {
            return SkipReason.OwnReport;
        }

        // The cheap search for the word "generated" comes first, so the regex runs on very few files.
        var header = file.Text.AsSpan(0, Math.Min(file.Text.Length, HeaderLength));
        if (header.ContainsAny(GeneratedWord) && GeneratedHeader().IsMatch(header))
        {
            return SkipReason.Generated;
        }

        if (IsCopyOfBrowserLibrary(file, header))
        {
            return SkipReason.Vendored;
        }

        return IsMinified(file) ? SkipReason.Minified : null;
    }

    /// <summary>Whether the file is a test or documentation, neither of which runs in production.</summary>
    public static bool IsTestOrProse(string path) =>
        TestPath().IsMatch(path) || Path.GetExtension(path) is ".md" or ".mdx" or ".rst" or ".adoc";

    /// <summary>Whether the file is a step in the history of a database's schema.</summary>
    public static bool IsMigration(string path) => MigrationPath().IsMatch(path);

    private static bool IsDotnetOutput(string folder) => File.Exists(Path.Join(folder, "project.assets.json"));

    private static bool IsPythonEnvironment(string folder) => File.Exists(Path.Join(folder, "pyvenv.cfg"));

    /// <summary>
    /// Neither sign is enough alone. A site keeps scripts of its own in <c>lib</c>, and a library's own repository has
    /// the banner in its source.
    /// </summary>
    private static bool IsCopyOfBrowserLibrary(SourceFile file, ReadOnlySpan<char> header)
    {
        if (file.Language?.Name != "javascript" || !ServedLibraryPath().IsMatch(file.Path))
        {
            return false;
        }

        // A copy may have gained lines above its banner, which turn a linter or a type checker off.
        while (header.StartsWith("//") && header.Contains('\n'))
        {
            header = header[(header.IndexOf('\n') + 1)..];
        }

        var bannerEnd = header.IndexOf("*/");
        if (!header.TrimStart().StartsWith("/*") || bannerEnd < 0)
        {
            return false;
        }

        var banner = header[..bannerEnd];
        return ReleaseNumber().IsMatch(banner) && OwnershipNotice().IsMatch(banner);
    }

    public static bool IsMinified(SourceFile file)
    {
        var canBeMinified = file.Language?.Name == "javascript" || file.Path.EndsWith(".css");
        if (!canBeMinified || file.Text.Length <= MaxLengthExemptFromMinifiedCheck)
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

    [GeneratedRegex(@"(?:^|/)(?:\w*[Mm]igrations?|db/migrate|alembic)/")]
    private static partial Regex MigrationPath();

    /// <summary>Matches a path in a folder of libraries that a site serves, such as <c>wwwroot/lib/</c>.</summary>
    [GeneratedRegex(@"(?:^|/)(?:public|static|assets|wwwroot|webapp)/(?:[^/]+/)*?(?:libs?|libraries|vendors)/")]
    private static partial Regex ServedLibraryPath();

    [GeneratedRegex(@"\bv?\d+\.\d+\.\d+\b")]
    private static partial Regex ReleaseNumber();

    [GeneratedRegex(@"copyright|\(c\)|licen[sc]e", RegexOptions.IgnoreCase)]
    private static partial Regex OwnershipNotice();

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
    /// Matches a comment line that says that a tool wrote the file, such as <c>// Code generated by protoc. DO NOT
    /// EDIT.</c>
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
    /// Matches a path inside a test folder, or a conventional test file name such as <c>user_test.go</c>.
    /// </summary>
    [GeneratedRegex(
        """
            (?:^|/)(?:[Tt]ests?|__tests__|__mocks__|spec|testdata|fixtures|[^/]+\.\w*Tests?(?:\.\w+)?)/
            | (?:^|/)(?:e2e|cypress|testFixtures|test[-_]\w+|\w+[-_]tests?|\w*[a-z]Tests?)/

            | (?:^|/)(?:test_[^/]*|tests|conftest|[^/]*testing)\.py$
            | _(?:test|spec)\.(?:py|go|rb|cc?|cpp|rs|sh)$
            | \.(?:test|spec)\.[cm]?[jt]sx?$
            | [a-z]Tests?\.(?:java|cs|php|kt)$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TestPath();
}
