using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Extensions;

public sealed class SubagentTests : IDisposable
{
    private readonly World _world = new World().Using();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_subagent_has_its_own_prompt_tools_and_model_and_only_its_report_returns()
    {
        _world.Write(
            ".claude/agents/reviewer.md",
            "---\nname: reviewer\ndescription: Reviews.\ntools: Read, Bash(echo *), WebFetch\nmodel: fake/small\n---\nreviewer-words"
        );

        var run = _world.Turn(
            [
                Agent("reviewer"),
                Together(Bash("echo inner"), Bash("touch made"), Write("made", "x")),
                Say("The report."),
                Say("Done."),
            ],
            "--permission-mode",
            "bypassPermissions",
            "--output-format",
            "stream-json"
        );

        var inner = _world.Model.Requests.ElementAt(2);
        Assert.Equal(
            ("small", "Read Bash WebFetch", true),
            ((string?)inner.Body["model"], string.Join(' ', inner.Tools), inner.System.Contains("reviewer-words"))
        );
        Assert.Equal([false, true, true], inner.Results.Select(result => result.IsError));
        Assert.False(_world.Has("made"));
        _world.Model.Last.Results.Single().Succeeds("The report.");
        var lines = run.Exits(0).Output.JsonLines();
        Assert.Equal(
            (5, 40),
            (lines.Count(line => line["parent_tool_use_id"] is not null), (int)lines[^1]["usage"]!["output_tokens"]!)
        );
    }

    [Theory]
    [InlineData("permissionMode: bypassPermissions\npermission: {Bash: allow}", "ask")]
    [InlineData("permission: {'*': deny, Read: allow}", "bypassPermissions")]
    [InlineData("permissionMode: plan", "bypassPermissions")]
    [InlineData("disallowedTools: Bash(touch *)", "bypassPermissions")]
    public void An_agents_file_can_only_narrow(string settings, string mode)
    {
        _world.Write(".keel/agents/worker.yaml", $"description: Works.\nprompt: Work.\n{settings}");
        _world
            .Turn(
                [Agent("worker"), Bash("touch made"), Say("Refused."), Say("Done.")],
                "--permission-mode",
                mode,
                "--trust"
            )
            .Exits(0);
        _world.Model.Requests.ElementAt(2).Results.Single().Fails("Permission denied");
    }

    [Fact]
    public void A_model_alias_never_sends_code_to_a_provider_that_was_not_chosen()
    {
        (_world.Environment["ANTHROPIC_API_KEY"], _world.Environment["ANTHROPIC_BASE_URL"]) = (
            FakeModel.Key,
            _world.Model.Url
        );
        _world
            .Using(settings: "subagents: {model_pool: fake/cheap}")
            .Write(".claude/agents/a.md", "---\nmodel: sonnet\n---\nWork.");
        _world.Turn([Agent("a"), Say("Report."), Say("Done.")]).Exits(0);
        Assert.Equal(
            ["test-model", "cheap", "test-model"],
            _world.Model.Requests.Select(request => (string?)request.Body["model"])
        );
    }

    [Fact]
    public void Subagents_run_in_parallel_within_the_limits_of_number_and_depth()
    {
        using var both = new CountdownEvent(2);
        _world
            .Using(settings: "subagents: {max_running: 2}")
            .Model.Improvise(request =>
                request switch
                {
                    _ when IsInner(request) => Say($"Met: {both.Signal() || both.Wait(20_000)}") with
                    {
                        Send = Pane.Slowly(Say(""), 50).Send,
                    },
                    { Results.Count: 0 } => Together(Agent("Explore"), Agent("Plan"), Agent("Verify")),
                    _ => Say("Done."),
                }
            );

        _world.Keel("-p", "Go").Exits(0);

        Assert.Equal(
            (2, 1),
            (
                _world.Model.Last.Results.Count(result => result.Text == "Met: True"),
                _world.Model.Last.Results.Count(result => result.Text.Contains("the limit"))
            )
        );
        Assert.All(_world.Model.Requests.Where(IsInner), request =>
            Assert.Empty(request.Tools.Intersect(["Agent", "Write", "Edit"]))
        );
    }

    [Fact]
    public void A_rule_can_deny_one_kind()
    {
        _world.Calls(["--disallowedTools", "Task(Explore)"], Agent("explore"))[0].Fails("denied by");
        Assert.DoesNotContain("Explore", _world.Model.Last.System);
    }

    [Fact]
    public void The_turn_goes_on_beside_a_background_subagent_and_waits_for_its_report()
    {
        var release = new TaskCompletionSource();
        _world.Model.Improvise(request =>
            request switch
            {
                _ when IsInner(request) => Pane.Held(Say("The late report."), release.Task),
                { Results.Count: 0 } => Call(
                    "Agent",
                    new
                    {
                        description = "d",
                        prompt = "p",
                        run_in_background = true,
                    }
                ),
                _ => request.Raw.Contains("The late report.")
                    ? Say("Done.")
                    : Say("Waiting.") with
                    {
                        Before = release.SetResult,
                    },
            }
        );

        Assert.Equal("Done.\n", _world.Keel("-p", "Go").Exits(0).Output);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_worktree_keeps_the_workspace_untouched_and_goes_if_unused(bool writes)
    {
        _world.Write(".env", "hidden-words");
        _world.Commit();
        var isolated = Call(
            "Agent",
            new
            {
                description = "d",
                prompt = "p",
                isolation = "worktree",
            }
        );

        _world
            .Turn(
                [
                    isolated,
                    Together(Read(".env"), writes ? Write("made.txt", "x") : Bash("pwd")),
                    Say("Report."),
                    Say("Done."),
                ],
                "--permission-mode",
                "acceptEdits",
                "--disallowedTools",
                "Read(/.env)"
            )
            .Exits(0);

        _world.Model.Requests.ElementAt(2).Results[0].Fails("denied");
        Assert.False(_world.Has("made.txt"));
        Assert.Equal(
            (writes, writes),
            (
                _world.Model.Last.Results[0].Text.Contains("on the branch keel/agent-"),
                _world.Shell("git branch").Contains("keel/")
            )
        );
        Assert.Equal(writes ? 1 : 0, Directory.GetFiles(_world.Home, "made.txt", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void Hooks_see_a_subagents_calls_and_its_end()
    {
        _world.Using(
            settings: "hooks: {PreToolUse: [{matcher: Bash, command: 'cat >>seen'}], SubagentStop: [{matcher: Verify, command: 'cat >>seen'}]}"
        );
        _world.Turn([Agent("Verify"), Bash("pwd"), Say("PASS"), Say("Done.")]).Exits(0);
        Assert.Equal(
            ["PreToolUse Verify", "SubagentStop Verify"],
            _world.Text("seen").JsonLines().Select(input => $"{input["hook_event_name"]} {input["agent_type"]}")
        );
    }

    [Fact]
    public void Its_activity_and_its_approvals_reach_the_terminal()
    {
        _world.Model.Play(
            Agent("general-purpose"),
            Bash("touch ran; until [ -e go ]; do sleep 0.1; done"),
            Write("made.txt", "x"),
            Say("Report."),
            Say("Done.")
        );
        using var pane = new Pane(_world)
            .Keel()
            .Run("/agents")
            .Shows("Checks finished work")
            .Run("Go")
            .Shows("The subagent general-purpose asks")
            .Shows("Allow this?")
            .Press("y")
            .Shows("↳ general-purpose · call 1: Bash touch");
        _world.Write("go", "");
        pane.Shows("Write made.txt").Shows("Allow this?").Press("y").Shows("Done.").Shows("Changed: ");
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
        using var pane = new Pane(_world)
            .Keel("--permission-mode plan")
            .Run("Go")
            .Shows("Go ahead?")
            .Press("y")
            .Shows("Done.");

        Assert.Contains("1. Write made.txt", _world.Model.Requests.ElementAt(1).UserTexts.Single());
        Assert.True(_world.Has("made.txt"));
        Assert.InRange(_world.Model.Requests.First().Raw.Length, 0, 8 * 1024);
    }

    private static Step Agent(string kind) =>
        Call(
            "Agent",
            new
            {
                description = "A task",
                prompt = "Do a part.",
                subagent_type = kind,
            }
        );

    private static bool IsInner(Request request) => request.System.Contains("You are the subagent");
}
