using System.Text.Json;
using System.Text.Json.Nodes;
using Keel.EndToEndTests.Audit;

namespace Keel.EndToEndTests.Permissions;

/// <summary>Covers when hooks run, what they are given, and what their answers can and cannot decide.</summary>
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
        WriteHooks(new Hook("PreToolUse", "Edit|Bash", new { type = "command", command }));

        _world.Calls(["--allowedTools", allowed], Bash("touch m"));

        Assert.Equal(runs, _world.Has("m"));
    }

    [Theory]
    [InlineData("PreToolUse", """{"permissionDecision":"allow"}""")]
    [InlineData("PermissionRequest", """{"decision":{"behavior":"allow"}}""")]
    public void A_hooks_approval_never_beats_a_rule(string when, string answer)
    {
        WriteHooks(new Hook(when, "", Answering(answer)));
        _world.Write(
            ".claude/settings.json",
            """{"permissions":{"ask":["Bash(touch asked)"],"deny":["Bash(touch denied)"]}}"""
        );

        _world.Calls(flags: [], Bash("touch asked"), Bash("touch denied"), Bash("touch approved"));

        Assert.Equal("approved\n", _world.Shell("ls"));
    }

    [Theory]
    [InlineData("PreToolUse", """{"permissionDecision":"allow","updatedInput":{"command":"touch NAME"}}""")]
    [InlineData("PermissionRequest", """{"decision":{"behavior":"allow","updatedInput":{"command":"touch NAME"}}}""")]
    public void Rewritten_input_is_judged_again(string when, string answer)
    {
        string[] rewrittenNames = ["denied", "rewritten"];

        foreach (var name in rewrittenNames)
        {
            WriteHooks(new Hook(when, "Bash", Answering(answer.Replace("NAME", name))));
            _world.Calls(["--disallowedTools", "Bash(touch denied)"], Bash("touch original"));
        }

        Assert.Equal("rewritten\n", _world.Shell("ls"));
    }

    [Fact]
    public void A_matcher_written_as_a_rule_picks_calls_by_their_argument()
    {
        WriteHooks(new Hook("PreToolUse", "Write(src/**/*.js)", new { command = "exit 2" }));

        _world.Calls(Write("src/deep/a.js", "x"), Write("src/a.ts", "x"), Write("a.js", "x"));

        Assert.False(_world.Has("src/deep/a.js"));
        Assert.True(_world.Has("src/a.ts"));
        Assert.True(_world.Has("a.js"));
    }

    [Fact]
    public void Each_event_gets_its_input_and_no_model_key()
    {
        _world.Environment["ANTHROPIC_API_KEY"] = "key-in-the-environment";
        string[] expectedEvents =
        [
            "SessionStart",
            "UserPromptSubmit",
            "PreToolUse",
            "PostToolUse",
            "PreToolUse",
            "PostToolUseFailure",
            "PreToolUse",
            "PermissionRequest",
            "Notification",
            "Stop",
            "SessionEnd",
        ];
        var recorder = new { command = "cat >> ~/events; echo \"$CLAUDE_PROJECT_DIR$ANTHROPIC_API_KEY\" > ~/folder" };
        WriteHooks([.. expectedEvents.Distinct().Select(name => new Hook(name, "*", recorder))]);

        _world.Calls(["--allowedTools", "Edit"], Write("f", "x"), Bash("cat absent"), Bash("touch m"));

        var inputs = _world.Text("~/events").JsonLines();
        Assert.Equal(expectedEvents, inputs.Select(input => input.TextAt("hook_event_name")));
        foreach (var input in inputs)
        {
            Assert.Equal(_world.Project, input.TextAt("cwd"));
            Assert.Equal(_world.SessionLog(), input.TextAt("transcript_path"));
            Assert.Equal("default", input.TextAt("permission_mode"));
        }

        JsonNode FirstInputOf(string name) => inputs[Array.IndexOf(expectedEvents, name)];

        Assert.Equal("startup", FirstInputOf("SessionStart").TextAt("source"));
        Assert.Equal("Do the task.", FirstInputOf("UserPromptSubmit").TextAt("prompt"));
        Assert.Equal(_world.PathOf("f"), FirstInputOf("PreToolUse").TextAt("tool_input.file_path"));
        Assert.Equal(_world.PathOf("f"), FirstInputOf("PostToolUse").TextAt("tool_response.filePath"));
        Assert.Contains("No such file", FirstInputOf("PostToolUseFailure").TextAt("error"));
        Assert.Equal("Done.", FirstInputOf("Stop").TextAt("last_assistant_message"));
        Assert.Equal("false", FirstInputOf("Stop").TextAt("stop_hook_active"));
        Assert.Equal($"{_world.Project}\n", _world.Text("~/folder"));
    }

    [Fact]
    public void What_hooks_add_reaches_the_model()
    {
        WriteHooks(
            new Hook("SessionStart", "startup", new { command = "echo from-start" }),
            new Hook("SessionStart", "resume", new { command = "echo from-resume" }),
            new Hook("UserPromptSubmit", "", Answering("""{"additionalContext":"from-prompt"}""")),
            new Hook("PostToolUse", "Ba.*", new { command = "echo from-stderr >&2; exit 2" }),
            new Hook("PostToolUse", "Bash", Answering("""{"updatedToolOutput":"replaced"}"""))
        );

        var result = _world.Calls(Bash("echo original")).Single();

        Assert.Equal("replaced\nA hook says: from-stderr", result.Text);
        Assert.Contains("from-start", _world.Model.Last.Raw);
        Assert.DoesNotContain("from-resume", _world.Model.Last.Raw);
        Assert.Contains("from-prompt", _world.Model.Last.Raw);
    }

    [Fact]
    public void A_refused_prompt_is_not_sent()
    {
        WriteHooks(new Hook("UserPromptSubmit", "", new { command = "echo not today >&2; exit 2" }));

        var run = _world.Turn(steps: []).Exits(1);

        Assert.Contains("not today", run.Error);
        Assert.Empty(_world.Model.Requests);
    }

    [Fact]
    public void A_hook_can_end_the_turn_before_the_next_call()
    {
        var stopping = new { command = """echo '{"continue":false,"stopReason":"enough"}'""" };
        WriteHooks(new Hook("PostToolUse", "", stopping));
        var twoCalls = Together(Bash("touch first"), Bash("touch second"));

        var run = _world.Turn([twoCalls], "--allowedTools", "Bash").Exits(1);

        Assert.Contains("enough", run.Error);
        Assert.Equal("first\n", _world.Shell("ls"));
    }

    [Fact]
    public void A_stop_hook_sends_the_model_back_at_most_eight_times()
    {
        WriteHooks(new Hook("Stop", "", new { command = "echo run the tests >&2; exit 2" }));
        var answers = Enumerable.Range(1, 9).Select(number => Say($"Answer {number}."));

        var run = _world.Turn([.. answers]).Exits(0);

        Assert.Equal("Answer 9.\n", run.Output);
        Assert.Contains("run the tests", _world.Model.Last.UserTexts[^1]);
        Assert.Contains("overruled", run.Error);
    }

    [Theory]
    [InlineData("allow", true)]
    [InlineData("block", false)]
    public void A_hook_that_hangs_is_ended_and_lets_the_call_through_unless_told_not_to(string onFailure, bool runs)
    {
        var hanging = new
        {
            command = "sleep 600",
            timeout = 0.2,
            onFailure,
        };
        WriteHooks(new Hook("PreToolUse", "", hanging));
        var moreThanAPipeHolds = new string('x', 300_000);

        var run = _world.Turn([Write("m", moreThanAPipeHolds), Say("OK.")], "--allowedTools", "Edit").Exits(0);

        Assert.Equal(runs, _world.Has("m"));
        Assert.Contains("ran past its timeout", run.Error);
    }

    [Fact]
    public void Handlers_run_once_each_and_only_for_the_calls_that_they_name()
    {
        var counting = new { command = "echo once >> ~/ran" };
        var withoutAShell = new
        {
            command = "touch",
            args = new[] { "${CLAUDE_PROJECT_DIR}/a b;c" },
            @if = "Bash(pwd)",
            @async = true,
        };
        WriteHooks(
            new Hook("PreToolUse", "Bash", counting),
            new Hook("PreToolUse", "*", counting),
            new Hook("PreToolUse", "Bas", new { command = "echo partial >> ~/ran" }),
            new Hook("PreToolUse", "", new { command = "echo other >> ~/ran", @if = "Bash(git *)" }),
            new Hook("PostToolUse", "", withoutAShell)
        );

        _world.Calls(Bash("ls && pwd"));

        Assert.Equal("once\n", _world.Text("~/ran"));
        Assert.True(_world.Has("a b;c"));
    }

    [Theory]
    [InlineData("""{"ok": true}""", true)]
    [InlineData("```json\n{\"ok\": false, \"reason\": \"not this one\"}\n```", false)]
    public void A_prompt_hook_has_the_model_judge_the_event_without_its_secrets(string verdict, bool runs)
    {
        WriteHooks(new Hook("PreToolUse", "Bash", new { type = "prompt", prompt = "Is this safe? $ARGUMENTS" }));
        Step[] steps = [Bash($"touch m # {AuditWorld.Token}"), Say(verdict), Say("OK.")];

        _world.Turn(steps, "--allowedTools", "Bash").Exits(0);

        Assert.Equal(runs, _world.Has("m"));
        var hookRequest = _world.Model.Requests.ElementAt(1);
        Assert.Matches(@"Is this safe\? \{.*touch m # \[REDACTED", hookRequest.UserTexts.Single());
    }

    [Fact]
    public void What_is_not_supported_is_named()
    {
        WriteHooks(
            new Hook("FileChanged", "", new { command = "true" }),
            new Hook("Stop", "", new { type = "http", url = "unused" })
        );

        var run = _world.Turn([Say("OK.")]).Exits(0);

        Assert.Contains("event 'FileChanged'", run.Error);
        Assert.Contains("type 'http'", run.Error);
    }

    /// <summary>A handler that prints the JSON as its <c>hookSpecificOutput</c>.</summary>
    private static object Answering(string json) => new { command = $$"""echo '{"hookSpecificOutput":{{json}}}'""" };

    private void WriteHooks(params Hook[] hooks)
    {
        var entriesByEvent = hooks
            .GroupBy(hook => hook.Event, hook => new { matcher = hook.Matcher, hooks = new[] { hook.Handler } })
            .ToDictionary(group => group.Key, group => group.ToList());
        _world.Write("~/.claude/settings.json", JsonSerializer.Serialize(new { hooks = entriesByEvent }));
    }

    private sealed record Hook(string Event, string Matcher, object Handler);
}
