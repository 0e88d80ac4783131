using Keel.UnitTests.Flow.Harness;

namespace Keel.UnitTests.Shapes;

/// <summary>
/// Audits the flawed and the safe twin of each case in the folders beside this file. Each analysis has a folder, with
/// one file for each language. The cases have the form that <c>Flow/README.md</c> explains.
/// </summary>
[Collection(nameof(SharedAuditor))]
public sealed class ShapeTests(TwinAuditor auditor)
{
    private static readonly string Folder = Repository.PathOf("tests/Keel.UnitTests/Shapes");

    public static TheoryData<string, string, string> Cases()
    {
        var rows = new TheoryData<string, string, string>();
        foreach (var path in Directory.GetFiles(Folder, "*.md", SearchOption.AllDirectories).Order())
        {
            var analysis = Path.GetFileName(Path.GetDirectoryName(path))!;
            var language = Path.GetFileNameWithoutExtension(path);
            foreach (var shapeCase in ReadCases(analysis, language))
            {
                rows.Add(analysis, language, shapeCase.Construct);
            }
        }

        return rows;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Only_the_flawed_twin_is_reported(string analysis, string language, string construct)
    {
        var shapeCase = ReadCases(analysis, language).Single(candidate => candidate.Construct == construct);

        var problems = auditor.ProblemsWith(shapeCase);

        Assert.True(problems.Count == 0, string.Join("\n\n", problems));
    }

    private static List<FlowCase> ReadCases(string analysis, string language)
    {
        var markdown = File.ReadAllText(Path.Join(Folder, analysis, $"{language}.md"));
        return TopicFile.Parse(SnippetLanguage.Named(language), analysis, markdown);
    }
}
