using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Audit;

/// <summary>What an audit says about a file that it could not analyse in full.</summary>
public sealed class PartialAnalysisTests : IDisposable
{
    private const string LogFile = "~/.local/state/keel/logs/keel.log";
    private const string BrokenManifest = "apiVersion: v1\nname: [\nspec:\n  hostPID: true\n";
    private const string SyntaxErrorCause = "a syntax error hides part of the file";

    // Each gap multiplies the ways to match a long list of arguments.
    private const string CostlyRule = """
        version: 1
        rules:
          - id: test.costly
            title: Costly pattern
            cwe: 840
            severity: high
            message: It matched.
            fix: Change it.
            language: python
            pattern: pay(..., $A, ..., $B, ..., $C, ..., $D, ..., limit)
            must_match: pay(0, a, 0, b, 0, c, 0, d, 0, limit)
            must_not_match: pay(a)
        """;

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Only_a_partly_analysed_file_has_a_cause()
    {
        _world.Write("deep.js", $"x = {new string('[', 600)}1{new string(']', 600)};\n");
        _world.Write("pod.yaml", BrokenManifest);
        _world.Write("app.min.js", "x = 1;\n");

        var report = _world.Audit();

        Assert.Equal(
            [
                "deep.js partly-analysed the code is nested too deeply",
                $"pod.yaml partly-analysed {SyntaxErrorCause}",
                "app.min.js minified ",
            ],
            report.Rows("skipped", "path reason cause")
        );
        Assert.False(report["skipped"]![2]!.AsObject().ContainsKey("cause"));
        Assert.False(_world.Has(LogFile));
    }

    [Theory]
    [InlineData("text")]
    [InlineData("markdown")]
    [InlineData("html")]
    [InlineData("sarif")]
    public void Every_format_gives_the_cause(string format)
    {
        _world.Write("pod.yaml", BrokenManifest);

        var report = _world.Keel("audit", "--format", format).Exits(0).Output;

        Assert.Contains($" ({SyntaxErrorCause})", report);
    }

    [Fact]
    public void A_budget_that_ran_out_is_named_also_when_the_result_comes_from_the_cache()
    {
        var cases = string.Concat(Enumerable.Range(0, 6000).Select(number => $"case {number}: a = g(a);\n"));
        _world.Write("huge.js", $"function f(a) {{ for (;a;) for (;a;) for (;a;) {{ switch (a) {{ {cases} }} }} }}");

        var firstCause = OnlyCause(_world.Audit());
        var cachedCause = OnlyCause(_world.Audit());

        Assert.StartsWith("a budget ran out: ", firstCause);
        Assert.Equal(firstCause, cachedCause);
    }

    [Fact]
    public void Merged_shards_keep_the_cause()
    {
        _world.Write("pod.yaml", BrokenManifest);
        _world.Keel("audit", "--shard", "1/2", "--out", "../1.json").Exits(0);
        _world.Keel("audit", "--shard", "2/2", "--out", "../2.json").Exits(0);

        var merged = _world.Keel("audit", "merge", "../1.json", "../2.json", "--json").Exits(0).Json();

        Assert.Equal(SyntaxErrorCause, OnlyCause(merged));
    }

    [Fact]
    public void A_survived_exception_is_the_cause_and_is_logged_with_its_stack_but_no_code()
    {
        const string Cause = "TimeoutException: A pattern took too many steps.";
        var arguments = string.Join(", ", Enumerable.Repeat("private_amount", 400));
        _world.Write("../rules/costly.yaml", CostlyRule);
        _world.Write("shop.py", $"limit = '{AuditWorld.Token}'\npay({arguments})\n");

        var report = _world.Audit("--rules", "../rules");

        Assert.Equal(Cause, OnlyCause(report));
        var log = _world.Text(LogFile);
        Assert.Contains($"audit survived an exception in shop.py: {Cause} at Keel.Audit.", log);
        Assert.DoesNotContain("private_amount", log);
        Assert.DoesNotContain(AuditWorld.Token, log);
    }

    private static string OnlyCause(JsonNode report) => Assert.Single(report.Rows("skipped", "cause"));
}
