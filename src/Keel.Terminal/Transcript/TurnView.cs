using System.Text;
using Keel.Agent;
using Keel.Agent.Context;
using Keel.Agent.Sessions;
using Keel.Permissions.Tools;
using Keel.Platform.Text;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Markdown;
using Microsoft.Extensions.AI;

namespace Keel.Terminal.Transcript;

/// <summary>
/// Shows the events of a turn. What has finished is printed to the scrollback, and what is still going on is drawn in
/// the live rows above the prompt.
/// <para>
/// The transcript alternates between blocks of the model's text and blocks of cards, with a blank line between blocks.
/// A card is a short line for a tool call or for the model's reasoning. Its details are kept folded until the user
/// asks for them.
/// </para>
/// </summary>
internal sealed class TurnView
{
    // A folded card keeps its whole output in memory, so only this many recent cards can be expanded.
    private const int MaxFoldedCards = 20;

    // Enough to remind the user where a resumed session left off.
    private const int MaxReplayedMessages = 6;

    // The card for reasoning shows its first words, and leaves room for the hint that follows them.
    private const int MaxThoughtPreviewLength = 60;
    private const int MinThoughtPreviewWidth = 10;
    private const int ExpandHintWidth = 16;

    private const string SpinnerFrames = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
    private const int SpinnerFrameMilliseconds = 100;

    // The elapsed time is shown only once the turn has run for this long.
    private const int ClockDelayMilliseconds = 2000;

    private readonly Screen _screen;
    private readonly MarkdownStream _markdown;
    private readonly StringBuilder _reasoning = new();
    private readonly List<ToolCard> _runningCalls = [];

    /// <summary>For each folded card, the oldest first, a function that renders its details.</summary>
    private readonly List<Func<IEnumerable<Line>>> _foldedCards = [];

    /// <summary>The running subagents, by the id of the call that started each.</summary>
    private readonly Dictionary<string, SubagentProgress> _subagents = [];

    // Both are times on the clock of Environment.TickCount64.
    private long _turnStartedAt;
    private long _retryAt;

    private bool _isInTextBlock;
    private bool _isInCardBlock;

    /// <summary>Whether the turn is a command that the user ran with "!". Its output is shown in full.</summary>
    private bool _isUsersCommand;

    /// <summary>Whether the user has asked to see more of the running command's output.</summary>
    private bool _isWatchingOutput;

    public TurnView(Screen screen)
    {
        _screen = screen;
        _markdown = new MarkdownStream(line => screen.Print(line), () => screen.Width);
    }

    /// <summary>The last text that the model wrote, for <c>/copy</c>.</summary>
    public string LastAnswer { get; private set; } = "";

    /// <param name="showsOutput">
    /// Whether the turn is a command that the user ran, whose output is shown in full.
    /// </param>
    public void Begin(bool showsOutput)
    {
        _turnStartedAt = Environment.TickCount64;
        _isUsersCommand = showsOutput;
        _isInCardBlock = false;
    }

    /// <summary>Prints a message that the user has sent.</summary>
    public void Echo(string message)
    {
        _screen.EnsureBlankLine();
        _screen.Print(MessageViews.RenderUserMessage(message, _screen.Width));
        _isInCardBlock = false;
    }

    /// <summary>Prints the last few messages of a session that is resumed.</summary>
    public void Replay(Session session)
    {
        var messages = session.Conversation.History.Where(message =>
            message.Text.Length > 0 && !Conversation.IsNote(message)
        );
        foreach (var message in messages.TakeLast(MaxReplayedMessages))
        {
            if (message.Role == ChatRole.User)
            {
                Echo(message.Text);
            }
            else
            {
                LastAnswer = message.Text;
                AddText(message.Text);
                EndText();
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
                AddText(streamed.Text);
                break;
            case AgentEvent.Replied replied:
                EndReply(replied.Reply.Message.Text);
                break;
            case AgentEvent.Delegated delegated:
                FollowSubagent(delegated);
                break;
            case AgentEvent.Steered steered:
                Echo(steered.Text);
                break;
            case AgentEvent.ToolStarted started:
                StartCall(started);
                break;
            case AgentEvent.ToolFinished finished:
                FinishCall(finished);
                break;
            case AgentEvent.Retrying retrying:
                ShowRetry(retrying);
                break;
            case AgentEvent.Notice notice:
                EndText();
                _screen.Warn(notice.Text);
                break;
            case AgentEvent.TurnEnded end:
                EndTurn(end);
                break;
        }
    }

    /// <summary>
    /// While a call is running, toggles how much of its output is shown. Otherwise prints the details of the latest
    /// folded card.
    /// </summary>
    public void Expand()
    {
        if (_runningCalls.Count > 0)
        {
            _isWatchingOutput = !_isWatchingOutput;
            return;
        }

        _isWatchingOutput = false;
        if (_foldedCards.Count == 0)
        {
            return;
        }

        var renderDetails = _foldedCards[^1];
        _foldedCards.RemoveAt(_foldedCards.Count - 1);
        _screen.EnsureBlankLine();
        _screen.Print(renderDetails());
        _screen.EnsureBlankLine();
    }

    /// <summary>The rows above the prompt while a turn runs: what is in progress, and then the spinner.</summary>
    public List<Line> RenderLiveRows()
    {
        var now = Environment.TickCount64;
        var spinner = ChooseSpinnerFrame(now);
        var maxRows = Math.Max(2, _screen.Height / 3);
        var inProgress = RenderWorkInProgress(spinner, maxRows);

        List<Line> rows = [];
        var startsBlockOfCards = _runningCalls.Count > 0 && !_isInCardBlock;
        if (startsBlockOfCards && _screen.NeedsBlankLine)
        {
            rows.Add(new Line());
        }

        rows.AddRange(inProgress.TakeLast(maxRows));
        if (inProgress.Count > 0 || _screen.NeedsBlankLine)
        {
            rows.Add(new Line());
        }

        rows.Add(RenderActivity(spinner, now));
        return rows;
    }

    private List<Line> RenderWorkInProgress(string spinner, int maxRows)
    {
        // If the user has asked for more output, a command gets all the rows except one for its title.
        int? outputRows = _isWatchingOutput ? maxRows - 1 : null;

        var rows = _markdown.Pending();
        rows.AddRange(_runningCalls.SelectMany(card => card.Running(spinner, _screen.Width, outputRows)));
        rows.AddRange(_subagents.Values.Select(subagent => new Line($"  ↳ {subagent.Activity}", Style.Dim)));
        return rows;
    }

    private string ChooseSpinnerFrame(long now)
    {
        if (!_screen.Animates)
        {
            return "…";
        }

        var frame = (int)(now / SpinnerFrameMilliseconds % SpinnerFrames.Length);
        return SpinnerFrames[frame].ToString();
    }

    private Line RenderActivity(string spinner, long now)
    {
        var elapsed = now - _turnStartedAt;
        var showsClock = _screen.Animates && elapsed >= ClockDelayMilliseconds;
        var clock = showsClock ? $" {elapsed / 1000} s" : "";
        var hint = $"{_screen.Keys.KeyFor(KeyAction.Interrupt)} interrupts";
        return new Line($"{spinner} {DescribeActivity(now)}", Style.Accent).Add($"{clock} · {hint}", Style.Dim);
    }

    private string DescribeActivity(long now)
    {
        if (_retryAt > now)
        {
            var seconds = Math.Ceiling((_retryAt - now) / 1000.0);
            return $"Retrying in {seconds} s";
        }

        return _reasoning.Length > 0 ? "Thinking" : "Working";
    }

    private void AddText(string text)
    {
        if (!_isInTextBlock)
        {
            PrintReasoning();
            _screen.EnsureBlankLine();
            _isInTextBlock = true;
            _isInCardBlock = false;
        }

        _markdown.Add(text);
    }

    private void EndText()
    {
        _markdown.Finish();
        _isInTextBlock = false;
        PrintReasoning();
    }

    private void EndReply(string text)
    {
        EndText();
        if (text.Length > 0)
        {
            LastAnswer = text;
        }
    }

    /// <summary>Prints the reasoning that has been collected, if any, as a folded card.</summary>
    private void PrintReasoning()
    {
        var thought = _reasoning.ToString().Trim();
        _reasoning.Clear();
        if (thought.Length == 0)
        {
            return;
        }

        var preview = new Line($"▸ Thought: {SafeText.Clip(thought, MaxThoughtPreviewLength)}", Style.Dim);
        var previewWidth = Math.Max(MinThoughtPreviewWidth, _screen.Width - ExpandHintWidth);
        var hint = $"  {_screen.Keys.KeyFor(KeyAction.Expand)} opens";

        BeginCards();
        _screen.Print(preview.Clip(previewWidth).Add(hint, Style.Dim));
        RememberFoldedCard(() => Line.Wrapped(thought, Style.Dim | Style.Italic, _screen.Width));
    }

    private void FollowSubagent(AgentEvent.Delegated delegated)
    {
        if (delegated.Inner is AgentEvent.TurnEnded)
        {
            _subagents.Remove(delegated.CallId);
            return;
        }

        _subagents.TryAdd(delegated.CallId, new SubagentProgress(Calls: 0, Activity: delegated.Agent));
        if (delegated.Inner is AgentEvent.ToolStarted started)
        {
            var calls = _subagents[delegated.CallId].Calls + 1;
            var activity = $"{delegated.Agent} · call {calls}: {started.Call.Name} {started.Subject}";
            _subagents[delegated.CallId] = new SubagentProgress(calls, activity);
        }
    }

    private void StartCall(AgentEvent.ToolStarted started)
    {
        if (!HasOwnDialog(started.Call))
        {
            _runningCalls.Add(new ToolCard(started.Call, started.Subject, started.Progress));
        }
    }

    private void FinishCall(AgentEvent.ToolFinished finished)
    {
        if (HasOwnDialog(finished.Call) && !finished.Reply.IsError)
        {
            return;
        }

        // A call that was refused has never started, and has no card yet.
        var card = _runningCalls.Find(running => running.CallId == finished.Call.CallId);
        card ??= new ToolCard(finished.Call, subject: null, progress: null);
        _runningCalls.Remove(card);

        BeginCards();
        _screen.Print(card.Finished(finished, _screen.Width, _isUsersCommand));
        RememberFoldedCard(() => card.Expanded(finished, _screen.Width));
    }

    /// <summary>A question or a plan is shown by its dialog, so a card would only repeat it.</summary>
    private static bool HasOwnDialog(FunctionCallContent call) => ToolCatalog.Get(call.Name).HasOwnDialog;

    private void ShowRetry(AgentEvent.Retrying retrying)
    {
        // Text that has been printed cannot be taken back.
        var hasPrintedPartOfReply = _isInTextBlock;
        EndText();
        _retryAt = Environment.TickCount64 + (long)retrying.Delay.TotalMilliseconds;
        _screen.Warn(hasPrintedPartOfReply ? $"{retrying.Text} The unfinished reply above is dropped." : retrying.Text);
    }

    private void EndTurn(AgentEvent.TurnEnded end)
    {
        EndText();
        _retryAt = 0;
        _isWatchingOutput = false;
        _subagents.Clear();
        _screen.Print(MessageViews.RenderOutcome(end, _screen.Width));

        var report = MessageViews.RenderReport(end.Report, _screen.Width);
        if (report.Count > 0 && !_isUsersCommand)
        {
            _screen.EnsureBlankLine();
            _screen.Print(report);
        }
    }

    private void BeginCards()
    {
        if (!_isInCardBlock)
        {
            _screen.EnsureBlankLine();
            _isInCardBlock = true;
        }
    }

    private void RememberFoldedCard(Func<IEnumerable<Line>> renderDetails)
    {
        _foldedCards.Add(renderDetails);
        if (_foldedCards.Count > MaxFoldedCards)
        {
            _foldedCards.RemoveAt(0);
        }
    }

    /// <param name="Calls">How many tool calls the subagent has made.</param>
    /// <param name="Activity">Its name, and its latest call if it has made one.</param>
    private sealed record SubagentProgress(int Calls, string Activity);
}
