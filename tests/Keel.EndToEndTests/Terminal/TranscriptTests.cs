using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Terminal;

/// <summary>
/// Covers what the terminal shows of a conversation: replies, tool cards, the plan and the status line.
/// </summary>
public sealed class TranscriptTests : IDisposable
{
    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_reply_shows_while_it_streams_as_rendered_Markdown()
    {
        const string Markdown = """
            ## Result

            | Name | Size |
            |---|--:|
            | a | 1 |
            | `bb` | 22 |

            - some **bold** words

            ```python
            return 'x'
            ```
            The last words
            """;
        var release = new TaskCompletionSource();
        _world.Model.Play(Pane.Held(Say(Markdown), release.Task));
        using var pane = new Pane(_world).StartKeel();

        pane.Run("Go").Shows("The last words").Shows("esc interrupts");
        release.SetResult();
        pane.WaitUntilIdle();

        Assert.Contains(
            """
            Result

            Name  Size
            ────  ────
            a        1
            bb      22

            • some bold words

            return 'x'

            The last words

            """,
            WithoutTrailingSpaces(pane.AllText)
        );
        const string KeywordInMagenta = @"\e\[35mreturn";
        Assert.Matches(KeywordInMagenta, pane.StyledText);
    }

    [Fact]
    public void Five_hundred_lines_reach_the_scrollback_once_and_it_is_never_erased()
    {
        var lines = Enumerable.Range(1, 500).Select(number => $"line {number}");
        _world.Model.Play(Say(string.Join('\n', lines)));
        using var pane = new Pane(_world, rows: 24);
        pane.RecordOutputTo("~/raw");
        pane.Run("echo before-$((1+1))");

        pane.StartKeel().Send("Go", "line 500");

        Assert.Equal(Enumerable.Range(1, 500), CapturedNumbers(pane.AllText, @"line (\d+)"));
        Assert.Contains("before-2", pane.AllText);

        const string EraseOrAlternateScreen = @"\e\[[23]J|\e\[\?1049h";
        const string BeginSynchronizedUpdate = "\e[?2026h";
        Assert.DoesNotMatch(EraseOrAlternateScreen, _world.Text("~/raw"));
        Assert.Contains(BeginSynchronizedUpdate, _world.Text("~/raw"));
    }

    [Fact]
    public void A_resize_during_a_stream_repeats_and_loses_nothing()
    {
        var numbers = Enumerable.Range(1, 100).ToList();
        var items = numbers.Select(number => $"{number}. item-{number}; with words enough to pass forty columns");
        _world.Model.Play(Pane.Slowly(Say(string.Join('\n', items)), milliseconds: 5));
        using var pane = new Pane(_world, columns: 120).StartKeel();

        pane.Run("Go");
        pane.Shows("item-10;").Tmux("resize-window", "-x", "40");
        pane.Shows("item-45;").Tmux("resize-window", "-x", "120");
        pane.Shows("item-100;").WaitUntilIdle();

        Assert.Equal(numbers, CapturedNumbers(pane.AllText, @"item-(\d+);"));

        // No copy of the activity line or of the status line is left behind.
        Assert.DoesNotContain("interrupts", pane.AllText);
        Assert.Equal(1, Regex.Count(pane.AllText, "context"));
    }

    [Fact]
    public void Code_can_be_copied_from_the_screen_and_by_command()
    {
        var code = $"""
            curl {new string('x', 200)} \
              --silent
            """;
        var reply = $"""
            Run this:

            ```sh
            {code}
            ```
            That is all.
            """;
        _world.Model.Play(Say(reply));
        using var pane = new Pane(_world, columns: 80).StartKeel();

        pane.Send("Go", "That is all.");
        Assert.Contains($"\n{code}\n", WithoutTrailingSpaces(pane.AllText));

        pane.Run("/copy 1").Shows("clipboard");
        Assert.Equal(code, pane.Tmux("show-buffer"));
    }

    [Fact]
    public void Escape_sequences_from_a_model_a_file_or_a_command_do_nothing()
    {
        // These would set the title, clear the screen and switch to the alternate screen.
        const string Hostile = "\e]2;taken\a\e[2J\e[?1049h\u009b2J";
        _world.Write("notes.txt", $"file {Hostile}");
        _world.Model.Play(Read("notes.txt") with { Text = $"model {Hostile}" }, Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Send("Go", "Done.");
        pane.Press("C-o").Shows("file ");
        pane.Send("!cat notes.txt", "● Bash");

        Assert.Equal("0", pane.TmuxVariable("alternate_on"));
        Assert.NotEqual("taken", pane.TmuxVariable("pane_title"));
        Assert.Contains("› Go", pane.Screen);
    }

    [Fact]
    public void A_tool_card_shows_live_output_then_folds_and_opens_again()
    {
        var command = Bash("echo early-$((1+1)); until [ -e go ]; do sleep 0.05; done");
        var reasoning = $"I should run it. {new string('z', 70)} hidden-thought";
        _world.Model.Play(command with { Reasoning = reasoning }, Say("Done."));
        using var pane = new Pane(_world).StartKeel("--permission-mode bypassPermissions");

        pane.Run("Go").Shows("early-2");
        _world.Write("go", "");
        pane.Shows("Done.").WaitUntilIdle();

        Assert.DoesNotMatch("early-2|hidden-thought", pane.AllText);
        pane.Shows("● Bash echo early").Shows("▸ Thought: I should run it.");

        pane.Press("C-o").Shows("early-2");
        pane.Press("C-o").Shows("hidden-thought");
    }

    [Fact]
    public void The_plan_stays_in_view_also_after_a_resume()
    {
        const string Plan = """
            {"todos": [
              {"content": "Read it", "status": "completed"},
              {"content": "Fix it", "status": "in_progress"}
            ]}
            """;
        _world.Turn([Call("TodoWrite", Plan), Say("Paused.")]).Exits(0);
        using var pane = new Pane(_world);

        pane.Run("keel --continue").Shows("Paused.").Shows("context");

        Assert.Contains("✓ Read it\n  ▸ Fix it\n", pane.Screen);
    }

    [Fact]
    public void A_retry_counts_down()
    {
        _world.Model.Play(Fail(429, """{"error":{"message":"slow down"}}""", retryAfter: "3"), Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Run("Go").Shows("slow down");
        pane.Shows("Retrying in 2 s", "Retrying in 1 s");
        pane.Shows("Done.");

        Assert.Equal(2, _world.Model.Requests.Count);
    }

    [Fact]
    public void The_status_line_shows_mode_model_branch_context_and_cost()
    {
        const string Model = "{limit: {context: 10000}, cost: {input: 1000, output: 1000, cache_read: 1000}}";
        _world.WithFakeModel(provider: $"models: {{test-model: {Model}}}");
        _world.Shell("git init -q -b topic");
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();

        pane.Send("Go", "Done.");

        Assert.Matches(@"ask · fake/test-model · topic · [1-4]\d% context · \$0.11", pane.Screen);
    }

    [Fact]
    public void Under_NO_COLOR_nothing_is_coloured()
    {
        const string Markdown = """
            # Title
            `code`
            ```js
            const a = 1
            ```
            Done.
            """;
        _world.Environment["NO_COLOR"] = "1";
        _world.Model.Play(Say(Markdown));
        using var pane = new Pane(_world).StartKeel();

        pane.Send("Go", "Done.");

        const string AnyTextColour = @"\e\[(\d+;)*3[0-8]m";
        Assert.DoesNotMatch(AnyTextColour, pane.StyledText);
    }

    private static string WithoutTrailingSpaces(string text) => Regex.Replace(text, " +\n", "\n");

    private static IEnumerable<int> CapturedNumbers(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => int.Parse(match.Groups[1].Value));
}
