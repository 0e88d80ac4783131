namespace Keel.EndToEndTests.Sessions;

public sealed class WorktreeTests : IDisposable
{
    private readonly World _world = new World().Using();
    private readonly string _session,
        _tree;

    public WorktreeTests()
    {
        _world.Write("~/.gitconfig", "[user]\nname = Tester\nemail = tester@example.com\n");
        _world.Shell("git init -qb main; echo a >a; echo b >b; git add .; git commit -qm start");
        _world.Model.Play(
            Bash("echo feature >a; git commit -qam 'Change a'; echo c >c; git add c; git commit -qm 'Add c'"),
            Say("Done.")
        );
        _session = (string)
            _world
                .Keel("-p", "Work", "-w", "feat", "--permission-mode", "bypassPermissions", "--output-format", "json")
                .Exits(0)
                .Json()["session_id"]!;
        _tree = (string)_world.Keel("worktree", "list", "--json").Json()["worktrees"]![0]!["path"]!;
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_worktree_has_its_own_files_and_sessions_and_the_checkouts_trust_and_personal_rules()
    {
        _world.Write(".keel/config.local.yaml", "permissions: {allow: ['Bash(touch *)'], deny: ['Read(/b)']}");
        _world.Keel("trust").Exits(0);
        _world.Model.Play(Bash("touch made"), Read("b"), Say("Done."), Say("Again."), Say("Fresh."));

        _world.Keel("resume", _session, "-p", "More").Exits(0);

        _world.Model.Last.Results[^1].Fails("Permission denied");
        Assert.Equal(("a\n", true, false), (_world.Text("a"), _world.Has($"{_tree}/made"), _world.Has("made")));
        _world.Keel("-p", "Hi", "-c").Exits(2);
        _world.Keel("worktree", "feat", "-c", "-p", "Hi").Exits(0);
        Assert.Contains("More", _world.Model.Last.UserTexts);
        _world.Keel("-p", "Hi", "--worktree").Exits(0);
        Assert.Matches(
            "^feat +keel/feat +dirty .*\nwork-.* clean ",
            string.Join('\n', _world.Keel("worktree", "list").Output.Trim().Split('\n').Order())
        );
        Assert.Contains("cannot name a worktree", _world.Keel("-p", "Hi", "-w", "../out").Exits(2).Error);
    }

    [Fact]
    public void Finish_squashes_onto_a_target_that_has_moved_and_keeps_its_uncommitted_changes()
    {
        _world.Shell("echo d >d; git add d; git commit -qm 'Add d'; echo mine >>b; echo staged >e; git add e");

        _world.Keel("worktree", "finish", "feat", "--check").Exits(0);
        _world.Keel("worktree", "finish", "feat").Exits(0);

        Assert.Equal(
            "Finish feat\nAdd d\nstart\n M b\nA  e\nfeature\nc\n* main\n1\n",
            _world.Shell("git log --format=%s; git status --short; cat a c; git branch; git worktree list | wc -l")
        );
        Assert.Contains(_session, _world.Keel("sessions").Output);
    }

    [Fact]
    public void Uncommitted_changes_that_the_commit_would_touch_stop_it_and_stay()
    {
        _world.Shell("git config merge.autoStash true; echo mine >a");

        Assert.Contains("main is unchanged", _world.Keel("worktree", "finish", "feat").Exits(1).Error);

        Assert.Equal("start\nmine\nfeature\n", _world.Shell($"git log --format=%s; git stash list; cat a {_tree}/a"));
    }

    [Fact]
    public void A_conflict_is_previewed_then_left_in_the_worktree_to_resolve()
    {
        _world.Shell("echo theirs >a; git commit -qam Theirs");
        var before = _world.Shell($"git for-each-ref; git worktree list; git -C {_tree} status");

        Assert.Contains("conflicts in:\n  a", _world.Keel("worktree", "finish", "feat", "--check").Exits(1).Output);
        Assert.Equal(before, _world.Shell($"git for-each-ref; git worktree list; git -C {_tree} status"));
        Assert.Contains("conflicts in:\n  a", _world.Keel("worktree", "finish", "feat").Exits(1).Error);
        Assert.Contains("A merge is in progress", _world.Keel("worktree", "finish", "feat").Exits(1).Error);
        _world.Shell($"cd {_tree}; echo both >a; git commit -qam Resolve");
        _world.Keel("worktree", "finish", "feat", "-m", "--Land it").Exits(0);

        Assert.Equal("--Land it\nTheirs\nstart\nboth\n", _world.Shell("git log --format=%s; cat a"));
    }

    [Fact]
    public void Only_a_real_finish_needs_an_identity_and_the_target_need_not_be_checked_out()
    {
        _world.Shell("git branch release; rm ~/.gitconfig");

        _world.Keel("worktree", "finish", "feat", "--onto", "release", "--check").Exits(0);
        Assert.Contains("user.name", _world.Keel("worktree", "finish", "feat", "--onto", "release").Exits(2).Error);
        Assert.Contains("no branch 'nope'", _world.Keel("worktree", "finish", "feat", "--onto", "nope").Exits(2).Error);
        Array.ForEach(["AUTHOR_NAME", "AUTHOR_EMAIL", "COMMITTER_NAME", "COMMITTER_EMAIL"], name =>
            _world.Environment[$"GIT_{name}"] = "set"
        );
        _world.Keel("worktree", "finish", "feat", "--onto", "release").Exits(0);

        Assert.Equal("set\nTester\na\n", _world.Shell("git log --format=%an release; cat a"));
    }

    [Fact]
    public void Remove_spares_changes_open_sessions_and_an_unmerged_branch_unless_forced()
    {
        Finished? whileOpen = null;
        _world
            .Turn(
                [Say("Hi.") with { Before = () => whileOpen = _world.Keel("worktree", "remove", "feat", "--force") }],
                "-w",
                "feat"
            )
            .Exits(0);
        Assert.Contains("is open in feat", whileOpen!.Exits(1).Error);
        _world.Write($"{_tree}/new", "x");
        Assert.Contains("?? new", _world.Keel("worktree", "remove", "feat").Exits(1).Error);
        Assert.Contains("?? new", _world.Keel("worktree", "finish", "feat").Exits(1).Error);
        File.Delete($"{_tree}/new");

        Assert.Contains("not merged", _world.Keel("worktree", "remove", "feat", "--delete-branch").Exits(0).Output);
        Assert.Equal(("", false), (_world.Keel("sessions", "--all").Output, _world.Has(_tree)));

        _world.Turn([Say("Hi.")], "-w", "feat").Exits(0);
        Assert.Equal("feature\n", _world.Text($"{_tree}/a"));
        _world.Write($"{_tree}/new", "x");
        Assert.Contains("it was at", _world.Keel("worktree", "remove", "feat", "--force").Exits(0).Output);
        Assert.Equal("* main\n", _world.Shell("git branch"));
    }
}
