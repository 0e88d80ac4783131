using System.Buffers;
using System.Text.RegularExpressions;

namespace Keel.Audit.Discovery;

/// <summary>Tells the code that a project's own people write from what is copied in, produced by tools, or only for tests.</summary>
internal static partial class FileKinds
{
    private const int HeaderLength = 1500,
        MinifiedLineLength = 300;

    private static readonly SearchValues<string> Generated = SearchValues.Create(
        ["generated"],
        StringComparison.OrdinalIgnoreCase
    );

    public static SkipReason? OfFolder(string path) =>
        Path.GetFileName(path) switch
        {
            "node_modules"
            or "bower_components"
            or "jspm_packages"
            or ".yarn"
            or "site-packages"
            or "Pods"
            or "third_party"
            or "third-party" => SkipReason.Vendored,

            // In a Java package or an MVC tree, "vendor" is a word of the application's own.
            "vendor" when !OwnVendorFolder().IsMatch(Platform.Files.Paths.Parent(path)) => SkipReason.Vendored,
            "dist" or "__pycache__" or ".next" or ".nuxt" or ".svelte-kit" or ".terraform" or ".tox" or ".mypy_cache" =>
                SkipReason.Generated,
            "obj" when File.Exists(Path.Join(path, "project.assets.json")) => SkipReason.Generated,
            _ => File.Exists(Path.Join(path, "pyvenv.cfg")) ? SkipReason.Vendored : null,
        };

    public static SkipReason? OfName(string path) =>
        Path.GetFileName(path) switch
        {
            var name when MinifiedName().IsMatch(name) => SkipReason.Minified,
            var name when GeneratedName().IsMatch(name) => SkipReason.Generated,
            _ => null,
        };

    public static SkipReason? OfContent(SourceFile file)
    {
        // Shards that write into the scanned folder one after another must still see the same tree.
        if (
            file.Text.StartsWith("{\n  \"format\": 1,\n  \"tool\": {\n    \"name\": \"keel\",")
            && file.Path.EndsWith(".json")
        )
        {
            return SkipReason.OwnReport;
        }

        var header = file.Text.AsSpan(0, Math.Min(file.Text.Length, HeaderLength));
        if (header.ContainsAny(Generated) && GeneratedHeader().IsMatch(header))
        {
            return SkipReason.Generated;
        }

        // One long string, such as an embedded image, has few statements and does not make a file minified.
        var canBeMinified = file.Language?.Name == "javascript" || file.Path.EndsWith(".css");
        return
            canBeMinified
            && file.Text.Length > HeaderLength
            && file.Text.Length / file.LineCount > MinifiedLineLength
            && file.Text.Count(c => c is ';' or '{' or '(') > 10 * file.LineCount
            ? SkipReason.Minified
            : null;
    }

    /// <summary>Tests and prose do not run in production.</summary>
    public static bool IsTestOrProse(string path) =>
        TestPath().IsMatch(path) || Path.GetExtension(path) is ".md" or ".mdx" or ".rst" or ".adoc";

    [GeneratedRegex(@"/(?:src/main/java/.+|controllers|views|models|pages|routes)$", RegexOptions.IgnoreCase)]
    private static partial Regex OwnVendorFolder();

    [GeneratedRegex(@"[.-]min\.(?:[cm]?js|css)$")]
    private static partial Regex MinifiedName();

    [GeneratedRegex(
        """
            \.(?:g|g\.i|designer|generated)\.cs$ | \.pb(?:\.gw)?\.go$ | _pb2(?:_grpc)?\.py$ | \.(?:js|css)\.map$ | \.(?:sarif|lock)$
            | ^(?:package-lock\.json|npm-shrinkwrap\.json|packages\.lock\.json|pnpm-lock\.yaml|go\.sum)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex GeneratedName();

    [GeneratedRegex(
        """
            ^[ \t]*(?://|\#|/?\*|<!--).{0,80}?
            (?: <auto-?generated | @generated\b | generated\b.{0,120}\bdo\ not\ (?:edit|modify) | (?:file|code)\ (?:is|was)\ auto(?:matically\ |-)?generated )
            """,
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex GeneratedHeader();

    [GeneratedRegex(
        """
            (?:^|/)(?:[Tt]ests?|__tests__|__mocks__|spec|testdata|fixtures|[^/]+\.\w*Tests?)/
            | (?:^|/)(?:test_[^/]*|tests|conftest|[^/]*testing)\.py$ | _(?:test|spec)\.(?:py|go|rb|cc?|cpp|rs|sh)$ | \.(?:test|spec)\.[cm]?[jt]sx?$ | [a-z]Tests?\.(?:java|cs|php|kt)$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TestPath();
}
