using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Audit;

public sealed class FlowSampleTests : IDisposable
{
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
        var marker = new Regex(@"finding: ([\w.-]+)( low| medium)?");
        List<string> expected = [];
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            var path = Path.GetRelativePath(folder, file);
            _world.Write(path, marker.Replace(File.ReadAllText(file), ""));
            expected.AddRange(
                File.ReadLines(file)
                    .SelectMany(
                        (line, index) =>
                            marker
                                .Matches(line)
                                .Select(match => $"{path} {index + 1} {match.Groups[1]}{match.Groups[2]}")
                    )
            );
        }

        var report = _world.Audit();

        // A marker names the severity only where it is not the rule's own.
        var found = report
            .Rows("findings", "path line rule severity")
            .ConvertAll(row => expected.Contains(row) ? row : row[..row.LastIndexOf(' ')]);
        Assert.NotEmpty(expected);
        Assert.Equal(
            "",
            string.Join(
                ", ",
                expected
                    .Except(found)
                    .Select(row => $"missed {row}")
                    .Concat(found.Except(expected).Select(row => $"extra {row}"))
            )
        );
        Assert.Empty(report.Rows("skipped", "path"));
    }
}
