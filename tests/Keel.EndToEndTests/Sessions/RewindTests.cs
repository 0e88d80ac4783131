using System.Text;
using Keel.EndToEndTests.Terminal;

namespace Keel.EndToEndTests.Sessions;

/// <summary>
/// Covers how a rewind takes the files and the conversation back to before a prompt, and how it is undone.
/// </summary>
public sealed class RewindTests : IDisposable
{
    private const string CreateRepositoryWithStashAndStagedFile = """
        git init -q
        git add .
        git -c user.name=T -c user.email=t@example.com commit -qm one
        echo b >>run.sh
        git -c user.name=T -c user.email=t@example.com stash -q
        echo s >staged
        git add staged
        """;

    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Edits_and_what_commands_did_go_back_exactly_and_the_rewind_can_be_undone(bool hasGit)
    {
        _world.Write("wide.txt", Encoding.Unicode.GetBytes("\uFEFFone\r\n"));
        _world.Shell(
            """
            mkdir -p src/deep empty
            echo a >src/deep/a
            echo run >run.sh
            chmod 755 run.sh
            ln -s run.sh link
            echo f >becomes-folder
            echo r >read-only
            chmod 444 read-only
            """
        );
        _world.Shell(hasGit ? CreateRepositoryWithStashAndStagedFile : "mkdir .git");
        var atStart = ProjectState();
        var gitAtStart = GitState();

        StartSession("First", Edit("wide.txt", "one", "two"), Write("new/file.txt", "x"));
        var afterFirst = ProjectState();

        const string Rearrange = """
            mv src ~/outside
            ln -s ~/outside src
            rmdir empty
            chmod 600 run.sh
            ln -sf wide.txt link
            rm -f becomes-folder read-only
            mkdir becomes-folder
            echo z >becomes-folder/z
            """;
        ContinueSession("Second", Bash(Rearrange));
        var afterSecond = ProjectState();

        // Without --yes, it only lists the prompts or shows the changes.
        Assert.Matches("^1 .* First\n2 .* Second\n$", _world.Keel("rewind").Output);
        Assert.Matches("recreate +src/deep/a", _world.Keel("rewind", "2").Exits(0).Output);
        Assert.Equal(afterSecond, ProjectState());
        Assert.Equal("a\n", _world.Text("~/outside/deep/a"));

        _world.Keel("rewind", "2", "--yes").Exits(0);
        Assert.Equal(afterFirst, ProjectState());

        _world.Keel("rewind", "--undo", "--yes").Exits(0);
        Assert.Equal(afterSecond, ProjectState());
        Assert.Equal("a\n", _world.Text("~/outside/deep/a"));
        Assert.Equal(["First", "Second"], Prompts());

        _world.Keel("rewind", "1", "--yes").Exits(0);
        Assert.Equal(atStart, ProjectState());
        Assert.Equal(gitAtStart, GitState());
        Assert.Empty(Prompts());
    }

    [Fact]
    public void The_users_edits_are_warned_of_and_files_that_only_they_changed_stay()
    {
        StartSession("First", Write("both.txt", "agent"), Write("agents.txt", "agent"));
        _world.Write("both.txt", "mine");
        _world.Write("mine.txt", "mine");
        ContinueSession("Second", Bash("touch later"));

        var run = _world.Keel("rewind", "1", "--files", "--yes").Exits(0);

        Assert.Matches(
            "delete +agents.txt\ndelete +both.txt +your own edits.*\ndelete +later\nkeep +mine.txt +only you",
            run.Output
        );
        Assert.Contains("1 of these files hold edits that you made", run.Error);
        Assert.Equal("mine.txt\n", _world.Shell("ls"));

        _world.Keel("rewind", "--undo", "--yes").Exits(0);
        Assert.Equal("mine", _world.Text("both.txt"));

        _world.Keel("rewind", "1", "--files", "--all", "--yes").Exits(0);
        Assert.Empty(_world.Shell("ls"));

        ContinueSession("Third");
        Assert.Matches("Second.*returned these files.*Third", _world.Model.Last.Raw);
    }

    [Fact]
    public void Ignored_and_large_files_are_never_touched_even_when_the_rule_changes()
    {
        _world.Shell(
            """
            printf '.env\nbuild/\n' >.gitignore
            echo key >.env
            mkdir build
            echo o >build/o
            head -c 6000000 /dev/zero >large
            echo small >grows
            mkfifo pipe
            """
        );
        StartSession("First", Bash("echo >.gitignore; echo small >large; head -c 6000000 /dev/zero >grows"));

        var run = _world.Keel("rewind", "1", "--yes").Exits(0);

        Assert.Matches("skip +.env.*\nrestore +.gitignore\nskip +build/o.*\nskip +grows.*\nskip +large", run.Output);
        Assert.Equal("key\n", _world.Text(".env"));
        Assert.Equal("o\n", _world.Text("build/o"));
        Assert.Equal("small\n", _world.Text("large"));
        Assert.Equal(6_000_000, _world.Bytes("grows").Length);
    }

    [Fact]
    public void The_conversation_goes_back_alone_and_past_a_compaction()
    {
        StartSession("First", Write("a", "1"));
        ContinueSession("Second " + new string('x', 5000), Write("b", "2"));
        _world.Model.Improvise(_ => Say("A summary."));
        using (var pane = new Pane(_world).StartKeel("-c"))
        {
            pane.Run("/compact").Shows("was compacted");
            Assert.Contains("open in another Keel", _world.Keel("rewind", "2", "--yes").Exits(2).Error);
        }

        _world.Keel("rewind", "2", "--conversation", "--yes").Exits(0);
        ContinueSession("Instead");

        Assert.Matches("First.*Created a.*Files were left.*Instead", _world.Model.Last.Raw);
        Assert.DoesNotMatch("Second|A summary", _world.Model.Last.Raw);
        Assert.True(_world.Has("b"));
    }

    [Fact]
    public void In_the_terminal_it_shows_the_changes_asks_and_offers_the_prompt_again()
    {
        _world.Model.Play(Say("Hello."), Write("a.txt", "x"), Say("Written."), Say("Fine."));
        using var pane = new Pane(_world).StartKeel("--permission-mode acceptEdits");
        pane.Send("Hi", "Hello.");
        pane.Send("Write it", "Written.");
        _world.Write("a.txt", "mine");

        pane.Run("/rewind").Shows("before which prompt?");
        pane.Press("Enter").Shows("What goes back?");
        pane.Press("b").Shows("a.txt  ▲ your own edits").Shows("Rewind?");
        pane.Press("y").Shows("Rewound");
        pane.Send(" differently", "Fine.");

        Assert.Equal(["Hi", "Write it differently"], _world.Model.Last.UserTexts);
        Assert.False(_world.Has("a.txt"));

        pane.Run("/rewind").Shows("Undo the last rewind");
        pane.Press("u").Shows("recreate a.txt");
        pane.Press("y").WaitUntil(() => _world.Has("a.txt"), "the file");

        Assert.Equal("mine", _world.Text("a.txt"));
    }

    [Theory]
    [InlineData(
        "for copy in ~/.local/state/keel/sessions/@checkpoints/files/*/*; do echo x >$copy; done",
        "is damaged"
    )]
    [InlineData("echo mine >folder", "in the way")]
    public void A_rewind_that_cannot_be_whole_changes_nothing(string trouble, string error)
    {
        _world.Shell("mkdir folder; echo old >folder/a; echo old >b");
        StartSession("First", Bash("mv folder/a ~/; echo new >b"));
        _world.Shell($"rmdir folder; {trouble}");
        var before = ProjectState();

        var run = _world.Keel("rewind", "1", "--yes").Exits(1);

        Assert.Contains(error, run.Error);
        Assert.Equal(before, ProjectState());
        Assert.Equal(["First"], Prompts());
    }

    [Fact]
    public void With_checkpoints_off_nothing_is_copied_and_a_rewind_of_files_says_why_it_cannot()
    {
        _world.WithFakeModel(settings: "checkpoints: {enabled: false}");
        StartSession("First", Write("a", "1"));

        Assert.False(_world.Has("~/.local/state/keel/sessions/@checkpoints"));
        Assert.Contains("checkpoints were off", _world.Keel("rewind", "1").Exits(2).Error);
    }

    private void StartSession(string prompt, params Step[] calls) => RunTurn(prompt, calls);

    private void ContinueSession(string prompt, params Step[] calls) => RunTurn(prompt, calls, "-c");

    /// <summary>Has the model make the calls, all of which must succeed.</summary>
    private void RunTurn(string prompt, Step[] calls, params string[] flags)
    {
        _world.Model.Play([.. calls, Say("Done.")]);
        _world.Keel(["-p", prompt, "--permission-mode", "bypassPermissions", .. flags]).Exits(0);
        Assert.DoesNotContain(_world.Model.Last.Results, result => result.IsError == true);
    }

    /// <summary>The name, type, mode, link target and checksum of everything outside <c>.git</c>.</summary>
    private string ProjectState() =>
        _world.Shell(
            """
            find . -path ./.git -prune -o -printf '%p %y %m %l\n' | sort
            find . -path ./.git -prune -o -type f -print0 | sort -z | xargs -0 md5sum
            """
        );

    private string GitState() => _world.Shell("find .git -type f -print0 | sort -z | xargs -0r md5sum");

    private IEnumerable<string?> Prompts()
    {
        var listing = _world.Keel("rewind", "--json").Json();
        return listing["prompts"]!.AsArray().Select(prompt => (string?)prompt!["text"]);
    }
}
