namespace Keel.EndToEndTests.Terminal;

/// <summary>Covers the slash commands of the terminal.</summary>
public sealed class CommandTests : IDisposable
{
    private const string CommandInjection = """
        import os, flask
        os.system(flask.request.args['c'])

        """;

    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Commands_are_completed_and_a_wrong_one_gets_a_suggestion()
    {
        using var pane = new Pane(_world).StartKeel();

        pane.Type("/he").Shows("▸ /help");
        pane.Press("Enter").Shows("Search the history");
        pane.Run("/contxt").Shows("Did you mean /context?");
        pane.Run("/quit");
        pane.Run("echo code=$?").Shows("code=0");

        Assert.Empty(_world.Model.Requests);
        Assert.Empty(Directory.GetFiles(_world.Home, "messages.jsonl", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("/new")]
    [InlineData("/clear")]
    public void A_new_session_starts_empty_and_resume_returns_to_the_old(string command)
    {
        _world.Model.Play(Say("One."), Say("Two."), Say("Three."));
        using var pane = new Pane(_world).StartKeel();
        pane.Send("first task", "One.");

        pane.Run(command);
        pane.Send("second task", "Two.");

        Assert.DoesNotContain("first task", _world.Model.Last.Raw);

        pane.Run("/resume").Shows("Which session?").Press("Enter");
        pane.Send("more", "Three.");

        Assert.Contains("first task", _world.Model.Last.Raw);
        Assert.DoesNotContain("second task", _world.Model.Last.Raw);
    }

    [Fact]
    public void The_model_and_the_mode_can_be_changed_within_limits()
    {
        _world.WithFakeModel(provider: "models: {test-model: {}, big-model: {}}");
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Run("/model").Shows("fake/big-model").Press("2");
        pane.Run("/model nowhere/x").Shows("! ");
        pane.Run("/mode plan").Shows("plan · fake/big-model");
        pane.Run("/mode bypassPermissions").Shows("cannot go above");
        pane.Send("Go", "Done.");

        Assert.Equal("big-model", (string?)_world.Model.Last.Body["model"]);
    }

    [Fact]
    public void The_reports_show_rules_context_cost_changes_and_findings()
    {
        _world.WithFakeModel(settings: "permissions: {deny: ['Read(.env)']}");
        _world.Write("app.py", "x = 1\n");
        _world.Commit();
        _world.Write("app.py", CommandInjection);
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();
        pane.Send("Go", "Done.");

        pane.Run("/permissions").Shows("Read(.env)");
        pane.Run("/context").Shows("Tool results");
        pane.Run("/cost").Shows("60 tokens");
        pane.Run("/diff").Shows("1 - x = 1");
        pane.Run("/audit").Shows("CWE-78");

        Assert.Single(_world.Model.Requests);
    }

    [Fact]
    public void Audit_sets_aside_what_the_baseline_accepts()
    {
        _world.Write("old.py", CommandInjection);
        _world.Keel("audit", "--write-baseline").Exits(0);
        _world.Write(
            "new.py",
            """
            import flask
            eval(flask.request.args['c'])

            """
        );
        using var pane = new Pane(_world).StartKeel();

        pane.Run("/audit").Shows("CWE-94");

        Assert.DoesNotContain("CWE-78", pane.Screen);
    }

    [Fact]
    public void Ask_changes_nothing_and_then_gives_the_mode_back()
    {
        _world.Model.Play(Write("a", "text"), Say("Researched."), Write("AGENTS.md", "Notes"), Say("Written."));
        using var pane = new Pane(_world).StartKeel("--permission-mode acceptEdits");

        pane.Send("/ask How does it work?", "Researched.");
        pane.Send("/init", "Written.");

        Assert.False(_world.Has("a"));
        Assert.True(_world.Has("AGENTS.md"));
    }

    [Fact]
    public void Compact_replaces_the_conversation_by_a_summary()
    {
        _world.Model.Play(Say($"old-answer {new string('a', 900)}"), Say("Two."), Say("the-summary"), Say("Three."));
        using var pane = new Pane(_world).StartKeel();
        pane.Send("first", "old-answer");
        pane.Send("second", "Two.");

        pane.Send("/compact keep the names", "was compacted");
        Assert.Contains("keep the names", _world.Model.Last.Raw);

        pane.Send("third", "Three.");
        Assert.Contains("the-summary", _world.Model.Last.Raw);
        Assert.DoesNotContain("old-answer", _world.Model.Last.Raw);
    }
}
