namespace Keel.EndToEndTests.Sessions;

/// <summary>Covers what <c>keel cleanup</c> removes, and what it must leave alone.</summary>
public sealed class CleanupTests : IDisposable
{
    private const string State = "~/.local/state/keel";

    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("720h")]
    [InlineData("30d")]
    public void Old_sessions_go_only_with_yes_and_so_do_the_checkpoints_that_only_they_need(string age)
    {
        _world.Write("a", "oldest");
        var oldSession = RunInNewSession("echo kept >a");
        _world.Shell($"find {State}/sessions/*/{oldSession} -exec touch -d '31 days ago' {{}} +");
        RunInNewSession("echo newest >a");

        var dryRun = _world.Keel("cleanup", "sessions", "--older-than", age);
        Assert.Matches($"^would remove .*/{oldSession} \\(.*\\)\ndry-run: pass --yes to delete\n$", dryRun.Output);
        Assert.Contains("sessions: 2 across 1 projects", _world.Keel("cleanup", "status").Output);

        _world.Keel("cleanup", "sessions", "--older-than", age, "--yes").Exits(0);
        var status = _world.Keel("cleanup", "status", "--json").Json();
        Assert.Equal(1, (int)status["sessions"]!);

        _world.Keel("rewind", "1", "--yes").Exits(0);
        Assert.Equal("kept\n", _world.Text("a"));
        Assert.Empty(_world.Shell($"grep -rl oldest {State} || true"));
    }

    [Fact]
    public void An_age_without_a_unit_is_a_usage_error()
    {
        var run = _world.Keel("cleanup", "sessions", "--older-than", "30", "--yes").Exits(2);

        Assert.Contains("720h or 30d", run.Error);
    }

    [Fact]
    public void An_open_session_keeps_its_folder_and_its_cache()
    {
        var outputWhileOpen = "";
        void CleanUp()
        {
            outputWhileOpen += _world.Keel("cleanup", "sessions", "--yes").Output;
            outputWhileOpen += _world.Keel("cleanup", "cache", "--yes").Output;
        }

        // The long output of the command is what gives the session a cache.
        _world.Calls(Bash("seq 100000"), Read("none") with { Before = CleanUp });

        Assert.Matches("(?s)^in use .*/sessions/.*in use .*/session-cache/", outputWhileOpen);
        Assert.Contains("Done.", File.ReadAllText(_world.SessionLog()));
        Assert.Contains("removed", _world.Keel("cleanup", "cache", "--yes").Output);
    }

    [Fact]
    public void No_link_is_followed_and_the_current_log_stays()
    {
        var id = RunInNewSession("touch a");
        _world.Write("~/precious/inner/messages.jsonl", "x\n");
        _world.Write($"{State}/logs/keel.log.1", "old\n");
        _world.Write($"{State}/logs/notes.txt", "mine\n");
        _world.Shell(
            $"""
            cd {State}
            ln -s ~/precious/inner/messages.jsonl logs/keel.log.2
            ln -s ~/precious $(echo sessions/*/{id})/link
            ln -s ~/precious/inner $(dirname sessions/*/{id})/linked
            ln -s ~/precious sessions/linked
            ln -s ~/precious ~/.cache/keel/runtime/session-cache
            ln -s ~/precious sessions/@checkpoints/files/zz
            """
        );

        _world.Keel("cleanup", "sessions", "--yes").Exits(0);
        _world.Keel("cleanup", "cache", "--yes").Exits(0);
        _world.Keel("cleanup", "logs", "--yes").Exits(0);
        _world.Keel("cleanup", "project", "--yes").Exits(0);

        Assert.Equal("x\n", _world.Text("~/precious/inner/messages.jsonl"));
        Assert.Equal("keel.log\nkeel.log.2\nnotes.txt\n", _world.Shell($"ls {State}/logs"));
        Assert.Empty(_world.Shell($"ls -d {State}/sessions/*/{id} || true"));
    }

    [Fact]
    public void A_project_goes_only_when_its_folder_is_gone()
    {
        RunInNewSession("touch a");
        _world.Shell("mkdir ~/gone");
        _world.Model.Play(Say("Hi."));
        _world.KeelIn("~/gone", "-p", "Hi").Exits(0);
        _world.Shell("rmdir ~/gone");

        var run = _world.Keel("cleanup", "project", "--yes");

        Assert.Matches("^removed .*/HOME-gone .*1 session", run.Output);
        Assert.Equal("1\n", _world.Shell($"ls {State}/projects | wc -l"));
        Assert.Equal("1\n", _world.Shell($"{World.Binary} sessions --all | wc -l"));
    }

    /// <summary>Has the model run the command, and returns the session's id.</summary>
    private string RunInNewSession(string command)
    {
        string[] flags = ["--permission-mode", "bypassPermissions", "--output-format", "json"];
        var run = _world.Turn([Bash(command), Say("Done.")], flags).Exits(0);
        return (string)run.Json()["session_id"]!;
    }
}
