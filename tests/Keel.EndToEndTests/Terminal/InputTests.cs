namespace Keel.EndToEndTests.Terminal;

/// <summary>
/// Covers typing at the prompt: editing keys, pastes, history, attachments, and input during a turn.
/// </summary>
public sealed class InputTests : IDisposable
{
    private readonly World _world = new World().WithFakeModel();

    /// <summary>The user's last message. The texts that start with a tag are Keel's own notes.</summary>
    private string LastPrompt => _world.Model.Last.UserTexts.Last(text => !text.StartsWith('<'));

    public void Dispose() => _world.Dispose();

    [Fact]
    public void The_readline_keys_edit_several_lines()
    {
        const string KittyShiftEnter = "\e[13;2u";
        const string XtermShiftEnter = "\e[27;2;13~";
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Type("two wrong").Press("C-w");
        pane.Press("C-a").Type("one ");

        // Each of these is a way to start a new line.
        pane.Press("C-e", "C-j");
        pane.Type("three\\").Press("Enter");
        pane.Type("four").Press("M-Enter");
        pane.Type($"five{KittyShiftEnter}six{XtermShiftEnter}cut this");

        // This moves the last word to the start of its line, and cuts the rest.
        pane.Press("M-b", "C-k", "C-a", "C-y", "C-k");
        pane.Send("", "Done.");

        Assert.Equal(["one two ", "three", "four", "five", "six", "this"], LastPrompt.Split('\n'));
    }

    [Theory]
    [InlineData("\e[200~", "\e[201~")]
    [InlineData("", "")]
    public void A_paste_is_inserted_and_not_sent(string start, string end)
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        // The paste arrives in two pieces, split inside a word.
        pane.Tmux("send-keys", "-l", $"{start}first\r\nsec", ";", "send-keys", "-l", $"ond\r\nthird\r\n{end}");
        pane.Shows("third");
        Thread.Sleep(400);
        Assert.Empty(_world.Model.Requests);

        pane.Send("", "Done.");
        Assert.Equal("first\nsecond\nthird", LastPrompt);
    }

    [Fact]
    public void Wide_characters_are_edited_by_cluster_and_the_cursor_stands_at_the_insertion_point()
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world, columns: 40).StartKeel();

        pane.Type("漢字ab");
        pane.Press("Left", "Left").Type("，").Shows("漢字，ab");
        pane.WaitUntil(() => pane.TmuxVariable("cursor_x") == "8", "the cursor");

        pane.Press("End").Type("👨‍👩‍👧é");
        pane.Press("Left", "BSpace", "End");
        pane.Type(new string('한', 20));
        pane.WaitUntil(() => pane.TmuxVariable("cursor_x") == "14", "the cursor on the second row");

        pane.Send("", "Done.");
        Assert.Equal($"漢字，abé{new string('한', 20)}", LastPrompt);
    }

    [Fact]
    public void History_lasts_between_runs_and_can_be_searched()
    {
        _world.Model.Play(Say("One."), Say("Two."), Say("Three."));
        using var pane = new Pane(_world).StartKeel();
        pane.Send("apple pie", "One.");
        pane.Send("banana split", "Two.");
        pane.Press("C-d").Shows("keel resume");
        pane.Run("clear").StartKeel();

        pane.Press("Up").Shows("› banana split");
        pane.Press("C-u", "C-r").Type("app").Shows("apple pie");
        pane.Press("Enter").Send("", "Three.");

        Assert.Equal("apple pie", LastPrompt);
    }

    [Fact]
    public void The_editor_gets_the_text_and_gives_it_back()
    {
        _world.Environment["EDITOR"] = "sed -i s/draft/edited/";
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Type("my draft");
        pane.Press("C-g").Shows("my edited");
        pane.Send("", "Done.");

        Assert.Equal("my edited", LastPrompt);
    }

    [Fact]
    public void A_file_is_completed_and_attached_and_an_image_needs_only_its_path()
    {
        _world.Write("src/billing/invoice.py", "total = 42\n");
        _world.Write("src/other.py", "");
        _world.Write("my shot.png", Png.Bytes);
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Type("See @blinv").Shows("▸ @src/billing/invoice.py");
        pane.Press("Tab").Send(@"and my\ shot.png", "Done.");

        var attachedFile = _world.Model.Last.Results[0];
        attachedFile.Succeeds("total = 42");
        Assert.Single(_world.Model.Last.Images);
    }

    [Fact]
    public void A_shell_command_runs_without_the_model_which_sees_it_later_and_deny_rules_hold()
    {
        _world.WithFakeModel(settings: "permissions: {deny: ['Bash(mkdir *)']}");
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        // The sum keeps the awaited text out of the command that is echoed.
        pane.Send("!touch made; echo out-$((2+3))", "out-5");
        pane.Send("!mkdir denied", "refused");

        Assert.Empty(_world.Model.Requests);
        Assert.True(_world.Has("made"));
        Assert.False(_world.Has("denied"));

        pane.Send("And now?", "Done.");

        var firstCommand = _world.Model.Last.Results[0];
        firstCommand.Succeeds("out-5");
    }

    [Fact]
    public void Piped_text_runs_no_command_and_attaches_no_file()
    {
        _world.Write("private.txt", "private words");
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world);

        pane.Run("echo '!touch made @private.txt' | keel").Shows("Done.");

        Assert.False(_world.Has("made"));
        Assert.Empty(_world.Model.Last.Results);
    }

    [Fact]
    public void A_message_typed_during_a_turn_steers_its_next_step()
    {
        var release = new TaskCompletionSource();
        _world.Model.Play(Pane.Held(Bash("pwd") with { Text = "Looking.\n" }, release.Task), Say("Done."));
        using var pane = new Pane(_world).StartKeel();
        pane.Run("Go").Shows("Looking.");

        pane.Run("Use tabs").Shows("queued: Use tabs");
        release.SetResult();
        pane.Shows("Done.");

        Assert.Equal(2, _world.Model.Requests.Count);
        Assert.Equal("Use tabs", LastPrompt);
    }

    [Fact]
    public void Esc_interrupts_and_loses_neither_the_reply_nor_what_was_typed()
    {
        var never = new TaskCompletionSource().Task;
        _world.Model.Play(Pane.Held(Say("Half an answer"), release: never), Say("Done."));
        using var pane = new Pane(_world).StartKeel();
        pane.Run("Go").Shows("Half an answer");
        pane.Run("queued words");
        pane.Type("typed words");

        pane.Press("Escape").Shows("Interrupted.");
        pane.Send("", "Done.");

        Assert.Contains("Half an answer", _world.Model.Last.Raw);
        Assert.Equal("queued words\ntyped words", LastPrompt);
    }

    [Fact]
    public void Esc_ends_a_running_command()
    {
        _world.Model.Play(Bash("echo $$ >pid; echo started-$((1+1)); sleep 60"));
        using var pane = new Pane(_world).StartKeel("--permission-mode bypassPermissions");
        pane.Run("Go").Shows("started-2");

        pane.Press("Escape").Shows("■ Interrupted.");

        var pid = _world.Text("pid").Trim();
        Assert.False(Directory.Exists($"/proc/{pid}"));
    }

    [Fact]
    public void Shift_Tab_cycles_the_mode_but_never_into_bypass()
    {
        const string ShiftTab = "BTab";
        _world.Model.Play(Write("a.txt", "text"), Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Press(ShiftTab).Shows("acceptEdits ·");
        pane.Send("Go", "Done.");
        Assert.True(_world.Has("a.txt"));

        pane.Press(ShiftTab).Shows("plan ·");
        pane.Press(ShiftTab).Shows("auto ·", "auto:");
        pane.Press(ShiftTab).Shows("ask ·");
    }

    [Fact]
    public void Keys_can_be_rebound()
    {
        _world.WithFakeModel(settings: "terminal: {animate: false, keys: {submit: [ctrl+s], newline: enter}}");
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Type("one").Press("Enter").Type("two");
        pane.Press("C-s").Shows("Done.").WaitUntilIdle();
        pane.Press("C-d").Shows("keel resume");

        Assert.Equal("one\ntwo", LastPrompt);
    }

    [Fact]
    public void A_binding_to_an_unknown_key_is_named()
    {
        _world.WithFakeModel(settings: "terminal: {keys: {submit: hyper-q}}");
        using var pane = new Pane(_world);

        pane.Run("keel");

        pane.Shows("config.yaml:5").Shows("'hyper-q' is not a key");
    }
}
