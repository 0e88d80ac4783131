using Keel.UnitTests.Flow.Harness;

namespace Keel.UnitTests.Flow;

/// <summary>
/// Audits the flawed and the safe twin of each case in the folders beside this file. README.md explains their form.
/// </summary>
[Collection(nameof(SharedAuditor))]
public sealed class FlowTests(TwinAuditor auditor)
{
    public static TheoryData<string, string> ConstructsOf(string language)
    {
        var rows = new TheoryData<string, string>();
        foreach (var flowCase in CaseCatalog.CasesOf(language))
        {
            rows.Add(flowCase.Topic, flowCase.Construct);
        }

        return rows;
    }

    [Theory]
    [MemberData(nameof(ConstructsOf), nameof(CSharp))]
    public void CSharp(string topic, string construct) => Check(nameof(CSharp), topic, construct);

    [Theory]
    [MemberData(nameof(ConstructsOf), nameof(Go))]
    public void Go(string topic, string construct) => Check(nameof(Go), topic, construct);

    [Theory]
    [MemberData(nameof(ConstructsOf), nameof(Java))]
    public void Java(string topic, string construct) => Check(nameof(Java), topic, construct);

    [Theory]
    [MemberData(nameof(ConstructsOf), nameof(JavaScript))]
    public void JavaScript(string topic, string construct) => Check(nameof(JavaScript), topic, construct);

    [Theory]
    [MemberData(nameof(ConstructsOf), nameof(Kotlin))]
    public void Kotlin(string topic, string construct) => Check(nameof(Kotlin), topic, construct);

    [Theory]
    [MemberData(nameof(ConstructsOf), nameof(Php))]
    public void Php(string topic, string construct) => Check(nameof(Php), topic, construct);

    [Theory]
    [MemberData(nameof(ConstructsOf), nameof(Python))]
    public void Python(string topic, string construct) => Check(nameof(Python), topic, construct);

    [Theory]
    [MemberData(nameof(ConstructsOf), nameof(Ruby))]
    public void Ruby(string topic, string construct) => Check(nameof(Ruby), topic, construct);

    private void Check(string language, string topic, string construct)
    {
        var flowCase = CaseCatalog.Find(language, topic, construct);

        var problems = auditor.ProblemsWith(flowCase);

        Assert.True(problems.Count == 0, string.Join("\n\n", problems));
    }
}
