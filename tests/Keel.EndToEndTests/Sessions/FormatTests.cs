namespace Keel.EndToEndTests.Sessions;

/// <summary>
/// Covers the stored formats of sessions. The samples stand for what users have stored, and must never be edited.
/// </summary>
public sealed class FormatTests : IDisposable
{
    private static readonly string Samples = Repository.PathOf("tests/Keel.EndToEndTests/Samples");

    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void The_stored_sample_of_format_1_opens_whole(string protocol)
    {
        _world.WithFakeModel(protocol);
        const string Folder = "~/.local/state/keel/sessions/HOME-app/20261220090000000";
        _world.Write($"{Folder}/messages.jsonl", File.ReadAllBytes($"{Samples}/session-format-1.jsonl"));
        _world.Write($"{Folder}/images/0123456789abcdef0123456789abcdef", Png.Bytes);

        var run = _world.Turn([Say("OK.")], "-r", "20261220090000000").Exits(0);

        var request = _world.Model.Last;
        Assert.Empty(run.Error);
        Assert.Equal(
            """
            You are Keel.

            Use tabs.

            # Environment
            """,
            request.System
        );
        Assert.Equal(
            ["1→naïve", "Image logo.png, 1x1 pixels.", "Exit code 1."],
            request.Results.Select(result => result.Text)
        );
        Assert.Equal([Png.Base64], request.Images);
        Assert.Matches("Look at the logo.*Reading both.*Continue exactly.*It is a dot", request.Raw);
    }

    [Fact]
    public void The_stored_sample_with_a_compaction_a_rewind_and_checkpoints_opens_whole()
    {
        _world.Shell(
            $"""
            mkdir -p ~/.local/state/keel
            cp -r '{Samples}/sessions-format-1' ~/.local/state/keel/sessions
            echo two >a.txt
            """
        );
        _world.Keel("sessions", "move", "sample").Exits(0);

        _world.Ask("Go on", Say("Yes."), "-c");
        _world.Keel("rewind", "3", "--all", "--yes").Exits(0);

        Assert.Matches("SUMMARY-9.*count again.*Make it two.*Now two.*Go on", _world.Model.Last.Raw);
        Assert.DoesNotMatch("Make it three|I will delegate", _world.Model.Last.Raw);
        Assert.Equal("one\n", _world.Text("a.txt"));
        Assert.Equal("same\n", _world.Text("29.txt"));
    }

    [Fact]
    public void A_newer_format_is_refused_by_name_and_left_untouched()
    {
        _world.Turn([Say("One.")]);
        RelabelLogAsFormat7();
        var before = File.ReadAllText(_world.SessionLog());

        var run = _world.Turn(steps: [], "-c").Exits(2);

        Assert.Contains(".jsonl is in format 7", run.Error);
        Assert.Equal(before, File.ReadAllText(_world.SessionLog()));
    }

    [Theory]
    [InlineData("export")]
    [InlineData("rewind")]
    public void Every_command_refuses_a_newer_format(string command)
    {
        _world.Ask("Start", Say("One."));
        RelabelLogAsFormat7();

        var run = _world.Keel(command).Exits(2);

        Assert.Contains(".jsonl is in format 7", run.Error);
    }

    private void RelabelLogAsFormat7()
    {
        var log = File.ReadAllText(_world.SessionLog());
        File.WriteAllText(_world.SessionLog(), log.Replace("\"format\":1", "\"format\":7"));
    }
}
