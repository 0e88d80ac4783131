using Keel.EndToEndTests.Remote;

namespace Keel.EndToEndTests.Clients;

[Collection(Served.DefaultPort)]
public sealed class PythonSdkTests(PythonSdkTests.Installation installation)
    : IClassFixture<PythonSdkTests.Installation>,
        IDisposable
{
    private readonly World _world = new();

    [Fact]
    public void The_installed_wheel_plays_the_scenario_with_no_arguments()
    {
        using var served = new Served(_world.WithScenario(), "serve", "--port", "10101", "--permission-mode", "ask");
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
        _world
            .WithScenario(Aside)
            .Write("app.py", "import os\nfrom flask import request\ndef run():\n    os.system(request.args['a'])\n");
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

    private static Step? Aside(Request request) =>
        (request.UserTexts[^1], request.Results.Count) switch
        {
            (var said, _) when said.Contains("Count.") => Say("one two three four five six"),
            (var said, _) when said.Contains("Break down.") => Fail(400, """{"error": {"message": "out of order"}}"""),
            (_, 0) when request.Raw.Contains("Make a plan.") => Call("ExitPlanMode", new { plan = "# Steps" }),
            (_, 1) when request.Raw.Contains("Make a plan.") => Call(
                "TodoWrite",
                """{"todos": [{"content": "Look", "status": "in_progress"}]}"""
            ),
            (_, 0) when request.Raw.Contains("CWE-78") => Read("app.py"),
            (_, 1) when request.Raw.Contains("CWE-78") => Edit("app.py", "request.args['a']", "'ls'"),
            _ => null,
        };

    private void Run(string cases)
    {
        _world.Environment["PYTHONPATH"] = Repository.PathOf("clients/python/test");
        var finished = _world
            .Start(installation.PathOf("venv/bin/python"), ["-B", "-W", "error", "-m", "unittest", cases])
            .Finish();
        Assert.True(
            finished.ExitCode == 0 && !finished.Error.Contains("Ran 0 tests") && !finished.Error.Contains("Warning"),
            finished.Error
        );
    }

    /// <summary>An empty virtual environment with the wheel, which is built from the source archive and without a network.</summary>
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
