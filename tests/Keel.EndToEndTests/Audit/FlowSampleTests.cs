using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// Audits the samples beside the built-in library models. A comment such as <c>finding: xss</c> marks each line that
/// must be reported. It names a severity only where that is not the rule's own.
/// </summary>
public sealed class FlowSampleTests : IDisposable
{
    private static readonly Regex Marker = new(@"finding: (?<rule>[\w.-]+)(?<severity> low| medium)?");

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("csharp")]
    [InlineData("go")]
    [InlineData("java")]
    [InlineData("javascript")]
    [InlineData("php")]
    [InlineData("python")]
    [InlineData("ruby")]
    public void The_samples_of_a_language_yield_the_marked_findings_and_no_others(string language)
    {
        var folder = Repository.PathOf($"rules/libraries/{language}/samples");
        List<string> expected = [];
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            var path = Path.GetRelativePath(folder, file);
            _world.Write(path, Marker.Replace(File.ReadAllText(file), ""));
            expected.AddRange(MarkedFindings(path, File.ReadAllLines(file)));
        }

        var report = _world.Audit();

        var found = report
            .Rows("findings", "path line rule severity")
            .ConvertAll(row => expected.Contains(row) ? row : WithoutSeverity(row));
        var missed = expected.Except(found).Select(row => $"missed {row}");
        var extra = found.Except(expected).Select(row => $"extra {row}");
        Assert.NotEmpty(expected);
        Assert.Equal("", string.Join(", ", missed.Concat(extra)));
        Assert.Empty(report.Rows("skipped", "path"));
    }

    private static IEnumerable<string> MarkedFindings(string path, string[] lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            foreach (Match marker in Marker.Matches(line))
            {
                yield return $"{path} {index + 1} {marker.Groups["rule"]}{marker.Groups["severity"]}";
            }
        }
    }

    private static string WithoutSeverity(string row) => row[..row.LastIndexOf(' ')];
}
