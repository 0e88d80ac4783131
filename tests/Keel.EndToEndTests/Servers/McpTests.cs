using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Servers;

/// <summary>Covers Keel as an MCP client, with the protocol's reference server and with awkward ones.</summary>
public sealed class McpTests : IDisposable
{
    private static readonly string ReferenceServerSettings = $"mcp: {{all: {{command: '{RealServers.Everything}'}}}}";

    private readonly World _world = new World().WithRealServers();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void The_reference_servers_tools_resources_and_prompts_work_over_stdio()
    {
        _world.WithFakeModel();

        _world.Keel("mcp", "add", "--scope", "user", "all", "-t", "stdio", RealServers.Everything).Exits(0);

        AssertReferenceServerWorks();
    }

    [Theory]
    [InlineData("streamableHttp", "mcp", "--url")]
    [InlineData("sse", "sse", "-t", "sse")]
    public void The_reference_servers_tools_resources_and_prompts_work_over_each_network_transport(
        string serverMode,
        string path,
        params string[] transportFlags
    )
    {
        var port = $"{World.FreePort()}";
        _world.WithFakeModel();
        _world.Environment["PORT"] = port;
        var server = _world.Start("/bin/sh", ["-c", $"exec {RealServers.Everything} {serverMode} >log 2>&1"]);
        try
        {
            Running.WaitUntil(() => _world.Has("log") && _world.Text("log").Contains(port));
            var url = $"http://127.0.0.1:{port}/{path}";

            _world.Keel(["mcp", "add", "--scope", "user", "all", .. transportFlags, url]).Exits(0);

            AssertReferenceServerWorks();
        }
        finally
        {
            server.Signal("KILL");
            server.Finish();
        }
    }

    [Fact]
    public void A_projects_servers_wait_for_trust_and_their_tools_for_permission()
    {
        _world.Environment["SERVER"] = RealServers.Everything;
        _world.Write(
            ".mcp.json",
            """
            {
              "mcpServers": {
                "all": {"command": "${SERVER}", "args": ["${MODE:-stdio}"]},
                "off": {"command": "nothing"},
                "wrong": {"url": "x"}
              }
            }
            """
        );
        _world.Write("~/.claude/settings.json", """{"disabledMcpjsonServers":["off"]}""");

        var untrusted = _world.Turn([Say("Hi.")]);
        Assert.Contains("are not started", untrusted.Error);
        Assert.DoesNotContain("mcp__", _world.Model.Last.Raw);

        var trustedCall = _world.Calls(["--trust"], Call("mcp__all__echo", new { message = "hi" })).Single();
        trustedCall.Fails("needs the user's approval");

        var listing = _world.Keel("mcp", "list", "--trust").Exits(0);
        Assert.Matches(@"^all +connected +\d+ tool\(s\), \d+ prompt\(s\)\n$", listing.Output);
        Assert.Contains("'wrong' needs a command", listing.Error);
    }

    [Fact]
    public void Above_a_tenth_of_the_window_tools_load_through_ToolSearch_and_stay_loaded()
    {
        _world.WithFakeModel(
            provider: "models: {test-model: {limit: {context: 9000}}}",
            settings: ReferenceServerSettings
        );

        _world.Calls(Call("ToolSearch", new { query = "sum numbers" }));
        Assert.DoesNotContain(_world.Model.Requests.First().Tools, tool => tool.StartsWith("mcp__"));

        _world.Turn([Say("Hi.")], "-c").Exits(0);
        Assert.Contains("mcp__all__get-sum", _world.Model.Last.Tools);

        _world.Write("~/.claude/settings.json", """{"toolSearchEnabled": false}""");
        _world.Turn([Say("Hi.")]).Exits(0);
        Assert.Contains("mcp__all__echo", _world.Model.Last.Tools);
    }

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void Awkward_names_schemas_and_paging_fail_no_request(string protocol)
    {
        _world.WithFakeModel(protocol, settings: ScriptedServerSettings());
        _world.Environment["ANTHROPIC_API_KEY"] = "a-model-key-to-keep-back";
        _world.Model.Improvise(CallEveryMcpToolInReverse);

        var run = _world.Keel("-p", "Go", "--allowedTools", "mcp__s__*").Exits(0);

        Assert.Contains("mcp__s__broken is not offered", run.Error);

        // Each tool answers with its name, and with the model's key if it was given one.
        Assert.Collection(
            _world.Model.Last.Results,
            crash => Assert.Contains("The MCP server s failed", crash.Text),
            longName => Assert.Equal($"{new string('x', 80)} None", longName.Text),
            plainName => Assert.Equal("files_list_all None", plainName.Text),
            punctuatedName => Assert.Equal("files.list/all None", punctuatedName.Text)
        );
        Assert.DoesNotContain("$ref", _world.Model.Last.Raw);
        if (protocol == "generate-content")
        {
            Assert.DoesNotContain("additionalProperties", _world.Model.Last.Raw);
            Assert.DoesNotContain("\"null\"", _world.Model.Last.Raw);
        }
    }

    [Theory]
    [InlineData("stubborn", false)]
    [InlineData("stubborn, silent", false)]
    [InlineData("stubborn", true)]
    public void A_server_and_its_children_end_with_Keel_however_that_ends(string behaviour, bool isKilled)
    {
        var isSilent = behaviour.Contains("silent");
        _world.WithFakeModel(settings: ScriptedServerSettings(behaviour));
        _world.Environment["MCP_TIMEOUT"] = isSilent ? "1500" : "";
        var never = new TaskCompletionSource().Task;
        _world.Model.Play(isKilled ? Pane.Held(Say("Hi."), release: never) : Say("Hi."));
        var keel = _world.Launch("-p", "Go").CloseInput();
        Running.WaitUntil(() => !_world.Model.Requests.IsEmpty);

        if (isKilled)
        {
            keel.Signal("KILL");
        }

        var run = keel.Finish(closeInput: false);

        Assert.Equal(isSilent, run.Error.Contains("no answer in 1.5 s"));
        Running.WaitUntil(() => _world.Text("pids").Split(' ').All(Pane.HasEnded));
    }

    [Fact]
    public void A_server_that_never_answers_does_not_hold_the_prompt()
    {
        _world.WithFakeModel(settings: ScriptedServerSettings("stubborn, silent"));
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Send("Go", "Done.");
        pane.Run("/mcp").Shows("s  pending");

        Assert.Single(_world.Model.Requests);
    }

    [Fact]
    public void A_forgotten_session_is_opened_anew_and_a_call_that_may_have_run_is_not_repeated()
    {
        // The variable holds a model's key, so it must expand to nothing in the header.
        _world.Environment["OPENAI_API_KEY"] = "a-model-key-to-keep-back";
        _world.WithFakeModel(
            settings: $$"""
            mcp:
              r:
                url: '{{_world.Model.Url}}/mcp'
                headers: {Authorization: 'Bearer x${OPENAI_API_KEY}'}
            """
        );
        var server = new ForgetfulMcpServer(expectedAuthorization: "Bearer x");
        _world.Model.Routes["/mcp"] = server.AnswerAsync;

        var results = _world.Calls(Call("mcp__r__t", "{}"), Call("mcp__r__t", "{}"));

        Assert.Collection(
            results,
            repeatedInNewSession => repeatedInNewSession.Succeeds("session 2"),
            notRepeated => notRepeated.Fails("500")
        );
        Assert.Equal(3, server.CallCount);
    }

    [Fact]
    public void Add_and_remove_write_Keels_files_alone_and_Claude_Codes_servers_are_listed()
    {
        _world.WithFakeModel();
        _world.Write(
            "~/.claude.json",
            $$"""
            {
              "mcpServers": { "gone": { "command": "no-such-program" } },
              "projects": {
                "{{_world.Project}}": { "mcpServers": { "s": { "command": "no-such-program" } } }
              }
            }
            """
        );
        _world.Keel("trust").Exits(0);

        _world.Keel("mcp", "add", "s", "-e", "A=b", "--", "python3", "-u", RealServers.Scripted, "mcp").Exits(0);

        var listing = _world.Keel("mcp", "list").Exits(0);
        Assert.Matches("gone +failed +no-such-program is not installed.*\ns +connected +5 tool", listing.Output);

        var doctor = _world.Keel("doctor").Exits(1);
        Assert.Matches("fail +mcp +gone.*\nok +mcp +s", doctor.Output);

        var addingTwice = _world.Keel("mcp", "add", "s", "x").Exits(2);
        Assert.Contains("already has 's'", addingTwice.Error);

        var removingClaudeCodes = _world.Keel("mcp", "remove", "gone").Exits(2);
        Assert.Contains("does not write to", removingClaudeCodes.Error);

        _world.Keel("mcp", "remove", "s").Exits(0);
        Assert.DoesNotContain("python3", _world.Text(".keel/config.local.yaml"));
        Assert.DoesNotContain("python3", _world.Text("~/.claude.json"));
    }

    /// <summary>A shell stands between Keel and the server, so that the server is not Keel's own child.</summary>
    private static string ScriptedServerSettings(string behaviour = "") =>
        $"""
            mcp:
              s:
                command: sh
                args: [-c, 'python3 "$@"; exit', sh, '{RealServers.Scripted}', mcp, {behaviour}]
            """;

    /// <summary>The tool that crashes the server is listed last, so the other calls need a restart.</summary>
    private static Step CallEveryMcpToolInReverse(Request request)
    {
        if (request.Results.Count > 0)
        {
            return Say("Done.");
        }

        var tools = request.Tools.Where(tool => tool.StartsWith("mcp__")).Reverse();
        return Together([.. tools.Select(tool => Call(tool, "{}"))]);
    }

    /// <summary>Uses the tools, the resources and a prompt of the server that was added as <c>all</c>.</summary>
    private void AssertReferenceServerWorks()
    {
        var results = _world.Calls(
            ["--allowedTools", "mcp__all"],
            Call("mcp__all__get-sum", new { a = 2, b = 3 }),
            Call("mcp__all__get-tiny-image", "{}"),
            Call("mcp__all__list_resources", "{}"),
            Call("mcp__all__read_resource", new { uri = "demo://resource/dynamic/text/1" })
        );

        var sum = results[0];
        var resourceList = results[2];
        var resource = results[3];
        sum.Succeeds("5");
        Assert.Single(_world.Model.Last.Images);
        resourceList.Succeeds("demo://resource");
        resource.Succeeds("Resource 1");

        _world.Model.Play(Say("Sunny."));
        _world.Keel("-p", "/mcp__all__args-prompt 'New York'").Exits(0);
        Assert.Contains("weather in New York", _world.Model.Last.Raw);
    }
}
