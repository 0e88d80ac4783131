using Keel.EndToEndTests.Remote;

namespace Keel.EndToEndTests.Clients;

public sealed class NeovimTests : IDisposable
{
    private const string Modeline = "vim: set tabstop=3 :";

    private readonly World _world = new World().WithScenario(Aside);

    [Fact]
    public void The_scenario_is_played_and_resumed_in_another_Neovim()
    {
        Run("scenario");
        Run("resume");

        Scenario.WasPlayed(_world);
    }

    [Fact]
    public void Each_action_sends_the_selected_lines_and_no_others()
    {
        Run("selections");

        Assert.All(["Explain this code.", "fix it. Briefly.", "Write tests", "Why?"], (string instruction) =>
            Assert.Single(_world.Model.Last.UserTexts, text =>
                text.Contains(instruction) && text.Contains("a file.txt:2-3") && text.Contains(">\nsecond é\nthird\n<")
            )
        );
    }

    [Theory]
    [InlineData("sessions")]
    [InlineData("answers")]
    [InlineData("plans")]
    [InlineData("windows")]
    [InlineData("long_transcript")]
    [InlineData("unsaved_changes")]
    [InlineData("text_stays_text")]
    [InlineData("audit")]
    [InlineData("manual")]
    [InlineData("missing_binary")]
    [InlineData("crashed_agent")]
    [InlineData("frozen_agent")]
    [InlineData("properties")]
    public void The_plugin_handles(string name) => Run(name);

    public void Dispose() => _world.Dispose();

    private static Step? Aside(Request request) =>
        (
            request.UserTexts.Find(text =>
                text.Contains("Make a plan.") || text.Contains("Be odd.") || text.Contains("Run on.")
            ) ?? "",
            request.Results.Count
        ) switch
        {
            ("", _) => null,
            (var said, _) when said.Contains("Run on.") => Say(new string('\n', 21_000) + "The end."),
            (var said, 0) when said.Contains("Make a plan.") => Call("ExitPlanMode", new { plan = "# Steps" }),
            (var said, 1) when said.Contains("Make a plan.") => Call(
                "TodoWrite",
                """{"todos": [{"content": "Look", "status": "completed"}, {"content": "Leap", "status": "in_progress"}]}"""
            ),
            (var said, _) when said.Contains("Make a plan.") => null,
            (_, 0) => Read("notes.txt"),
            (_, 1) => Write("notes.txt", $"{Modeline}\n"),
            (_, 2) => Bash($"echo one\n[y] | let g:ran = 1 \e[2J{new string(' ', 1000)}two"),
            _ => Say($"nul\0\n{Modeline}"),
        };

    private void Run(string name)
    {
        _world.Environment["CASE"] = name;
        _world.Environment["PLUGIN"] = Repository.PathOf("clients/neovim");
        _world.Environment["PATH"] = $"{Path.GetDirectoryName(World.Binary)}:/usr/bin:/bin";
        var finished = _world
            .Start(
                "/usr/bin/nvim",
                [
                    "--headless",
                    "--clean",
                    "-n",
                    "--cmd",
                    "set runtimepath^=$PLUGIN",
                    "-c",
                    "luafile $PLUGIN/test/run.lua",
                ]
            )
            .Finish();
        Assert.True(finished.ExitCode == 0, finished.Error);
    }
}
