using Keel.EndToEndTests.Remote;

namespace Keel.EndToEndTests.Clients;

/// <summary>Runs the cases in <c>clients/python/test</c> against the installed wheel.</summary>
[Collection(Served.DefaultPort)]
public sealed class PythonSdkTests(PythonSdkTests.Installation installation)
    : IClassFixture<PythonSdkTests.Installation>,
        IDisposable
{
    private readonly World _world = new();

    [Fact]
    public void The_installed_wheel_plays_the_scenario_with_no_arguments()
    {
        _world.WithScenario();
        using var served = new Served(_world, "serve", "--port", "10101", "--permission-mode", "ask");

        Run("test_served.Scenario");

        Scenario.WasPlayed(_world);
    }

    [Theory]
    [InlineData("Requests")]
    [InlineData("Failures")]
    [InlineData("Drops")]
    [InlineData("Routes", "web", "--no-open")]
    public void It_works_with_the_server(string cases, string command = "serve", params string[] flags)
    {
        _world.WithScenario(ReplyOutsideScenario);
        _world.Write(
            "app.py",
            """
            import os
            from flask import request
            def run():
                os.system(request.args['a'])

            """
        );
        _world.Write("~/.config/keel/commands/greet.md", "Greet me.");
        using var served = new Served(_world, command, ["--permission-mode", "ask", .. flags]);
        _world.Environment["KEEL_URL"] = served.Url;

        Run($"test_served.{cases}");
    }

    [Theory]
    [InlineData("Parsing")]
    [InlineData("Addresses")]
    [InlineData("Strangers")]
    public void It_is_careful_without_a_server(string cases) => Run($"test_offline.{cases}");

    public void Dispose() => _world.Dispose();

    /// <summary>Answers the prompts that only these cases send. Null leaves the reply to the scenario.</summary>
    private static Step? ReplyOutsideScenario(Request request)
    {
        var prompt = request.UserTexts[^1];
        if (prompt.Contains("Count."))
        {
            return Say("one two three four five six");
        }

        if (prompt.Contains("Break down."))
        {
            return Fail(400, """{"error": {"message": "out of order"}}""");
        }

        var callsAnswered = request.Results.Count;
        if (request.Raw.Contains("Make a plan."))
        {
            return StepsOfPlanning().ElementAtOrDefault(callsAnswered);
        }

        if (request.Raw.Contains("CWE-78"))
        {
            return StepsOfFixing().ElementAtOrDefault(callsAnswered);
        }

        return null;
    }

    private static Step[] StepsOfPlanning() =>
        [
            Call("ExitPlanMode", new { plan = "# Steps" }),
            Call("TodoWrite", """{"todos": [{"content": "Look", "status": "in_progress"}]}"""),
        ];

    private static Step[] StepsOfFixing() => [Read("app.py"), Edit("app.py", "request.args['a']", "'ls'")];

    private void Run(string cases)
    {
        _world.Environment["PYTHONPATH"] = Repository.PathOf("clients/python/test");
        var python = installation.PathOf("venv/bin/python");

        var run = _world.Start(python, ["-B", "-W", "error", "-m", "unittest", cases]).Finish();

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.False(run.Error.Contains("Ran 0 tests"), run.Error);
        Assert.False(run.Error.Contains("Warning"), run.Error);
    }

    /// <summary>
    /// An empty virtual environment with the wheel, which is built from the source archive and without a network.
    /// </summary>
    public sealed class Installation : Scratch
    {
        public Installation()
        {
            Environment["SDK"] = Repository.PathOf("clients/python");
            Shell(
                """
                cp -rL "$SDK" source
                /usr/bin/python3 -m build --no-isolation --outdir dist source
                /usr/bin/python3 -m venv --without-pip venv
                /usr/bin/python3 -m pip --python venv/bin/python install --no-index dist/keel_sdk-*-py3-none-any.whl
                """
            );
        }
    }
}
