using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Extensions;

/// <summary>Subagents: their definitions, limits and isolation, and how their work reaches the user.</summary>
public sealed class SubagentTests : IDisposable
{
    private readonly World _world = new World().WithFakeModel();

    /// <summary>In a turn that delegates at once, the third request has the subagent's first results.</summary>
    private Request RequestAfterSubagentsFirstStep => _world.Model.Requests.ElementAt(2);

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_subagent_has_its_own_prompt_tools_and_model_and_only_its_report_returns()
    {
        _world.Write(
            ".claude/agents/reviewer.md",
            """
            ---
            name: reviewer
            description: Reviews.
            tools: Read, Bash(echo *), WebFetch
            model: fake/small
            ---
            reviewer-words
            """
        );
        var subagentCalls = Together(Bash("echo inner"), Bash("touch made"), Write("made", "x"));
        Step[] steps = [CallAgent("reviewer"), subagentCalls, Say("The report."), Say("Done.")];

        var run = _world
            .Turn(steps, "--permission-mode", "bypassPermissions", "--output-format", "stream-json")
            .Exits(0);

        var subagentRequest = RequestAfterSubagentsFirstStep;
        Assert.Equal("small", subagentRequest.Body.TextAt("model"));
        Assert.Equal(["Read", "Bash", "WebFetch"], subagentRequest.Tools);
        Assert.Contains("reviewer-words", subagentRequest.System);
        Assert.Equal([false, true, true], subagentRequest.Results.Select(result => result.IsError));
        Assert.False(_world.Has("made"));
        _world.Model.Last.Results.Single().Succeeds("The report.");

        var lines = run.Output.JsonLines();
        Assert.Equal(5, lines.Count(line => line["parent_tool_use_id"] is not null));
        Assert.Equal(40, (int)lines.Last()["usage"]!["output_tokens"]!);
    }

    [Theory]
    [InlineData(
        """
            permissionMode: bypassPermissions
            permission: {Bash: allow}
            """,
        "ask"
    )]
    [InlineData("permission: {'*': deny, Read: allow}", "bypassPermissions")]
    [InlineData("permissionMode: plan", "bypassPermissions")]
    [InlineData("disallowedTools: Bash(touch *)", "bypassPermissions")]
    public void An_agents_file_can_only_narrow(string settings, string mode)
    {
        _world.Write(
            ".keel/agents/worker.yaml",
            $"""
            description: Works.
            prompt: Work.
            {settings}
            """
        );
        Step[] steps = [CallAgent("worker"), Bash("touch made"), Say("Refused."), Say("Done.")];

        _world.Turn(steps, "--permission-mode", mode, "--trust").Exits(0);

        RequestAfterSubagentsFirstStep.Results.Single().Fails("Permission denied");
    }

    [Fact]
    public void A_model_alias_never_sends_code_to_a_provider_that_was_not_chosen()
    {
        _world.Environment["ANTHROPIC_API_KEY"] = FakeModel.Key;
        _world.Environment["ANTHROPIC_BASE_URL"] = _world.Model.Url;
        _world.WithFakeModel(settings: "subagents: {model_pool: fake/cheap}");
        _world.Write(
            ".claude/agents/a.md",
            """
            ---
            model: sonnet
            ---
            Work.
            """
        );

        _world.Turn([CallAgent("a"), Say("Report."), Say("Done.")]).Exits(0);

        var models = _world.Model.Requests.Select(request => request.Body.TextAt("model"));
        Assert.Equal(["test-model", "cheap", "test-model"], models);
    }

    [Fact]
    public void Subagents_run_in_parallel_within_the_limits_of_number_and_depth()
    {
        using var bothRunning = new CountdownEvent(2);
        _world.WithFakeModel(settings: "subagents: {max_running: 2}");
        _world.Model.Improvise(request =>
        {
            if (IsFromSubagent(request))
            {
                bothRunning.Signal();
                var hasMetTheOther = bothRunning.Wait(TimeSpan.FromSeconds(20));

                // The reply is slow, so that both are still running when the third is refused.
                return Pane.Slowly(Say($"Met: {hasMetTheOther}"), milliseconds: 50);
            }

            var isFirstRequest = request.Results.Count == 0;
            return isFirstRequest
                ? Together(CallAgent("Explore"), CallAgent("Plan"), CallAgent("Verify"))
                : Say("Done.");
        });

        _world.Keel("-p", "Go").Exits(0);

        var reports = _world.Model.Last.Results;
        Assert.Equal(2, reports.Count(report => report.Text == "Met: True"));
        Assert.Single(reports, report => report.Text.Contains("the limit"));
        Assert.All(_world.Model.Requests.Where(IsFromSubagent), request =>
            Assert.Empty(request.Tools.Intersect(["Agent", "Write", "Edit"]))
        );
    }

    [Fact]
    public void A_rule_can_deny_one_kind()
    {
        var result = _world.Calls(["--disallowedTools", "Task(Explore)"], CallAgent("explore")).Single();

        result.Fails("denied by");
        Assert.DoesNotContain("Explore", _world.Model.Last.System);
    }

    [Fact]
    public void The_turn_goes_on_beside_a_background_subagent_and_waits_for_its_report()
    {
        var mainAgentIsWaiting = new TaskCompletionSource();
        var startInBackground = Call("Agent", """{"description":"d","prompt":"p","run_in_background":true}""");
        _world.Model.Improvise(request =>
        {
            if (IsFromSubagent(request))
            {
                return Pane.Held(Say("The late report."), mainAgentIsWaiting.Task);
            }

            if (request.Results.Count == 0)
            {
                return startInBackground;
            }

            if (request.Raw.Contains("The late report."))
            {
                return Say("Done.");
            }

            return Say("Waiting.") with
            {
                Before = mainAgentIsWaiting.SetResult,
            };
        });

        var run = _world.Keel("-p", "Go").Exits(0);

        Assert.Equal("Done.\n", run.Output);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_worktree_keeps_the_workspace_untouched_and_goes_if_unused(bool writes)
    {
        _world.Write(".env", "hidden-words");
        _world.Commit();
        var startIsolated = Call("Agent", """{"description":"d","prompt":"p","isolation":"worktree"}""");
        var work = writes ? Write("made.txt", "x") : Bash("pwd");
        Step[] steps = [startIsolated, Together(Read(".env"), work), Say("Report."), Say("Done.")];

        _world.Turn(steps, "--permission-mode", "acceptEdits", "--disallowedTools", "Read(/.env)").Exits(0);

        var secretRead = RequestAfterSubagentsFirstStep.Results[0];
        secretRead.Fails("denied");
        Assert.False(_world.Has("made.txt"));

        var report = _world.Model.Last.Results[0].Text;
        Assert.Equal(writes, report.Contains("on the branch keel/agent-"));
        Assert.Equal(writes, _world.Shell("git branch").Contains("keel/"));
        var copiesInWorktrees = Directory.GetFiles(_world.Home, "made.txt", SearchOption.AllDirectories);
        Assert.Equal(writes ? 1 : 0, copiesInWorktrees.Length);
    }

    [Fact]
    public void Hooks_see_a_subagents_calls_and_its_end()
    {
        _world.WithFakeModel(
            settings: """
            hooks:
              PreToolUse: [{matcher: Bash, command: 'cat >>seen'}]
              SubagentStop: [{matcher: Verify, command: 'cat >>seen'}]
            """
        );

        _world.Turn([CallAgent("Verify"), Bash("pwd"), Say("PASS"), Say("Done.")]).Exits(0);

        var hookInputs = _world.Text("seen").JsonLines();
        Assert.Equal(["PreToolUse", "SubagentStop"], hookInputs.Select(input => input.TextAt("hook_event_name")));
        Assert.All(hookInputs, input => Assert.Equal("Verify", input.TextAt("agent_type")));
    }

    [Fact]
    public void Its_activity_and_its_approvals_reach_the_terminal()
    {
        _world.Model.Play(
            CallAgent("general-purpose"),
            Bash("touch ran; until [ -e go ]; do sleep 0.1; done"),
            Write("made.txt", "x"),
            Say("Report."),
            Say("Done.")
        );
        using var pane = new Pane(_world).StartKeel();
        pane.Run("/agents").Shows("Checks finished work");

        pane.Run("Go").Shows("The subagent general-purpose asks").Shows("Allow this?");
        pane.Press("y").Shows("↳ general-purpose · call 1: Bash touch");
        _world.Write("go", "");
        pane.Shows("Write made.txt").Shows("Allow this?");
        pane.Press("y").Shows("Done.").Shows("Changed: ");

        Assert.True(_world.Has("made.txt"));
    }

    [Fact]
    public void Handoff_gives_an_accepted_plan_to_an_agent()
    {
        _world.Write("plan.md", "1. Write made.txt");
        _world.Model.Play(
            Call("Handoff", new { plan_path = "plan.md" }),
            Write("made.txt", "x"),
            Say("Carried out."),
            Say("Done.")
        );
        using var pane = new Pane(_world).StartKeel("--permission-mode plan");

        pane.Run("Go").Shows("Go ahead?");
        pane.Press("y").Shows("Done.");

        var subagentPrompt = _world.Model.Requests.ElementAt(1).UserTexts.Single();
        Assert.Contains("1. Write made.txt", subagentPrompt);
        Assert.True(_world.Has("made.txt"));
        Assert.InRange(_world.Model.Requests.First().Raw.Length, 0, 8 * 1024);
    }

    private static Step CallAgent(string kind) =>
        Call(
            "Agent",
            new
            {
                description = "A task",
                prompt = "Do a part.",
                subagent_type = kind,
            }
        );

    private static bool IsFromSubagent(Request request) => request.System.Contains("You are the subagent");
}
