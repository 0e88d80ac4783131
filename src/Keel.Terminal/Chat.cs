using Keel.Agent;
using Keel.Agent.Control;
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

/// <summary>
/// The interactive session. It turns keys into commands for the <see cref="SessionController"/>, and shows the
/// controller's events. All of it runs on the screen's thread, to which the controller posts those events.
/// </summary>
public sealed class Chat : ISessionSurface
{
    // A dialog for the agent's request opens only after typing has paused for this long, so that a key meant for the
    // prompt does not answer the dialog by accident.
    private const int TypingPauseMilliseconds = 700;

    private static readonly PermissionMode[] ModeCycle =
    [
        PermissionMode.Ask,
        PermissionMode.AcceptEdits,
        PermissionMode.Plan,
        PermissionMode.Auto,
        PermissionMode.BypassPermissions,
    ];

    private readonly PromptHistory _history;
    private readonly FileMentions _mentions;
    private readonly SlashCommands _commands;
    private readonly Composer _composer;
    private readonly StatusLine _statusLine;
    private readonly ChatLayout _layout;
    private SessionController? _controller;

    // Shown in place of the status line until the next key.
    private string? _hint;
    private bool _isLeaving;
    private bool _leavesOnSecondPress;

    public Chat(Screen screen, Configuration configuration, IChatHost host)
    {
        Screen = screen;
        Configuration = configuration;
        Host = host;
        View = new TurnView(screen);
        _statusLine = new StatusLine(configuration);
        _history = new PromptHistory(configuration.Paths.HistoryFile, screen.Warn);
        _mentions = new FileMentions(configuration, screen);
        _commands = new SlashCommands(this);
        _composer = new Composer(screen, _history, _mentions, () => _commands.Listed, configuration.Variables);
        _layout = new ChatLayout(screen, View, _composer, _statusLine);
    }

    internal Screen Screen { get; }

    internal Configuration Configuration { get; }

    internal IChatHost Host { get; }

    internal TurnView View { get; }

    /// <summary>The controller of the session that is open. Commands such as <c>/new</c> replace it.</summary>
    internal SessionController Controller => _controller!;

    internal AgentSession Agent => Controller.Agent;

    private bool HasDraft => _composer.Box.Text is not "";

    private bool IsTyping => HasDraft && Environment.TickCount64 - Screen.LastKeyTime < TypingPauseMilliseconds;

    /// <summary>Runs the chat until the user leaves.</summary>
    /// <param name="prompt">The first message. It may be empty.</param>
    /// <param name="isPiped">
    /// Whether the prompt contains piped text, which is not searched for commands or files to attach.
    /// </param>
    /// <param name="stored">The session to go on with. Null for a new one.</param>
    public void Run(string prompt, bool isPiped, StoredSession? stored)
    {
        PrintBanner();
        OpenSession(stored);
        try
        {
            Send(prompt, isLiteral: isPiped);
            while (!_isLeaving)
            {
                Screen.Run(() => _layout.Draw(Controller, _hint), HandleKey, () => _isLeaving || IsReadyToAsk());
                if (!_isLeaving && Controller.WaitingRequest is { } request)
                {
                    AskUser(request);
                }
            }
        }
        finally
        {
            CloseSession(Controller, CloseReason.UserLeft);
        }
    }

    void ISessionSurface.Show(AgentEvent item)
    {
        switch (item)
        {
            case SessionEvent.TurnStarted started:
                BeginTurn(started);
                break;
            case SessionEvent.MessagesUnsent unsent:
                ReturnToDraft(unsent.Messages);
                break;
            case AgentEvent.TurnEnded:
                View.Show(item);
                _statusLine.RefreshBranch();
                break;
            default:
                View.Show(item);
                break;
        }
    }

    /// <summary>Puts text into the prompt, for the user to change or send.</summary>
    internal void SetDraft(string text) => _composer.Box.Set(text);

    internal void Leave() => _isLeaving = true;

    /// <summary>
    /// Replaces the current session with a stored or new one, which takes over its mode and model. If opening fails,
    /// the current session stays open.
    /// </summary>
    internal void OpenSession(StoredSession? stored)
    {
        var warnings = new SessionWarnings(Screen);
        var agent = Host.OpenSession(stored, warnings.Warn);
        warnings.EndOpening();

        var opened = new SessionController(agent, surface: this, new SessionOptions { Post = Screen.Post });
        if (_controller is { } previous)
        {
            opened.CarryOverFrom(previous);
            CloseSession(previous, stored is null ? CloseReason.NewSession : CloseReason.OtherSessionResumed);
        }

        _controller = opened;
        View.Replay(agent.Session);
    }

    /// <summary>Makes the prompt for a message, with the files that it mentions attached.</summary>
    internal Prompt PromptWithMentions(string message) => Prompt.WithFiles(message, _mentions.FindAttachments(message));

    private void PrintBanner()
    {
        var belowHome = Paths.Below(Configuration.Variables.Home, Configuration.Workspace);
        var folder = belowHome is null ? Configuration.Workspace : Path.Join("~", belowHome);
        Screen.EnsureBlankLine();
        Screen.Print(new Line("Keel", Style.Accent | Style.Bold).Add($" {Product.Version} · {folder}", Style.Dim));
    }

    private void CloseSession(SessionController controller, string reason)
    {
        controller.CloseAsync(reason).GetAwaiter().GetResult();
        var session = controller.Agent.Session;
        if (session.HasPrompt)
        {
            Screen.EnsureBlankLine();
            Screen.PrintText($"To go on with this session: keel resume {session.Id}");
        }
    }

    private bool IsReadyToAsk() => Controller.WaitingRequest is not null && !IsTyping && !Screen.HasTypeAhead;

    private void AskUser(AgentEvent.Asking request)
    {
        var turnGoesOn = new RequestDialog(Screen, Controller, Host).Ask(request);
        if (!turnGoesOn)
        {
            Controller.Cancel();
        }
    }

    private void BeginTurn(SessionEvent.TurnStarted started)
    {
        // A message that was not queued was already echoed when it was sent.
        if (started.WasQueued)
        {
            View.Echo(started.Request.Typed);
        }

        var isUserShellCommand = started.Request is PromptTurn { Prompt.NeedsReply: false };
        View.Begin(showsOutput: isUserShellCommand);
    }

    private void ReturnToDraft(IReadOnlyList<Prompt> messages)
    {
        var lines = messages.Select(message => message.Typed).Append(_composer.Box.Text);
        SetDraft(string.Join('\n', lines).TrimEnd('\n'));
    }

    private void HandleKey(Key key)
    {
        var isSecondPress = _leavesOnSecondPress;
        _leavesOnSecondPress = false;
        _hint = null;

        var wasForComposer = _composer.Press(key);
        if (wasForComposer)
        {
            return;
        }

        switch (Screen.Keys[key])
        {
            case KeyAction.Submit:
                Send(TakeDraft(), isLiteral: false);
                break;
            case KeyAction.Interrupt or KeyAction.Cancel when Controller.IsBusy:
                Controller.Cancel();
                break;
            case KeyAction.Cancel when HasDraft:
                TakeDraft();
                break;
            case KeyAction.Cancel or KeyAction.Delete:
                HandleQuitKey(key, isSecondPress);
                break;
            case KeyAction.CycleMode:
                CycleMode();
                break;
            case KeyAction.Expand:
                View.Expand();
                break;
            case KeyAction.Clear:
                Screen.Clear();
                break;
        }
    }

    /// <summary>Ctrl+D leaves at once if no turn runs. Otherwise leaving takes two presses in a row.</summary>
    private void HandleQuitKey(Key key, bool isSecondPress)
    {
        _isLeaving = isSecondPress || (key.Name == "ctrl+d" && !Controller.IsBusy);

        // Delete is bound to the same command as Ctrl+D, but someone who holds it down only means to erase.
        if (key.Name != "delete")
        {
            _leavesOnSecondPress = true;
            _hint = $"Press {key.Name} again to leave.";
        }
    }

    /// <summary>Switches to the next mode of the cycle that the session may use.</summary>
    private void CycleMode()
    {
        var current = Array.IndexOf(ModeCycle, Controller.Mode);
        for (var step = 1; step <= ModeCycle.Length; step++)
        {
            var mode = ModeCycle[(current + step) % ModeCycle.Length];
            if (Controller.TrySwitchMode(mode))
            {
                break;
            }
        }

        if (Agent.Gate.LacksSandbox)
        {
            _hint = $"{Controller.Mode.Name()}: no sandbox works here, so commands ask.";
        }
    }

    /// <summary>Empties the prompt and returns its text, which also goes into the history.</summary>
    private string TakeDraft()
    {
        var text = _composer.Take();
        if (!string.IsNullOrWhiteSpace(text))
        {
            _history.Add(Agent.Session.Secrets.Redact(text));
        }

        return text;
    }

    /// <param name="isLiteral">
    /// Whether to send the text as it is, without looking for commands or files to attach.
    /// </param>
    private void Send(string text, bool isLiteral)
    {
        var message = text.Trim();
        if (message is "" or "!")
        {
            return;
        }

        if (!isLiteral && _commands.TryRun(message))
        {
            return;
        }

        var prompt = isLiteral ? new Prompt(message) : ParsePrompt(message);

        // A message that is queued is echoed later, when a turn takes it.
        if (!Controller.IsBusy)
        {
            View.Echo(message);
        }

        // The chat sets no limit on the queue, so this cannot fail.
        Controller.TrySend(prompt);
    }

    private Prompt ParsePrompt(string message) =>
        message.StartsWith('!') ? Prompt.ForShellCommand(message[1..].Trim()) : PromptWithMentions(message);
}
