namespace Keel.EndToEndTests.Agent;

public sealed class TurnTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_loop_of_the_same_failing_call_is_warned_of_and_then_stopped()
    {
        _world
            .Using()
            .Model.Improvise(request => request.Results.Count % 2 == 0 ? Edit("none.txt", "a", "b") : Bash("pwd"));

        Assert.Contains(
            "same failing call 5 times",
            _world.Keel("-p", "Go", "--permission-mode", "acceptEdits").Exits(1).Error
        );

        Assert.Equal(9, _world.Model.Requests.Count);
        Assert.Contains("has now failed 3 times", _world.Model.Last.Raw);
    }

    [Fact]
    public void A_test_that_fails_again_after_each_edit_is_no_loop()
    {
        var results = _world.Calls([
            .. Enumerable.Range(0, 6).Select(number => Together(Write("a.txt", $"{number}"), Bash("sh -c 'exit 1'"))),
        ]);
        Assert.Equal(12, results.Count);
    }

    [Fact]
    public void A_turn_closes_with_what_really_happened()
    {
        const string Flawed = "import os, flask\nos.system(flask.request.args['c'])\n";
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
        Assert.Equal(
            ("missing.txt", "sh -c 'touch seen; exit 3'"),
            (
                (string?)result["failed_edits"]!.AsArray().Single(),
                (string?)result["failed_commands"]!.AsArray().Single()
            )
        );
        Assert.StartsWith("bad.py, line 2", (string?)result["findings"]!.AsArray().Single());
        Assert.Matches("Changed: bad.py.*\nEdit failed: missing.txt\nFailed: sh -c.*\nFinding: bad.py", run.Error);
    }
}
