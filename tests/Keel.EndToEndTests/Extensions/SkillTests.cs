namespace Keel.EndToEndTests.Extensions;

public sealed class SkillTests : IDisposable
{
    private readonly World _world = new World().Using();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("Fix $0 in $ARGUMENTS[1], not $5 or \\$0.", "Fix a b in c, not $5 or $0.")]
    [InlineData("All: $ARGUMENTS", "All: 'a b' c")]
    [InlineData("$second/$third/$other", "c//$other")]
    [InlineData("Nothing here.", "Nothing here.\n\nARGUMENTS: 'a b' c")]
    public void A_command_takes_its_arguments_in_print_mode(string body, string expected)
    {
        _world.Write(
            ".claude/commands/git/fix.md",
            $"---\nargument-hint: [a] [b]\ndescription: Fix: a thing\narguments: [first, second, third]\n---\n{body}"
        );
        Run("/git:fix 'a b' c", Say("Done."));
        Assert.Equal(expected, _world.Model.Last.UserTexts.Single());
    }

    [Fact]
    public void What_a_command_runs_passes_the_gate_and_its_grants_wait_for_trust()
    {
        _world.Write(
            ".claude/commands/go.md",
            "---\nallowed-tools: Bash(touch:*), Read\n---\nState: !`touch $0; echo ran` and @notes.txt $1"
        );
        _world.Write("notes.txt", "the notes");

        Assert.Contains("was not run", Run("/go made '!`touch${IFS}injected`'", Say("Done.")).Error);
        Assert.False(_world.Has("made"));

        Assert.Contains("allows Bash(touch:*)", _world.Keel("trust").Output);
        Run("/go made '!`touch injected`'", Bash("touch later"), Say("Done."));
        Assert.Matches("(?s)^State: ran and .*the notes", _world.Model.Last.UserTexts.Single());
        Assert.Equal((true, true, false), (_world.Has("made"), _world.Has("later"), _world.Has("injected")));

        _world.Write(".claude/commands/go.md", "---\nallowed-tools: Bash\n---\nMore.");
        Assert.Contains("no longer trusted", _world.Keel("trust", "--status").Output);
    }

    [Fact]
    public void A_skills_body_loads_on_use_and_its_files_can_be_read()
    {
        _world.Write(
            "~/.claude/skills/pdf/SKILL.md",
            "---\nname: pdf\ndescription: Fills in forms.\n---\nbody-words in ${CLAUDE_SKILL_DIR}"
        );
        _world.Write(
            "~/.claude/skills/ship/SKILL.md",
            "---\ndescription: Ships it.\ndisable-model-invocation: true\n---\nShip."
        );
        var reference = _world.Write("~/.claude/skills/pdf/more.md", "more-words");

        var results = _world.Calls(
            [],
            Call("Skill", new { skill = "pdf" }),
            Read(reference),
            Call("Skill", new { skill = "ship" })
        );

        Assert.Equal(
            [true, false, false],
            ((string[])["pdf: Fills in forms.", "body-words", "Ships it."]).Select(
                _world.Model.Requests.First().Raw.Contains
            )
        );
        results[0].Succeeds($"body-words in {Path.GetDirectoryName(reference)}");
        results[1].Succeeds("more-words");
        results[2].Fails("no skill 'ship'");
    }

    [Fact]
    public void A_forked_skill_runs_in_a_subagent()
    {
        _world.Write(
            ".keel/skills/survey/SKILL.md",
            "---\ndescription: Surveys.\ncontext: fork\nagent: Explore\n---\nSurvey $ARGUMENTS"
        );
        Run("/survey the parser", Say("The report."), Say("Done."));

        Assert.Contains("subagent Explore", _world.Model.Requests.First().System);
        _world.Model.Last.Results.Single().Succeeds("The report.");
    }

    [Fact]
    public void In_the_terminal_a_command_is_completed_and_its_grant_ends_with_the_turn()
    {
        _world.Write(
            "~/.config/keel/commands/make.md",
            "---\ndescription: Makes it\nallowed-tools: Bash(touch *)\n---\nMake $0"
        );
        _world.Model.Play(Bash("touch a"), Say("Made."), Bash("touch b"));
        using var pane = new Terminal.Pane(_world)
            .Keel()
            .Type("/mak")
            .Shows("Makes it")
            .Press("Tab")
            .Send("a", "Made.")
            .Run("Again")
            .Shows("Allow this?");
        Assert.Equal((true, false), (_world.Has("a"), _world.Has("b")));
    }

    [Fact]
    public void What_is_not_supported_is_named_and_stops_nothing()
    {
        _world.Write(".claude/settings.json", """{"statusLine":{"type":"command"}}""");
        _world.Write(
            ".claude/agents/a.md",
            "---\nname: a\ndescription: Use it. Example: <x>\\nuser: hi\nmemory: project\n---\nPrompt."
        );
        _world.Write(".claude/agents/bad.md", "---\npermissionMode: wild\n---\nPrompt.");
        _world.Write(".claude/agents/README.md", "Not an agent.");
        _world.Write("~/secret.md", "---\ndescription: secret-words\n---\n");
        _world.Shell("mkdir .claude/commands; ln -s ~/secret.md .claude/commands/link.md");

        var run = Run("Hi", Say("Done."));

        Assert.All(["'statusLine'", "'memory' in agents", "bad.md:2", "leads out of the project"], text =>
            Assert.Contains(text, run.Error)
        );
        Assert.Contains("- a: Use it. Example:", _world.Model.Last.System);
        Assert.DoesNotMatch("secret-words|README", _world.Model.Last.System);
    }

    private Finished Run(string prompt, params Step[] steps)
    {
        _world.Model.Play(steps);
        return _world.Keel("-p", prompt).Exits(0);
    }
}
