namespace Keel.EndToEndTests.Agent;

/// <summary>The guard against a model that repeats a failing call, and the summary that closes a turn.</summary>
public sealed class TurnTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_loop_of_the_same_failing_call_is_warned_of_and_then_stopped()
    {
        _world.WithFakeModel();
        _world.Model.Improvise(request => request.Results.Count % 2 == 0 ? Edit("none.txt", "a", "b") : Bash("pwd"));

        var run = _world.Keel("-p", "Go", "--permission-mode", "acceptEdits").Exits(1);

        Assert.Contains("same failing call 5 times", run.Error);
        Assert.Equal(9, _world.Model.Requests.Count);
        Assert.Contains("has now failed 3 times", _world.Model.Last.Raw);
    }

    [Fact]
    public void A_test_that_fails_again_after_each_edit_is_no_loop()
    {
        var failingTest = Bash("sh -c 'exit 1'");
        var attempts = Enumerable.Range(0, 6).Select(number => Together(Write("a.txt", $"{number}"), failingTest));

        var results = _world.Calls([.. attempts]);

        Assert.Equal(12, results.Count);
    }

    [Fact]
    public void A_turn_closes_with_what_really_happened()
    {
        const string Flawed = """
            import os, flask
            os.system(flask.request.args['c'])

            """;
        Step[] steps =
        [
            Write("bad.py", Flawed),
            Write("mended.py", Flawed),
            Write("mended.py", "x = 1\n"),
            Edit("missing.txt", "a", "b"),
            Bash("grep none bad.py"),
            Bash("sh -c 'cat flag >seen'"),
            Bash("touch flag"),
            Bash("sh -c 'cat flag >seen'"),
            Bash("sh -c 'touch seen; exit 3'"),
            Say("All is well!"),
        ];

        var run = _world.Turn(steps, "--permission-mode", "bypassPermissions", "--output-format", "json").Exits(0);

        var result = run.Json();
        Assert.Equal(
            ["bad.py", "flag", "mended.py", "seen"],
            result["files_changed"]!.AsArray().Select(file => (string?)file).Order()
        );
        Assert.Equal("missing.txt", (string?)result["failed_edits"]!.AsArray().Single());
        Assert.Equal("sh -c 'touch seen; exit 3'", (string?)result["failed_commands"]!.AsArray().Single());
        Assert.StartsWith("bad.py, line 2", (string?)result["findings"]!.AsArray().Single());
        Assert.Matches("Changed: bad.py.*\nEdit failed: missing.txt\nFailed: sh -c.*\nFinding: bad.py", run.Error);
    }
}
