using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>
/// Audits each small project in <c>Cases/</c>, and checks the lines that it must and must not report.
/// </summary>
public sealed class CaseTests : IDisposable
{
    private static readonly string Folder = Repository.PathOf("tests/Keel.EndToEndTests/Audit/Cases");

    /// <summary>Each group names one weakness, so a finding may have any CWE of the group that a case names.</summary>
    private static readonly int[][] RelatedCwes =
    [
        [22, 23, 36, 73, 434],
        [77, 78, 88],
        [79, 80, 83, 116],
        [94, 95, 470, 917, 1336],
        [400, 730, 1333],
        [915, 1321],
        [20, 116, 182, 184],
        [259, 260, 321, 798],
        [330, 338],
        [284, 285, 306, 639, 862, 863],
    ];

    private readonly World _world = new();

    public static TheoryData<string> Names =>
        [.. Directory.GetFiles(Folder, "*.txt").Select(path => Path.GetFileNameWithoutExtension(path)).Order()];

    public void Dispose() => _world.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void The_audit_reports_what_the_case_expects(string name)
    {
        var auditCase = AuditCase.Parse(File.ReadAllText(Path.Join(Folder, $"{name}.txt")));
        foreach (var (path, content) in auditCase.Files)
        {
            _world.Write(path, content);
        }

        var findings = _world.Audit()["findings"]!.AsArray();

        var aboveLow = findings.OfType<JsonNode>().Where(finding => $"{finding["severity"]}" != "low").ToList();
        var unmet = auditCase.Expectations.FindAll(expected =>
            IsReported(expected, aboveLow) != expected.MustBeReported
        );
        Assert.NotEmpty(auditCase.Expectations);
        Assert.Equal("", string.Join(", ", unmet.Select(Describe)));
    }

    private static bool IsReported(Expectation expected, List<JsonNode> findings)
    {
        var places = findings.FindAll(finding => HasRelatedCwe(finding, expected.Cwe));
        if (expected.MustBeReported)
        {
            var steps = places.SelectMany(finding => finding["flow"]!.AsArray().OfType<JsonNode>()).ToList();
            places.AddRange(steps);
        }

        return places.Exists(place => $"{place["path"]}" == expected.Path && (int)place["line"]! == expected.Line);
    }

    private static bool HasRelatedCwe(JsonNode finding, int expected)
    {
        var cwe = int.Parse($"{finding["cwe"]}"["CWE-".Length..]);
        return cwe == expected || Array.Exists(RelatedCwes, group => group.Contains(cwe) && group.Contains(expected));
    }

    private static string Describe(Expectation unmet)
    {
        var mistake = unmet.MustBeReported ? "missed" : "wrongly reported";
        return $"{mistake} {unmet.Path}:{unmet.Line}";
    }
}
