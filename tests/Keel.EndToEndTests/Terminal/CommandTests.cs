namespace Keel.EndToEndTests.Terminal;

public sealed class CommandTests : IDisposable
{
    private readonly World _world = new World().Using();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Commands_are_completed_and_a_wrong_one_gets_a_suggestion()
    {
        using var pane = new Pane(_world)
            .Keel()
            .Type("/he")
            .Shows("▸ /help")
            .Press("Enter")
            .Shows("Search the history")
            .Run("/contxt")
            .Shows("Did you mean /context?")
            .Run("/quit")
            .Run("echo code=$?")
            .Shows("code=0");
        Assert.Empty(_world.Model.Requests);
        Assert.Empty(Directory.GetFiles(_world.Home, "messages.jsonl", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("/new")]
    [InlineData("/clear")]
    public void A_new_session_starts_empty_and_resume_returns_to_the_old(string command)
    {
        _world.Model.Play(Say("One."), Say("Two."), Say("Three."));
        using var pane = new Pane(_world).Keel().Send("first task", "One.").Run(command).Send("second task", "Two.");
        Assert.DoesNotContain("first task", _world.Model.Last.Raw);

        pane.Run("/resume").Shows("Which session?").Press("Enter").Send("more", "Three.");
        Assert.Equal(
            (true, false),
            (_world.Model.Last.Raw.Contains("first task"), _world.Model.Last.Raw.Contains("second task"))
        );
    }

    [Fact]
    public void The_model_and_the_mode_can_be_changed_within_limits()
    {
        _world.Using(provider: "models: {test-model: {}, big-model: {}}").Model.Play(Say("Done."));
        using var pane = new Pane(_world)
            .Keel()
            .Run("/model")
            .Shows("fake/big-model")
            .Press("2")
            .Run("/model nowhere/x")
            .Shows("! ")
            .Run("/mode plan")
            .Shows("plan · fake/big-model");
        pane.Run("/mode bypassPermissions").Shows("cannot go above").Send("Go", "Done.");
        Assert.Equal("big-model", (string?)_world.Model.Last.Body["model"]);
    }

    [Fact]
    public void The_reports_show_rules_context_cost_changes_and_findings()
    {
        _world.Using(settings: "permissions: {deny: ['Read(.env)']}").Write("app.py", "x = 1\n");
        _world.Commit();
        _world.Write("app.py", "import os, flask\nos.system(flask.request.args['c'])\n");
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).Keel().Send("Go", "Done.");
        pane.Run("/permissions")
            .Shows("Read(.env)")
            .Run("/context")
            .Shows("Tool results")
            .Run("/cost")
            .Shows("60 tokens")
            .Run("/diff")
            .Shows("1 - x = 1")
            .Run("/audit")
            .Shows("CWE-78");
        Assert.Single(_world.Model.Requests);
    }

    [Fact]
    public void Audit_sets_aside_what_the_baseline_accepts()
    {
        _world.Using().Write("old.py", "import os, flask\nos.system(flask.request.args['c'])\n");
        _world.Keel("audit", "--write-baseline").Exits(0);
        _world.Write("new.py", "import flask\neval(flask.request.args['c'])\n");

        using var pane = new Pane(_world).Keel().Run("/audit").Shows("CWE-94");

        Assert.DoesNotContain("CWE-78", pane.Screen);
    }

    [Fact]
    public void Ask_changes_nothing_and_then_gives_the_mode_back()
    {
        _world.Model.Play(Write("a", "text"), Say("Researched."), Write("AGENTS.md", "Notes"), Say("Written."));
        using var pane = new Pane(_world)
            .Keel("--permission-mode acceptEdits")
            .Send("/ask How does it work?", "Researched.")
            .Send("/init", "Written.");
        Assert.Equal((false, true), (_world.Has("a"), _world.Has("AGENTS.md")));
    }

    [Fact]
    public void Compact_replaces_the_conversation_by_a_summary()
    {
        _world.Model.Play(Say($"old-answer {new string('a', 900)}"), Say("Two."), Say("the-summary"), Say("Three."));
        using var pane = new Pane(_world)
            .Keel()
            .Send("first", "old-answer")
            .Send("second", "Two.")
            .Send("/compact keep the names", "was compacted");
        Assert.Contains("keep the names", _world.Model.Last.Raw);

        pane.Send("third", "Three.");
        Assert.Equal(
            (true, false),
            (_world.Model.Last.Raw.Contains("the-summary"), _world.Model.Last.Raw.Contains("old-answer"))
        );
    }
}
