using Keel.EndToEndTests.Remote;

namespace Keel.EndToEndTests.Clients;

/// <summary>
/// Runs the cases in <c>clients/neovim/test</c> in a headless Neovim. Each case has assertions of its own.
/// </summary>
public sealed class NeovimTests : IDisposable
{
    private const string Modeline = "vim: set tabstop=3 :";

    private readonly World _world = new World().WithScenario(ReplyOutsideScenario);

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

        string[] instructions = ["Explain this code.", "fix it. Briefly.", "Write tests", "Why?"];
        var promptsWithSelection = _world.Model.Last.UserTexts.FindAll(text =>
            text.Contains("a file.txt:2-3") && text.Contains(">\nsecond é\nthird\n<")
        );
        foreach (var instruction in instructions)
        {
            Assert.Single(promptsWithSelection, text => text.Contains(instruction));
        }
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

    /// <summary>Answers the prompts that only these cases send. Null leaves the reply to the scenario.</summary>
    private static Step? ReplyOutsideScenario(Request request)
    {
        var prompt = request.UserTexts.Find(text =>
            text.Contains("Make a plan.") || text.Contains("Be odd.") || text.Contains("Run on.")
        );
        if (prompt is null)
        {
            return null;
        }

        if (prompt.Contains("Run on."))
        {
            return Say(new string('\n', 21_000) + "The end.");
        }

        if (prompt.Contains("Make a plan."))
        {
            return PlanningStep(request.Results.Count);
        }

        return OddStep(request.Results.Count);
    }

    private static Step? PlanningStep(int callsMade)
    {
        const string Todos = """
            {"todos": [{"content": "Look", "status": "completed"}, {"content": "Leap", "status": "in_progress"}]}
            """;
        return callsMade switch
        {
            0 => Call("ExitPlanMode", new { plan = "# Steps" }),
            1 => Call("TodoWrite", Todos),
            _ => null,
        };
    }

    /// <summary>Text that Neovim could take for a modeline, a command or a choice in a prompt.</summary>
    private static Step OddStep(int callsMade) =>
        callsMade switch
        {
            0 => Read("notes.txt"),
            1 => Write("notes.txt", $"{Modeline}\n"),
            2 => Bash($"echo one\n[y] | let g:ran = 1 \e[2J{new string(' ', 1000)}two"),
            _ => Say($"nul\0\n{Modeline}"),
        };

    private void Run(string name)
    {
        _world.Environment["CASE"] = name;
        _world.Environment["PLUGIN"] = Repository.PathOf("clients/neovim");
        _world.Environment["PATH"] = $"{Path.GetDirectoryName(World.Binary)}:/usr/bin:/bin";
        string[] isolation = ["--headless", "--clean", "-n"];
        string[] loadAndTest = ["--cmd", "set runtimepath^=$PLUGIN", "-c", "luafile $PLUGIN/test/run.lua"];

        var run = _world.Start("/usr/bin/nvim", [.. isolation, .. loadAndTest]).Finish();

        Assert.True(run.ExitCode == 0, run.Error);
    }
}
