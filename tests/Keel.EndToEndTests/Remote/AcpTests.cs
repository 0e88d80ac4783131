using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Remote;

/// <summary>
/// Drives <c>keel acp</c> with the protocol's own client, from <c>acp-client.mjs</c>. That script has most of the
/// assertions, and also checks every message against the protocol's schema.
/// </summary>
public sealed class AcpTests
{
    [Fact]
    public void The_scenario_passes()
    {
        using var world = new World().WithScenario();

        Drive(world, "scenario");

        Scenario.WasPlayed(world);
    }

    [Fact]
    public void Modes_plans_forms_files_and_the_editors_servers_work()
    {
        using var world = new World().WithFakeModel(settings: "model_pools: {other: [fake/other-model]}\n");
        world.Write("a.txt", "on disk");
        world.Model.Play(
            Call("ExitPlanMode", new { plan = "Write b." }),
            Call("TodoWrite", new { todos = new[] { new { content = "Write b", status = "in_progress" } } }),
            Write("b.txt", "new\n"),
            Call("AskUser", new { question = "Which?" }),
            Call("mcp__own__echo", new { message = "ping" }),
            Say("Done."),
            Fail(401, "{}")
        );

        Drive(world, "features");

        // This request follows the last call, so it holds the results of them all.
        var request = world.Model.Requests.ElementAt(5);
        Assert.Equal("other-model", (string?)request.Body["model"]);
        Assert.Contains(request.UserTexts, text => text.Contains("unsaved"));
        Assert.Contains(request.Results, result => result.Text.Contains("on disk"));
        Assert.Contains(request.Results, result => result.Text.Contains("green"));
        Assert.Contains(request.Results, result => result.Text.Contains("Echo: ping"));
    }

    [Fact]
    public void Bad_messages_get_the_errors_that_JSON_RPC_names()
    {
        using var world = new World().WithFakeModel();
        var input =
            """
            rubbish
            {"jsonrpc":"2.0","id":1}
            {"jsonrpc":"2.0","id":2,"method":"dance"}
            {"jsonrpc":"2.0","method":"dance"}
            {"jsonrpc":"2.0","id":3,"method":"session/new","params":{"cwd":"relative"}}
            {"jsonrpc":"2.0","id":4,"method":"session/load","params":{"cwd":"/","sessionId":"../x"}}
            """u8;

        var run = world.Launch("acp").Finish(input.ToArray()).Exits(0);

        // The fourth line is a notification, which gets no reply.
        var codes = run.Output.JsonLines().Select(reply => reply.TextAt("error.code"));
        Assert.Equal(["-32700", "-32600", "-32601", "-32602", "-32002"], codes);
    }

    /// <param name="story">The name of the function in the script that is to run.</param>
    private static void Drive(World world, string story)
    {
        var script = Repository.PathOf("tests/Keel.EndToEndTests/Remote/acp-client.mjs");
        string[] command = ["node", script, World.Binary, story, RealServers.Everything];
        world.WithRealServers().Start("/usr/bin/env", command).Finish().Exits(0);
    }
}
