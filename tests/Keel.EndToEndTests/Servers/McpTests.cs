using System.Text.Json.Nodes;
using Keel.EndToEndTests.Terminal;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Servers;

public sealed class McpTests : IDisposable
{
    private static readonly string Real = $"mcp: {{all: {{command: '{RealServers.Everything}'}}}}";

    private readonly World _world = new World().WithRealServers();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("stdio", "", "")]
    [InlineData("http", "streamableHttp", "mcp")]
    [InlineData("sse", "sse", "sse")]
    public void The_reference_servers_tools_resources_and_prompts_work_over_each_transport(
        string transport,
        string mode,
        string path
    )
    {
        _world.Using().Environment["PORT"] = $"{World.FreePort()}";
        var server = mode is ""
            ? null
            : _world.Start("/bin/sh", ["-c", $"exec {RealServers.Everything} {mode} >log 2>&1"]);
        try
        {
            Running.WaitUntil(() =>
                server is null || (_world.Has("log") && _world.Text("log").Contains(_world.Environment["PORT"]))
            );
            var address = server is null
                ? RealServers.Everything
                : $"http://127.0.0.1:{_world.Environment["PORT"]}/{path}";
            _world
                .Keel([
                    "mcp",
                    "add",
                    "--scope",
                    "user",
                    "all",
                    .. transport == "http" ? (string[])["--url", address] : ["-t", transport, address],
                ])
                .Exits(0);
            var results = _world.Calls(
                ["--allowedTools", "mcp__all"],
                Call("mcp__all__get-sum", new { a = 2, b = 3 }),
                Call("mcp__all__get-tiny-image", "{}"),
                Call("mcp__all__list_resources", "{}"),
                Call("mcp__all__read_resource", new { uri = "demo://resource/dynamic/text/1" })
            );

            results[0].Succeeds("5");
            Assert.Single(_world.Model.Last.Images);
            results[2].Succeeds("demo://resource");
            results[3].Succeeds("Resource 1");
            _world.Model.Play(Say("Sunny."));
            _world.Keel("-p", "/mcp__all__args-prompt 'New York'").Exits(0);
            Assert.Contains("weather in New York", _world.Model.Last.Raw);
        }
        finally
        {
            server?.Signal("KILL");
            server?.Finish();
        }
    }

    [Fact]
    public void A_projects_servers_wait_for_trust_and_their_tools_for_permission()
    {
        _world.Environment["SERVER"] = RealServers.Everything;
        _world.Write(
            ".mcp.json",
            """{"mcpServers":{"all":{"command":"${SERVER}","args":["${MODE:-stdio}"]},"off":{"command":"nothing"},"wrong":{"url":"x"}}}"""
        );
        _world.Write("~/.claude/settings.json", """{"disabledMcpjsonServers":["off"]}""");
        Assert.Contains("are not started", _world.Turn([Say("Hi.")]).Error);
        Assert.DoesNotContain("mcp__", _world.Model.Last.Raw);

        _world.Calls(["--trust"], Call("mcp__all__echo", new { message = "hi" }))[0].Fails("needs the user's approval");
        var listed = _world.Keel("mcp", "list", "--trust").Exits(0);
        Assert.Matches(@"^all +connected +\d+ tool\(s\), \d+ prompt\(s\)\n$", listed.Output);
        Assert.Contains("'wrong' needs a command", listed.Error);
    }

    [Fact]
    public void Above_a_tenth_of_the_window_tools_load_through_ToolSearch_and_stay_loaded()
    {
        _world
            .Using(provider: "models: {test-model: {limit: {context: 9000}}}", settings: Real)
            .Calls(Call("ToolSearch", new { query = "sum numbers" }));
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
        _world.Using(protocol, settings: Scripted("")).Environment["ANTHROPIC_API_KEY"] = "a-model-key-to-keep-back";
        _world.Model.Improvise(request =>
            request.Results.Count > 0
                ? Say("Done.")
                : Together([
                    .. request.Tools.Where(tool => tool.StartsWith("mcp__")).Reverse().Select(tool => Call(tool, "{}")),
                ])
        );

        Assert.Contains(
            "mcp__s__broken is not offered",
            _world.Keel("-p", "Go", "--allowedTools", "mcp__s__*").Exits(0).Error
        );

        Assert.Contains("The MCP server s failed", _world.Model.Last.Results[0].Text);
        Assert.Equal(
            [$"{new string('x', 80)} None", "files_list_all None", "files.list/all None"],
            _world.Model.Last.Results.Skip(1).Select(result => result.Text)
        );
        Assert.DoesNotMatch(
            protocol == "generate-content" ? @"\$ref|additionalProperties|""null""" : @"\$ref",
            _world.Model.Last.Raw
        );
    }

    [Theory]
    [InlineData("stubborn", false)]
    [InlineData("stubborn, silent", false)]
    [InlineData("stubborn", true)]
    public void A_server_and_its_children_end_with_Keel_however_that_ends(string manner, bool isKilled)
    {
        _world.Using(settings: Scripted(manner)).Environment["MCP_TIMEOUT"] = manner.Contains("silent") ? "1500" : "";
        _world.Model.Play(isKilled ? Pane.Held(Say("Hi."), new TaskCompletionSource().Task) : Say("Hi."));
        var keel = _world.Launch("-p", "Go").CloseInput();
        Running.WaitUntil(() => !_world.Model.Requests.IsEmpty);
        if (isKilled)
        {
            keel.Signal("KILL");
        }

        Assert.Equal(manner.Contains("silent"), keel.Finish(closeInput: false).Error.Contains("no answer in 1.5 s"));
        Running.WaitUntil(() => _world.Text("pids").Split(' ').All(Pane.HasEnded));
    }

    [Fact]
    public void A_server_that_never_answers_does_not_hold_the_prompt()
    {
        _world.Using(settings: Scripted("stubborn, silent")).Model.Play(Say("Done."));
        using var pane = new Pane(_world).Keel().Send("Go", "Done.").Run("/mcp").Shows("s  pending");
        Assert.Single(_world.Model.Requests);
    }

    [Fact]
    public void A_forgotten_session_is_opened_anew_and_a_call_that_may_have_run_is_not_repeated()
    {
        var (session, calls) = (0, 0);
        _world.Environment["OPENAI_API_KEY"] = "a-model-key-to-keep-back";
        _world
            .Using(
                settings: $"mcp: {{r: {{url: '{_world.Model.Url}/mcp', headers: {{Authorization: 'Bearer x${{OPENAI_API_KEY}}'}}}}}}"
            )
            .Model.Routes["/mcp"] = async http =>
        {
            Api.Require(http.Request.Headers.Authorization == "Bearer x", "the header is wrong");
            var request = http.Request.Method == "POST" ? await JsonNode.ParseAsync(http.Request.Body) : null;
            (http.Response.StatusCode, var result) = (string?)request?["method"] switch
            {
                "initialize" => (
                    200,
                    $$$"""{"protocolVersion":"2025-06-18","capabilities":{"tools":{}},"serverInfo":{"name":"r","version":"{{{++session}}}"}}"""
                ),
                "tools/list" => (200, """{"tools":[{"name":"t","inputSchema":{"type":"object"}}]}"""),
                "tools/call" => (
                    ++calls switch
                    {
                        1 => 404,
                        2 => 200,
                        _ => 500,
                    },
                    $$"""{"content":[{"type":"text","text":"session {{http.Request.Headers["Mcp-Session-Id"]}}"}]}"""
                ),
                var other => (
                    other is null ? 405
                    : other.StartsWith("notif") ? 202
                    : 400,
                    ""
                ),
            };
            (http.Response.ContentType, http.Response.Headers["Mcp-Session-Id"]) = ("application/json", $"{session}");
            await http.Response.WriteAsync(
                http.Response.StatusCode == 200
                    ? $$"""{"jsonrpc":"2.0","id":{{request!["id"]!.ToJsonString()}},"result":{{result}}}"""
                    : ""
            );
        };

        var results = _world.Calls(Call("mcp__r__t", "{}"), Call("mcp__r__t", "{}"));

        results[0].Succeeds("session 2");
        results[1].Fails("500");
        Assert.Equal(3, calls);
    }

    [Fact]
    public void Add_and_remove_write_Keels_files_alone_and_Claude_Codes_servers_are_listed()
    {
        var theirs = _world.Write(
            "~/.claude.json",
            $$$"""{"mcpServers":{"gone":{"command":"no-such-program"}},"projects":{"{{{_world.Project}}}":{"mcpServers":{"s":{"command":"no-such-program"} } } } }"""
        );
        _world.Using().Keel("trust").Exits(0);
        _world.Keel("mcp", "add", "s", "-e", "A=b", "--", "python3", "-u", RealServers.Scripted, "mcp").Exits(0);

        Assert.Matches(
            "gone +failed +no-such-program is not installed.*\ns +connected +5 tool",
            _world.Keel("mcp", "list").Exits(0).Output
        );
        Assert.Matches("fail +mcp +gone.*\nok +mcp +s", _world.Keel("doctor").Exits(1).Output);
        Assert.Contains("already has 's'", _world.Keel("mcp", "add", "s", "x").Exits(2).Error);
        Assert.Contains("does not write to", _world.Keel("mcp", "remove", "gone").Exits(2).Error);
        _world.Keel("mcp", "remove", "s").Exits(0);
        Assert.DoesNotContain("python3", _world.Text(".keel/config.local.yaml") + File.ReadAllText(theirs));
    }

    private static string Scripted(string manner) =>
        $"mcp: {{s: {{command: sh, args: [-c, 'python3 \"$@\"; exit', sh, '{RealServers.Scripted}', mcp, {manner}]}}}}";
}
