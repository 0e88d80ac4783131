using System.Text;
using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Sessions;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Markdown;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Transcript;

/// <summary>Turns a turn's events into finished lines, and into the live rows above the prompt.</summary>
internal sealed class TurnView
{
    private const int MaxFolded = 20,
        MaxEchoedRows = 20,
        MaxReplayed = 6;
    private const string Spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";

    private readonly Screen _screen;
    private readonly MarkdownStream _markdown;
    private readonly StringBuilder _reasoning = new();
    private readonly List<ToolCard> _running = [];
    private readonly List<Func<IEnumerable<Line>>> _folded = [];
    private readonly Dictionary<string, (int Calls, string Doing)> _subagents = [];
    private long _started,
        _retryAt;
    private bool _isInText,
        _isInCards,
        _showsOutput,
        _isWatching;

    public TurnView(Screen screen)
    {
        _screen = screen;
        _markdown = new MarkdownStream(line => screen.Print(line), () => screen.Width);
    }

    public string LastAnswer { get; private set; } = "";

    /// <param name="showsOutput">The user is running a command, to see its output.</param>
    public void Begin(bool showsOutput) =>
        (_started, _showsOutput, _isInCards) = (Environment.TickCount64, showsOutput, false);

    public void Echo(string message)
    {
        var rows = message
            .Split('\n')
            .Take(MaxEchoedRows + 1)
            .SelectMany(
                (line, index) =>
                    new Line(Platform.Text.SafeText.Clip(line, 5000), Style.Bold).Wrap(
                        _screen.Width,
                        new Line(index == 0 ? "› " : "  ", Style.Accent | Style.Bold),
                        new Line("  ")
                    )
            )
            .ToList();
        _screen.Gap();
        _screen.Print(
            rows.Count > MaxEchoedRows
                ?
                [
                    .. rows.Take(MaxEchoedRows),
                    new Line(
                        $"  … {(message.Contains('\n') ? $"{message.Count('\n') + 1} lines" : $"{message.Length:N0} characters")} in all",
                        Style.Dim
                    ),
                ]
                : rows
        );
        _isInCards = false;
    }

    public void Markdown(string text)
    {
        Show(new AgentEvent.Streamed(text, IsReasoning: false));
        EndText();
    }

    /// <summary>The last few things that were said, for a session that is resumed.</summary>
    public void Replay(Session session)
    {
        foreach (
            var message in session
                .Conversation.History.Where(message => message.Text is not "" && !Conversation.IsNote(message))
                .TakeLast(MaxReplayed)
        )
        {
            if (message.Role == ChatRole.User)
            {
                Echo(message.Text);
            }
            else
            {
                Markdown(LastAnswer = message.Text);
            }
        }
    }

    public void Show(AgentEvent item)
    {
        switch (item)
        {
            case AgentEvent.Streamed { IsReasoning: true } thought:
                _reasoning.Append(thought.Text);
                break;
            case AgentEvent.Streamed streamed:
                BeginText();
                _markdown.Add(streamed.Text);
                break;
            case AgentEvent.Replied { Reply.Message.Text: var text }:
                EndText();
                LastAnswer = text is "" ? LastAnswer : text;
                break;
            case AgentEvent.Delegated { Inner: AgentEvent.TurnEnded } ended:
                _subagents.Remove(ended.CallId);
                break;
            case AgentEvent.Delegated nested:
                var (calls, doing) = _subagents.GetValueOrDefault(nested.CallId, (0, nested.Agent));
                _subagents[nested.CallId] = nested.Inner is AgentEvent.ToolStarted call
                    ? (calls + 1, $"{nested.Agent} · call {calls + 1}: {call.Call.Name} {call.Subject}")
                    : (calls, doing);
                break;
            case AgentEvent.Steered steered:
                Echo(steered.Text);
                break;
            case AgentEvent.ToolStarted started when started.Call.Name is not ("AskUser" or "ExitPlanMode"):
                _running.Add(new ToolCard(started.Call, started.Subject, started.Progress));
                break;
            case AgentEvent.ToolFinished finished
                when finished.Call.Name is not ("AskUser" or "ExitPlanMode") || finished.Reply.IsError:
                Finish(finished);
                break;
            case AgentEvent.Notice notice:
                var isDropped = _isInText && notice is AgentEvent.Retrying;
                EndText();
                _retryAt = notice is AgentEvent.Retrying retry
                    ? Environment.TickCount64 + (long)retry.Delay.TotalMilliseconds
                    : _retryAt;
                _screen.Warn(isDropped ? $"{notice.Text} The unfinished reply above is dropped." : notice.Text);
                break;
            case AgentEvent.TurnEnded end:
                EndText();
                (_retryAt, _isWatching) = (0, false);
                _subagents.Clear();
                _screen.Print(
                    end.Outcome == TurnOutcome.Completed
                        ? []
                        : Line.Wrapped(
                            $"{(end.Outcome == TurnOutcome.Interrupted ? "■" : "✗")} {end.Text}",
                            end.Outcome == TurnOutcome.Interrupted ? Style.Dim : Style.Red,
                            _screen.Width
                        )
                );
                Close(end.Report);
                break;
        }
    }

    private void Close(TurnReport report)
    {
        if (report.Lines.Any() && !_showsOutput)
        {
            _screen.Gap();
            _screen.Print(
                report.Lines.SelectMany(line =>
                    new Line(line.Text, line.Label == "Changed" ? Style.Dim : Style.Plain).Wrap(
                        _screen.Width,
                        new Line(
                            $"{line.Label}: ",
                            line.Label switch
                            {
                                "Changed" => Style.Dim,
                                "Finding" => Style.Yellow | Style.Bold,
                                _ => Style.Red | Style.Bold,
                            }
                        ),
                        new Line("  ")
                    )
                )
            );
        }
    }

    /// <summary>Shows more of a running command, or else opens the latest card or reasoning that is still folded.</summary>
    public void Expand()
    {
        _isWatching = _running.Count > 0 && !_isWatching;
        if (_running.Count == 0 && _folded is [.., var latest])
        {
            _folded.RemoveAt(_folded.Count - 1);
            _screen.Gap();
            _screen.Print(latest());
            _screen.Gap();
        }
    }

    public List<Line> Live()
    {
        var (now, room) = (Environment.TickCount64, Math.Max(2, _screen.Height / 3));
        var spinner = _screen.Animates ? $"{Spinner[(int)(now / 100 % Spinner.Length)]}" : "…";
        var activity =
            _retryAt > now ? $"Retrying in {(_retryAt - now + 999) / 1000} s"
            : _reasoning.Length > 0 ? "Thinking"
            : "Working";
        var elapsed = _screen.Animates && now - _started >= 2000 ? $" {(now - _started) / 1000} s" : "";
        List<Line> body =
        [
            .. _markdown.Pending(),
            .. _running.SelectMany(card => card.Running(spinner, _screen.Width, _isWatching ? room - 1 : null)),
            .. _subagents.Values.Select(agent => new Line($"  ↳ {agent.Doing}", Style.Dim)),
        ];
        return
        [
            .. _running.Count > 0 && !_isInCards && _screen.NeedsGap ? [new Line()] : Array.Empty<Line>(),
            .. body.TakeLast(room),
            .. body.Count > 0 || _screen.NeedsGap ? [new Line()] : Array.Empty<Line>(),
            new Line($"{spinner} {activity}", Style.Accent).Add(
                $"{elapsed} · {_screen.Keys.For(Command.Interrupt)} interrupts",
                Style.Dim
            ),
        ];
    }

    private void Finish(AgentEvent.ToolFinished finished)
    {
        var card = _running.Find(running => running.CallId == finished.Call.CallId)
            ?? new ToolCard(finished.Call, null, null);
        _running.Remove(card);
        BeginCards();
        _screen.Print(card.Finished(finished, _screen.Width, _showsOutput));
        Fold(() => card.Expanded(finished, _screen.Width));
    }

    private void BeginCards()
    {
        if (!_isInCards)
        {
            _screen.Gap();
        }

        _isInCards = true;
    }

    private void BeginText()
    {
        if (!_isInText)
        {
            EndText();
            _screen.Gap();
            (_isInText, _isInCards) = (true, false);
        }
    }

    private void EndText()
    {
        _markdown.Finish();
        _isInText = false;
        if (_reasoning.ToString().Trim() is { Length: > 0 } thought)
        {
            BeginCards();
            _screen.Print(
                new Line($"▸ Thought: {Platform.Text.SafeText.Clip(thought, 60)}", Style.Dim)
                    .Clip(Math.Max(10, _screen.Width - 16))
                    .Add($"  {_screen.Keys.For(Command.Expand)} opens", Style.Dim)
            );
            Fold(() => Line.Wrapped(thought, Style.Dim | Style.Italic, _screen.Width));
        }

        _reasoning.Clear();
    }

    private void Fold(Func<IEnumerable<Line>> open)
    {
        _folded.Add(open);
        _folded.RemoveRange(0, Math.Max(0, _folded.Count - MaxFolded));
    }
}
