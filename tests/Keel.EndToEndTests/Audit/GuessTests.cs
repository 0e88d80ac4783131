namespace Keel.EndToEndTests.Audit;

/// <summary>A guess from a name lowers a finding by one level, and its flow says so.</summary>
public sealed class GuessTests : IDisposable
{
    private const string GuessNote = "ranked lower on a guess from the name of sanitize_filename";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_helper_that_only_sounds_safe_lowers_the_finding()
    {
        WriteHandler("open(sanitize_filename(name))");

        var (severity, notes) = AuditOneFlow();

        Assert.Equal("medium", severity);
        Assert.Contains(GuessNote, notes);
    }

    [Theory]
    [InlineData("os.system(sanitize_filename(name))", "critical")]
    [InlineData("open(sanitize_filename(name) if request.method == 'GET' else name)", "high")]
    public void A_guess_counts_neither_for_another_sink_nor_for_a_way_around_it(string statement, string expected)
    {
        WriteHandler(statement);

        var (severity, notes) = AuditOneFlow();

        Assert.Equal(expected, severity);
        Assert.DoesNotContain(GuessNote, notes);
    }

    [Fact]
    public void A_handler_for_administrators_says_why_it_ranks_lower()
    {
        WriteHandler("open(name)", decorator: "@admin_required");

        var (severity, notes) = AuditOneFlow();

        Assert.Equal("medium", severity);
        Assert.Contains("only administrators", notes[0]);
    }

    private void WriteHandler(string statement, string decorator = "")
    {
        var source = $"""
            import os
            from flask import request

            def sanitize_filename(name):
                return name.strip()

            {decorator}
            def download():
                name = request.args["name"]
                {statement}

            """;
        _world.Write("view.py", source);
    }

    private (string Severity, List<string> Notes) AuditOneFlow()
    {
        var finding = Assert.Single(_world.Audit()["findings"]!.AsArray())!;
        return (finding["severity"]!.ToString(), finding.Rows("flow", "note"));
    }
}
