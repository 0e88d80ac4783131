namespace Keel.EndToEndTests.Terminal;

public sealed class InputTests : IDisposable
{
    private readonly World _world = new World().Using();

    private string Sent => _world.Model.Last.UserTexts.Last(text => !text.StartsWith('<'));

    public void Dispose() => _world.Dispose();

    [Fact]
    public void The_readline_keys_edit_several_lines()
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).Keel();
        pane.Type("two wrong")
            .Press("C-w", "C-a")
            .Type("one ")
            .Press("C-e", "C-j")
            .Type("three\\")
            .Press("Enter")
            .Type("four")
            .Press("M-Enter")
            .Type("five\e[13;2usix\e[27;2;13~cut this");
        pane.Press("M-b", "C-k", "C-a", "C-y", "C-k").Send("", "Done.");
        Assert.Equal("one two \nthree\nfour\nfive\nsix\nthis", Sent);
    }

    [Theory]
    [InlineData("\e[200~", "\e[201~")]
    [InlineData("", "")]
    public void A_paste_is_inserted_and_not_sent(string start, string end)
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).Keel();
        pane.Tmux("send-keys", "-l", $"{start}first\r\nsec", ";", "send-keys", "-l", $"ond\r\nthird\r\n{end}");
        pane.Shows("third");
        Thread.Sleep(400);
        Assert.Empty(_world.Model.Requests);

        pane.Send("", "Done.");
        Assert.Equal("first\nsecond\nthird", Sent);
    }

    [Fact]
    public void Wide_characters_are_edited_by_cluster_and_the_cursor_stands_at_the_insertion_point()
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world, columns: 40).Keel();
        pane.Type("漢字ab")
            .Press("Left", "Left")
            .Type("，")
            .Shows("漢字，ab")
            .Until(() => pane.Ask("cursor_x") == "8", "the cursor");
        pane.Press("End")
            .Type("👨‍👩‍👧é")
            .Press("Left", "BSpace", "End")
            .Type(new string('한', 20))
            .Until(() => pane.Ask("cursor_x") == "14", "the cursor on the second row");
        pane.Send("", "Done.");
        Assert.Equal($"漢字，abé{new string('한', 20)}", Sent);
    }

    [Fact]
    public void History_lasts_between_runs_and_can_be_searched()
    {
        _world.Model.Play(Say("One."), Say("Two."), Say("Three."));
        using var pane = new Pane(_world)
            .Keel()
            .Send("apple pie", "One.")
            .Send("banana split", "Two.")
            .Press("C-d")
            .Shows("keel resume")
            .Run("clear")
            .Keel();
        pane.Press("Up")
            .Shows("› banana split")
            .Press("C-u", "C-r")
            .Type("app")
            .Shows("apple pie")
            .Press("Enter")
            .Send("", "Three.");
        Assert.Equal("apple pie", Sent);
    }

    [Fact]
    public void The_editor_gets_the_text_and_gives_it_back()
    {
        _world.Environment["EDITOR"] = "sed -i s/draft/edited/";
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).Keel().Type("my draft").Press("C-g").Shows("my edited").Send("", "Done.");
        Assert.Equal("my edited", Sent);
    }

    [Fact]
    public void A_file_is_completed_and_attached_and_an_image_needs_only_its_path()
    {
        _world.Write("src/billing/invoice.py", "total = 42\n");
        _world.Write("src/other.py", "");
        _world.Write("my shot.png", Png.Bytes);
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world)
            .Keel()
            .Type("See @blinv")
            .Shows("▸ @src/billing/invoice.py")
            .Press("Tab")
            .Send(@"and my\ shot.png", "Done.");

        _world.Model.Last.Results[0].Succeeds("total = 42");
        Assert.Single(_world.Model.Last.Images);
    }

    [Fact]
    public void A_shell_command_runs_without_the_model_which_sees_it_later_and_deny_rules_hold()
    {
        _world.Using(settings: "permissions: {deny: ['Bash(mkdir *)']}").Model.Play(Say("Done."));
        using var pane = new Pane(_world)
            .Keel()
            .Send("!touch made; echo out-$((2+3))", "out-5")
            .Send("!mkdir denied", "refused");
        Assert.Empty(_world.Model.Requests);
        Assert.True(_world.Has("made") && !_world.Has("denied"));

        pane.Send("And now?", "Done.");
        _world.Model.Last.Results[0].Succeeds("out-5");
    }

    [Fact]
    public void Piped_text_runs_no_command_and_attaches_no_file()
    {
        _world.Write("private.txt", "private words");
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).Run("echo '!touch made @private.txt' | keel").Shows("Done.");
        Assert.False(_world.Has("made"));
        Assert.Empty(_world.Model.Last.Results);
    }

    [Fact]
    public void A_message_typed_during_a_turn_steers_its_next_step()
    {
        var release = new TaskCompletionSource();
        _world.Model.Play(Pane.Held(Bash("pwd") with { Text = "Looking.\n" }, release.Task), Say("Done."));
        using var pane = new Pane(_world).Keel().Run("Go").Shows("Looking.").Run("Use tabs").Shows("queued: Use tabs");
        release.SetResult();
        pane.Shows("Done.");
        Assert.Equal((2, "Use tabs"), (_world.Model.Requests.Count, Sent));
    }

    [Fact]
    public void Esc_interrupts_and_loses_neither_the_reply_nor_what_was_typed()
    {
        _world.Model.Play(Pane.Held(Say("Half an answer"), new TaskCompletionSource().Task), Say("Done."));
        using var pane = new Pane(_world)
            .Keel()
            .Run("Go")
            .Shows("Half an answer")
            .Run("queued words")
            .Type("typed words")
            .Press("Escape")
            .Shows("Interrupted.")
            .Send("", "Done.");

        Assert.Contains("Half an answer", _world.Model.Last.Raw);
        Assert.Equal("queued words\ntyped words", Sent);
    }

    [Fact]
    public void Esc_ends_a_running_command()
    {
        _world.Model.Play(Bash("echo $$ >pid; echo started-$((1+1)); sleep 60"));
        using var pane = new Pane(_world)
            .Keel("--permission-mode bypassPermissions")
            .Run("Go")
            .Shows("started-2")
            .Press("Escape")
            .Shows("■ Interrupted.");
        Assert.False(Directory.Exists($"/proc/{_world.Text("pid").Trim()}"));
    }

    [Fact]
    public void Shift_Tab_cycles_the_mode_but_never_into_bypass()
    {
        _world.Model.Play(Write("a.txt", "text"), Say("Done."));
        using var pane = new Pane(_world).Keel().Press("BTab").Shows("acceptEdits ·").Send("Go", "Done.");
        Assert.True(_world.Has("a.txt"));
        pane.Press("BTab").Shows("plan ·").Press("BTab").Shows("auto ·", "auto:").Press("BTab").Shows("ask ·");
    }

    [Fact]
    public void Keys_can_be_rebound_and_a_wrong_one_is_named()
    {
        _world
            .Using(settings: "terminal: {animate: false, keys: {submit: [ctrl+s], newline: enter}}")
            .Model.Play(Say("Done."));
        using var pane = new Pane(_world)
            .Keel()
            .Run("one")
            .Type("two")
            .Press("C-s")
            .Shows("Done.")
            .IsIdle()
            .Press("C-d")
            .Shows("keel resume");
        Assert.Equal("one\ntwo", Sent);

        _world.Using(settings: "terminal: {keys: {submit: hyper-q}}");
        pane.Run("keel").Shows("config.yaml:5").Shows("'hyper-q' is not a key");
    }
}
