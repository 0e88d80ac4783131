using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Terminal;

public sealed class LifetimeTests : IDisposable
{
    private readonly World _world = new World().Using();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("TERM")]
    [InlineData("ABRT")]
    [InlineData("KILL")]
    public void The_terminal_is_restored_after_an_exit_a_signal_and_a_crash(string signal)
    {
        using var pane = new Pane(_world);
        pane.Tmux("pipe-pane", $"cat >{_world.PathOf("~/raw")}");

        // Under sh, since an interactive bash would mend the settings itself.
        pane.Run(
                "sh -c 'ulimit -c 0; stty -g >before; keel; until [ -e checked ]; do stty -g >after.new; mv after.new after; sleep 0.1; done'"
            )
            .Shows("context");
        var keel = _world.Shell($"cat /proc/{pane.KeelId}/task/*/children").Trim();
        if (signal is "")
        {
            pane.Press("C-c").Shows("again to leave").Press("C-c");
        }
        else
        {
            _world.Shell($"kill -{signal} {keel}");
        }

        pane.Until(() => _world.Has("after") && _world.Text("after") == _world.Text("before"), "the settings");
        pane.Until(
            () =>
                _world.Text("~/raw") is var raw
                && raw.LastIndexOf("\e[<u\e[>4m\e[?2004l") > raw.LastIndexOf("\e[?2004h"),
            "the modes"
        );
        Assert.Equal(("1", "1"), (pane.Ask("cursor_flag"), pane.Ask("wrap_flag")));
    }

    [Fact]
    public void Suspending_gives_the_shell_back_and_keeps_the_draft()
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world)
            .Keel()
            .Type("my draft")
            .Press("C-z")
            .Shows("Stopped")
            .Run("echo shell-$((1+1))")
            .Shows("shell-2")
            .Run("fg")
            .Shows("› my draft")
            .Send(" goes on", "Done.");
        Assert.Contains("my draft goes on", _world.Model.Last.UserTexts);
    }

    [Fact]
    public void An_idle_prompt_draws_nothing()
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).Keel().Send("Go", "Done.");
        pane.Tmux("pipe-pane", $"cat >{_world.PathOf("~/raw")}");
        Thread.Sleep(1500);
        Assert.Equal("", _world.Text("~/raw"));
    }

    [Fact]
    public void Memory_stays_flat_over_two_thousand_turns_with_compaction()
    {
        const int Turns = 2000,
            Batch = 100;
        var words = string.Join(' ', Enumerable.Repeat("some **words** of an answer", 40));
        _world.Using(
            provider: "models: {test-model: {limit: {context: 8000}}}",
            settings: "terminal: {keys: {submit: ctrl+s}}"
        );
        _world.Model.Improvise(request =>
            Say(
                request.Tools.Count == 0
                    ? "A summary."
                    : $"{words} answer-{Regex.Match(request.UserTexts[^1], @"\d+$")}."
            )
        );
        using var pane = new Pane(_world).Keel();
        List<long> kilobytes = [];
        for (var turn = 1; turn <= Turns; turn++)
        {
            var text = $"turn {turn}";
            pane.Type($"{text}\x13");
            Running.WaitUntil(() =>
                _world.Model.Requests.LastOrDefault() is { Tools.Count: > 0 } last && last.UserTexts[^1].EndsWith(text)
            );
            _world.Model.Requests.Clear();
            if (turn % Batch == 0)
            {
                kilobytes.Add(
                    long.Parse(
                        Regex.Match(File.ReadAllText($"/proc/{pane.KeelId}/status"), @"VmRSS:\s+(\d+)").Groups[1].Value
                    )
                );
            }
        }

        Assert.Contains("was compacted", pane.Shows($"answer-{Turns}.").All);
        Assert.True(
            kilobytes.Max() < 64 * 1024 && kilobytes.TakeLast(5).Max() < kilobytes.Take(10).Max() + (4 * 1024),
            string.Join(' ', kilobytes)
        );
    }
}
