namespace Keel.EndToEndTests.Extensions;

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
        Array.ForEach(files, file => _world.Write(file, $"[{file}]"));
        _world.Write(
            "CLAUDE.md",
            "[CLAUDE.md] See @my\\ docs/one.md, @AGENTS.md and `@code.md`.\n<!-- a\ncomment -->\n```\n@code.md <!-- kept -->\n```"
        );
        _world.Write("code.md", "[code]");

        _world.Turn([Say("Hi.")]).Exits(0);

        Assert.Equal(
            files,
            System
                .Text.RegularExpressions.Regex.Matches(_world.Model.Last.System, @"\[([^\]\n]*(?:\.md|code))\]")
                .Select(match => match.Groups[1].Value)
        );
        Assert.Equal(
            (false, true),
            (_world.Model.Last.System.Contains("a\ncomment"), _world.Model.Last.System.Contains("<!-- kept -->"))
        );
    }

    [Fact]
    public void Imports_stop_after_four_hops_and_need_a_rule_to_leave_the_project()
    {
        Enumerable.Range(1, 5).ToList().ForEach(hop => _world.Write($"{hop}.md", $"hop-{hop} @{hop + 1}.md"));
        _world.Write("CLAUDE.md", "@1.md @~/private.md");
        _world.Write("~/private.md", "private words");

        Assert.Contains("is not imported", _world.Turn([Say("Hi.")], "--permission-mode", "bypassPermissions").Error);
        Assert.Equal(
            [true, false, false],
            ((string[])["hop-4", "hop-5", "private words"]).Select(_world.Model.Last.System.Contains)
        );

        _world.Turn([Say("Hi.")], "--allowedTools", "Read(~/private.md)");
        Assert.Contains("private words", _world.Model.Last.System);
    }

    [Fact]
    public void A_subfolders_file_and_a_scoped_rule_come_once_on_first_touch()
    {
        _world.Write("api/CLAUDE.md", "folder-words");
        _world.Write("api/a.ts", "");
        _world.Write(".claude/rules/ts.md", "---\npaths: **/*.{ts,tsx}, docs/**\n---\nscoped-words");
        _world.Write("other.py", "");

        _world.Calls(Read("other.py"), Read("api/a.ts"), Read("api/a.ts"));

        Assert.Equal([0, 0, 2, 2], _world.Model.Requests.Select(request => request.Raw.Split("-words").Length - 1));
    }

    [Fact]
    public void Excluded_files_are_left_out_and_long_ones_get_a_warning()
    {
        _world.Write(".claude/settings.json", """{"claudeMdExcludes":["**/CLAUDE.local.md"]}""");
        _world.Write("CLAUDE.local.md", "excluded");
        _world.Write("CLAUDE.md", string.Join('\n', Enumerable.Repeat("A rule.", 201)));

        Assert.Contains("over 200 lines", _world.Turn([Say("Hi.")]).Exits(0).Error);
        Assert.DoesNotContain("excluded", _world.Model.Last.System);
    }

    [Fact]
    public void The_agents_notes_open_the_next_session_until_memory_is_turned_off()
    {
        _world.Turn([Say("Hi.")]);
        var file = System.Text.RegularExpressions.Regex.Match(_world.Model.Last.System, @"/\S+/MEMORY\.md").Value;
        _world.Calls([], Write(file, "Tests need Docker."), Write($"{file}.sh", "x"))[1].Fails("outside the workspace");

        _world.Turn([Say("Hi.")]);
        Assert.Contains("Tests need Docker.", _world.Model.Last.System);
        using (var pane = new Terminal.Pane(_world, columns: 160).Keel())
        {
            pane.Run("/memory").Shows($"in use  {file}");
        }

        _world.Keel("config", "set", "memory.enabled", "false").Exits(0);
        _world.Calls([], Write(file, "x"))[0].Fails("outside the workspace");
        Assert.DoesNotContain("MEMORY", _world.Model.Last.System);
    }

    [Fact]
    public void An_instruction_file_that_links_out_of_the_project_is_not_read()
    {
        _world.Link("CLAUDE.md", _world.Write("~/private", "top secret"));

        Assert.Contains("leads out of the project", _world.Turn([Say("Hi.")]).Exits(0).Error);
        Assert.DoesNotContain("top secret", _world.Model.Last.Raw);
    }
}
