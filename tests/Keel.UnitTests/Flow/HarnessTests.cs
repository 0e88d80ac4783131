using Keel.UnitTests.Flow.Harness;

namespace Keel.UnitTests.Flow;

/// <summary>Shows that a flow test fails when it should, so that none passes by accident.</summary>
[Collection(nameof(SharedAuditor))]
public sealed class HarnessTests(TwinAuditor auditor)
{
    private const string SoundSnippet = """
        - sink(source())  # reported
        + sink("fixed")
        """;

    [Fact]
    public void A_finding_on_another_line_than_the_marked_one_fails()
    {
        var problem = ProblemWith(
            """
            - value = source()  # reported
            + value = "fixed"
              sink(value)
            """
        );

        Assert.Contains("The flawed twin should be reported at main.py:", problem);
    }

    [Fact]
    public void A_finding_in_the_safe_twin_fails()
    {
        var problem = ProblemWith(
            """
            - sink(source())  # reported
            + sink(source() + "!")
            """
        );

        Assert.Contains("The safe twin should be reported nowhere", problem);
    }

    [Fact]
    public void A_twin_with_a_syntax_error_fails_even_as_a_known_gap()
    {
        var problem = ProblemWith(
            """
            - sink(source())  # reported
            + sink("fixed"
            """,
            note: "Known gap in the safe twin: A reason."
        );

        Assert.Contains("main.py has a syntax error", problem);
    }

    [Fact]
    public void A_twin_that_is_only_partly_analysed_fails()
    {
        // The analysis gives up on syntax that is nested more than 500 deep.
        const int Depth = 600;
        var nestedList = new string('[', Depth) + new string(']', Depth);

        var problem = ProblemWith(
            $"""
            - sink(source())  # reported
            + sink({nestedList})
            """
        );

        Assert.Contains("main.py was skipped as partly-analysed", problem);
    }

    [Theory]
    [InlineData("flawed")]
    [InlineData("safe")]
    public void A_gap_that_has_closed_asks_for_its_mark_to_be_removed(string twin)
    {
        var problem = ProblemWith(SoundSnippet, note: $"Known gap in the {twin} twin: A reason.");

        Assert.Contains("Remove its \"Known gap\" line", problem);
    }

    [Fact]
    public void A_case_without_a_marked_line_is_refused()
    {
        var unmarked = SoundSnippet.Replace("# reported", "");

        Assert.Throws<FormatException>(() => ProblemWith(unmarked));
    }

    private string ProblemWith(string snippet, string note = "")
    {
        var markdown = $"## Example\n\n{note}\n\n```diff\n{snippet}\n```\n";
        var flowCase = Assert.Single(TopicFile.Parse(SnippetLanguage.Named("Python"), "Harness", markdown));
        return Assert.Single(auditor.ProblemsWith(flowCase));
    }
}
