using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Keel.EndToEndTests.Models;

/// <summary>
/// What Keel sends and understands in each wire protocol: tools, usage, reasoning, images, caching and streams.
/// </summary>
public sealed class ProtocolTests
{
    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void The_first_request_offers_every_tool_in_under_8_KB(string protocol)
    {
        using var world = new World().WithFakeModel(protocol);

        world.Turn([Say("Hi.")]).Exits(0);

        Assert.Equal(
            ["Read", "Write", "Edit", "MultiEdit", "Glob", "Grep", "LS", "Bash", "TodoWrite", "Agent", "ToolSearch"],
            world.Model.Last.Tools
        );
        Assert.Contains($"Workspace: {world.Project}", world.Model.Last.System);
        Assert.InRange(Encoding.UTF8.GetByteCount(world.Model.Last.Raw), 1, 7999);
    }

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void Usage_is_summed_with_cached_tokens_apart_and_priced(string protocol)
    {
        using var world = new World().WithFakeModel(
            protocol,
            "models: {test-model: {cost: {input: 10, output: 50, cache_read: 1}}}"
        );

        var result = world.Turn([Call("LS", "{}"), Say("Hi.")], "--output-format", "json").Exits(0).Json();

        Assert.Equal(
            """{"input_tokens":120,"output_tokens":20,"cache_read_input_tokens":80,"cache_creation_input_tokens":0}""",
            result["usage"]!.ToJsonString()
        );
        Assert.Equal(0.00228m, (decimal)result["total_cost_usd"]!);
    }

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void Reasoning_and_images_go_back_unchanged_also_after_a_resume(string protocol)
    {
        using var world = new World().WithFakeModel(protocol);
        world.Write("misnamed.jpg", Png.Bytes);
        var look = Together(Read("misnamed.jpg"), Call("LS", "{}")) with { Reasoning = "  Look first.\n" };

        world.Turn([look, Say("A dot.")]).Exits(0);
        var beforeResume = world.Model.Last;
        world.Turn([Say("Still a dot.")], "--continue").Exits(0);
        var afterResume = world.Model.Last;

        Assert.NotEmpty(beforeResume.Signatures);
        Assert.Equal(beforeResume.Signatures, afterResume.Signatures.Take(beforeResume.Signatures.Count));
        Assert.Equal([Png.Base64], beforeResume.Images);
        Assert.Equal([Png.Base64], afterResume.Images);
    }

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void Each_request_extends_the_one_before_so_that_caches_hit(string protocol)
    {
        using var world = new World().WithFakeModel(protocol);

        world.Calls(Write("new.txt", "x"), Bash("ls"));
        world.Calls(["--continue", "--permission-mode", "bypassPermissions"], Read("new.txt"));

        Assert.Equal(5, world.Model.Requests.Count);
        Assert.All(world.Model.Requests.ConsecutivePairs(), pair => Assert.True(pair.Later.Extends(pair.Earlier)));
    }

    [Fact]
    public void A_session_moves_through_all_four_protocols()
    {
        using var world = new World();
        string[] protocols = ["messages", "generate-content", "responses", "chat-completions", "messages"];

        foreach (var (index, protocol) in protocols.Index())
        {
            var calls = Together(Bash($"echo {index}"), Call("no.such/tool", "{}")) with { Reasoning = "Hm." };
            string[] resumeFlags = index > 0 ? ["-c"] : [];
            world.WithFakeModel(protocol);
            world.Turn([calls, Say("OK.")], ["--model", $"fake/model-{index}", .. resumeFlags]).Exits(0);
        }

        var successes = world.Model.Last.Results.Where(result => result.IsError == false);
        Assert.Equal(["0", "1", "2", "3", "4"], successes.Select(result => result.Text));
    }

    [Theory]
    [InlineData("messages", "{}", 3, "ephemeral")]
    [InlineData("messages", "{ttl: 1h}", 3, "\"ttl\":\"1h\"")]
    [InlineData("messages", "{mode: 'off'}", 0, "cache_control")]
    [InlineData("chat-completions", "{}", 0, "cache_control")]
    [InlineData("chat-completions", "{mode: explicit}", 2, "cache_control")]
    [InlineData("responses", "{}", 1, "prompt_cache_key")]
    public void Prompt_cache_markers_follow_the_protocol_and_the_setting(
        string protocol,
        string setting,
        int count,
        string marker
    )
    {
        using var world = new World().WithFakeModel(protocol, $"models: {{test-model: {{prompt_cache: {setting}}}}}");

        world.Calls(Bash("true"), Bash("true"), Bash("true"));

        Assert.Equal(count, Regex.Count(world.Model.Last.Raw, marker));
    }

    [Theory]
    [InlineData("messages", "deep", "\"max_tokens\":44096,\"thinking\":{\"type\":\"enabled\",\"budget_tokens\":40000}")]
    [InlineData("messages", "high", "\"output_config\":{\"effort\":\"high\"}")]
    [InlineData("chat-completions", "low", "\"max_tokens\":9000,\"reasoning_effort\":\"low\"")]
    [InlineData("responses", "xhigh", "\"max_output_tokens\":9000,\"reasoning\":{\"effort\":\"xhigh\"}")]
    [InlineData("generate-content", "max", "\"thinkingLevel\":\"high\"")]
    [InlineData("generate-content", "deep", "\"thinkingBudget\":40000")]
    public void A_variant_sets_reasoning_in_each_protocols_terms(string protocol, string variant, string expected)
    {
        using var world = new World().WithFakeModel(
            protocol,
            "models: {test-model: {limit: {output: 9000}, variants: {deep: {thinking: {budget: 40000}}}}}"
        );

        world.Turn([Say("Hi.")], "--model", $"fake/test-model@{variant}").Exits(0);

        Assert.Contains(expected, world.Model.Last.Raw);
    }

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void Characters_survive_a_stream_of_single_bytes(string protocol)
    {
        using var world = new World().WithFakeModel(protocol);
        var write = Call("Write", """{"file_path":"a.txt","content":"日本語 🚢"}""");

        world.Calls(write with { Send = SendByteByByteAsync });

        Assert.Equal("日本語 🚢", world.Text("a.txt"));
    }

    [Theory]
    [MemberData(nameof(World.Protocols), MemberType = typeof(World))]
    public void An_answer_cut_at_the_output_limit_is_continued(string protocol)
    {
        using var world = new World().WithFakeModel(protocol);
        var cutOff = Say("First half, ") with { HitsOutputLimit = true };

        var run = world.Turn([cutOff, Say("second half.")]).Exits(0);

        Assert.Equal("First half, second half.\n", run.Output);
    }

    [Theory]
    [InlineData("messages", """{"file_path":"a.txt","content":"half""")]
    [InlineData("responses", """{"file_path":"a.txt","content":"half" """)]
    [InlineData("chat-completions", """{"file_path":"a.txt","content":"\ud83d"}""")]
    [InlineData("chat-completions", "[1]")]
    public void Broken_arguments_are_never_guessed_at(string protocol, string arguments)
    {
        using var world = new World().WithFakeModel(protocol);

        var result = world.Calls(Call("Write", arguments)).Single();

        Assert.Contains("not one complete JSON object", result.Text);
        Assert.False(world.Has("a.txt"));
    }

    [Theory]
    [InlineData(
        """{"index":0,"function":{"name":"Bash","arguments":"{\"command\":"}}""",
        """{"index":0,"function":{"arguments":"\"echo a\"}"}}""",
        "a"
    )]
    [InlineData(
        """{"index":0,"id":"x","function":{"name":"Bash","arguments":{"command":"echo a"}}}""",
        """{"index":0,"id":"y","function":{"name":"Bash","arguments":{"command":"echo b"}}}""",
        "a b"
    )]
    [InlineData(
        """{"id":"functions.Bash:0","function":{"name":"Bash","arguments":"{\"command\":"}}""",
        """{"function":{"arguments":"\"echo a\"}"}}""",
        "a"
    )]
    [InlineData(
        """{"index":1,"id":"x","function":{"name":"Bash","arguments":{"command":"echo a"}}}""",
        """{"index":2,"id":"x","function":{"name":"Bash","arguments":{"command":"echo b"}}}""",
        "a b"
    )]
    public void Calls_from_local_servers_are_joined_whatever_their_ids_and_indexes(
        string firstFragment,
        string secondFragment,
        string outputs
    )
    {
        using var world = new World().WithFakeModel("chat-completions");
        var calls = Events(
            ToolCallChunk(firstFragment),
            ToolCallChunk(secondFragment),
            """{"choices":[{"delta":{},"finish_reason":"eos"}]}"""
        );

        world.Turn([calls, Say("OK.")]).Exits(0);

        Assert.Equal(outputs.Split(' '), world.Model.Last.Results.Select(result => result.Text));
    }

    [Fact]
    public void The_phase_of_a_responses_message_goes_back_with_it()
    {
        using var world = new World().WithFakeModel("responses");

        world.Calls(Bash("true") with { Text = "Checking." });

        Assert.Contains("\"phase\":\"commentary\",\"content\":\"Checking.\"", world.Model.Last.Raw);
    }

    [Fact]
    public void The_WebSocket_sends_only_what_is_new_and_a_cut_one_gives_way_to_HTTP()
    {
        using var world = new World().WithFakeModel("responses", "responses_websocket: true");
        var append = Bash("echo once >> count") with { Text = "Next.", Reasoning = "Hm." };
        var cutAppend = append with { Send = (_, _) => Task.CompletedTask };
        Step[] steps = [append, Together(Bash("true"), Bash("pwd")), cutAppend, Bash("true"), Say("Done.")];

        world.Turn(steps, "--allowedTools", "Bash").Exits(0);

        // The fake notes how many items came over the socket. The request without a count came over HTTP.
        var newItems = world.Model.Requests.Select(request => request.Headers.GetValueOrDefault("new-items"));
        Assert.Equal(["1", "1", "2", null, "11"], newItems);
        Assert.Equal("once\n", world.Text("count"));
        Assert.Equal("websocket", world.TraceLines()[0].TextAt("transport"));
    }

    private static string ToolCallChunk(string fragment) =>
        $$$"""{"choices":[{"delta":{"tool_calls":[{{{fragment}}}]}}]}""";

    private static async Task SendByteByByteAsync(HttpContext http, string[] events)
    {
        foreach (var single in Encoding.UTF8.GetBytes(string.Concat(events)))
        {
            await http.Response.Body.WriteAsync(new[] { single });
        }
    }
}
