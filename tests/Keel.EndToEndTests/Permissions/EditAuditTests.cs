using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Permissions;

/// <summary>Covers the audit of what the model changes, both through edit tools and through commands.</summary>
public sealed class EditAuditTests : IDisposable
{
    private const string Clean = """
        import os
        from flask import request

        def view():
            name = 'ls'
            os.system(name)

        """;

    private const string UserInput = "request.args['q']";

    private static readonly string Flawed = Clean.Replace("'ls'", UserInput);

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("", true, true)]
    [InlineData("audit: {on_edit: off}", true, false)]
    [InlineData("audit: {on_edit: block}", false, true)]
    public void An_edit_that_introduces_a_flaw_is_reported_or_blocked(string settings, bool lands, bool isReported)
    {
        _world.WithFakeModel(settings: settings);
        _world.Write("a.py", Clean);
        var createFlawedFile = new { old_string = "", new_string = Flawed };

        var results = _world.Calls(
            Edit("a.py", "'ls'", UserInput),
            Write("b.py", Flawed),
            Call("MultiEdit", new { file_path = "c.py", edits = new[] { createFlawedFile } }),
            Write("clean.py", Clean)
        );

        Assert.Equal(lands, _world.Text("a.py") == Flawed);
        Assert.Equal(lands, _world.Has("b.py"));
        Assert.Equal(lands, _world.Has("c.py"));
        Assert.True(_world.Has("clean.py"));

        var flawedEdits = results[..3];
        var cleanWrite = results[3];
        Assert.All(flawedEdits, result => Assert.Equal(isReported, ReportsCommandInjection(result)));
        Assert.Equal("Created clean.py.", cleanWrite.Text);
    }

    [Fact]
    public void What_was_there_before_is_not_held_against_an_edit()
    {
        _world.WithFakeModel(settings: "audit: {on_edit: block}");
        _world.Write("a.py", Flawed);

        var results = _world.Calls(
            Edit("a.py", "import os", "# Moved down.\nimport os"),
            Edit("a.py", "os.system(name)", "os.system(name)\n    eval(name)"),
            Edit("a.py", UserInput, "'ls'")
        );

        var movingTheFlaw = results[0];
        var addingAnotherFlaw = results[1];
        var removingTheFlaw = results[2];
        Assert.DoesNotContain("CWE", movingTheFlaw.Text);
        addingAnotherFlaw.Fails("CWE-94");
        Assert.DoesNotContain("CWE-78", addingAnotherFlaw.Text);
        Assert.DoesNotContain("CWE", removingTheFlaw.Text);
    }

    [Fact]
    public void A_parameter_joined_into_a_query_is_reported_though_no_caller_is_in_sight()
    {
        const string Code = """
            def find(db, name, limit: int):
                db.execute(f"select * from t where a = ? limit {limit}", [name])
                db.execute(f"select * from t where a = '{name}'")
            def run(db, statement):
                db.execute(statement)
            def same(value):
                return value
            def count(db):
                db.execute("select count(*) from " + same("t"))
            """;

        var result = _world.Calls(Write("a.py", Code)).Single();

        var finding = Assert.Single(FindingsIn(result.Text));
        Assert.Contains("line 3: SQL injection (sql-injection, CWE-89, medium)", finding);
    }

    [Fact]
    public void Whoever_approves_an_edit_sees_its_diff_and_findings_first()
    {
        _world.WithFakeModel(settings: "hooks: {PermissionRequest: [{command: cat > ~/request}]}");
        _world.Write("a.py", Clean);

        _world.Calls(flags: [], Edit("a.py", "'ls'", UserInput));

        var preview = JsonNode.Parse(_world.Text("~/request"))!["preview"]!;
        Assert.Contains($"-    name = 'ls'\n+    name = {UserInput}", (string?)preview["diff"]);
        Assert.Contains("CWE-78", (string?)preview["findings"]![0]);
        Assert.Equal(Clean, _world.Text("a.py"));
    }

    [Fact]
    public void What_commands_introduced_is_reported_once_when_the_model_has_answered()
    {
        _world.Write("old.py", Flawed);
        _world.Write("changed.py", Clean);
        _world.Write("both.py", Clean);
        _world.Commit();
        Step[] steps =
        [
            Bash("echo >> old.py; cp old.py changed.py; cp old.py both.py; cp -p old.py new.py"),
            Edit("both.py", "import os", "import os, sys"),
            Write("edited.py", Flawed),
            Say("Done."),
            Bash("touch changed.py"),
            Say("I looked again."),
        ];

        var run = _world.Turn(steps, "--permission-mode", "bypassPermissions").Exits(0);

        var note = _world.Model.Last.UserTexts.Single(text => text.Contains("commands changed"));
        var reportedFiles = FindingsIn(note).Select(finding => finding.Split(',')[0]);
        Assert.Equal(["- both.py", "- changed.py", "- new.py"], reportedFiles);
        Assert.Contains("CWE-78", run.Error);
        Assert.Equal("I looked again.\n", run.Output);
    }

    private static IEnumerable<string> FindingsIn(string text) => text.Split('\n').Where(line => line.StartsWith('-'));

    private static bool ReportsCommandInjection(Result result) =>
        result.Text.Contains("line 6: Command injection (command-injection, CWE-78, critical)")
        && result.Text.Contains("Fix: ");
}
