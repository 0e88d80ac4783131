using System.Text.RegularExpressions;
using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Extensions;

/// <summary>
/// Instruction files such as AGENTS.md and CLAUDE.md, their imports, scoped rules, and the agent's memory.
/// </summary>
public sealed class InstructionTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Each_level_is_read_in_order_with_imports_and_without_comments()
    {
        string[] files =
        [
            "~/.claude/CLAUDE.md",
            "~/.claude/rules/own.md",
            "../CLAUDE.md",
            "AGENTS.md",
            "CLAUDE.md",
            "my docs/one.md",
            ".claude/CLAUDE.md",
            "CLAUDE.local.md",
            ".keel/rules/deep/style.md",
        ];
        foreach (var file in files)
        {
            _world.Write(file, $"[{file}]");
        }

        _world.Write(
            "CLAUDE.md",
            """
            [CLAUDE.md] See @my\ docs/one.md, @AGENTS.md and `@code.md`.
            <!-- a
            comment -->
            ```
            @code.md <!-- kept -->
            ```
            """
        );
        _world.Write("code.md", "[code]");

        _world.Turn([Say("Hi.")]).Exits(0);

        // Each file holds its own name in brackets.
        var system = _world.Model.Last.System;
        var labels = Regex.Matches(system, @"\[(?<file>[^\]\n]*(?:\.md|code))\]");
        Assert.Equal(files, labels.Select(label => label.Groups["file"].Value));
        Assert.DoesNotContain("a\ncomment", system);
        Assert.Contains("<!-- kept -->", system);
    }

    [Fact]
    public void Imports_stop_after_four_hops_and_need_a_rule_to_leave_the_project()
    {
        for (var hop = 1; hop <= 5; hop++)
        {
            _world.Write($"{hop}.md", $"hop-{hop} @{hop + 1}.md");
        }

        _world.Write("CLAUDE.md", "@1.md @~/private.md");
        _world.Write("~/private.md", "private words");

        var withoutRule = _world.Turn([Say("Hi.")], "--permission-mode", "bypassPermissions");

        Assert.Contains("is not imported", withoutRule.Error);
        Assert.Contains("hop-4", _world.Model.Last.System);
        Assert.DoesNotContain("hop-5", _world.Model.Last.System);
        Assert.DoesNotContain("private words", _world.Model.Last.System);

        _world.Turn([Say("Hi.")], "--allowedTools", "Read(~/private.md)");

        Assert.Contains("private words", _world.Model.Last.System);
    }

    [Fact]
    public void A_subfolders_file_and_a_scoped_rule_come_once_on_first_touch()
    {
        _world.Write("api/CLAUDE.md", "folder-words");
        _world.Write("api/a.ts", "");
        _world.Write(
            ".claude/rules/ts.md",
            """
            ---
            paths: **/*.{ts,tsx}, docs/**
            ---
            scoped-words
            """
        );
        _world.Write("other.py", "");

        _world.Calls(Read("other.py"), Read("api/a.ts"), Read("api/a.ts"));

        var instructionsInEachRequest = _world.Model.Requests.Select(request => Regex.Count(request.Raw, "-words"));
        Assert.Equal([0, 0, 2, 2], instructionsInEachRequest);
    }

    [Fact]
    public void Excluded_files_are_left_out_and_long_ones_get_a_warning()
    {
        _world.Write(".claude/settings.json", """{"claudeMdExcludes":["**/CLAUDE.local.md"]}""");
        _world.Write("CLAUDE.local.md", "excluded");
        _world.Write("CLAUDE.md", string.Join('\n', Enumerable.Repeat("A rule.", 201)));

        var run = _world.Turn([Say("Hi.")]).Exits(0);

        Assert.Contains("over 200 lines", run.Error);
        Assert.DoesNotContain("excluded", _world.Model.Last.System);
    }

    [Fact]
    public void The_agents_notes_open_the_next_session_until_memory_is_turned_off()
    {
        _world.Turn([Say("Hi.")]);
        var memoryFile = Regex.Match(_world.Model.Last.System, @"/\S+/MEMORY\.md").Value;

        var writes = _world.Calls(flags: [], Write(memoryFile, "Tests need Docker."), Write($"{memoryFile}.sh", "x"));

        var scriptWrite = writes[1];
        scriptWrite.Fails("outside the workspace");

        _world.Turn([Say("Hi.")]);

        Assert.Contains("Tests need Docker.", _world.Model.Last.System);
        using (var pane = new Pane(_world, columns: 160).StartKeel())
        {
            pane.Run("/memory").Shows($"in use  {memoryFile}");
        }

        _world.Keel("config", "set", "memory.enabled", "false").Exits(0);
        var writeWhenOff = _world.Calls(flags: [], Write(memoryFile, "x")).Single();

        writeWhenOff.Fails("outside the workspace");
        Assert.DoesNotContain("MEMORY", _world.Model.Last.System);
    }

    [Fact]
    public void An_instruction_file_that_links_out_of_the_project_is_not_read()
    {
        _world.Link("CLAUDE.md", _world.Write("~/private", "top secret"));

        var run = _world.Turn([Say("Hi.")]).Exits(0);

        Assert.Contains("leads out of the project", run.Error);
        Assert.DoesNotContain("top secret", _world.Model.Last.Raw);
    }
}
