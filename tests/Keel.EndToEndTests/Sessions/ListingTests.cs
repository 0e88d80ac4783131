using System.Text.Json.Nodes;
using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Sessions;

/// <summary>Covers finding, renaming, forking, moving and exporting stored sessions.</summary>
public sealed class ListingTests : IDisposable
{
    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Sessions_are_listed_searched_renamed_and_forked()
    {
        var first = _world.Ask("Fix the \e[31mparser\nnow", Say("The LEXER was wrong."));
        var second = _world.Ask("Write docs", Say("Done."));
        _world.Keel("sessions", "rename", second, "Manual").Exits(0);

        var listing = _world.Keel("sessions").Output;
        Assert.Matches($"^{second} .* Manual\n{first} .* Fix the ␛\\[31mparser now\n$", listing);
        Assert.Equal([first], ListedIds("lexer", "PARSER"));
        Assert.Empty(ListedIds("lexer", "docs"));
        Assert.Equal([second], ListedIds("-n", "1"));

        var firstBeforeFork = _world.Keel("export", first, "--json").Output;
        var forkOfFirst = _world.Ask("Other way", Say("Yes."), "--resume", first, "--fork-session");
        Assert.NotEqual(first, forkOfFirst);
        Assert.Contains("LEXER", _world.Model.Last.Raw);
        Assert.Equal(firstBeforeFork, _world.Keel("export", first, "--json").Output);

        var forkOfSecond = _world.Keel("sessions", "fork", second).Output.Trim();
        Assert.Contains(forkOfSecond, ListedIds("(fork)"));

        var accessibleToOthers = _world.Shell("find ~/.local/state/keel -mindepth 1 -perm /077");
        Assert.Empty(accessibleToOthers);
    }

    [Fact]
    public void Resume_goes_to_the_sessions_folder_and_a_moved_project_can_take_its_sessions_along()
    {
        var id = _world.Ask("Start", Say("One."));
        _world.Model.Play(Bash("pwd"), Say("Two."), Say("Three."));

        _world.KeelIn("~/", "resume", id, "-p", "More").Exits(0);
        var pwd = _world.Model.Last.Results[0];
        pwd.Succeeds(_world.Project);

        Directory.Move(_world.Project, _world.PathOf("~/moved"));
        var resumedAfterMove = _world.KeelIn("~/moved", "resume", id, "-p", "More").Exits(0);
        Assert.Contains($"keel sessions move {id}", resumedAfterMove.Error);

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
        using var pane = new Pane(_world);

        pane.Run("keel resume").Shows("1  Here");
        pane.Press("a").Shows("2  Elsewhere");
        pane.Press("s").Shows("Search for");
        pane.Run("otters").Shows("1  Elsewhere");
        pane.Press("Enter").Shows("is gone");
        pane.Press("y").Shows("About otters.");
        pane.Run("/rename Otters").Shows("is now 'Otters'");
        pane.Run("/export").Shows("Wrote");
        pane.Run("/fork").Shows("now the fork");

        Assert.Equal(2, ListedIds("Otters").Count);
        Assert.StartsWith("# Otters", _world.Shell("cat ~/.local/state/keel/exports/*/*.md"));
    }

    [Fact]
    public void An_export_has_the_whole_conversation_and_its_text_stays_text()
    {
        _world.Write("a.md", "```\n# not a heading\n");
        var read = Read("a.md") with { Reasoning = "Look first." };
        var answerWithMarkup = Say("<script>x</script> ![i](http://x/i.png) \e[2J\n```html\n<b>");
        _world.Turn([read, answerWithMarkup]).Exits(0);

        var markdown = _world.Keel("export").Exits(0).Output;
        _world.Keel("export", "--out", "out.json").Exits(0);

        Assert.Contains(
            """
            &lt;script>x&lt;/script> !\[i](http://x/i.png) ␛[2J
            ```html
            <b>
            ```

            """,
            markdown
        );
        Assert.Contains("``````text", markdown);

        var messages = JsonNode.Parse(_world.Text("out.json"))!["messages"]!.AsArray();
        Assert.Equal(["user", "reasoning", "tool", "assistant"], messages.Select(message => (string?)message!["kind"]));
        Assert.Equal("600\n", _world.Shell("stat -c %a out.json"));
    }

    private List<string> ListedIds(params string[] arguments)
    {
        var listing = _world.Keel(["sessions", "--json", .. arguments]).Exits(0).Json();
        return [.. listing["sessions"]!.AsArray().Select(session => (string)session!["id"]!)];
    }
}
