using System.Text;

namespace Keel.EndToEndTests.Agent;

/// <summary><c>keel -p</c>: its input, its output formats, and its answers to wrong usage.</summary>
public sealed class PrintModeTests
{
    [Fact]
    public void Stream_json_has_the_lines_and_fields_of_Claude_Code()
    {
        using var world = new World();
        var refusedCall = Bash("touch x") with { Text = "Trying.", Reasoning = "Hm." };

        var run = world.Turn([refusedCall, Say("Refused.")], "--output-format", "stream-json").Exits(0);

        var lines = run.Output.JsonLines();
        Assert.Equal(["system", "assistant", "user", "assistant", "result"], lines.Select(line => line.TextAt("type")));
        Assert.Single(lines.Select(line => line.TextAt("session_id")).Distinct());

        var init = lines[0];
        Assert.Equal("init", init.TextAt("subtype"));
        Assert.Equal(world.Project, init.TextAt("cwd"));
        Assert.Equal("test-model", init.TextAt("model"));
        Assert.Equal("default", init.TextAt("permissionMode"));
        Assert.Equal("Read", init.TextAt("tools.0"));
        Assert.Equal("[]", init.TextAt("mcp_servers"));
        Assert.Equal("[]", init.TextAt("slash_commands"));

        var reply = lines[1]["message"]!;
        Assert.Equal("assistant", reply.TextAt("role"));
        Assert.Equal("test-model", reply.TextAt("model"));
        Assert.Equal("tool_use", reply.TextAt("stop_reason"));
        Assert.Equal("Hm.", reply.TextAt("content.0.thinking"));
        Assert.Equal("Trying.", reply.TextAt("content.1.text"));
        Assert.Equal("Bash", reply.TextAt("content.2.name"));
        Assert.Equal("touch x", reply.TextAt("content.2.input.command"));
        Assert.Equal("10", reply.TextAt("usage.output_tokens"));

        var callId = reply.TextAt("content.2.id");
        var toolResult = lines[2];
        Assert.Equal("user", toolResult.TextAt("message.role"));
        Assert.Equal("tool_result", toolResult.TextAt("message.content.0.type"));
        Assert.Equal(callId, toolResult.TextAt("message.content.0.tool_use_id"));
        Assert.Equal("true", toolResult.TextAt("message.content.0.is_error"));
        Assert.True(toolResult.AsObject().ContainsKey("parent_tool_use_id"));

        var result = lines[4];
        Assert.Equal("success", result.TextAt("subtype"));
        Assert.Equal("false", result.TextAt("is_error"));
        Assert.Equal("Refused.", result.TextAt("result"));
        Assert.Equal("2", result.TextAt("num_turns"));
        Assert.Null(result["total_cost_usd"]);

        var denial = result["permission_denials"]![0]!;
        Assert.Equal("Bash", denial.TextAt("tool_name"));
        Assert.Equal(callId, denial.TextAt("tool_use_id"));
        Assert.Equal("touch x", denial.TextAt("tool_input.command"));
    }

    [Fact]
    public void Json_is_one_result_object_also_when_the_run_fails()
    {
        using var world = new World();

        var result = world.Turn([Fail(400, "Nope")], "--output-format", "json").Exits(1).Json();

        Assert.Equal("result", result.TextAt("type"));
        Assert.Equal("error_during_execution", result.TextAt("subtype"));
        Assert.Equal("true", result.TextAt("is_error"));
    }

    [Fact]
    public void Json_says_when_the_limit_on_turns_stopped_the_run()
    {
        using var world = new World();

        var run = world.Turn([Bash("true"), Bash("true")], "--output-format", "json", "--max-turns", "2");

        var result = run.Exits(1).Json();
        Assert.Equal("error_max_turns", result.TextAt("subtype"));
        Assert.Equal("true", result.TextAt("is_error"));
        Assert.Equal("2", result.TextAt("num_turns"));
    }

    [Theory]
    [InlineData(
        "Explain",
        """
            Explain

            café log
            """
    )]
    [InlineData("", "café log")]
    [InlineData(
        "@notes.txt",
        """
            @notes.txt

            café log
            """
    )]
    public void Piped_input_in_any_encoding_is_added_to_the_prompt(string prompt, string expected)
    {
        using var world = new World().WithFakeModel();
        world.Model.Play(Say("OK."));
        byte[] input = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("café log")];

        world.Launch("-p", prompt).Finish(input).Exits(0);

        Assert.Equal([expected], world.Model.Last.UserTexts);
    }

    [Fact]
    public void An_open_and_silent_stdin_does_not_hold_the_run_for_ever()
    {
        using var world = new World().WithFakeModel();
        world.Model.Play(Say("OK."));

        var run = world.Launch("-p", "Hi").Finish(closeInput: false).Exits(0);

        Assert.Contains("Nothing came on stdin", run.Error);
    }

    [Fact]
    public void Escape_sequences_from_the_model_reach_neither_stream()
    {
        using var world = new World();
        Step[] steps = [Bash("echo '\e]0;title\a'"), Bash("echo '\u202E'"), Say("a\e[2Jb\rc")];

        var run = world.Turn(steps, "--verbose").Exits(0);

        Assert.Equal("a␛[2Jb␍c\n", run.Output);
        Assert.Contains("· Bash echo", run.Error);
        Assert.DoesNotMatch("[\e\a\u202E]", run.Error);
    }

    [Fact]
    public void An_empty_reply_is_not_taken_for_an_answer()
    {
        using var world = new World();
        var empty = new Step();

        var recovered = world.Turn([empty, Say("There.")]).Exits(0);
        var gaveUp = world.Turn([empty, empty, empty]).Exits(1);

        Assert.Equal("There.\n", recovered.Output);
        Assert.Contains("empty replies", gaveUp.Error);
    }

    [Theory]
    [InlineData("", "keel -p")]
    [InlineData("-p", "There is no prompt")]
    [InlineData("-p hi --disalowedTools Bash", "Did you mean '--disallowedTools'?")]
    [InlineData("-p hi --output-format yaml", "stream-json")]
    [InlineData("-p hi --permission-mode acceptedit", "Did you mean 'acceptEdits'?")]
    [InlineData("-p hi --max-turns 0", "at least 1")]
    [InlineData("-p hi -c -r 1", "only one")]
    [InlineData("-p hi --add-dir nowhere", "does not exist")]
    [InlineData("-p hi --model fak/m", "Did you mean 'fake'?")]
    [InlineData("-p hi --model fake/m@hihg", "Did you mean 'high'?")]
    [InlineData("-p hi --allowedTools Bash(ls", "is not a rule")]
    [InlineData("audit --fromat json", "Did you mean '--format'?")]
    [InlineData("audit nowhere", "does not exist")]
    [InlineData("audit --out .", "not a regular file")]
    [InlineData("audit --json --format sarif", "contradict")]
    public void Wrong_usage_exits_with_2_names_the_fix_and_leaves_no_session(string arguments, string advice)
    {
        using var world = new World().WithFakeModel();

        var run = world.Keel(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Exits(2);

        Assert.Contains(advice, run.Error);
        Assert.Equal("", run.Output);
        Assert.False(world.Has("~/.local/state/keel/sessions"));
    }

    [Theory]
    [InlineData("--version", @"^\d+\.\d+\.\d+\n$")]
    [InlineData("version", @"^\d+\.\d+\.\d+\n$")]
    [InlineData("--help", "--permission-mode")]
    [InlineData("help audit", "--skip-verify")]
    public void Help_and_version_need_no_configuration(string arguments, string pattern)
    {
        using var world = new World();
        world.Write("~/.config/keel/config.yaml", "not: [valid");

        Assert.Matches(pattern, world.Keel(arguments.Split(' ')).Exits(0).Output);
    }
}
