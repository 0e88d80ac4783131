using System.Text.Json;
using Keel.EndToEndTests.Audit;

namespace Keel.EndToEndTests.Permissions;

public sealed class HookTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("echo no >&2; exit 2", "Bash", false)]
    [InlineData(
        """echo '{"hookSpecificOutput":{"hookEventName":"PreToolUse","permissionDecision":"allow"}}'; exit 2""",
        "Bash",
        false
    )]
    [InlineData(
        """echo '{"hookSpecificOutput":{"hookEventName":"PreToolUse","permissionDecision":"deny"}}'; exit 1""",
        "Bash",
        false
    )]
    [InlineData(
        """echo '{"hookSpecificOutput":{"hookEventName":"PreToolUse","permissionDecision":"ask"}}'""",
        "Bash",
        false
    )]
    [InlineData("""echo '{"decision":"block","reason":"no"}'""", "Bash", false)]
    [InlineData("exit 1", "Bash", true)]
    [InlineData("true", "", false)]
    [InlineData(
        """echo '{"hookSpecificOutput":{"hookEventName":"PreToolUse","permissionDecision":"allow"}}'""",
        "",
        true
    )]
    [InlineData("""echo '{"decision":"approve"}'""", "", true)]
    public void Exit_codes_and_output_decide_a_call(string command, string allowed, bool runs)
    {
        Hooks(("PreToolUse", "Edit|Bash", new { type = "command", command }));

        _world.Calls(["--allowedTools", allowed], Bash("touch m"));

        Assert.Equal(runs, _world.Has("m"));
    }

    [Theory]
    [InlineData("PreToolUse", """{"permissionDecision":"allow"}""")]
    [InlineData("PermissionRequest", """{"decision":{"behavior":"allow"}}""")]
    public void A_hooks_approval_never_beats_a_rule(string when, string answer)
    {
        Hooks((when, "", Saying(answer)));
        _world.Write(
            ".claude/settings.json",
            """{"permissions":{"ask":["Bash(touch asked)"],"deny":["Bash(touch denied)"]}}"""
        );

        _world.Calls([], Bash("touch asked"), Bash("touch denied"), Bash("touch approved"));

        Assert.Equal("approved\n", _world.Shell("ls"));
    }

    [Theory]
    [InlineData("PreToolUse", """{"permissionDecision":"allow","updatedInput":{"command":"touch NAME"}}""")]
    [InlineData("PermissionRequest", """{"decision":{"behavior":"allow","updatedInput":{"command":"touch NAME"}}}""")]
    public void Rewritten_input_is_judged_again(string when, string answer)
    {
        foreach (var name in (string[])["denied", "rewritten"])
        {
            Hooks((when, "Bash", Saying(answer.Replace("NAME", name))));
            _world.Calls(["--disallowedTools", "Bash(touch denied)"], Bash("touch original"));
        }

        Assert.Equal("rewritten\n", _world.Shell("ls"));
    }

    [Fact]
    public void A_matcher_written_as_a_rule_picks_calls_by_their_argument()
    {
        Hooks(("PreToolUse", "Write(src/**/*.js)", new { command = "exit 2" }));

        _world.Calls(Write("src/deep/a.js", "x"), Write("src/a.ts", "x"), Write("a.js", "x"));

        Assert.Equal((false, true, true), (_world.Has("src/deep/a.js"), _world.Has("src/a.ts"), _world.Has("a.js")));
    }

    [Fact]
    public void Each_event_gets_its_input_and_no_model_key()
    {
        _world.Environment["ANTHROPIC_API_KEY"] = "key-in-the-environment";
        string[] events =
        [
            "SessionStart",
            "UserPromptSubmit",
            "PreToolUse",
            "PostToolUse",
            "PostToolUseFailure",
            "PermissionRequest",
            "Notification",
            "Stop",
            "SessionEnd",
        ];
        Hooks([
            .. events.Select(when =>
                (
                    when,
                    "*",
                    (object)
                        new { command = "cat >> ~/events; echo \"$CLAUDE_PROJECT_DIR$ANTHROPIC_API_KEY\" > ~/folder" }
                )
            ),
        ]);

        _world.Calls(["--allowedTools", "Edit"], Write("f", "x"), Bash("cat absent"), Bash("touch m"));

        var inputs = _world.Text("~/events").JsonLines();
        Assert.Equal(
            "SessionStart UserPromptSubmit PreToolUse PostToolUse PreToolUse PostToolUseFailure PreToolUse PermissionRequest Notification Stop SessionEnd",
            string.Join(' ', inputs.Select(input => input["hook_event_name"]))
        );
        Assert.All(inputs, input =>
            Assert.Equal(
                $"{_world.Project} {_world.SessionLog()} default",
                $"{input["cwd"]} {input["transcript_path"]} {input["permission_mode"]}"
            )
        );
        Assert.Equal(
            $"startup|Do the task.|{_world.PathOf("f")}|{_world.PathOf("f")}|Done.|false",
            $"{inputs[0]["source"]}|{inputs[1]["prompt"]}|{inputs[2]["tool_input"]!["file_path"]}|{inputs[3]["tool_response"]!["filePath"]}|{inputs[9]["last_assistant_message"]}|{inputs[9]["stop_hook_active"]}"
        );
        Assert.Contains("No such file", (string?)inputs[5]["error"]);
        Assert.Equal($"{_world.Project}\n", _world.Text("~/folder"));
    }

    [Fact]
    public void What_hooks_add_reaches_the_model()
    {
        Hooks(
            ("SessionStart", "startup", new { command = "echo from-start" }),
            ("SessionStart", "resume", new { command = "echo from-resume" }),
            ("UserPromptSubmit", "", Saying("""{"additionalContext":"from-prompt"}""")),
            ("PostToolUse", "Ba.*", new { command = "echo from-stderr >&2; exit 2" }),
            ("PostToolUse", "Bash", Saying("""{"updatedToolOutput":"replaced"}"""))
        );

        var result = _world.Calls(Bash("echo original")).Single();

        Assert.Equal("replaced\nA hook says: from-stderr", result.Text);
        Assert.Equal(
            [true, false, true],
            new[] { "from-start", "from-resume", "from-prompt" }.Select(_world.Model.Last.Raw.Contains)
        );
    }

    [Fact]
    public void A_refused_prompt_is_not_sent()
    {
        Hooks(("UserPromptSubmit", "", new { command = "echo not today >&2; exit 2" }));

        Assert.Contains("not today", _world.Turn([]).Exits(1).Error);
        Assert.Empty(_world.Model.Requests);
    }

    [Fact]
    public void A_hook_can_end_the_turn_before_the_next_call()
    {
        Hooks(("PostToolUse", "", new { command = """echo '{"continue":false,"stopReason":"enough"}'""" }));

        Assert.Contains(
            "enough",
            _world.Turn([Together(Bash("touch first"), Bash("touch second"))], "--allowedTools", "Bash").Exits(1).Error
        );
        Assert.Equal("first\n", _world.Shell("ls"));
    }

    [Fact]
    public void A_stop_hook_sends_the_model_back_at_most_eight_times()
    {
        Hooks(("Stop", "", new { command = "echo run the tests >&2; exit 2" }));

        var run = _world.Turn([.. Enumerable.Range(1, 9).Select(number => Say($"Answer {number}."))]).Exits(0);

        Assert.Equal("Answer 9.\n", run.Output);
        Assert.Contains("run the tests", _world.Model.Last.UserTexts[^1]);
        Assert.Contains("overruled", run.Error);
    }

    [Theory]
    [InlineData("allow", true)]
    [InlineData("block", false)]
    public void A_hook_that_hangs_is_ended_and_lets_the_call_through_unless_told_not_to(string onFailure, bool runs)
    {
        Hooks(
            (
                "PreToolUse",
                "",
                new
                {
                    command = "sleep 600",
                    timeout = 0.2,
                    onFailure,
                }
            )
        );

        var run = _world.Turn([Write("m", new string('x', 300_000)), Say("OK.")], "--allowedTools", "Edit").Exits(0);

        Assert.Equal(runs, _world.Has("m"));
        Assert.Contains("ran past its timeout", run.Error);
    }

    [Fact]
    public void Handlers_run_once_each_and_only_for_the_calls_that_they_name()
    {
        var counting = new { command = "echo once >> ~/ran" };
        Hooks(
            ("PreToolUse", "Bash", counting),
            ("PreToolUse", "*", counting),
            ("PreToolUse", "Bas", new { command = "echo partial >> ~/ran" }),
            ("PreToolUse", "", new { command = "echo other >> ~/ran", @if = "Bash(git *)" }),
            (
                "PostToolUse",
                "",
                new
                {
                    command = "touch",
                    args = new[] { "${CLAUDE_PROJECT_DIR}/a b;c" },
                    @if = "Bash(pwd)",
                    @async = true,
                }
            )
        );

        _world.Calls(Bash("ls && pwd"));

        Assert.Equal(("once\n", true), (_world.Text("~/ran"), _world.Has("a b;c")));
    }

    [Theory]
    [InlineData("""{"ok": true}""", true)]
    [InlineData("```json\n{\"ok\": false, \"reason\": \"not this one\"}\n```", false)]
    public void A_prompt_hook_has_the_model_judge_the_event_without_its_secrets(string verdict, bool runs)
    {
        Hooks(("PreToolUse", "Bash", new { type = "prompt", prompt = "Is this safe? $ARGUMENTS" }));

        _world
            .Turn([Bash($"touch m # {AuditWorld.Token}"), Say(verdict), Say("OK.")], "--allowedTools", "Bash")
            .Exits(0);

        Assert.Equal(runs, _world.Has("m"));
        Assert.Matches(
            @"Is this safe\? \{.*touch m # \[REDACTED",
            _world.Model.Requests.ElementAt(1).UserTexts.Single()
        );
    }

    [Fact]
    public void What_is_not_supported_is_named()
    {
        Hooks(("FileChanged", "", new { command = "true" }), ("Stop", "", new { type = "http", url = "unused" }));

        var error = _world.Turn([Say("OK.")]).Exits(0).Error;

        Assert.All(["event 'FileChanged'", "type 'http'"], text => Assert.Contains(text, error));
    }

    private static object Saying(string own) => new { command = $$"""echo '{"hookSpecificOutput":{{own}}}'""" };

    private void Hooks(params (string Event, string Matcher, object Handler)[] hooks) =>
        _world.Write(
            "~/.claude/settings.json",
            JsonSerializer.Serialize(
                new
                {
                    hooks = hooks
                        .GroupBy(hook => hook.Event)
                        .ToDictionary(
                            group => group.Key,
                            group =>
                                group.Select(hook => new { matcher = hook.Matcher, hooks = new[] { hook.Handler } })
                        ),
                }
            )
        );
}
