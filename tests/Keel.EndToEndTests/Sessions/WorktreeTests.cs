namespace Keel.EndToEndTests.Sessions;

/// <summary>
/// Covers working in, finishing and removing a worktree. Each test starts with the worktree <c>feat</c>, in which a
/// session has committed a change to <c>a</c> and a new file <c>c</c>.
/// </summary>
public sealed class WorktreeTests : IDisposable
{
    private readonly World _world = new World().WithFakeModel();
    private readonly string _session;
    private readonly string _tree;

    public WorktreeTests()
    {
        _world.Write(
            "~/.gitconfig",
            """
            [user]
            name = Tester
            email = tester@example.com

            """
        );
        _world.Shell("git init -qb main; echo a >a; echo b >b; git add .; git commit -qm start");
        _world.Model.Play(
            Bash("echo feature >a; git commit -qam 'Change a'; echo c >c; git add c; git commit -qm 'Add c'"),
            Say("Done.")
        );

        string[] flags = ["--permission-mode", "bypassPermissions", "--output-format", "json"];
        var run = _world.Keel(["-p", "Work", "-w", "feat", .. flags]).Exits(0);
        _session = (string)run.Json()["session_id"]!;

        var listing = _world.Keel("worktree", "list", "--json").Json();
        _tree = listing.TextAt("worktrees.0.path")!;
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_worktree_has_its_own_files_and_sessions_and_the_checkouts_trust_and_personal_rules()
    {
        _world.Write(".keel/config.local.yaml", "permissions: {allow: ['Bash(touch *)'], deny: ['Read(/b)']}");
        _world.Keel("trust").Exits(0);
        _world.Model.Play(Bash("touch made"), Read("b"), Say("Done."), Say("Again."), Say("Fresh."));

        _world.Keel("resume", _session, "-p", "More").Exits(0);

        var deniedRead = _world.Model.Last.Results[^1];
        deniedRead.Fails("Permission denied");
        Assert.Equal("a\n", _world.Text("a"));
        Assert.True(_world.Has($"{_tree}/made"));
        Assert.False(_world.Has("made"));

        // The session can be continued only in its worktree.
        _world.Keel("-p", "Hi", "-c").Exits(2);
        _world.Keel("worktree", "feat", "-c", "-p", "Hi").Exits(0);
        Assert.Contains("More", _world.Model.Last.UserTexts);

        // A worktree that is given no name gets one.
        _world.Keel("-p", "Hi", "--worktree").Exits(0);
        var rows = _world.Keel("worktree", "list").Output.Trim().Split('\n');
        Assert.Matches("^feat +keel/feat +dirty .*\nwork-.* clean ", string.Join('\n', rows.Order()));

        var badName = _world.Keel("-p", "Hi", "-w", "../out").Exits(2);
        Assert.Contains("cannot name a worktree", badName.Error);
    }

    [Fact]
    public void Finish_squashes_onto_a_target_that_has_moved_and_keeps_its_uncommitted_changes()
    {
        _world.Shell("echo d >d; git add d; git commit -qm 'Add d'");
        _world.Shell("echo mine >>b; echo staged >e; git add e");

        FinishFeature("--check").Exits(0);
        FinishFeature().Exits(0);

        Assert.Equal(["Finish feat", "Add d", "start"], CommitSubjects());
        Assert.Equal(" M b\nA  e\n", _world.Shell("git status --short"));
        Assert.Equal("feature\n", _world.Text("a"));
        Assert.Equal("c\n", _world.Text("c"));
        Assert.Equal("* main\n", _world.Shell("git branch"));
        Assert.Equal("1\n", _world.Shell("git worktree list | wc -l"));
        Assert.Contains(_session, _world.Keel("sessions").Output);
    }

    [Fact]
    public void Uncommitted_changes_that_the_commit_would_touch_stop_it_and_stay()
    {
        _world.Shell("git config merge.autoStash true; echo mine >a");

        var run = FinishFeature().Exits(1);

        Assert.Contains("main is unchanged", run.Error);
        Assert.Equal(["start"], CommitSubjects());
        Assert.Empty(_world.Shell("git stash list"));
        Assert.Equal("mine\n", _world.Text("a"));
        Assert.Equal("feature\n", _world.Text($"{_tree}/a"));
    }

    [Fact]
    public void A_conflict_is_previewed_then_left_in_the_worktree_to_resolve()
    {
        string GitState() => _world.Shell($"git for-each-ref; git worktree list; git -C {_tree} status");
        _world.Shell("echo theirs >a; git commit -qam Theirs");
        var before = GitState();

        var preview = FinishFeature("--check").Exits(1);
        Assert.Contains("conflicts in:\n  a", preview.Output);
        Assert.Equal(before, GitState());

        var conflicted = FinishFeature().Exits(1);
        Assert.Contains("conflicts in:\n  a", conflicted.Error);

        var unresolved = FinishFeature().Exits(1);
        Assert.Contains("A merge is in progress", unresolved.Error);

        _world.Shell($"cd {_tree}; echo both >a; git commit -qam Resolve");
        FinishFeature("-m", "--Land it").Exits(0);
        Assert.Equal(["--Land it", "Theirs", "start"], CommitSubjects());
        Assert.Equal("both\n", _world.Text("a"));
    }

    [Fact]
    public void Only_a_real_finish_needs_an_identity_and_the_target_need_not_be_checked_out()
    {
        _world.Shell("git branch release; rm ~/.gitconfig");

        FinishFeature("--onto", "release", "--check").Exits(0);
        Assert.Contains("user.name", FinishFeature("--onto", "release").Exits(2).Error);
        Assert.Contains("no branch 'nope'", FinishFeature("--onto", "nope").Exits(2).Error);

        _world.Environment["GIT_AUTHOR_NAME"] = "set";
        _world.Environment["GIT_AUTHOR_EMAIL"] = "set";
        _world.Environment["GIT_COMMITTER_NAME"] = "set";
        _world.Environment["GIT_COMMITTER_EMAIL"] = "set";
        FinishFeature("--onto", "release").Exits(0);

        Assert.Equal("set\nTester\n", _world.Shell("git log --format=%an release"));
        Assert.Equal("a\n", _world.Text("a"));
    }

    [Fact]
    public void Remove_spares_changes_open_sessions_and_an_unmerged_branch_unless_forced()
    {
        Finished? whileOpen = null;
        var answerAfterRemoval = Say("Hi.") with { Before = () => whileOpen = RemoveFeature("--force") };
        _world.Turn([answerAfterRemoval], "-w", "feat").Exits(0);
        Assert.Contains("is open in feat", whileOpen!.Exits(1).Error);

        _world.Write($"{_tree}/new", "x");
        Assert.Contains("?? new", RemoveFeature().Exits(1).Error);
        Assert.Contains("?? new", FinishFeature().Exits(1).Error);

        File.Delete($"{_tree}/new");
        Assert.Contains("not merged", RemoveFeature("--delete-branch").Exits(0).Output);
        Assert.Empty(_world.Keel("sessions", "--all").Output);
        Assert.False(_world.Has(_tree));

        // The branch was spared, so a new worktree of the same name has its commits.
        _world.Turn([Say("Hi.")], "-w", "feat").Exits(0);
        Assert.Equal("feature\n", _world.Text($"{_tree}/a"));

        _world.Write($"{_tree}/new", "x");
        Assert.Contains("it was at", RemoveFeature("--force").Exits(0).Output);
        Assert.Equal("* main\n", _world.Shell("git branch"));
    }

    private Finished FinishFeature(params string[] flags) => _world.Keel(["worktree", "finish", "feat", .. flags]);

    private Finished RemoveFeature(params string[] flags) => _world.Keel(["worktree", "remove", "feat", .. flags]);

    private string[] CommitSubjects() => _world.Shell("git log --format=%s").TrimEnd('\n').Split('\n');
}
