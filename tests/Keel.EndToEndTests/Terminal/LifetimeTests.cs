using System.Text.RegularExpressions;

namespace Keel.EndToEndTests.Terminal;

/// <summary>
/// Covers how the terminal is left after Keel ends or is suspended, and what a long or idle session costs.
/// </summary>
public sealed class LifetimeTests : IDisposable
{
    private readonly World _world = new World().WithFakeModel();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("TERM")]
    [InlineData("ABRT")]
    [InlineData("KILL")]
    public void The_terminal_is_restored_after_an_exit_a_signal_and_a_crash(string signal)
    {
        // Under sh, since an interactive bash would mend the settings itself.
        var script = _world.Write(
            "~/watch-settings.sh",
            """
            ulimit -c 0
            stty -g >before
            keel
            until [ -e checked ]; do
                stty -g >after.new
                mv after.new after
                sleep 0.1
            done
            """
        );
        using var pane = new Pane(_world);
        pane.RecordOutputTo("~/raw");
        pane.Run($"sh {script}").Shows("context");
        var keel = _world.Shell($"cat /proc/{pane.ChildProcessId}/task/*/children").Trim();

        if (signal is "")
        {
            pane.Press("C-c").Shows("again to leave").Press("C-c");
        }
        else
        {
            _world.Shell($"kill -{signal} {keel}");
        }

        pane.WaitUntil(() => _world.Has("after") && _world.Text("after") == _world.Text("before"), "the settings");
        pane.WaitUntil(() => LeavesInputModesOff(_world.Text("~/raw")), "the modes");
        Assert.Equal("1", pane.TmuxVariable("cursor_flag"));
        Assert.Equal("1", pane.TmuxVariable("wrap_flag"));
    }

    [Fact]
    public void Suspending_gives_the_shell_back_and_keeps_the_draft()
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();
        pane.Type("my draft");

        pane.Press("C-z").Shows("Stopped");
        pane.Run("echo shell-$((1+1))").Shows("shell-2");
        pane.Run("fg").Shows("› my draft");
        pane.Send(" goes on", "Done.");

        Assert.Contains("my draft goes on", _world.Model.Last.UserTexts);
    }

    [Fact]
    public void An_idle_prompt_draws_nothing()
    {
        _world.Model.Play(Say("Done."));
        using var pane = new Pane(_world).StartKeel();
        pane.Send("Go", "Done.");

        pane.RecordOutputTo("~/raw");
        Thread.Sleep(1500);

        Assert.Empty(_world.Text("~/raw"));
    }

    [Fact]
    public void Memory_stays_flat_over_two_thousand_turns_with_compaction()
    {
        const int Turns = 2000;
        const int TurnsPerSample = 100;
        const string ControlS = "\x13";
        var words = string.Join(' ', Enumerable.Repeat("some **words** of an answer", 40));

        // Enter right behind the text would be taken for part of a paste, so another key submits.
        _world.WithFakeModel(
            provider: "models: {test-model: {limit: {context: 8000}}}",
            settings: "terminal: {keys: {submit: ctrl+s}}"
        );
        _world.Model.Improvise(request =>
        {
            if (AsksForSummary(request))
            {
                return Say("A summary.");
            }

            var turnNumber = Regex.Match(request.UserTexts[^1], @"\d+$");
            return Say($"{words} answer-{turnNumber}.");
        });
        using var pane = new Pane(_world).StartKeel();

        List<long> kilobytes = [];
        for (var turn = 1; turn <= Turns; turn++)
        {
            var prompt = $"turn {turn}";
            pane.Type(prompt + ControlS);
            Running.WaitUntil(() => ModelHasReceived(prompt));
            _world.Model.Requests.Clear();
            if (turn % TurnsPerSample == 0)
            {
                kilobytes.Add(ResidentKilobytes(pane.ChildProcessId));
            }
        }

        pane.Shows($"answer-{Turns}.");
        Assert.Contains("was compacted", pane.AllText);

        var samples = string.Join(' ', kilobytes);
        var growth = kilobytes.TakeLast(5).Max() - kilobytes.Take(10).Max();
        Assert.True(kilobytes.Max() < 64 * 1024, $"The peak is too high: {samples}");
        Assert.True(growth < 4 * 1024, $"Memory keeps growing: {samples}");
    }

    /// <summary>Whether the extended keyboard modes and bracketed paste were turned off after their last use.</summary>
    private static bool LeavesInputModesOff(string output)
    {
        var lastTurnedOn = output.LastIndexOf("\e[?2004h");
        var lastTurnedOff = output.LastIndexOf("\e[<u\e[>4m\e[?2004l");
        return lastTurnedOff > lastTurnedOn;
    }

    private static bool AsksForSummary(Request request) => request.Tools.Count == 0;

    private static long ResidentKilobytes(int processId)
    {
        var status = File.ReadAllText($"/proc/{processId}/status");
        return long.Parse(Regex.Match(status, @"VmRSS:\s+(\d+)").Groups[1].Value);
    }

    private bool ModelHasReceived(string prompt)
    {
        var request = _world.Model.Requests.LastOrDefault();
        return request is not null && !AsksForSummary(request) && request.UserTexts[^1].EndsWith(prompt);
    }
}
