using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Sessions;

public sealed class ListingTests : IDisposable
{
    private readonly World _world = new World().Using();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Sessions_are_listed_searched_renamed_and_forked()
    {
        var (first, second) = (
            _world.Ask("Fix the \e[31mparser\nnow", Say("The LEXER was wrong.")),
            _world.Ask("Write docs", Say("Done."))
        );
        _world.Keel("sessions", "rename", second, "Manual").Exits(0);

        Assert.Matches($"^{second} .* Manual\n{first} .* Fix the ␛\\[31mparser now\n$", _world.Keel("sessions").Output);
        Assert.Equal([first], Ids("lexer", "PARSER"));
        Assert.Empty(Ids("lexer", "docs"));
        Assert.Equal([second], Ids("-n", "1"));

        var before = _world.Keel("export", first, "--json").Output;
        Assert.NotEqual(first, _world.Ask("Other way", Say("Yes."), "--resume", first, "--fork-session"));
        Assert.Contains("LEXER", _world.Model.Last.Raw);
        Assert.Equal(before, _world.Keel("export", first, "--json").Output);
        Assert.Contains(_world.Keel("sessions", "fork", second).Output.Trim(), Ids("(fork)"));
        Assert.Equal("", _world.Shell("find ~/.local/state/keel -mindepth 1 -perm /077"));
    }

    [Fact]
    public void Resume_goes_to_the_sessions_folder_and_a_moved_project_can_take_its_sessions_along()
    {
        var id = _world.Ask("Start", Say("One."));
        _world.Model.Play(Bash("pwd"), Say("Two."), Say("Three."));
        _world.KeelIn("~/", "resume", id, "-p", "More").Exits(0);
        _world.Model.Last.Results[0].Succeeds(_world.Project);

        Directory.Move(_world.Project, _world.PathOf("~/moved"));
        Assert.Contains(
            $"keel sessions move {id}",
            _world.KeelIn("~/moved", "resume", id, "-p", "More").Exits(0).Error
        );
        _world.KeelIn("~/moved", "sessions", "move", id).Exits(0);
        Assert.Contains(id, _world.KeelIn("~/moved", "sessions").Output);
    }

    [Fact]
    public void The_picker_searches_and_offers_to_adopt_a_session_whose_folder_is_gone()
    {
        _world.Shell("mkdir ~/old");
        _world.Model.Play(Say("About otters."));
        _world.KeelIn("~/old", "-p", "Elsewhere").Exits(0);
        _world.Shell("rmdir ~/old");
        _world.Ask("Here", Say("About cats."));

        using var pane = new Pane(_world)
            .Run("keel resume")
            .Shows("1  Here")
            .Press("a")
            .Shows("2  Elsewhere")
            .Press("s")
            .Shows("Search for")
            .Run("otters")
            .Shows("1  Elsewhere")
            .Press("Enter")
            .Shows("is gone")
            .Press("y")
            .Shows("About otters.")
            .Run("/rename Otters")
            .Shows("is now 'Otters'")
            .Run("/export")
            .Shows("Wrote")
            .Run("/fork")
            .Shows("now the fork");

        Assert.Equal(2, Ids("Otters").Count);
        Assert.StartsWith("# Otters", _world.Shell("cat ~/.local/state/keel/exports/*/*.md"));
    }

    [Fact]
    public void An_export_has_the_whole_conversation_and_its_text_stays_text()
    {
        _world.Write("a.md", "```\n# not a heading\n");
        _world
            .Turn([
                Read("a.md") with
                {
                    Reasoning = "Look first.",
                },
                Say("<script>x</script> ![i](http://x/i.png) \e[2J\n```html\n<b>"),
            ])
            .Exits(0);

        var markdown = _world.Keel("export").Exits(0).Output;
        _world.Keel("export", "--out", "out.json").Exits(0);

        Assert.Contains("&lt;script>x&lt;/script> !\\[i](http://x/i.png) ␛[2J\n```html\n<b>\n```\n", markdown);
        Assert.Contains("``````text", markdown);
        Assert.Equal(
            ["user", "reasoning", "tool", "assistant"],
            System.Text.Json.Nodes.JsonNode.Parse(_world.Text("out.json"))!["messages"]!
                .AsArray()
                .Select(message => (string?)message!["kind"])
        );
        Assert.Equal("600\n", _world.Shell("stat -c %a out.json"));
    }

    private List<string> Ids(params string[] arguments) =>
        [
            .. _world.Keel(["sessions", "--json", .. arguments]).Exits(0).Json()["sessions"]!
                .AsArray()
                .Select(session => (string)session!["id"]!),
        ];
}
