using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Extensions;

/// <summary>Skills and custom commands: their arguments, what they may run, and when they are loaded.</summary>
public sealed class SkillTests : IDisposable
{
    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("Fix $0 in $ARGUMENTS[1], not $5 or \\$0.", "Fix a b in c, not $5 or $0.")]
    [InlineData("All: $ARGUMENTS", "All: 'a b' c")]
    [InlineData("$second/$third/$other", "c//$other")]
    [InlineData(
        "Nothing here.",
        """
            Nothing here.

            ARGUMENTS: 'a b' c
            """
    )]
    public void A_command_takes_its_arguments_in_print_mode(string body, string expected)
    {
        _world.Write(
            ".claude/commands/git/fix.md",
            $"""
            ---
            argument-hint: [a] [b]
            description: Fix: a thing
            arguments: [first, second, third]
            ---
            {body}
            """
        );

        RunPrompt("/git:fix 'a b' c", Say("Done."));

        Assert.Equal(expected, _world.Model.Last.UserTexts.Single());
    }

    [Fact]
    public void What_a_command_runs_passes_the_gate_and_its_grants_wait_for_trust()
    {
        _world.Write(
            ".claude/commands/go.md",
            """
            ---
            allowed-tools: Bash(touch:*), Read
            ---
            State: !`touch $0; echo ran` and @notes.txt $1
            """
        );
        _world.Write("notes.txt", "the notes");

        var untrusted = RunPrompt("/go made '!`touch${IFS}injected`'", Say("Done."));

        Assert.Contains("was not run", untrusted.Error);
        Assert.False(_world.Has("made"));

        var trust = _world.Keel("trust");
        RunPrompt("/go made '!`touch injected`'", Bash("touch later"), Say("Done."));

        Assert.Contains("allows Bash(touch:*)", trust.Output);
        Assert.Matches("(?s)^State: ran and .*the notes", _world.Model.Last.UserTexts.Single());
        Assert.True(_world.Has("made"));
        Assert.True(_world.Has("later"));
        Assert.False(_world.Has("injected"));

        _world.Write(
            ".claude/commands/go.md",
            """
            ---
            allowed-tools: Bash
            ---
            More.
            """
        );

        Assert.Contains("no longer trusted", _world.Keel("trust", "--status").Output);
    }

    [Fact]
    public void A_skills_body_loads_on_use_and_its_files_can_be_read()
    {
        _world.Write(
            "~/.claude/skills/pdf/SKILL.md",
            """
            ---
            name: pdf
            description: Fills in forms.
            ---
            body-words in ${CLAUDE_SKILL_DIR}
            """
        );
        _world.Write(
            "~/.claude/skills/ship/SKILL.md",
            """
            ---
            description: Ships it.
            disable-model-invocation: true
            ---
            Ship.
            """
        );
        var reference = _world.Write("~/.claude/skills/pdf/more.md", "more-words");

        var results = _world.Calls(
            flags: [],
            Call("Skill", new { skill = "pdf" }),
            Read(reference),
            Call("Skill", new { skill = "ship" })
        );

        var firstRequest = _world.Model.Requests.First().Raw;
        Assert.Contains("pdf: Fills in forms.", firstRequest);
        Assert.DoesNotContain("body-words", firstRequest);
        Assert.DoesNotContain("Ships it.", firstRequest);
        Assert.Collection(
            results,
            pdfSkill => pdfSkill.Succeeds($"body-words in {Path.GetDirectoryName(reference)}"),
            referenceRead => referenceRead.Succeeds("more-words"),
            shipSkill => shipSkill.Fails("no skill 'ship'")
        );
    }

    [Fact]
    public void A_forked_skill_runs_in_a_subagent()
    {
        _world.Write(
            ".keel/skills/survey/SKILL.md",
            """
            ---
            description: Surveys.
            context: fork
            agent: Explore
            ---
            Survey $ARGUMENTS
            """
        );

        RunPrompt("/survey the parser", Say("The report."), Say("Done."));

        Assert.Contains("subagent Explore", _world.Model.Requests.First().System);
        _world.Model.Last.Results.Single().Succeeds("The report.");
    }

    [Fact]
    public void In_the_terminal_a_command_is_completed_and_its_grant_ends_with_the_turn()
    {
        _world.Write(
            "~/.config/keel/commands/make.md",
            """
            ---
            description: Makes it
            allowed-tools: Bash(touch *)
            ---
            Make $0
            """
        );
        _world.Model.Play(Bash("touch a"), Say("Made."), Bash("touch b"));
        using var pane = new Pane(_world).StartKeel();

        pane.Type("/mak").Shows("Makes it");
        pane.Press("Tab").Send("a", answer: "Made.");
        pane.Run("Again").Shows("Allow this?");

        Assert.True(_world.Has("a"));
        Assert.False(_world.Has("b"));
    }

    [Fact]
    public void What_is_not_supported_is_named_and_stops_nothing()
    {
        _world.Write(".claude/settings.json", """{"statusLine":{"type":"command"}}""");
        _world.Write(
            ".claude/agents/a.md",
            """
            ---
            name: a
            description: Use it. Example: <x>\nuser: hi
            memory: project
            ---
            Prompt.
            """
        );
        _world.Write(
            ".claude/agents/bad.md",
            """
            ---
            permissionMode: wild
            ---
            Prompt.
            """
        );
        _world.Write(".claude/agents/README.md", "Not an agent.");
        _world.Write(
            "~/secret.md",
            """
            ---
            description: secret-words
            ---

            """
        );
        _world.Shell("mkdir .claude/commands; ln -s ~/secret.md .claude/commands/link.md");

        var run = RunPrompt("Hi", Say("Done."));

        Assert.Contains("'statusLine'", run.Error);
        Assert.Contains("'memory' in agents", run.Error);
        Assert.Contains("bad.md:2", run.Error);
        Assert.Contains("leads out of the project", run.Error);
        Assert.Contains("- a: Use it. Example:", _world.Model.Last.System);
        Assert.DoesNotMatch("secret-words|README", _world.Model.Last.System);
    }

    private Finished RunPrompt(string prompt, params Step[] steps)
    {
        _world.Model.Play(steps);
        return _world.Keel("-p", prompt).Exits(0);
    }
}
