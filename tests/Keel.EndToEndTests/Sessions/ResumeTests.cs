namespace Keel.EndToEndTests.Sessions;

/// <summary>
/// Covers <c>--continue</c> and <c>--resume</c>: which session they take, and what the model is then sent.
/// </summary>
public sealed class ResumeTests
{
    [Fact]
    public void Continue_takes_the_latest_session_and_resume_the_named_one()
    {
        using var world = new World();
        var firstRun = world.Turn([Say("First answer.")], "--output-format", "json");
        var firstId = (string)firstRun.Json()["session_id"]!;
        world.Turn([Say("Second answer.")]);

        world.Turn([Say("OK.")], "--continue").Exits(0);
        Assert.Contains("Second answer.", world.Model.Last.Raw);
        Assert.DoesNotContain("First answer.", world.Model.Last.Raw);

        var resumed = world.Turn([Say("OK.")], "--resume", firstId, "--output-format", "json").Exits(0);
        Assert.Contains("First answer.", world.Model.Last.Raw);
        Assert.DoesNotContain("Second answer.", world.Model.Last.Raw);
        Assert.Equal(firstId, (string?)resumed.Json()["session_id"]);
    }

    [Fact]
    public void The_log_is_private_and_only_grows()
    {
        using var world = new World();
        world.Turn([Say("One.")]);
        var before = File.ReadAllText(world.SessionLog());

        world.Turn([Say("Two.")], "-c");

        Assert.StartsWith(before + "{", File.ReadAllText(world.SessionLog()));
        Assert.Equal("600\n", world.Shell($"stat -c %a {world.SessionLog()}"));
        Assert.DoesNotContain(FakeModel.Key, before);
    }

    [Theory]
    [InlineData("--continue", "no session to continue")]
    [InlineData("--resume=123", "no session '123'")]
    [InlineData("--resume=../..", "no session '../..'")]
    public void A_session_that_does_not_exist_is_a_usage_error(string flag, string message)
    {
        using var world = new World();

        var run = world.Turn(steps: [], flag).Exits(2);

        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_session_resumes_from_another_folder_and_the_model_is_told()
    {
        using var world = new World();
        var firstRun = world.Turn([Say("One.")], "--output-format", "json");
        var id = (string)firstRun.Json()["session_id"]!;
        var system = world.Model.Last.System;
        world.Write("moved/AGENTS.md", "Use tabs.");
        world.Model.Play(Say("Two."));

        world.KeelIn("moved", "-p", "Go on.", "-r", id).Exits(0);

        Assert.Equal(system, world.Model.Last.System);
        Assert.Matches($"(?s)Use tabs.*Workspace: {world.PathOf("moved")}", string.Concat(world.Model.Last.UserTexts));
    }

    [Fact]
    public void Folders_with_the_same_key_keep_their_sessions_apart()
    {
        using var world = new World().WithFakeModel();
        world.Shell("mkdir -p a-b a/b");
        world.Model.Play(Say("One."));
        world.KeelIn("a-b", "-p", "Hi").Exits(0);

        var run = world.KeelIn("a/b", "-p", "Hi", "-c").Exits(2);

        Assert.Contains("no session to continue", run.Error);
    }

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void A_session_killed_during_a_call_resumes_with_every_finished_step(string protocol)
    {
        using var world = new World().WithFakeModel(protocol);
        var calls = Together(Bash("echo finished"), Bash("kill -9 $PPID"), Bash("echo never"));
        world.Turn([calls], "--allowedTools", "Bash").Exits(137);

        world.Turn([Say("Back.")], "-c").Exits(0);

        var outcomes = world.Model.Last.Results.Select(result => result.Text.Split(':')[0]);
        Assert.Equal(["finished", "Interrupted", "Interrupted"], outcomes);
    }

    [Fact]
    public void Damaged_records_are_skipped_and_reported_and_later_turns_are_kept()
    {
        using var world = new World();
        world.Turn([Bash("echo lost"), Say("Line\u2028separator.")]);

        // A crash can leave zeros in the middle of the file, and half a record at its end.
        var lines = File.ReadAllLines(world.SessionLog());
        lines[2] = lines[2][..20] + new string('\0', 300);
        File.WriteAllText(world.SessionLog(), string.Join('\n', lines) + "\n{\"type\":\"prom");

        var run = world.Turn([Say("After the damage.")], "-c").Exits(0);
        world.Turn([Say("OK.")], "-c").Exits(0);

        Assert.Contains("skipped 2 damaged record(s), on line 3, 6", run.Error);
        Assert.Matches("separator.*After the damage", world.Model.Last.Raw);
    }

    [Fact]
    public void A_session_has_one_writer_and_a_second_goes_on_in_a_fork()
    {
        using var world = new World();
        Finished? secondRun = null;
        var answerAfterSecondRun = Say("One.") with { Before = () => secondRun = world.Keel("-p", "Hi", "-c") };

        world.Turn([answerAfterSecondRun, Say("Two.")]).Exits(0);

        Assert.Contains("goes on in a fork", secondRun!.Exits(0).Error);
        Assert.Matches("Do the task.*Hi", world.Model.Last.Raw);

        var sessions = world.Keel("sessions", "--json").Json()["sessions"]!.AsArray();
        var titles = sessions.Select(session => (string?)session!["title"]);
        Assert.Equal(["Do the task.", "Do the task. (fork)"], titles.Order());
    }

    [Fact]
    public void What_the_model_has_read_is_remembered_across_a_resume()
    {
        using var world = new World();
        world.Write("same.txt", "old");
        world.Write("changed.txt", "old");
        world.Calls(Read("same.txt"), Read("changed.txt"));
        world.Write("changed.txt", "the user's");

        var results = world.Calls(
            ["-c", "--allowedTools", "Write"],
            Write("same.txt", "new"),
            Write("changed.txt", "new")
        );

        var writeToChangedFile = results[1];
        writeToChangedFile.Fails("has changed since");
        Assert.Equal("new", world.Text("same.txt"));
        Assert.Equal("the user's", world.Text("changed.txt"));
    }
}
