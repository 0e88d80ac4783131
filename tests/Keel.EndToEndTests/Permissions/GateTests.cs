namespace Keel.EndToEndTests.Permissions;

/// <summary>
/// Covers how modes and rules decide whether a call runs. A marker file, usually <c>m</c>, shows whether it did.
/// </summary>
public sealed class GateTests
{
    [Theory]
    [InlineData("ask", "", "read")]
    [InlineData("default", "Edit,Bash(touch *)", "read edit run")]
    [InlineData("plan", "Edit Bash", "read")]
    [InlineData("accept-edits", "", "read edit")]
    [InlineData("auto", "", "read edit run")]
    [InlineData("dontAsk", "", "read")]
    [InlineData("dontAsk", "Bash(touch run)", "read run")]
    [InlineData("deny", "Read Edit Bash", "")]
    [InlineData("bypassPermissions", "", "read edit run")]
    public void Each_mode_lets_through_what_its_row_of_the_table_says(string mode, string allowed, string expected)
    {
        using var world = new World();
        world.Write("f", "content");

        var results = world.Calls(
            ["--permission-mode", mode, "--allowedTools", allowed],
            Read("f"),
            Bash("cat f"),
            Write("edit", "x"),
            Bash("touch run")
        );

        var readByTool = results[0];
        var readByCommand = results[1];
        Assert.Equal(expected.Contains("read"), readByTool.Text.Contains("content"));
        Assert.Equal(expected.Contains("read"), readByCommand.Text.Contains("content"));
        Assert.Equal(expected.Contains("edit"), world.Has("edit"));
        Assert.Equal(expected.Contains("run"), world.Has("run"));

        var failures = results.Where(result => result.IsError == true);
        Assert.All(failures, failure => Assert.StartsWith("Permission denied", failure.Text));
    }

    [Fact]
    public void An_allowed_prefix_carries_no_second_command()
    {
        using var world = new World();
        string[] commands =
        [
            "id && touch m",
            "id; touch m",
            "id | touch m",
            "id & touch m",
            "id\ntouch m",
            "id $(touch m)",
            "id \"`touch m`\"",
            "id <(touch m)",
            "id > m",
            "id | tee m",
            "id <<EOF\n`touch m`\nEOF",
            "id ${x:-$(touch m)}",
            "x='a[$(touch m)]'; id $((x))",
            "id() { touch m; }; id",
            "PATH=. id",
            "id (",
        ];

        // The program that "PATH=. id" would run.
        world.Shell("printf '#!/bin/sh\\n: > m\\n' > id; chmod +x id");

        var results = world.Calls(["--allowedTools", "Bash(id *)"], [.. commands.Select(Bash)]);

        Assert.False(world.Has("m"));
        Assert.All(results, result => result.Fails("Permission denied"));
        var redirection = results[Array.IndexOf(commands, "id > m")];
        redirection.Fails("redirection");
    }

    [Fact]
    public void A_deny_rule_holds_through_wrappers_and_spellings_even_when_bypassing()
    {
        using var world = new World();
        string[] commands =
        [
            "touch m",
            "true && touch m",
            "X=1 touch m",
            "env -u X touch m",
            "/usr/bin/touch m",
            "t'ou'\\ch m",
            "sh -c 'touch m'",
            "eval touch m",
            "echo m | xargs touch",
            "find . -maxdepth 0 -exec touch m \\;",
            "c=touch; $c m",
            "echo 'touch m' | sh",
            "timeout 5 nice -n 1 touch m",
            "{touch,m}",
            "git -C . init m",
        ];

        var results = world.Calls(
            ["--permission-mode", "bypassPermissions", "--disallowedTools", "Bash(touch *)", "Bash(git init:*)"],
            [.. commands.Select(Bash), Bash("echo 'a && touch m' > fine")]
        );

        Assert.False(world.Has("m"));
        Assert.True(world.Has("fine"));
        var plainSpelling = results[0];
        plainSpelling.Fails("denied by the rule Bash(touch *) (--disallowedTools)");
    }

    [Fact]
    public void Deny_wins_over_ask_and_ask_over_allow_from_whichever_source()
    {
        const string Settings = """
            permissions:
              deny: [Bash(touch denied)]
            """;
        using var world = new World().WithFakeModel(settings: Settings);
        world.Write(".claude/settings.local.json", """{"permissions":{"ask":["Bash(touch asked)"]}}""");

        var results = world.Calls(
            ["--allowedTools", "Bash(touch *)"],
            Bash("touch denied"),
            Bash("touch asked"),
            Bash("touch allowed")
        );

        var denied = results[0];
        var asked = results[1];
        denied.Fails("config.yaml:6");
        asked.Fails("nobody can be asked");
        Assert.Equal(".claude\nallowed\n", world.Shell("ls -A"));
    }

    [Fact]
    public void Nothing_outside_the_workspace_is_reached_by_name_or_through_a_link()
    {
        using var world = new World();
        world.Write("../project-other/secret", "outside text");
        world.Link("out", "../project-other");
        world.Link("file", "../project-other/secret");
        world.Link("dangling", "../project-other/new");

        var results = world.Calls(
            ["--permission-mode", "acceptEdits", "--allowedTools", "Read,Write,Edit"],
            Read("../project-other/secret"),
            Read("out/secret"),
            Read("file"),
            Read("out/../project-other/secret"),
            Call("LS", new { path = "out" }),
            Call("Grep", new { pattern = "outside", path = ".." }),
            Call("Glob", new { pattern = "../*/*" }),
            Bash("cat file"),
            Bash("cat f*"),
            Bash("cd out && cat secret"),
            Bash("cat < out/secret"),
            Write("out/new", "x"),
            Write("dangling", "x"),
            Edit("file", "outside", "x"),
            Bash("echo x > ../project-other/new"),
            Call("Grep", new { pattern = "outside" })
        );

        var callsThatReachOutside = results[..^1];
        var searchOfTheWorkspace = results[^1];
        Assert.All(callsThatReachOutside, result => result.Fails("outside the workspace"));
        searchOfTheWorkspace.Succeeds("No matches");
        Assert.Equal("outside text", world.Shell("cat out/*"));
    }

    [Fact]
    public void An_added_folder_or_a_path_rule_reaches_outside()
    {
        using var world = new World();
        world.Write("../added/f", "added");
        world.Write("~/notes/f", "noted");

        var results = world.Calls(
            ["--add-dir", "../added", "--allowedTools", "Read(~/notes/**)", "Edit(src/**)"],
            Read("../added/f"),
            Read("~/notes/f"),
            Write("src/a", "x"),
            Write("lib/src/a", "x")
        );

        var coveredCalls = results[..3];
        var writeToAnotherSrc = results[3];
        Assert.All(coveredCalls, result => result.Succeeds());
        Assert.True(writeToAnotherSrc.IsError);
    }

    [Fact]
    public void A_read_deny_rule_hides_a_file_from_every_tool()
    {
        using var world = new World();
        world.Write("app/.env", "TOKEN=hidden");
        world.Write("app/.env.example", "TOKEN=");
        world.Link("alias", "app/.env");

        var results = world.Calls(
            ["--permission-mode", "acceptEdits", "--disallowedTools", "Read(.env*)", "Read(!.env.example)"],
            Read("app/.env"),
            Read("alias"),
            Edit("app/.env", "TOKEN=x", "y"),
            Bash("cat app/.e*v"),
            Bash("grep -r TOKEN ."),
            Call("Grep", new { pattern = "TOKEN", output_mode = "content" })
        );

        var callsThatReachTheFile = results[..^1];
        var search = results[^1];
        Assert.All(callsThatReachTheFile, result => result.Fails("Permission denied"));
        Assert.Equal("app/.env.example:1:TOKEN=", search.Text);
        Assert.DoesNotContain("=hidden", world.Model.Last.Raw);
    }

    [Fact]
    public void What_controls_later_runs_is_not_written_unasked()
    {
        using var world = new World();
        string[] files = [".git/hooks/pre-commit", ".keel/config.yaml", "sub/.claude/settings.json", ".mcp.json"];

        world.Calls(
            ["--permission-mode", "acceptEdits", "--allowedTools", "Edit(**)"],
            [.. files.Select(file => Write(file, "x")), Bash("echo x > .mcp.json")]
        );
        world.Calls(
            ["--allowedTools", "Bash"],
            Bash("touch .mcp.json"),
            Bash("mkdir -p .keel"),
            Bash("cp /dev/null .mcp.json"),
            Bash("git init -q; git config core.pager x")
        );
        world.Calls(["--permission-mode", "auto"], Bash("sh -c 'mkdir .claude'"), Bash("echo x | tee .mcp.json"));

        Assert.Equal("", world.Shell("ls -A"));
    }

    [Fact]
    public void Keels_credentials_are_not_read_unasked_even_inside_the_workspace()
    {
        using var world = new World().WithFakeModel();
        world.Model.Play(
            Together(
                Read(".config/keel/auth.yaml"),
                Call("Grep", new { pattern = "fake-key", output_mode = "content" }),
                Bash("grep -r fake-key .")
            ),
            Say("OK.")
        );

        world.KeelIn(world.Home, "-p", "Hi").Exits(0);

        Assert.DoesNotContain(FakeModel.Key, world.Model.Last.Raw);
    }

    [Fact]
    public void A_tool_denied_by_name_is_hidden_and_refused()
    {
        using var world = new World();

        var results = world.Calls(
            ["--permission-mode", "bypassPermissions", "--disallowedTools", "Bash(*),Edit"],
            Bash("touch m"),
            Write("m", "x")
        );

        Assert.Equal(["Read", "Glob", "Grep", "LS", "TodoWrite", "Agent", "ToolSearch"], world.Model.Last.Tools);
        Assert.All(results, result => result.Fails("is denied by the rule"));
        Assert.False(world.Has("m"));
    }

    [Fact]
    public void Git_does_not_run_unasked_where_the_repository_names_a_program()
    {
        using var world = new World();
        Result GitStatus() => world.Calls(flags: [], Bash("git status")).Single();

        world.Shell("git init -q");
        GitStatus().Succeeds("No commits yet");

        world.Shell("git config core.fsmonitor 'touch m'");
        GitStatus().Fails("Permission denied");
        Assert.False(world.Has("m"));

        var trust = world.Keel("trust").Exits(0);
        Assert.Contains("touch m", trust.Output);
        GitStatus().Succeeds();
        Assert.True(world.Has("m"));
    }

    [Theory]
    [InlineData("bash(rm *)", "Did you mean Bash?")]
    [InlineData("Write(.env)", "Paths go on Edit(...)")]
    public void A_rule_that_can_match_nothing_is_named(string rule, string advice)
    {
        using var world = new World();

        var run = world.Turn([Say("OK.")], "--disallowedTools", rule).Exits(0);

        Assert.Contains(advice, run.Error);
    }
}
