using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Terminal;

public sealed class TranscriptTests : IDisposable
{
    private readonly World _world = new World().Using();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void A_reply_shows_while_it_streams_as_rendered_Markdown()
    {
        var release = new TaskCompletionSource();
        _world.Model.Play(
            Pane.Held(
                Say(
                    "## Result\n\n| Name | Size |\n|---|--:|\n| a | 1 |\n| `bb` | 22 |\n\n- some **bold** words\n\n```python\nreturn 'x'\n```\nThe last words"
                ),
                release.Task
            )
        );
        using var pane = new Pane(_world).Keel();
        pane.Run("Go").Shows("The last words").Shows("esc interrupts");
        release.SetResult();

        Assert.Contains(
            "Result\n\nName  Size\n────  ────\na        1\nbb      22\n\n• some bold words\n\nreturn 'x'\n\nThe last words\n",
            Trimmed(pane.IsIdle().All)
        );
        Assert.Matches(@"\e\[35mreturn", pane.Styled);
    }

    [Fact]
    public void Five_hundred_lines_reach_the_scrollback_once_and_it_is_never_erased()
    {
        _world.Model.Play(Say(string.Join('\n', Enumerable.Range(1, 500).Select(number => $"line {number}"))));
        using var pane = new Pane(_world, rows: 24);
        pane.Tmux("pipe-pane", $"cat >{_world.PathOf("~/raw")}");
        pane.Run("echo before-$((1+1))").Keel().Send("Go", "line 500");

        Assert.Equal(Enumerable.Range(1, 500), Numbers(pane.All, @"line (\d+)"));
        Assert.Contains("before-2", pane.All);
        Assert.DoesNotMatch(@"\e\[[23]J|\e\[\?1049h", _world.Text("~/raw"));
        Assert.Contains("\e[?2026h", _world.Text("~/raw"));
    }

    [Fact]
    public void A_resize_during_a_stream_repeats_and_loses_nothing()
    {
        _world.Model.Play(
            Pane.Slowly(
                Say(
                    string.Join(
                        '\n',
                        Enumerable
                            .Range(1, 100)
                            .Select(number => $"{number}. item-{number}; with words enough to pass forty columns")
                    )
                ),
                5
            )
        );
        using var pane = new Pane(_world, columns: 120).Keel();
        pane.Run("Go").Shows("item-10;").Tmux("resize-window", "-x", "40");
        pane.Shows("item-45;").Tmux("resize-window", "-x", "120");

        Assert.Equal(Enumerable.Range(1, 100), Numbers(pane.Shows("item-100;").IsIdle().All, @"item-(\d+);"));
        Assert.Equal((0, 1), (Regex.Count(pane.All, "interrupts"), Regex.Count(pane.All, "context")));
    }

    [Fact]
    public void Code_can_be_copied_from_the_screen_and_by_command()
    {
        var code = $"curl {new string('x', 200)} \\\n  --silent";
        _world.Model.Play(Say($"Run this:\n\n```sh\n{code}\n```\nThat is all."));
        using var pane = new Pane(_world, columns: 80).Keel().Send("Go", "That is all.");
        Assert.Contains($"\n{code}\n", Trimmed(pane.All));

        pane.Run("/copy 1").Shows("clipboard");
        Assert.Equal(code, pane.Tmux("show-buffer"));
    }

    [Fact]
    public void Escape_sequences_from_a_model_a_file_or_a_command_do_nothing()
    {
        const string Hostile = "\e]2;taken\a\e[2J\e[?1049h\u009b2J";
        _world.Write("notes.txt", $"file {Hostile}");
        _world.Model.Play(Read("notes.txt") with { Text = $"model {Hostile}" }, Say("Done."));
        using var pane = new Pane(_world)
            .Keel()
            .Send("Go", "Done.")
            .Press("C-o")
            .Shows("file ")
            .Send("!cat notes.txt", "● Bash");

        Assert.Equal("0", pane.Ask("alternate_on"));
        Assert.NotEqual("taken", pane.Ask("pane_title"));
        Assert.Contains("› Go", pane.Screen);
    }

    [Fact]
    public void A_tool_card_shows_live_output_then_folds_and_opens_again()
    {
        _world.Model.Play(
            Bash("echo early-$((1+1)); until [ -e go ]; do sleep 0.05; done") with
            {
                Reasoning = $"I should run it. {new string('z', 70)} hidden-thought",
            },
            Say("Done.")
        );
        using var pane = new Pane(_world).Keel("--permission-mode bypassPermissions");
        pane.Run("Go").Shows("early-2");
        _world.Write("go", "");
        Assert.DoesNotMatch("early-2|hidden-thought", pane.Shows("Done.").IsIdle().All);

        pane.Shows("● Bash echo early")
            .Shows("▸ Thought: I should run it.")
            .Press("C-o")
            .Shows("early-2")
            .Press("C-o")
            .Shows("hidden-thought");
    }

    [Fact]
    public void The_plan_stays_in_view_also_after_a_resume()
    {
        _world
            .Turn([
                Call(
                    "TodoWrite",
                    """{"todos":[{"content":"Read it","status":"completed"},{"content":"Fix it","status":"in_progress"}]}"""
                ),
                Say("Paused."),
            ])
            .Exits(0);
        using var pane = new Pane(_world).Run("keel --continue").Shows("Paused.").Shows("context");
        Assert.Contains("✓ Read it\n  ▸ Fix it\n", pane.Screen);
    }

    [Fact]
    public void A_retry_counts_down()
    {
        _world.Model.Play(Fail(429, """{"error":{"message":"slow down"}}""", retryAfter: "3"), Say("Done."));
        using var pane = new Pane(_world).Keel();
        pane.Run("Go").Shows("slow down").Shows("Retrying in 2 s", "Retrying in 1 s").Shows("Done.");
        Assert.Equal(2, _world.Model.Requests.Count);
    }

    [Fact]
    public void The_status_line_shows_mode_model_branch_context_and_cost()
    {
        _world
            .Using(
                provider: "models: {test-model: {limit: {context: 10000}, cost: {input: 1000, output: 1000, cache_read: 1000}}}"
            )
            .Shell("git init -q -b topic");
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).Keel().Send("Go", "Done.");
        Assert.Matches(@"ask · fake/test-model · topic · [1-4]\d% context · \$0.11", pane.Screen);
    }

    [Fact]
    public void Under_NO_COLOR_nothing_is_coloured()
    {
        _world.Environment["NO_COLOR"] = "1";
        _world.Model.Play(Say("# Title\n`code`\n```js\nconst a = 1\n```\nDone."));
        using var pane = new Pane(_world).Keel().Send("Go", "Done.");
        Assert.DoesNotMatch(@"\e\[(\d+;)*3[0-8]m", pane.Styled);
    }

    private static string Trimmed(string text) => Regex.Replace(text, " +\n", "\n");

    private static IEnumerable<int> Numbers(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => int.Parse(match.Groups[1].Value));
}
