using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Agent;

/// <summary>The whole job, over each protocol: search, read, edit and run until a failing test passes.</summary>
public sealed class FailingTestTests
{
    private static readonly string[] Flags =
    [
        "--permission-mode",
        "acceptEdits",
        "--allowedTools",
        "Bash(bash test.sh)",
    ];

    private static readonly Step[] Script =
    [
        Bash("bash test.sh") with
        {
            Reasoning = "First see it fail.",
        },
        Together(Call("Grep", new { pattern = @"add\(\)" }), Call("Glob", new { pattern = "**/*.sh" })) with
        {
            Text = "Looking for the function.",
        },
        Read("lib/math.sh"),
        Edit("lib/math.sh", "$1 - $2", "$1 + $2") with
        {
            Reasoning = "It subtracts.",
        },
        Bash("bash test.sh"),
        Say("Fixed add."),
    ];

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void A_failing_test_is_fixed_against_the_strict_fake(string protocol)
    {
        using var world = BrokenRepository().WithFakeModel(protocol);

        var run = world.Turn(Script, Flags).Exits(0);

        AssertFixed(world, run);
        Assert.Equal(
            [
                "FAIL\nExit code 1.",
                "lib/math.sh",
                "lib/math.sh\ntest.sh",
                "1→add() { echo $(($1 - $2)); }",
                "Edited lib/math.sh. Replaced at line 1.",
                "PASS",
            ],
            world.Model.Last.Results.Select(result => result.Text)
        );
        Assert.Equal(protocol, world.Model.Last.Protocol);
    }

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void A_failing_test_is_fixed_against_the_mock_that_other_agents_accept(string protocol)
    {
        using var world = BrokenRepository();
        var port = World.FreePort();
        var mock = StartMock(world, port);
        try
        {
            Running.WaitUntil(() => IsListening(world, port));
            world.Write(
                "~/.config/keel/config.yaml",
                $"""
                providers:
                  local:
                    type: {protocol}
                    api_url: http://127.0.0.1:{port}
                model: local/any

                """
            );

            var run = world.Keel(["-p", "Fix the test.", .. Flags]).Exits(0);

            AssertFixed(world, run);
        }
        finally
        {
            mock.Signal("KILL");
            mock.Finish();
        }
    }

    /// <summary>Starts the benchmarks' mock model, with <see cref="Script"/> in its own format.</summary>
    private static Running StartMock(World world, int port)
    {
        var steps = Script.Select(step => new
        {
            text = step.Text ?? "",
            reasoning = "Hm.",
            tools = step.Calls.Select(call => new { name = call.Name, input = JsonNode.Parse(call.Arguments) }),
        });
        var scriptFile = world.Write("~/script.json", Api.Json(steps));
        var program = Repository.PathOf("bench/mock_model.py");
        return world.Start("/usr/bin/python3", ["-B", program, scriptFile, "--port", $"{port}"]);
    }

    private static bool IsListening(World world, int port) =>
        world.Start("/bin/bash", ["-c", $": </dev/tcp/127.0.0.1/{port}"]).Finish().ExitCode == 0;

    private static World BrokenRepository()
    {
        var world = new World();
        world.Write("lib/math.sh", "add() { echo $(($1 - $2)); }\n");
        world.Write(
            "test.sh",
            """
            . lib/math.sh
            if [ $(add 2 3) = 5 ]; then echo PASS; else echo FAIL; exit 1; fi

            """
        );
        world.Commit();
        return world;
    }

    private static void AssertFixed(World world, Finished run)
    {
        Assert.Equal("Fixed add.\n", run.Output);
        Assert.Equal("Changed: lib/math.sh\n", run.Error);
        Assert.Equal("PASS\n M lib/math.sh\n", world.Shell("bash test.sh; git status --short"));
    }
}
