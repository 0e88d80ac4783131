using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Tools;

public sealed class RareToolTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void ToolSearch_offers_a_tool_from_the_next_request_on()
    {
        _world.Calls(
            ["--disallowedTools", "Browser"],
            Call("ToolSearch", new { query = "select:Sloc,apply_patch" }),
            Call("ToolSearch", new { query = "jupyter" }),
            Call("ToolSearch", new { query = "Browser" })
        );
        Assert.Equal(["ToolSearch", "Sloc", "ApplyPatch", "NotebookEdit"], _world.Model.Last.Tools.TakeLast(4));
    }

    [Fact]
    public void The_plan_can_also_be_written_to_a_file_if_edits_are_allowed()
    {
        var call = Call(
            "TodoWrite",
            """{"todos":[{"content":"One","status":"completed"},{"content":"Two"}],"persist":true}"""
        );
        _world.Calls([], call)[0].Fails("approval");
        _world.Calls(call);
        Assert.Equal("# TODO\n\n- [x] One\n- [ ] Two\n", _world.Text("TODO.md"));
    }

    [Fact]
    public void Sloc_counts_by_kind()
    {
        _world.Write("a.py", "# note\n\nx = 1\n");
        _world.Write("b.c", "/* a\n b */\nint x;\nint y;");
        _world.Write("skip/c.py", "x = 1\n");
        _world.Shell("mkfifo never-ends.py");
        Assert.Equal(
            "total: 2 files, 3 code, 3 comment, 1 blank\n.c: 1 files, 2 code, 2 comment, 0 blank\n.py: 1 files, 1 code, 1 comment, 1 blank",
            _world.Calls([], Call("Sloc", new { exclude = "skip" }))[0].Text
        );
    }

    [Fact]
    public void GrepReplace_changes_all_files_or_none_and_keeps_their_bytes()
    {
        _world.Write("a.txt", [.. "old_1 caf"u8, 0xE9, .. "\r\nold_2\r\n"u8]);
        _world.Write("locked/b.txt", "old_3");
        var call = Call("GrepReplace", new { pattern = @"old_(\d)", replacement = "new$1" });

        _world
            .Calls(["--permission-mode", "acceptEdits", "--disallowedTools", "Edit(locked/**)"], call)[0]
            .Fails("locked/b.txt");
        Assert.StartsWith("old_1", _world.Text("a.txt"));

        _world.Calls(call);
        Assert.Equal([.. "new1 caf"u8, 0xE9, .. "\r\nnew2\r\n"u8], _world.Bytes("a.txt"));
        Assert.Equal("new3", _world.Text("locked/b.txt"));
    }

    [Fact]
    public void NotebookEdit_touches_one_cell()
    {
        const string Kept = """{"cell_type": "markdown",   "id": "k", "metadata": {}, "source": ["é\u00e9"]}""";
        _world.Write(
            "n.ipynb",
            $$"""
            {
             "cells": [
              {{Kept}},
              {"cell_type": "code", "id": "c", "metadata": {"tag": 1}, "execution_count": 4, "outputs": [1], "source": "old"},
              {"cell_type": "raw", "id": "d", "metadata": {}, "source": []}
             ],
             "nbformat": 4, "nbformat_minor": 5
            }
            """
        );

        _world
            .Calls(Change("replace", "c"), Change("delete", "2"), Change("insert", null), Change("replace", "none"))[3]
            .Fails("no cell 'none'");

        var cells = JsonNode.Parse(_world.Text("n.ipynb"))!["cells"]!.AsArray();
        Assert.Contains(Kept, _world.Text("n.ipynb"));
        Assert.Equal((3, "code"), (cells.Count, (string?)cells[0]!["cell_type"]));
        Assert.Equal(
            """{"cell_type":"code","execution_count":null,"id":"c","metadata":{"tag":1},"outputs":[],"source":["a\n","b"]}""",
            cells[2]!.ToJsonString()
        );

        static Step Change(string mode, string? id) =>
            Call(
                "NotebookEdit",
                new
                {
                    notebook_path = "n.ipynb",
                    edit_mode = mode,
                    cell_id = id,
                    new_source = "a\nb",
                }
            );
    }

    [Fact]
    public void The_git_tools_read_unasked_but_not_past_a_deny_rule()
    {
        _world.Write("it's.txt", "one\n");
        _world.Write(".env", "hidden-words");
        _world.Commit();
        _world.Shell("echo two >\"it's.txt\"");

        var results = _world.Calls(
            [],
            Call("GitStatus", "{}"),
            Call("GitLog", "{}"),
            Call("GitDiff", new { path = "it's.txt" }),
            Call("GitShow", new { @ref = "HEAD:it's.txt" }),
            Call("GitDiff", new { @ref = "--output=x" })
        );

        Assert.All(results.Zip([" M it's.txt", "Tester: A commit", "+two", "one"]), pair =>
            pair.First.Succeeds(pair.Second)
        );
        results[4].Fails("dash");
        _world.Calls(
            ["--disallowedTools", "Read(.env)"],
            Call("GitShow", new { @ref = "HEAD:.env" }),
            Call("GitShow", "{}")
        );
        Assert.DoesNotContain("hidden-words", _world.Model.Last.Raw);
    }

    [Fact]
    public void A_background_process_can_be_read_and_stopped()
    {
        _world
            .Using()
            .Model.Improvise(request =>
                request.Results switch
                {
                    [] => Call("Spawn", new { command = "echo $$ >pid; echo listening; sleep 100" }),
                    [_] => Bash("until grep -rqs --include='*.log' '^listening' ~/.cache; do sleep 0.05; done"),
                    [_, _] => Together(
                        Call("SpawnStatus", new { id = _world.Text("pid").Trim() }),
                        Call("KillShell", new { shell_id = _world.Text("pid").Trim() }),
                        Call("SpawnStop", new { id = 1 })
                    ),
                    _ => Say("Done."),
                }
            );

        _world.Keel("-p", "Go", "--allowedTools", "Bash").Exits(0);

        _world.Model.Last.Results[2].Succeeds("listening\n[Still running.]");
        _world.Model.Last.Results[3].Succeeds("Exit code 143");
        _world.Model.Last.Results[4].Fails("No background process");
    }

    [Fact]
    public void Rules_and_hooks_for_Bash_and_Edit_hold_for_the_tools_that_do_the_same()
    {
        _world.Using(
            settings: "permissions: {deny: ['Bash(mkdir *)']}\nhooks: {PreToolUse: [{matcher: Bash|Edit, command: 'if grep -q forbidden; then exit 2; fi'}]}"
        );

        var results = _world.Calls(
            Call("Spawn", new { command = "mkdir made" }),
            Call("Spawn", new { command = "touch forbidden" }),
            Call("ApplyPatch", new { input = "*** Begin Patch\n*** Add File: forbidden\n+x\n*** End Patch" })
        );

        Assert.All(results, result => result.Fails("Permission denied"));
    }

    [Fact]
    public void TestRunner_runs_real_pytest_on_what_changed_and_names_the_failure()
    {
        _world.Write("pytest.ini", "");
        _world.Write("cart.py", "TOTAL = 1\n");
        _world.Write("test_cart.py", "import cart\ndef test_total():\n    assert cart.TOTAL == 1\n");
        _world.Write("test_other.py", "def test_other():\n    assert False\n");
        _world.Commit();
        _world.Shell("echo TOTAL = 22 >cart.py");
        _world.Environment["PATH"] = "/usr/bin:/bin";

        _world.Calls([], Call("TestRunner", "{}"))[0].Fails("approval");
        var result = _world.Calls(["--allowedTools", "TestRunner"], Call("TestRunner", new { changed = true }))[0];

        result.Fails("FAILED test_cart.py::test_total - assert 22 == 1");
        Assert.DoesNotContain("test_other", result.Text);
    }

    [Theory]
    [InlineData("app.csproj", "src/Cart.cs", "dotnet", "test --filter FullyQualifiedName~Cart")]
    [InlineData("package.json", "src/cart.test.ts", "npm", "test -- ./src/cart.test.ts")]
    [InlineData("package.json", "src/untested.ts", "npm", "test")]
    [InlineData("go.mod", "cart/cart.go", "go", "test ./cart")]
    [InlineData("Cargo.toml", "src/lib.rs", "cargo", "test --manifest-path Cargo.toml")]
    [InlineData("pom.xml", "src/CartTest.java", "mvn", "-B test -Dtest=Cart* -Dsurefire.failIfNoSpecifiedTests=false")]
    public void TestRunner_writes_each_frameworks_command(
        string marker,
        string changed,
        string program,
        string arguments
    )
    {
        _world.Write(marker, "");
        _world.Write("~/bin/" + program, "#!/bin/sh\necho \"$*\" >~/arguments; echo 3 passed");
        _world.Commit();
        _world.Shell("chmod +x ~/bin/*");
        _world.Write(changed, "");
        _world.Environment["PATH"] = $"{_world.PathOf("~/bin")}:/usr/bin:/bin";

        _world.Calls(Call("TestRunner", new { changed = true }))[0].Succeeds("3 passed");

        Assert.Equal($"{arguments}\n", _world.Text("~/arguments"));
    }

    [Fact]
    public void Audit_reports_flaws_but_none_in_a_file_that_may_not_be_read()
    {
        Array.ForEach(["open.py", "closed.py"], file =>
            _world.Write($"src/{file}", "import os, flask\nos.system(flask.request.args['c'])\n")
        );
        var result = _world.Calls(["--disallowedTools", "Read(closed.py)"], Call("Audit", new { path = "src" }))[0];

        result.Succeeds("src/open.py, line 2");
        Assert.DoesNotContain("closed", result.Text);
    }

    [Fact]
    public void Deploy_asks_the_user_in_every_mode_and_runs_only_a_configured_command()
    {
        _world.Write(".keel/config.yaml", "deploy: {staging: {command: touch deployed}}");
        var call = Call("Deploy", new { target = "staging" });
        _world.Calls(call)[0].Fails("no target");
        _world
            .Calls(["--trust", "--permission-mode", "bypassPermissions", "--allowedTools", "Deploy"], call)[0]
            .Fails("always asks");

        _world.Model.Play(call, Say("Done."));
        using var pane = new Terminal.Pane(_world)
            .Keel("--trust")
            .Run("Go")
            .Shows("touch deployed")
            .Shows("Allow this?");
        Assert.DoesNotContain("for this session", pane.Screen);
        pane.Press("y").Shows("Done.");
        Assert.True(_world.Has("deployed"));
    }
}
