using System.Collections.Concurrent;

namespace Keel.UnitTests.Flow.Harness;

/// <summary>Finds the cases in the repository. Each language's folder is read once.</summary>
internal static class CaseCatalog
{
    public static readonly string Folder = Repository.PathOf("tests/Keel.UnitTests/Flow");

    private static readonly ConcurrentDictionary<string, List<FlowCase>> CasesByLanguage = [];

    public static IReadOnlyList<FlowCase> CasesOf(string language) => CasesByLanguage.GetOrAdd(language, ReadFolder);

    public static FlowCase Find(string language, string topic, string construct) =>
        CasesOf(language).Single(flowCase => flowCase.Topic == topic && flowCase.Construct == construct);

    private static List<FlowCase> ReadFolder(string language)
    {
        List<FlowCase> cases = [];
        foreach (var path in Directory.GetFiles(Path.Join(Folder, language), "*.md").Order())
        {
            var topic = Path.GetFileNameWithoutExtension(path);
            cases.AddRange(TopicFile.Parse(SnippetLanguage.Named(language), topic, File.ReadAllText(path)));
        }

        return cases;
    }
}
