using System.Text.Json.Nodes;
using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Tools;

/// <summary>Covers <c>ToolSearch</c>, and the less common tools that the model finds through it.</summary>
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

        var withoutPermission = _world.Calls(flags: [], call).Single();
        _world.Calls(call);

        withoutPermission.Fails("approval");
        Assert.Equal(
            """
            # TODO

            - [x] One
            - [ ] Two

            """,
            _world.Text("TODO.md")
        );
    }

    [Fact]
    public void Sloc_counts_by_kind()
    {
        _world.Write(
            "a.py",
            """
            # note

            x = 1

            """
        );
        _world.Write(
            "b.c",
            """
            /* a
             b */
            int x;
            int y;
            """
        );
        _world.Write("skip/c.py", "x = 1\n");
        _world.Shell("mkfifo never-ends.py");

        var result = _world.Calls(flags: [], Call("Sloc", new { exclude = "skip" })).Single();

        Assert.Equal(
            """
            total: 2 files, 3 code, 3 comment, 1 blank
            .c: 1 files, 2 code, 2 comment, 0 blank
            .py: 1 files, 1 code, 1 comment, 1 blank
            """,
            result.Text
        );
    }

    [Fact]
    public void GrepReplace_changes_all_files_or_none_and_keeps_their_bytes()
    {
        _world.Write("a.txt", [.. "old_1 caf"u8, 0xE9, .. "\r\nold_2\r\n"u8]);
        _world.Write("locked/b.txt", "old_3");
        var call = Call("GrepReplace", new { pattern = @"old_(\d)", replacement = "new$1" });

        var partlyDenied = _world.Calls(
            ["--permission-mode", "acceptEdits", "--disallowedTools", "Edit(locked/**)"],
            call
        );
        partlyDenied.Single().Fails("locked/b.txt");
        Assert.StartsWith("old_1", _world.Text("a.txt"));

        _world.Calls(call);
        Assert.Equal([.. "new1 caf"u8, 0xE9, .. "\r\nnew2\r\n"u8], _world.Bytes("a.txt"));
        Assert.Equal("new3", _world.Text("locked/b.txt"));
    }

    [Fact]
    public void NotebookEdit_touches_one_cell()
    {
        static Step ChangeCell(string mode, string? id) =>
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

        const string Kept = """{"cell_type": "markdown",   "id": "k", "metadata": {}, "source": ["é\u00e9"]}""";
        _world.Write(
            "n.ipynb",
            $$"""
            {
             "cells": [
              {{Kept}},
              {"cell_type": "code", "id": "c", "metadata": {"tag": 1},
               "execution_count": 4, "outputs": [1], "source": "old"},
              {"cell_type": "raw", "id": "d", "metadata": {}, "source": []}
             ],
             "nbformat": 4, "nbformat_minor": 5
            }
            """
        );

        var results = _world.Calls(
            ChangeCell("replace", id: "c"),
            ChangeCell("delete", id: "2"),
            ChangeCell("insert", id: null),
            ChangeCell("replace", id: "none")
        );

        var changeOfMissingCell = results[3];
        changeOfMissingCell.Fails("no cell 'none'");
        Assert.Contains(Kept, _world.Text("n.ipynb"));

        var cells = JsonNode.Parse(_world.Text("n.ipynb"))!["cells"]!.AsArray();
        Assert.Equal(3, cells.Count);
        var inserted = cells[0]!;
        var replaced = cells[2]!;
        Assert.Equal("code", (string?)inserted["cell_type"]);

        var expected = JsonNode.Parse(
            """
            {
              "cell_type": "code",
              "execution_count": null,
              "id": "c",
              "metadata": {"tag": 1},
              "outputs": [],
              "source": ["a\n", "b"]
            }
            """
        )!;
        Assert.Equal(expected.ToJsonString(), replaced.ToJsonString());
    }

    [Fact]
    public void The_git_tools_read_unasked()
    {
        CreateRepositoryWithAChange();

        var results = _world.Calls(
            flags: [],
            Call("GitStatus", "{}"),
            Call("GitLog", "{}"),
            Call("GitDiff", new { path = "it's.txt" }),
            Call("GitShow", new { @ref = "HEAD:it's.txt" }),
            Call("GitDiff", new { @ref = "--output=x" })
        );

        Assert.Collection(
            results,
            status => status.Succeeds(" M it's.txt"),
            log => log.Succeeds("Tester: A commit"),
            diff => diff.Succeeds("+two"),
            show => show.Succeeds("one"),
            flagAsReference => flagAsReference.Fails("dash")
        );
    }

    [Fact]
    public void The_git_tools_do_not_read_past_a_deny_rule()
    {
        CreateRepositoryWithAChange();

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
        Step ReadAndStop()
        {
            var pid = _world.Text("pid").Trim();
            return Together(
                Call("SpawnStatus", new { id = pid }),
                Call("KillShell", new { shell_id = pid }),
                Call("SpawnStop", new { id = 1 })
            );
        }

        _world.WithFakeModel();
        _world.Model.Improvise(request =>
            request.Results.Count switch
            {
                0 => Call("Spawn", new { command = "echo $$ >pid; echo listening; sleep 100" }),
                1 => Bash("until grep -rqs --include='*.log' '^listening' ~/.cache; do sleep 0.05; done"),
                2 => ReadAndStop(),
                _ => Say("Done."),
            }
        );

        _world.Keel("-p", "Go", "--allowedTools", "Bash").Exits(0);

        Assert.Collection(
            _world.Model.Last.Results.Skip(2),
            status => status.Succeeds("listening\n[Still running.]"),
            stop => stop.Succeeds("Exit code 143"),
            stopOfUnknownProcess => stopOfUnknownProcess.Fails("No background process")
        );
    }

    [Fact]
    public void Rules_and_hooks_for_Bash_and_Edit_hold_for_the_tools_that_do_the_same()
    {
        _world.WithFakeModel(
            settings: """
            permissions: {deny: ['Bash(mkdir *)']}
            hooks: {PreToolUse: [{matcher: Bash|Edit, command: 'if grep -q forbidden; then exit 2; fi'}]}
            """
        );
        const string Patch = """
            *** Begin Patch
            *** Add File: forbidden
            +x
            *** End Patch
            """;

        var results = _world.Calls(
            Call("Spawn", new { command = "mkdir made" }),
            Call("Spawn", new { command = "touch forbidden" }),
            Call("ApplyPatch", new { input = Patch })
        );

        Assert.All(results, result => result.Fails("Permission denied"));
    }

    [Fact]
    public void TestRunner_runs_real_pytest_on_what_changed_and_names_the_failure()
    {
        _world.Write("pytest.ini", "");
        _world.Write("cart.py", "TOTAL = 1\n");
        _world.Write(
            "test_cart.py",
            """
            import cart
            def test_total():
                assert cart.TOTAL == 1

            """
        );
        _world.Write(
            "test_other.py",
            """
            def test_other():
                assert False

            """
        );
        _world.Commit();
        _world.Shell("echo TOTAL = 22 >cart.py");
        _world.Environment["PATH"] = "/usr/bin:/bin";

        var unallowed = _world.Calls(flags: [], Call("TestRunner", "{}")).Single();
        var allowed = _world
            .Calls(["--allowedTools", "TestRunner"], Call("TestRunner", new { changed = true }))
            .Single();

        unallowed.Fails("approval");
        allowed.Fails("FAILED test_cart.py::test_total - assert 22 == 1");
        Assert.DoesNotContain("test_other", allowed.Text);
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
        _world.Write(
            $"~/bin/{program}",
            """
            #!/bin/sh
            echo "$*" >~/arguments
            echo 3 passed
            """
        );
        _world.Commit();
        _world.Shell("chmod +x ~/bin/*");
        _world.Write(changed, "");
        _world.Environment["PATH"] = $"{_world.PathOf("~/bin")}:/usr/bin:/bin";

        var result = _world.Calls(Call("TestRunner", new { changed = true })).Single();

        result.Succeeds("3 passed");
        Assert.Equal($"{arguments}\n", _world.Text("~/arguments"));
    }

    [Fact]
    public void Audit_reports_flaws_but_none_in_a_file_that_may_not_be_read()
    {
        const string Flawed = """
            import os, flask
            os.system(flask.request.args['c'])

            """;
        _world.Write("src/open.py", Flawed);
        _world.Write("src/closed.py", Flawed);

        var result = _world
            .Calls(["--disallowedTools", "Read(closed.py)"], Call("Audit", new { path = "src" }))
            .Single();

        result.Succeeds("src/open.py, line 2");
        Assert.DoesNotContain("closed", result.Text);
    }

    [Fact]
    public void Deploy_knows_no_target_of_an_untrusted_project()
    {
        var deploy = ConfigureDeployment();

        var result = _world.Calls(deploy).Single();

        result.Fails("no target");
    }

    [Fact]
    public void Deploy_asks_the_user_in_every_mode()
    {
        var deploy = ConfigureDeployment();
        string[] flags = ["--trust", "--permission-mode", "bypassPermissions", "--allowedTools", "Deploy"];

        var result = _world.Calls(flags, deploy).Single();

        result.Fails("always asks");
    }

    [Fact]
    public void Deploy_runs_the_configured_command_on_an_approval_that_cannot_be_remembered()
    {
        _world.WithFakeModel();
        _world.Model.Play(ConfigureDeployment(), Say("Done."));
        using var pane = new Pane(_world).StartKeel("--trust");

        pane.Run("Go").Shows("touch deployed").Shows("Allow this?");
        Assert.DoesNotContain("for this session", pane.Screen);

        pane.Press("y").Shows("Done.");
        Assert.True(_world.Has("deployed"));
    }

    private void CreateRepositoryWithAChange()
    {
        _world.Write("it's.txt", "one\n");
        _world.Write(".env", "hidden-words");
        _world.Commit();
        _world.Write("it's.txt", "two\n");
    }

    /// <summary>Gives the project a target, and returns the call that deploys to it.</summary>
    private Step ConfigureDeployment()
    {
        _world.Write(".keel/config.yaml", "deploy: {staging: {command: touch deployed}}");
        return Call("Deploy", new { target = "staging" });
    }
}
