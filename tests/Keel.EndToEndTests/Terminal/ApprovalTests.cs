using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Terminal;

/// <summary>Covers the questions that the terminal asks during a turn, and what each answer does.</summary>
public sealed class ApprovalTests : IDisposable
{
    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void An_edit_is_one_block_with_its_diff_its_findings_and_the_reason()
    {
        _world.Write(
            "app.py",
            """
            import os
            from flask import request

            def run():
                os.system('ls ' + 'data')

            """
        );
        _world.Model.Play(Read("app.py"), Edit("app.py", "'data'", "request.args['d']"), Say("Done."));
        using var pane = new Pane(_world, columns: 120).StartKeel();

        pane.Run("Go").Shows("Allow this?");

        const string Title = @"│ Edit app.py\n";
        const string Diff = @"│ +5 - +os.system\('ls ' \+ 'data'\)\n│ +5 \+ [^\n]*\n";
        const string Finding = @"│\n│ ▲ [^\n]*CWE-78";
        Assert.Matches($@"(?s){Title}.*{Diff}{Finding}.*│ Asked because .*│ Allow this\?", pane.Screen);
        const string ChangedWordInReverseVideo = @"\e\[7m(\e\[\d+m)*request";
        Assert.Matches(ChangedWordInReverseVideo, pane.StyledText);
        Assert.DoesNotContain("request.args", _world.Text("app.py"));

        pane.Press("y").Shows("Done.");

        Assert.Contains("request.args", _world.Text("app.py"));
    }

    [Theory]
    [InlineData("y", 2)]
    [InlineData("s", 1)]
    public void Once_asks_again_and_for_this_session_does_not(string key, int questions)
    {
        _world.Model.Play(Bash("touch a"), Bash("touch a"), Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Run("Go").Shows("Allow this?").Press(key);
        if (questions == 2)
        {
            pane.Shows("● Bash").Shows("Allow this?").Press(key);
        }

        pane.Shows("Done.");

        Assert.Equal(questions, Regex.Count(pane.AllText, "Run a command"));
        Assert.True(_world.Has("a"));
        Assert.False(_world.Has(".keel"));
    }

    [Fact]
    public void Always_saves_the_rule_as_edited_and_it_holds_in_later_runs()
    {
        _world.Model.Play(Bash("touch a"), Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Run("Go").Shows("Allow this?");
        pane.Press("a").Shows("In this project, for you alone");
        pane.Press("C-u").Run("Bash(mkdir *)").Shows("would not cover this call");
        pane.Press("C-u").Run("Bash(touch *)").Shows("Done.");

        Assert.Contains("Bash(touch *)", _world.Text(".keel/config.local.yaml"));
        var inLaterRun = _world.Calls(flags: [], Bash("touch b")).Single();
        inLaterRun.Succeeds();
    }

    [Theory]
    [InlineData("")]
    [InlineData("permissions: {}")]
    [InlineData("permissions:\r\n    deny: [WebFetch]\r\n")]
    [InlineData("permissions:\n  allow: []")]
    [InlineData("permissions:\n  allow:\n  - Read # why\n")]
    public void Always_can_be_for_all_projects_and_keeps_the_rest_of_the_file(string settings)
    {
        _world.WithFakeModel(settings: $"# my comment\n{settings}");
        _world.Model.Play(Bash("touch a"), Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Run("Go").Shows("Allow this?");
        pane.Press("a").Shows("Always allow");
        pane.Press("Tab").Shows("In all your projects");
        pane.Press("Enter").Shows("Done.");

        Assert.Contains("# my comment\n", _world.Text("~/.config/keel/config.yaml"));
        var inLaterRun = _world.Calls(flags: [], Bash("touch a")).Single();
        inLaterRun.Succeeds();
    }

    [Fact]
    public void No_tells_the_model_what_to_do_instead()
    {
        _world.Model.Play(Bash("touch a"), Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Run("Go").Shows("Allow this?");
        pane.Press("n").Shows("instead?");
        pane.Send("Name it b", "Done.");

        _world.Model.Last.Results.Single().Fails("Name it b");
        Assert.False(_world.Has("a"));
    }

    [Fact]
    public void Keys_typed_before_the_question_and_pasted_text_never_answer_it()
    {
        const string PastedY = "\e[200~y\e[201~";
        var release = new TaskCompletionSource();
        _world.Model.Play(Pane.Held(Bash("touch a") with { Text = "Next.\n" }, release.Task));
        using var pane = new Pane(_world).StartKeel();
        pane.Run("Go").Shows("Next.");

        pane.Type("y").Shows("› y");
        release.SetResult();
        pane.Type("y").Type("y").Shows("Allow this?");
        pane.Type(PastedY);
        pane.Press("Escape").Shows("Interrupted.");

        pane.Shows("› yyy");
        Assert.False(_world.Has("a"));
    }

    [Fact]
    public void Accepting_a_plan_switches_the_mode()
    {
        _world.Model.Play(
            Call("ExitPlanMode", new { plan = "1. Write **a**" }),
            Call("ExitPlanMode", new { plan = "1. Write b" }),
            Write("b", "text"),
            Say("Done.")
        );
        using var pane = new Pane(_world).StartKeel("--permission-mode plan");

        pane.Run("Go").Shows("│ 1. Write a").Shows("Go ahead?");
        pane.Press("n").Shows("What should change?");
        pane.Run("Make it b").Shows("Write b").Shows("Go ahead?");
        pane.Press("y").Shows("Done.").Shows("acceptEdits ·");

        var rejectedPlan = _world.Model.Last.Results[0];
        Assert.Contains("Make it b", rejectedPlan.Text);
        Assert.True(_world.Has("b"));
    }

    [Fact]
    public void A_question_from_the_model_takes_a_choice_or_free_text()
    {
        var question = Call("AskUser", """{"question":"Which database?","choices":["SQLite","Postgres"]}""");
        _world.Model.Play(question, question, Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Run("Go").Shows("Something else");
        pane.Press("2").Shows("└ Postgres").Shows("Something else");
        pane.Press("3").Shows("Your answer");
        pane.Send("DuckDB", "Done.");

        Assert.Collection(
            _world.Model.Last.Results,
            choice => choice.Succeeds("Postgres"),
            freeText => freeText.Succeeds("DuckDB")
        );
    }
}
