using System.Text;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>The commands and events of <c>keel headless</c>.</summary>
public sealed class HeadlessTests
{
    private const int MaxLineBytes = 16 * 1024 * 1024;

    [Fact]
    public async Task The_scenario_passes()
    {
        using var world = new World().WithScenario();
        string? sessionId;
        using (var keel = new Headless(world))
        {
            var ready = await keel.NextAsync("ready");
            sessionId = ready.TextAt("payload.session_id");
            string[] events = ["idle", "confirm_request", "question_request", "assistant_message", "assistant_delta"];
            await keel.AskAsync(new { type = "subscribe", events }, "subscribe_response");

            await GreetAsync(keel);
            await AllowEditAsync(keel);
            await RefuseCommandAsync(keel, world);
            await AnswerQuestionAsync(keel);

            await keel.SayAsync(Scenario.Wait, "assistant_delta");
            var cancelled = await keel.AskAsync(new { type = "cancel" }, "idle");
            Assert.Equal("cancelled", cancelled.TextAt("last_outcome"));
            Assert.Empty(keel.All("activity"));
        }

        // This client does not subscribe, so it gets no deltas.
        using var resumed = new Headless(world, "-d", world.Project, "-r", sessionId!);
        await resumed.SayAsync(Scenario.Recall);
        Assert.Equal(sessionId, resumed.Seen[0].TextAt("payload.session_id"));
        Assert.Empty(resumed.All("assistant_delta"));
        Scenario.WasPlayed(world);
    }

    [Fact]
    public void Each_bad_line_gets_an_error_and_the_process_goes_on_and_finishes_its_turn()
    {
        using var world = new World().WithScenario();
        string[] badLines =
        [
            "rubbish",
            "[]",
            "{}",
            """{"type":7}""",
            """{"type":"dance"}""",
            """{"type":"send","content":""}""",
            """{"type":"send","content":"\ud800"}""",
            """{"type":"subscribe","events":[1]}""",
            """{"type":"confirm","request_id":"x","action":"allow"}""",
            """{"type":"confirm","request_id":"x","action":"sure"}""",
            new('x', MaxLineBytes + 1),
            new('[', 1000),
        ];
        var statusAsWindowsWritesIt = "\uFEFF{\"type\":\"status\"}\r\n\r\n";
        byte[] lineOfInvalidUtf8 = [0xFF, (byte)'\n'];
        var promptWithoutLineBreak = $$"""{"type":"send","content":"{{Scenario.Command}}"}""";
        byte[] input =
        [
            .. Encoding.UTF8.GetBytes(statusAsWindowsWritesIt),
            .. Encoding.UTF8.GetBytes($"{string.Join('\n', badLines)}\n"),
            .. lineOfInvalidUtf8,
            .. Encoding.UTF8.GetBytes(promptWithoutLineBreak),
        ];

        var run = world.Launch("headless").Finish(input).Exits(0);

        var events = run.Output.JsonLines();
        var errorCount = badLines.Length + 1;
        string[] expectedStart = ["ready", "status_response", .. Enumerable.Repeat("error", errorCount)];
        Assert.Equal(expectedStart, events.Take(expectedStart.Length).Select(item => item.TextAt("type")));
        Assert.DoesNotContain("fault in Keel", run.Output);
        Assert.Equal("completed", events[^1].TextAt("payload.last_outcome"));
        world.Model.Last.Results[^1].Fails("nobody can be asked");
    }

    [Fact]
    public async Task A_confirmation_can_change_the_arguments_or_save_a_rule_and_neither_beats_a_deny_rule()
    {
        using var world = new World().WithScenario();
        using var keel = new Headless(world, "--disallowedTools", "Bash(mkdir *)");

        await AllowWithOtherArgumentsAsync(keel, """{"command":"mkdir denied"}""");
        await AllowWithOtherArgumentsAsync(keel, """{"command":"touch other"}""");
        Assert.False(world.Has("ran"));
        Assert.False(world.Has("denied"));
        Assert.True(world.Has("other"));
        world.Model.Last.Results[^1].Succeeds("The user changed the arguments");

        var request = await keel.SayAsync(Scenario.Command, "confirm_request");
        var withUnrelatedRule = Decision("confirm", request, "allow");
        withUnrelatedRule["rule_pattern"] = "ls *";
        var error = await keel.AskAsync(withUnrelatedRule, "error");
        Assert.Contains("would not cover", error.TextAt("message"));

        var suggestedRule = request.TextAt("rules.0")!;
        var withSuggestedRule = Decision("confirm", request, "allow");
        withSuggestedRule["rule_pattern"] = suggestedRule;
        withSuggestedRule["rule_scope"] = "user_global";
        await keel.AskAsync(withSuggestedRule, "idle");
        Assert.True(world.Has("ran"));
        Assert.Contains(suggestedRule, world.Text("~/.config/keel/config.yaml"));
    }

    [Fact]
    public async Task A_new_message_dismisses_what_waits_and_silence_refuses_it()
    {
        using var world = new World().WithScenario();
        using (var keel = new Headless(world))
        {
            await keel.SayAsync(Scenario.Command, "confirm_request");
            await keel.SayAsync(Scenario.Hello);
            Assert.Contains("Hello", keel.All("assistant_message").Last().TextAt("payload.text"));
        }

        using var impatient = new Headless(world, "--answer-timeout", "1");
        await impatient.SayAsync(Scenario.Command);
        world.Model.Last.Results[^1].Fails("nobody answered within 1 s");
        Assert.False(world.Has("ran"));
    }

    [Fact]
    public async Task Plans_subagents_models_the_shell_and_worktrees_have_their_events()
    {
        using var world = new World().WithFakeModel(settings: "model_pools: {other: [fake/other-model]}\n");
        world.Commit();
        string[] flags = ["-w", "side", "--permission-mode", "plan", "--disallowedTools", "Bash(mkdir *)"];
        using var keel = new Headless(world, flags);

        var ready = await keel.NextAsync("ready");
        Assert.Equal("side", ready.TextAt("payload.worktree.name"));
        Assert.Equal(world.Project, ready.TextAt("payload.worktree.repo_root"));

        var unknownPool = await SetPoolAsync(keel, "none");
        Assert.Equal("false", unknownPool.TextAt("ok"));
        var knownPool = await SetPoolAsync(keel, "other");
        Assert.Contains("Using fake/other-model", knownPool.TextAt("status"));

        await AcceptPlanThatUsesSubagentAsync(keel, world);

        var permitted = await RunLocalCommandAsync(keel, "pwd");
        Assert.Contains(ready.TextAt("payload.worktree.path")!, permitted.TextAt("output"));
        var denied = await RunLocalCommandAsync(keel, "mkdir x");
        Assert.Contains("denied", denied.TextAt("error"));

        var newSession = await keel.SayAsync("/new", "ready");
        Assert.NotEqual(ready.TextAt("payload.session_id"), newSession.TextAt("session_id"));
    }

    /// <summary>A command that decides on a request. A test may add members to it.</summary>
    private static JsonObject Decision(string type, JsonNode request, string action) =>
        new()
        {
            ["type"] = type,
            ["request_id"] = request.TextAt("request_id"),
            ["action"] = action,
        };

    private static async Task GreetAsync(Headless keel)
    {
        var idle = await keel.SayAsync(Scenario.Hello);

        Assert.Equal("completed", idle.TextAt("last_outcome"));
        var pieces = keel.All("assistant_delta").Select(delta => delta.TextAt("payload.text"));
        Assert.Equal(Scenario.Greeting, string.Concat(pieces));
        Assert.Equal(Scenario.Greeting, keel.All("assistant_message").Single().TextAt("payload.text"));
    }

    private static async Task AllowEditAsync(Headless keel)
    {
        var request = await keel.SayAsync(Scenario.Edit, "confirm_request");
        Assert.Contains("+Hello world", request.TextAt("diff"));

        var status = await keel.AskAsync(new { type = "status" }, "status_response");
        Assert.Equal("true", status.TextAt("busy"));
        Assert.Equal("waiting", status.TextAt("phase"));
        Assert.Equal("Edit", status.TextAt("pending_confirm.tool_name"));

        await keel.AskAsync(Decision("confirm", request, "allow"), "idle");
    }

    private static async Task RefuseCommandAsync(Headless keel, World world)
    {
        var request = await keel.SayAsync(Scenario.Command, "confirm_request");
        var refusal = Decision("confirm", request, "deny");
        refusal["deny_reason"] = "Not now";
        await keel.AskAsync(refusal, "idle");

        world.Model.Last.Results[^1].Fails("Not now");
    }

    private static async Task AnswerQuestionAsync(Headless keel)
    {
        var question = await keel.SayAsync(Scenario.Question, "question_request");
        string?[] answers = [question.TextAt("options.1")];
        await keel.AskAsync(
            new
            {
                type = "question",
                request_id = question.TextAt("request_id"),
                answers,
            },
            "idle"
        );
    }

    private static async Task AllowWithOtherArgumentsAsync(Headless keel, string argumentsJson)
    {
        var request = await keel.SayAsync(Scenario.Command, "confirm_request");
        var confirmation = Decision("confirm", request, "allow");
        confirmation["final_args_json"] = argumentsJson;
        await keel.AskAsync(confirmation, "idle");
    }

    private static Task<JsonNode> SetPoolAsync(Headless keel, string pool) =>
        keel.AskAsync(
            new
            {
                type = "models",
                action = "set_current_model_pool",
                pool,
            },
            "models_response"
        );

    private static async Task AcceptPlanThatUsesSubagentAsync(Headless keel, World world)
    {
        var subagentTask = new
        {
            description = "Look",
            prompt = "Look around.",
            subagent_type = "Explore",
        };
        world.Model.Play(
            Call("ExitPlanMode", new { plan = "1. Look" }),
            Call("TodoWrite", new { todos = new[] { new { content = "Look", status = "in_progress" } } }),
            Call("Agent", subagentTask),
            Say("Nothing here."),
            Say("Done.")
        );

        var plan = await keel.SayAsync("Plan it.", "handoff_request");
        await keel.AskAsync(Decision("handoff", plan, "accept"), "idle");

        Assert.Equal("1. Look", plan.TextAt("plan_text"));
        Assert.Equal("Look", keel.All("todos").Single().TextAt("payload.todos.0.content"));
        var started = keel.All("agent_started").Single();
        var done = keel.All("agent_done").Single(item => item.TextAt("payload.summary") == "Nothing here.");
        Assert.Equal(started.TextAt("payload.agent_id"), done.TextAt("payload.agent_id"));
    }

    private static async Task<JsonNode> RunLocalCommandAsync(Headless keel, string command)
    {
        var result = await keel.AskAsync(new { type = "local_shell", command }, "local_shell_result");
        await keel.NextAsync("idle");
        return result;
    }
}
