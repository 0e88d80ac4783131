namespace Keel.EndToEndTests.Tools;

public sealed class PatchTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_patch_adds_changes_moves_and_deletes_or_does_nothing_and_is_audited()
    {
        _world.Write("a.py", "def one():\r\n    return 1\r\ndef two():\r\n    return 1\r\n");
        _world.Write("gone.txt", "x");
        const string Patch =
            "*** Begin Patch\n*** Add File: new.py\n+import os, flask\n+os.system(flask.request.args['c'])\n*** Delete File: gone.txt\n"
            + "*** Update File: a.py\n*** Move to: b.py\n@@ def two():\n-    return 1\n+    return 2\n*** End Patch";

        _world
            .Calls(Call("apply_patch", new { input = Patch.Replace("-    return 1", "-    return 9") }))[0]
            .Fails("Nothing was changed");
        Assert.Equal((false, true), (_world.Has("new.py"), _world.Has("gone.txt")));

        _world.Calls(Call("ApplyPatch", new { input = Patch }))[0].Succeeds("CWE-78");
        Assert.Equal("def one():\r\n    return 1\r\ndef two():\r\n    return 2\r\n", _world.Text("b.py"));
        Assert.Equal((true, false, false), (_world.Has("new.py"), _world.Has("gone.txt"), _world.Has("a.py")));
    }

    [Fact]
    public void A_moved_file_keeps_its_mode_and_is_not_blamed_for_its_old_flaws()
    {
        _world
            .Using(settings: "audit: {on_edit: block}")
            .Write("a.py", "import os, flask\nos.system(flask.request.args['c'])\nx = 1\n");
        _world.Shell("chmod 750 a.py");

        var result = _world.Calls(Apply("*** Update File: a.py\n*** Move to: b.py\n@@\n-x = 1\n+x = 2"))[0];

        Assert.DoesNotContain("CWE", result.Text);
        Assert.Equal("b.py 750\n", _world.Shell("stat -c '%n %a' *"));
    }

    [Fact]
    public void A_rule_for_Delete_holds_back_deletions_and_no_other_change()
    {
        _world.Write("kept.txt", "x");

        _world
            .Calls(
                ["--permission-mode", "acceptEdits", "--disallowedTools", "Delete"],
                Apply("*** Delete File: kept.txt"),
                Apply("*** Add File: new.txt\n+x")
            )[0]
            .Fails("Permission denied");

        Assert.Equal("kept.txt\nnew.txt\n", _world.Shell("ls"));
    }

    [Fact]
    public void A_patch_that_stops_half_way_still_reports_what_landed()
    {
        // The second file needs a folder where the first has just put a file.
        var result = _world.Calls(
            Apply(
                "*** Add File: a.py\n+import os, flask\n+os.system(flask.request.args['c'])\n*** Add File: a.py/b.txt\n+x"
            )
        )[0];

        result.Fails("The rest was not done");
        Assert.Contains("CWE-78", result.Text);
        Assert.Equal("a.py\n", _world.Shell("ls"));
    }

    private static Step Apply(string body) =>
        Call("ApplyPatch", new { input = $"*** Begin Patch\n{body}\n*** End Patch" });
}
