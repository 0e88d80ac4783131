using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Permissions;

public sealed class EditAuditTests : IDisposable
{
    private const string Clean =
        "import os\nfrom flask import request\n\ndef view():\n    name = 'ls'\n    os.system(name)\n";
    private const string Input = "request.args['q']";

    private static readonly string Flawed = Clean.Replace("'ls'", Input);

    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("", true, true)]
    [InlineData("audit: {on_edit: off}", true, false)]
    [InlineData("audit: {on_edit: block}", false, true)]
    public void An_edit_that_introduces_a_flaw_is_reported_or_blocked(string settings, bool lands, bool isReported)
    {
        _world.Using(settings: settings).Write("a.py", Clean);

        var results = _world.Calls(
            Edit("a.py", "'ls'", Input),
            Write("b.py", Flawed),
            Call(
                "MultiEdit",
                new { file_path = "c.py", edits = new[] { new { old_string = "", new_string = Flawed } } }
            ),
            Write("clean.py", Clean)
        );

        Assert.Equal(
            (lands, lands, lands, true),
            (_world.Text("a.py") == Flawed, _world.Has("b.py"), _world.Has("c.py"), _world.Has("clean.py"))
        );
        Assert.All(results[..3], result =>
            Assert.Equal(
                isReported,
                result.Text.Contains("line 6: Command injection (command-injection, CWE-78, critical)")
                    && result.Text.Contains("Fix: ")
            )
        );
        Assert.Equal("Created clean.py.", results[3].Text);
    }

    [Fact]
    public void What_was_there_before_is_not_held_against_an_edit()
    {
        _world.Using(settings: "audit: {on_edit: block}").Write("a.py", Flawed);

        var results = _world.Calls(
            Edit("a.py", "import os", "# Moved down.\nimport os"),
            Edit("a.py", "os.system(name)", "os.system(name)\n    eval(name)"),
            Edit("a.py", Input, "'ls'")
        );

        Assert.DoesNotContain("CWE", results[0].Text + results[2].Text);
        results[1].Fails("CWE-94");
        Assert.DoesNotContain("CWE-78", results[1].Text);
    }

    [Fact]
    public void A_parameter_joined_into_a_query_is_reported_though_no_caller_is_in_sight()
    {
        var result = _world
            .Calls(
                Write(
                    "a.py",
                    """
                    def find(db, name, limit: int):
                        db.execute(f"select * from t where a = ? limit {limit}", [name])
                        db.execute(f"select * from t where a = '{name}'")
                    def run(db, statement):
                        db.execute(statement)
                    def same(value):
                        return value
                    def count(db):
                        db.execute("select count(*) from " + same("t"))
                    """
                )
            )
            .Single();

        Assert.Contains(
            "line 3: SQL injection (sql-injection, CWE-89, medium)",
            result.Text.Split('\n').Single(line => line.StartsWith('-'))
        );
    }

    [Fact]
    public void Whoever_approves_an_edit_sees_its_diff_and_findings_first()
    {
        _world.Using(settings: "hooks: {PermissionRequest: [{command: cat > ~/request}]}").Write("a.py", Clean);

        _world.Calls([], Edit("a.py", "'ls'", Input));

        var preview = JsonNode.Parse(_world.Text("~/request"))!["preview"]!;
        Assert.Contains($"-    name = 'ls'\n+    name = {Input}", (string?)preview["diff"]);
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

        var run = _world
            .Turn(
                [
                    Bash("echo >> old.py; cp old.py changed.py; cp old.py both.py; cp -p old.py new.py"),
                    Edit("both.py", "import os", "import os, sys"),
                    Write("edited.py", Flawed),
                    Say("Done."),
                    Bash("touch changed.py"),
                    Say("I looked again."),
                ],
                "--permission-mode",
                "bypassPermissions"
            )
            .Exits(0);

        var note = _world.Model.Last.UserTexts.Single(text => text.Contains("commands changed"));
        Assert.Equal(
            ["- both.py", "- changed.py", "- new.py"],
            note.Split('\n').Where(line => line.StartsWith('-')).Select(line => line.Split(',')[0])
        );
        Assert.Contains("CWE-78", run.Error);
        Assert.Equal("I looked again.\n", run.Output);
    }
}
