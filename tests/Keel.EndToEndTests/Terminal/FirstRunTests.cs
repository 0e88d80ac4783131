namespace Keel.EndToEndTests.Terminal;

/// <summary>Covers the set-up wizard, and the question of whether to trust a folder.</summary>
public sealed class FirstRunTests : IDisposable
{
    private const string Config = "~/.config/keel/config.yaml";
    private const string Auth = "~/.config/keel/auth.yaml";

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void The_wizard_tries_an_endpoint_and_writes_both_files()
    {
        _world.Model.Play(Say("OK"), Say("Hello there."));
        using var pane = new Pane(_world, columns: 140);

        pane.Run("keel").Shows("Another endpoint");
        pane.Press("Enter").Shows("Its address");
        pane.Run($"{_world.Model.Url}/v1/messages").Shows("Its key");
        pane.Type(FakeModel.Key).Shows("•••");
        pane.Press("Enter").Shows("The model's id");
        pane.Run("test-model").Shows("answers, over messages");
        pane.Shows(_world.PathOf(Config)).Shows(_world.PathOf(Auth)).Shows("context");
        pane.Send("Hi", "Hello there.");

        Assert.DoesNotContain(FakeModel.Key, pane.AllText);
        Assert.DoesNotContain(FakeModel.Key, _world.Text(Config));
        Assert.Contains(FakeModel.Key, _world.Text(Auth));
        Assert.Equal("600\n", _world.Shell($"stat -c %a {Auth}"));
    }

    [Fact]
    public void A_key_in_the_environment_is_offered_and_only_its_name_is_stored()
    {
        _world.Environment["ANTHROPIC_API_KEY"] = FakeModel.Key;
        _world.Environment["ANTHROPIC_BASE_URL"] = _world.Model.Url;
        _world.Model.Play(Say("OK"), Say("Got the piped text."));
        using var pane = new Pane(_world);

        pane.Run("echo piped-words | keel").Shows("with the key in ANTHROPIC_API_KEY");
        pane.Press("Enter").Shows("Got the piped text.");

        Assert.Contains("piped-words", string.Concat(_world.Model.Last.UserTexts));
        Assert.Contains("$ANTHROPIC_API_KEY", _world.Text(Auth));
        Assert.DoesNotContain(FakeModel.Key, _world.Text(Auth));
    }

    [Fact]
    public void A_local_server_is_found_with_its_models()
    {
        _world.Environment["KEEL_LOCAL_SERVERS"] = $"ollama={_world.Model.Url}";
        _world.Model.NeedsKey = false;
        _world.Model.Serve("/api/tags", """{"models":[{"name":"test-model"},{"name":"other-model"}]}""");
        _world.Model.Play(Say("OK"));
        using var pane = new Pane(_world);

        pane.Run("keel").Shows("2 model(s)");
        pane.Press("Enter").Shows("other-model");
        pane.Press("2").Shows("ollama/other-model answers, over ollama");

        _world.Turn([Say("It works.")]).Exits(0);
        Assert.Equal("other-model", (string?)_world.Model.Last.Body["model"]);
    }

    [Fact]
    public void A_trial_that_fails_says_why_and_saves_nothing()
    {
        _world.Model.Play(Fail(401, """{"error":{"message":"bad key"}}"""));
        using var pane = new Pane(_world, columns: 200);

        pane.Run("keel; echo code=$?").Shows("Another endpoint").Press("Enter");
        pane.Run($"{_world.Model.Url}/v1/messages");
        pane.Run(FakeModel.Key);
        pane.Run("test-model").Shows("bad key").Shows("Nothing has been saved");
        pane.Press("Escape").Shows("code=2");

        Assert.False(_world.Has(Config));
        Assert.False(_world.Has(Auth));
    }

    [Fact]
    public void Without_a_terminal_it_fails_clearly()
    {
        var run = _world.Start("/usr/bin/setsid", ["-w", World.Binary]).Finish().Exits(2);

        Assert.Contains("no terminal for the interactive screen and its first-run set-up", run.Error);
    }

    [Fact]
    public void Other_commands_never_start_the_wizard()
    {
        using var pane = new Pane(_world);

        pane.Run("keel help >/dev/null && keel --version && keel audit . >/dev/null; echo code=$?").Shows("code=0");

        Assert.DoesNotContain("Welcome", pane.AllText);
    }

    [Theory]
    [InlineData("y", true)]
    [InlineData("n", false)]
    public void The_trust_question_shows_what_would_run(string answer, bool runs)
    {
        _world.WithFakeModel();
        _world.Write(
            ".claude/settings.json",
            """{"hooks":{"UserPromptSubmit":[{"hooks":[{"type":"command","command":"touch hook-ran"}]}]}}"""
        );
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world);

        pane.Run("keel").Shows("Trust this folder?").Shows("touch hook-ran");
        pane.Press(answer).Shows("context");
        pane.Send("Go", "Done.");

        Assert.Equal(runs, _world.Has("hook-ran"));
    }
}
