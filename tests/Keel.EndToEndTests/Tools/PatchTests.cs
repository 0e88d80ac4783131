namespace Keel.EndToEndTests.Tools;

/// <summary>Covers the <c>ApplyPatch</c> tool, and how rules and the audit apply to the files of a patch.</summary>
public sealed class PatchTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_patch_adds_changes_moves_and_deletes_or_does_nothing_and_is_audited()
    {
        _world.Write("a.py", "def one():\r\n    return 1\r\ndef two():\r\n    return 1\r\n");
        _world.Write("gone.txt", "x");
        const string Patch = """
            *** Begin Patch
            *** Add File: new.py
            +import os, flask
            +os.system(flask.request.args['c'])
            *** Delete File: gone.txt
            *** Update File: a.py
            *** Move to: b.py
            @@ def two():
            -    return 1
            +    return 2
            *** End Patch
            """;
        var mismatchedPatch = Patch.Replace("-    return 1", "-    return 9");

        var refused = _world.Calls(Call("apply_patch", new { input = mismatchedPatch })).Single();

        refused.Fails("Nothing was changed");
        Assert.False(_world.Has("new.py"));
        Assert.True(_world.Has("gone.txt"));

        var applied = _world.Calls(Call("ApplyPatch", new { input = Patch })).Single();

        applied.Succeeds("CWE-78");
        Assert.Equal("def one():\r\n    return 1\r\ndef two():\r\n    return 2\r\n", _world.Text("b.py"));
        Assert.True(_world.Has("new.py"));
        Assert.False(_world.Has("gone.txt"));
        Assert.False(_world.Has("a.py"));
    }

    [Fact]
    public void A_moved_file_keeps_its_mode_and_is_not_blamed_for_its_old_flaws()
    {
        _world.WithFakeModel(settings: "audit: {on_edit: block}");
        _world.Write(
            "a.py",
            """
            import os, flask
            os.system(flask.request.args['c'])
            x = 1

            """
        );
        _world.Shell("chmod 750 a.py");
        const string Move = """
            *** Update File: a.py
            *** Move to: b.py
            @@
            -x = 1
            +x = 2
            """;

        var result = _world.Calls(ApplyPatch(Move)).Single();

        Assert.DoesNotContain("CWE", result.Text);
        Assert.Equal("b.py 750\n", _world.Shell("stat -c '%n %a' *"));
    }

    [Fact]
    public void A_rule_for_Delete_holds_back_deletions_and_no_other_change()
    {
        _world.Write("kept.txt", "x");

        var results = _world.Calls(
            ["--permission-mode", "acceptEdits", "--disallowedTools", "Delete"],
            ApplyPatch("*** Delete File: kept.txt"),
            ApplyPatch("*** Add File: new.txt\n+x")
        );

        var deletion = results[0];
        deletion.Fails("Permission denied");
        Assert.Equal("kept.txt\nnew.txt\n", _world.Shell("ls"));
    }

    [Fact]
    public void A_patch_that_stops_half_way_still_reports_what_landed()
    {
        // The second file needs a folder where the first has just put a file.
        const string TwoFiles = """
            *** Add File: a.py
            +import os, flask
            +os.system(flask.request.args['c'])
            *** Add File: a.py/b.txt
            +x
            """;

        var result = _world.Calls(ApplyPatch(TwoFiles)).Single();

        result.Fails("The rest was not done");
        Assert.Contains("CWE-78", result.Text);
        Assert.Equal("a.py\n", _world.Shell("ls"));
    }

    private static Step ApplyPatch(string body) =>
        Call("ApplyPatch", new { input = $"*** Begin Patch\n{body}\n*** End Patch" });
}
