using Keel.Audit.Access;
using Keel.Audit.Masking;
using Keel.Audit.Workflows;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Rules;

/// <summary>
/// Reads the YAML files under <c>rules/</c>, which are embedded in the binary as resources named by their paths.
/// </summary>
internal static class BuiltInFiles
{
    private const string RuleFolder = "rules/";

    private const string LibraryFolder = "rules/libraries/";

    private const string RouteFolder = "rules/routes/";

    private static readonly string[] SortedNames =
    [
        .. typeof(BuiltInFiles).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal),
    ];

    /// <summary>The files of rules, for all languages.</summary>
    public static List<DataMap> ReadRules() => Parse([.. SortedNames.Where(IsRuleFile)]);

    /// <summary>
    /// The files of one language's library models, in the order in which they apply: the standard library, the other
    /// libraries, and then the models that all languages share. Within each group, files are in the order of their
    /// names.
    /// </summary>
    public static List<DataMap> ReadModels(string language) =>
        Parse([
            .. NamesDirectlyIn($"{LibraryFolder}{language}/standard/"),
            .. NamesDirectlyIn($"{LibraryFolder}{language}/"),
            .. NamesDirectlyIn(LibraryFolder),
        ]);

    /// <summary>The files that describe how one language's web frameworks declare routes.</summary>
    public static List<DataMap> ReadFrameworks(string language) =>
        Parse([.. NamesDirectlyIn($"{RouteFolder}{language}/")]);

    private static bool IsRuleFile(string name) =>
        name.StartsWith(RuleFolder, StringComparison.Ordinal)
        && !name.StartsWith(LibraryFolder, StringComparison.Ordinal)
        && !name.StartsWith(RouteFolder, StringComparison.Ordinal)
        && !name.StartsWith(Vocabulary.Folder, StringComparison.Ordinal)
        && name is not (SecretFinder.RedactionRules or WorkflowModel.FileName);

    private static IEnumerable<string> NamesDirectlyIn(string folder) =>
        SortedNames.Where(name =>
            name.StartsWith(folder, StringComparison.Ordinal) && !name.AsSpan(folder.Length).Contains('/')
        );

    private static List<DataMap> Parse(List<string> names) =>
        [.. Parallelism.Map(names, name => DataFile.ReadResource(typeof(BuiltInFiles), name), CancellationToken.None)];
}
