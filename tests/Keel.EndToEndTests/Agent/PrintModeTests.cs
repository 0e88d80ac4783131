using System.Text;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Agent;

public sealed class PrintModeTests
{
    [Fact]
    public void Stream_json_has_the_lines_and_fields_of_Claude_Code()
    {
        using var world = new World();

        var run = world
            .Turn(
                [Bash("touch x") with { Text = "Trying.", Reasoning = "Hm." }, Say("Refused.")],
                "--output-format",
                "stream-json"
            )
            .Exits(0);

        var lines = run.Output.JsonLines();
        Assert.Equal(
            ["system", "assistant", "user", "assistant", "result"],
            lines.Select(line => (string)line["type"]!)
        );
        Assert.Single(lines.Select(line => (string)line["session_id"]!).Distinct());
        Assert.Equal(
            $"init {world.Project} test-model default Read [] []",
            Fields(lines[0], "subtype cwd model permissionMode tools.0 mcp_servers slash_commands")
        );
        Assert.Equal(
            "assistant test-model tool_use Hm. Trying. Bash touch x 10",
            Fields(
                lines[1]["message"]!,
                "role model stop_reason content.0.thinking content.1.text content.2.name content.2.input.command usage.output_tokens"
            )
        );
        var id = Fields(lines[1], "message.content.2.id");
        Assert.Equal(
            $"user tool_result {id} true",
            Fields(lines[2]["message"]!, "role content.0.type content.0.tool_use_id content.0.is_error")
        );
        Assert.True(lines[2].AsObject().ContainsKey("parent_tool_use_id"));
        Assert.Equal(
            "success false Refused. 2 null",
            Fields(lines[4], "subtype is_error result num_turns total_cost_usd")
        );
        Assert.Equal(
            $"Bash {id} touch x",
            Fields(lines[4]["permission_denials"]![0]!, "tool_name tool_use_id tool_input.command")
        );
    }

    [Fact]
    public void Json_is_one_result_object_also_when_the_run_fails()
    {
        using var world = new World();

        var failed = world.Turn([Fail(400, "Nope")], "--output-format", "json").Exits(1).Json();
        var stopped = world
            .Turn([Bash("true"), Bash("true")], "--output-format", "json", "--max-turns", "2")
            .Exits(1)
            .Json();

        Assert.Equal("result error_during_execution true", Fields(failed, "type subtype is_error"));
        Assert.Equal("error_max_turns true 2", Fields(stopped, "subtype is_error num_turns"));
    }

    [Theory]
    [InlineData("Explain", "Explain\n\ncafé log")]
    [InlineData("", "café log")]
    [InlineData("@notes.txt", "@notes.txt\n\ncafé log")]
    public void Piped_input_in_any_encoding_is_added_to_the_prompt(string prompt, string expected)
    {
        using var world = new World().Using();
        world.Model.Play(Say("OK."));

        world
            .Launch("-p", prompt)
            .Finish([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("café log")])
            .Exits(0);

        Assert.Equal([expected], world.Model.Last.UserTexts);
    }

    [Fact]
    public void An_open_and_silent_stdin_does_not_hold_the_run_for_ever()
    {
        using var world = new World().Using();
        world.Model.Play(Say("OK."));

        Assert.Contains("Nothing came on stdin", world.Launch("-p", "Hi").Finish(closeInput: false).Exits(0).Error);
    }

    [Fact]
    public void Escape_sequences_from_the_model_reach_neither_stream()
    {
        using var world = new World();

        var run = world
            .Turn([Bash("echo '\e]0;title\a'"), Bash("echo '\u202E'"), Say("a\e[2Jb\rc")], "--verbose")
            .Exits(0);

        Assert.Equal("a␛[2Jb␍c\n", run.Output);
        Assert.Contains("· Bash echo", run.Error);
        Assert.DoesNotMatch("[\e\a\u202E]", run.Error);
    }

    [Fact]
    public void An_empty_reply_is_not_taken_for_an_answer()
    {
        using var world = new World();

        Assert.Equal("There.\n", world.Turn([new Step(), Say("There.")]).Exits(0).Output);
        Assert.Contains("empty replies", world.Turn([new Step(), new Step(), new Step()]).Exits(1).Error);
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
        using var world = new World().Using();

        var run = world.Keel(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Exits(2);

        Assert.Contains(advice, run.Error);
        Assert.Equal(("", false), (run.Output, world.Has("~/.local/state/keel/sessions")));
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

    private static string Fields(JsonNode node, string paths) =>
        string.Join(' ', paths.Split(' ').Select(path => node.Str(path) ?? "null"));
}
