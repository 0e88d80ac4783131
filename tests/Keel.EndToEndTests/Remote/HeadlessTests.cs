using System.Text;

namespace Keel.EndToEndTests.Remote;

public sealed class HeadlessTests
{
    [Fact]
    public async Task The_scenario_passes()
    {
        using var world = new World().WithScenario();
        string? id;
        using (var keel = new Headless(world))
        {
            id = (await keel.NextAsync("ready")).Str("payload.session_id");
            await keel.AskAsync(
                new
                {
                    type = "subscribe",
                    events = (string[])
                        ["idle", "confirm_request", "question_request", "assistant_message", "assistant_delta"],
                },
                "subscribe_response"
            );
            Assert.Equal("completed", (await keel.SayAsync(Scenario.Hello)).Str("last_outcome"));
            Assert.Equal(
                "Hello **there**, café.",
                string.Concat(keel.All("assistant_delta").Select(item => item.Str("payload.text")))
            );
            Assert.Equal("Hello **there**, café.", keel.All("assistant_message").Single().Str("payload.text"));

            var edit = await keel.SayAsync(Scenario.Edit, "confirm_request");
            Assert.Contains("+Hello world", edit.Str("diff"));
            var status = await keel.AskAsync(new { type = "status" }, "status_response");
            Assert.Equal(
                ("true", "waiting", "Edit"),
                (status.Str("busy"), status.Str("phase"), status.Str("pending_confirm.tool_name"))
            );
            await keel.AskAsync(
                new
                {
                    type = "confirm",
                    request_id = edit.Str("request_id"),
                    action = "allow",
                },
                "idle"
            );

            var command = await keel.SayAsync(Scenario.Command, "confirm_request");
            await keel.AskAsync(
                new
                {
                    type = "confirm",
                    request_id = command.Str("request_id"),
                    action = "deny",
                    deny_reason = "Not now",
                },
                "idle"
            );
            world.Model.Last.Results[^1].Fails("Not now");

            var question = await keel.SayAsync(Scenario.Question, "question_request");
            await keel.AskAsync(
                new
                {
                    type = "question",
                    request_id = question.Str("request_id"),
                    answers = (string?[])[question.Str("options.1")],
                },
                "idle"
            );

            await keel.SayAsync(Scenario.Wait, "assistant_delta");
            Assert.Equal("cancelled", (await keel.AskAsync(new { type = "cancel" }, "idle")).Str("last_outcome"));
            Assert.Empty(keel.All("activity"));
        }

        using var again = new Headless(world, "-d", world.Project, "-r", id!);
        await again.SayAsync(Scenario.Recall);
        Assert.Equal(id, again.Seen[0].Str("payload.session_id"));
        Assert.Empty(again.All("assistant_delta"));
        Scenario.WasPlayed(world);
    }

    [Fact]
    public void Each_bad_line_gets_an_error_and_the_process_goes_on_and_finishes_its_turn()
    {
        using var world = new World().WithScenario();
        string[] bad =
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
            new('x', (16 << 20) + 1),
            new('[', 1000),
        ];

        var run = world
            .Launch("headless")
            .Finish([
                .. Encoding.UTF8.GetBytes($"\uFEFF{{\"type\":\"status\"}}\r\n\r\n{string.Join('\n', bad)}\n"),
                0xFF,
                .. $$"""{{"\n"}}{"type":"send","content":"{{Scenario.Command}}"}""".Select(c => (byte)c),
            ])
            .Exits(0);

        var events = run.Output.JsonLines();
        Assert.Equal(
            ["ready", "status_response", .. Enumerable.Repeat("error", bad.Length + 1)],
            events.Take(bad.Length + 3).Select(item => item.Str("type"))
        );
        Assert.DoesNotContain("fault in Keel", run.Output);
        Assert.Equal("completed", events[^1].Str("payload.last_outcome"));
        world.Model.Last.Results[^1].Fails("nobody can be asked");
    }

    [Fact]
    public async Task A_confirmation_can_change_the_arguments_or_save_a_rule_and_neither_beats_a_deny_rule()
    {
        using var world = new World().WithScenario();
        using var keel = new Headless(world, "--disallowedTools", "Bash(mkdir *)");

        await ConfirmAsync(new() { ["final_args_json"] = """{"command":"mkdir denied"}""" });
        await ConfirmAsync(new() { ["final_args_json"] = """{"command":"touch other"}""" });
        Assert.Equal((false, false, true), (world.Has("ran"), world.Has("denied"), world.Has("other")));
        world.Model.Last.Results[^1].Succeeds("The user changed the arguments");

        var request = await keel.SayAsync(Scenario.Command, "confirm_request");
        Assert.Contains(
            "would not cover",
            (
                await keel.AskAsync(
                    new
                    {
                        type = "confirm",
                        request_id = request.Str("request_id"),
                        action = "allow",
                        rule_pattern = "ls *",
                    },
                    "error"
                )
            ).Str("message")
        );
        await keel.AskAsync(
            new
            {
                type = "confirm",
                request_id = request.Str("request_id"),
                action = "allow",
                rule_pattern = request.Str("rules.0"),
                rule_scope = "user_global",
            },
            "idle"
        );
        Assert.True(world.Has("ran"));
        Assert.Contains(request.Str("rules.0")!, world.Text("~/.config/keel/config.yaml"));

        async Task ConfirmAsync(Dictionary<string, string?> command)
        {
            (command["type"], command["action"], command["request_id"]) = (
                "confirm",
                "allow",
                (await keel.SayAsync(Scenario.Command, "confirm_request")).Str("request_id")
            );
            await keel.AskAsync(command, "idle");
        }
    }

    [Fact]
    public async Task A_new_message_dismisses_what_waits_and_silence_refuses_it()
    {
        using var world = new World().WithScenario();
        using (var keel = new Headless(world))
        {
            await keel.SayAsync(Scenario.Command, "confirm_request");
            await keel.SayAsync(Scenario.Hello);
            Assert.Contains("Hello", keel.All("assistant_message").Last().Str("payload.text"));
        }

        using var hasty = new Headless(world, "--answer-timeout", "1");
        await hasty.SayAsync(Scenario.Command);
        world.Model.Last.Results[^1].Fails("nobody answered within 1 s");
        Assert.False(world.Has("ran"));
    }

    [Fact]
    public async Task Plans_subagents_models_the_shell_and_worktrees_have_their_events()
    {
        using var world = new World().Using(settings: "model_pools: {other: [fake/other-model]}\n");
        world.Commit();
        using var keel = new Headless(
            world,
            "-w",
            "side",
            "--permission-mode",
            "plan",
            "--disallowedTools",
            "Bash(mkdir *)"
        );
        var ready = await keel.NextAsync("ready");
        Assert.Equal(
            ("side", world.Project),
            (ready.Str("payload.worktree.name"), ready.Str("payload.worktree.repo_root"))
        );

        Assert.Equal(
            "false",
            (
                await keel.AskAsync(
                    new
                    {
                        type = "models",
                        action = "set_current_model_pool",
                        pool = "none",
                    },
                    "models_response"
                )
            ).Str("ok")
        );
        Assert.Contains(
            "Using fake/other-model",
            (
                await keel.AskAsync(
                    new
                    {
                        type = "models",
                        action = "set_current_model_pool",
                        pool = "other",
                    },
                    "models_response"
                )
            ).Str("status")
        );

        world.Model.Play(
            Call("ExitPlanMode", new { plan = "1. Look" }),
            Call("TodoWrite", new { todos = new[] { new { content = "Look", status = "in_progress" } } }),
            Call(
                "Agent",
                new
                {
                    description = "Look",
                    prompt = "Look around.",
                    subagent_type = "Explore",
                }
            ),
            Say("Nothing here."),
            Say("Done.")
        );
        var plan = await keel.SayAsync("Plan it.", "handoff_request");
        await keel.AskAsync(
            new
            {
                type = "handoff",
                request_id = plan.Str("request_id"),
                action = "accept",
            },
            "idle"
        );
        Assert.Equal(
            ("1. Look", "Look"),
            (plan.Str("plan_text"), keel.All("todos").Single().Str("payload.todos.0.content"))
        );
        Assert.Equal(
            keel.All("agent_started").Single().Str("payload.agent_id"),
            keel.All("agent_done")
                .Single(item => item.Str("payload.summary") == "Nothing here.")
                .Str("payload.agent_id")
        );

        Assert.Contains(
            ready.Str("payload.worktree.path")!,
            (await keel.AskAsync(new { type = "local_shell", command = "pwd" }, "local_shell_result")).Str("output")
        );
        await keel.NextAsync("idle");
        Assert.Contains(
            "denied",
            (await keel.AskAsync(new { type = "local_shell", command = "mkdir x" }, "local_shell_result")).Str("error")
        );
        await keel.NextAsync("idle");
        Assert.NotEqual(ready.Str("payload.session_id"), (await keel.SayAsync("/new", "ready")).Str("session_id"));
    }
}
