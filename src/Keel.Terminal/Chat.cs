using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Terminal.Commands;
using Keel.Terminal.Dialogs;
using Keel.Terminal.Drawing;
using Keel.Terminal.Input;
using Keel.Terminal.Transcript;

namespace Keel.Terminal;

/// <summary>The interactive session. It sends what the user types to the loop and shows the loop's events; it holds no agent logic.</summary>
public sealed class Chat
{
    // A question waits until typing has paused for this long, so that no key meant for the prompt answers it.
    private const int TypingPauseMilliseconds = 700;

    private static readonly PermissionMode[] Cycle =
    [
        PermissionMode.Ask,
        PermissionMode.AcceptEdits,
        PermissionMode.Plan,
        PermissionMode.Auto,
        PermissionMode.BypassPermissions,
    ];

    private readonly PromptHistory _history;
    private readonly FileMentions _files;
    private readonly SlashCommands _commands;
    private readonly Composer _composer;
    private (Task Pump, CancellationTokenSource Stop, Action? Then)? _turn;
    private AgentSession? _agent;
    private AgentEvent.Asking? _request;
    private string? _hint;
    private bool _isLeaving,
        _isAboutToLeave;

    public Chat(Screen screen, Configuration configuration, ChatHost host)
    {
        (Screen, Configuration, Host, View, Status) = (
            screen,
            configuration,
            host,
            new TurnView(screen),
            new StatusLine(configuration)
        );
        (_history, _files, _commands) = (
            new PromptHistory(configuration.Paths.HistoryFile, screen.Warn),
            new FileMentions(configuration, screen),
            new SlashCommands(this)
        );
        _composer = new Composer(screen, _history, _files, () => _commands.Listed, configuration.Variables);
    }

    internal Screen Screen { get; }

    internal Configuration Configuration { get; }

    internal ChatHost Host { get; }

    internal TurnView View { get; }

    internal StatusLine Status { get; }

    internal AgentSession Agent => _agent!;

    internal bool IsBusy => _turn is not null;

    private bool IsTyping =>
        _composer.Box.Text is not "" && Environment.TickCount64 - Screen.LastKeyTime < TypingPauseMilliseconds;

    /// <param name="isPiped">The prompt holds piped text, in which nothing is a command or names a file to attach.</param>
    public void Run(string prompt, bool isPiped, StoredSession? stored)
    {
        var home = Configuration.Variables.Home;
        Screen.Gap();
        Screen.Print(
            new Line("Keel", Style.Accent | Style.Bold).Add(
                $" {Product.Version} · {(Paths.Below(home, Configuration.Workspace) is { } below ? Path.Join("~", below) : Configuration.Workspace)}",
                Style.Dim
            )
        );
        Open(stored);
        try
        {
            Send(prompt, isPiped);
            while (!_isLeaving)
            {
                Screen.Run(Draw, Press, () =>
                    _isLeaving || (_request is not null && !IsTyping && !Screen.HasTypeAhead)
                );
                if (
                    Interlocked.Exchange(ref _request, null) is { } request
                    && !_isLeaving
                    && !new Requests(Screen, Agent.Gate, Host.Reload).Put(request)
                )
                {
                    _turn?.Stop.Cancel();
                }
            }
        }
        finally
        {
            // An interrupted turn ends its commands and stores their results.
            _turn?.Stop.Cancel();
            _turn?.Pump.Wait(TimeSpan.FromSeconds(8));
            Close(Agent, "prompt_input_exit");
        }
    }

    /// <summary>Puts text into the prompt, for the user to change or send.</summary>
    internal void Offer(string text) => _composer.Box.Set(text);

    internal void Leave() => _isLeaving = true;

    /// <summary>The session before stays open if the new one cannot be opened. Its mode and model carry over.</summary>
    internal void Open(StoredSession? stored)
    {
        var (before, opened) = (_agent, Host.Open(stored));
        if (before is not null)
        {
            opened.Gate.TrySwitch(before.Gate.Mode);
            opened.Models.Switch(before.Models.Routes);
            Close(before, stored is null ? "clear" : "resume");
        }

        _agent = opened;
        View.Replay(opened.Session);
    }

    internal void Start(string message, Action? then = null) =>
        Start(Prompt.WithFiles(message, _files.In(message)), then);

    internal void Start(
        Func<CancellationToken, IAsyncEnumerable<AgentEvent>> run,
        bool showsOutput = false,
        Action? then = null
    )
    {
        var stop = new CancellationTokenSource();
        View.Begin(showsOutput);
        _turn = (
            Task.Run(async () =>
            {
                try
                {
                    await foreach (var item in run(stop.Token))
                    {
                        Screen.Post(() => Receive(item));
                    }
                }
                catch (Exception error)
                {
                    Screen.Post(() => System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(error));
                }
            }),
            stop,
            then
        );
    }

    private void Start(Prompt prompt, Action? then = null) =>
        Start(cancel => Agent.Loop.RunTurnAsync(prompt, null, cancel), showsOutput: !prompt.NeedsReply, then);

    private void Close(AgentSession agent, string reason)
    {
        agent.Close(reason).GetAwaiter().GetResult();
        if (agent.Session.HasPrompt)
        {
            Screen.Gap();
            Screen.Say($"To go on with this session: keel resume {agent.Session.Id}");
        }
    }

    private void Receive(AgentEvent item)
    {
        View.Show(item);
        _request = item switch
        {
            AgentEvent.Asking request => request,
            AgentEvent.TurnEnded => null,
            _ => _request,
        };
        if (item is not AgentEvent.TurnEnded end || _turn is not var (_, stop, then))
        {
            return;
        }

        _turn = null;
        stop.Dispose();
        Status.Refresh();
        then?.Invoke();
        if (end.Outcome == TurnOutcome.Completed && Agent.User.Queued.TryDequeue(out var next))
        {
            View.Echo(next.Typed);
            Start(next);
        }
        else if (!Agent.User.Queued.IsEmpty)
        {
            // What was queued for a turn that did not finish goes back into the prompt.
            _composer.Box.Set(
                string.Join('\n', Agent.User.Queued.Select(queued => queued.Typed).Append(_composer.Box.Text))
                    .TrimEnd('\n')
            );
            Agent.User.Queued.Clear();
        }
    }

    private void Press(Key key)
    {
        var (wasAboutToLeave, command) = (_isAboutToLeave, Screen.Keys[key]);
        (_hint, _isAboutToLeave) = (null, false);
        switch (_composer.Press(key) ? Command.None : command)
        {
            case Command.Submit:
                Send(Remembered(_composer.Take()));
                break;
            case Command.Interrupt or Command.Cancel when _turn is { } turn:
                _request = null;
                turn.Stop.Cancel();
                break;
            case Command.Cancel when _composer.Box.Text is not "":
                Remembered(_composer.Take());
                break;
            case Command.Cancel or Command.Delete:
                _isLeaving = wasAboutToLeave || (key.Name == "ctrl+d" && !IsBusy);
                (_isAboutToLeave, _hint) =
                    key.Name == "delete" ? (false, null) : (true, $"Press {key.Name} again to leave.");
                break;
            case Command.CycleMode:
                var position = Array.IndexOf(Cycle, Agent.Gate.Mode);
                _ = Enumerable
                    .Range(position + 1, Cycle.Length)
                    .Any(index => Agent.Gate.TrySwitch(Cycle[index % Cycle.Length]));
                _hint = Agent.Gate is { WantsSandbox: true, Sandbox: null }
                    ? $"{Agent.Gate.Mode.Name()}: no sandbox works here, so commands ask."
                    : null;
                break;
            case Command.Expand:
                View.Expand();
                break;
            case Command.Clear:
                Screen.Clear();
                break;
        }
    }

    private string Remembered(string text)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            _history.Add(Agent.Session.Secrets.Redact(text));
        }

        return text;
    }

    private void Send(string message, bool isPlain = false)
    {
        message = message.Trim();
        if (message is "" or "!" || (!isPlain && _commands.TryRun(message)))
        {
            return;
        }

        var prompt =
            isPlain ? new Prompt(message)
            : message is ['!', .. var command] ? Prompt.OfCommand(command.Trim())
            : Prompt.WithFiles(message, _files.In(message));
        if (IsBusy)
        {
            Agent.User.Queued.Enqueue(prompt);
            return;
        }

        View.Echo(message);
        Start(prompt);
    }

    private Frame Draw()
    {
        List<Line> plan =
            Agent.Session.Conversation.Plan is var steps && steps.All(step => step.IsDone)
                ? []
                : [.. PlanView.Render(steps, Math.Clamp(Screen.Height / 6, 1, 6))];
        List<Line> above =
        [
            .. IsBusy ? View.Live() : [],
            .. plan.Count > 0 && !IsBusy && Screen.NeedsGap ? [new Line()] : Array.Empty<Line>(),
            .. plan,
            .. Agent
                .User.Queued.TakeLast(3)
                .Select(queued =>
                    new Line("  queued: ", Style.Dim).Add(Platform.Text.SafeText.Clip(queued.Typed, 200))
                ),
            .. _request is null ? [] : (Line[])[new Line("  A question waits for you to pause.", Style.Yellow)],
            .. IsBusy || Screen.NeedsGap || plan.Count > 0 ? [new Line()] : Array.Empty<Line>(),
        ];
        var placeholder =
            IsBusy ? "Type to steer"
            : Agent.Session.HasPrompt ? ""
            : "Describe a task. / for commands, @ for files, ! for the shell";
        var prompt = _composer.Draw(
            placeholder,
            _hint is null ? Status.Draw(Agent, Screen.Width) : new Line($"  {_hint}", Style.Yellow)
        );
        var refresh = !IsBusy
            ? (TimeSpan?)null
            : TimeSpan.FromMilliseconds(Screen.Animates || _request is not null ? 100 : 1000);
        return new Frame(
            [.. above, .. prompt.Lines],
            (prompt.Cursor!.Value.Row + above.Count, prompt.Cursor.Value.Column),
            refresh
        );
    }
}
