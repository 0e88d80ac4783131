namespace Keel.EndToEndTests.Sessions;

public sealed class CleanupTests : IDisposable
{
    private const string State = "~/.local/state/keel";

    private readonly World _world = new World().Using();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("720h")]
    [InlineData("30d")]
    public void Old_sessions_go_only_with_yes_and_so_do_the_checkpoints_that_only_they_need(string age)
    {
        _world.Write("a", "oldest");
        var old = Change("echo kept >a");
        _world.Shell($"find {State}/sessions/*/{old} -exec touch -d '31 days ago' {{}} +");
        Change("echo newest >a");

        Assert.Matches(
            $"^would remove .*/{old} \\(.*\\)\ndry-run: pass --yes to delete\n$",
            _world.Keel("cleanup", "sessions", "--older-than", age).Output
        );
        Assert.Contains("sessions: 2 across 1 projects", _world.Keel("cleanup", "status").Output);
        _world.Keel("cleanup", "sessions", "--older-than", age, "--yes").Exits(0);

        Assert.Equal(1, (int)_world.Keel("cleanup", "status", "--json").Json()["sessions"]!);
        _world.Keel("rewind", "1", "--yes").Exits(0);
        Assert.Equal("kept\n", _world.Shell($"grep -rl oldest {State} || true; cat a"));
        Assert.Contains(
            "720h or 30d",
            _world.Keel("cleanup", "sessions", "--older-than", "30", "--yes").Exits(2).Error
        );
    }

    [Fact]
    public void An_open_session_keeps_its_folder_and_its_cache()
    {
        var outputs = "";
        _world.Calls(
            Bash("seq 100000"),
            Read("none") with
            {
                Before = () =>
                    outputs =
                        _world.Keel("cleanup", "sessions", "--yes").Output
                        + _world.Keel("cleanup", "cache", "--yes").Output,
            }
        );

        Assert.Matches("(?s)^in use .*/sessions/.*in use .*/session-cache/", outputs);
        Assert.Contains("Done.", File.ReadAllText(_world.SessionLog()));
        Assert.Contains("removed", _world.Keel("cleanup", "cache", "--yes").Output);
    }

    [Fact]
    public void No_link_is_followed_and_the_current_log_stays()
    {
        var id = Change("touch a");
        _world.Shell(
            $"""
            mkdir -p ~/precious/inner; echo x >~/precious/inner/messages.jsonl; cd {State}; echo old >logs/keel.log.1; echo mine >logs/notes.txt
            ln -s ~/precious/inner/messages.jsonl logs/keel.log.2; ln -s ~/precious $(echo sessions/*/{id})/link; ln -s ~/precious/inner $(dirname sessions/*/{id})/linked; ln -s ~/precious sessions/linked
            ln -s ~/precious ~/.cache/keel/runtime/session-cache; ln -s ~/precious sessions/@checkpoints/files/zz
            """
        );

        Array.ForEach(["sessions", "cache", "logs", "project"], kind => _world.Keel("cleanup", kind, "--yes").Exits(0));

        Assert.Equal(
            "x\nkeel.log\nkeel.log.2\nnotes.txt\n",
            _world.Shell($"cat ~/precious/inner/messages.jsonl; ls {State}/logs; ! ls -d {State}/sessions/*/{id}")
        );
    }

    [Fact]
    public void A_project_goes_only_when_its_folder_is_gone()
    {
        Change("touch a");
        _world.Shell("mkdir ~/gone");
        _world.Model.Play(Say("Hi."));
        _world.KeelIn("~/gone", "-p", "Hi").Exits(0);
        _world.Shell("rmdir ~/gone");

        Assert.Matches("^removed .*/HOME-gone .*1 session", _world.Keel("cleanup", "project", "--yes").Output);

        Assert.Equal("1\n1\n", _world.Shell($"ls {State}/projects | wc -l; {World.Binary} sessions --all | wc -l"));
    }

    private string Change(string command) =>
        (string)
            _world
                .Turn(
                    [Bash(command), Say("Done.")],
                    "--permission-mode",
                    "bypassPermissions",
                    "--output-format",
                    "json"
                )
                .Exits(0)
                .Json()["session_id"]!;
}
