using Keel.Agent;
using Keel.Agent.Control;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Remote.Live;

/// <summary>
/// An open session as every remote surface sees it. A <see cref="SessionController"/> runs it, and this class adds what
/// a client at a distance needs: requests have ids and lapse if nobody answers, the output of running commands is
/// pushed, and a command that cannot be carried out is refused with a status.
/// </summary>
/// <remarks>
/// The listener gets every event, one at a time and in order. All state here is guarded by <see cref="Sync"/>, which is
/// also the controller's lock.
/// </remarks>
internal sealed class LiveSession : ISessionSurface, IAsyncDisposable
{
    // A client must not be able to make a session hold messages, or the warnings that it causes, without bound.
    private const int MaxQueuedMessages = 100;
    private const int MaxHeldWarnings = 100;

    // Often enough to look live, and seldom enough that a command which prints a lot does not flood the client.
    private static readonly TimeSpan OutputInterval = TimeSpan.FromMilliseconds(500);

    private readonly RemoteHost _host;
    private readonly Action<AgentEvent> _listener;
    private readonly SessionController _controller;
    private readonly List<string> _heldWarnings = [];
    private readonly RunningCalls _runningCalls = new();
    private Timer? _outputTimer;
    private Timer? _lapseTimer;
    private bool _isInTurn;
    private bool _turnMayAsk;

    /// <param name="stored">Null for a new session.</param>
    public LiveSession(RemoteHost host, string folder, StoredSession? stored, Action<AgentEvent> listener)
    {
        _host = host;
        _listener = listener;
        Configuration = host.ReadSettings(folder, Warn);
        if (Configuration.Trust.Warning() is { } untrustedWarning)
        {
            _heldWarnings.Add(untrustedWarning);
        }

        var agent = host.Open(Configuration, stored, hasUser: true, Warn);
        var options = new SessionOptions
        {
            MaxQueuedMessages = MaxQueuedMessages,
            DescribeFault = error => RefusalException.From(error).Message,
            Sync = Sync,
        };
        _controller = new SessionController(agent, surface: this, options);
    }

    /// <summary>The refusal of an answer to a request that does not wait.</summary>
    public static RefusalException NothingWaits =>
        RefusalException.NotFound(
            "No request with that id waits. It was answered, has expired, or its turn has ended."
        );

    /// <summary>Held while the listener is called, so whoever holds it sees the state between two events.</summary>
    public Lock Sync { get; } = new();

    public Configuration Configuration { get; }

    public AgentSession Agent => _controller.Agent;

    public string Id => Agent.Session.Id;

    public bool IsBusy => _controller.IsBusy;

    /// <summary>Whether messages wait. As a turn ends, this means that another turn follows at once.</summary>
    public bool HasQueuedMessages => _controller.QueuedMessages.Count > 0;

    /// <summary>The request that waits for a client's answer, if there is one.</summary>
    public PendingRequest? Pending { get; private set; }

    /// <summary>Starts a turn, or steers the one that runs.</summary>
    /// <returns>True if a turn was running, and the message has been queued for it.</returns>
    public bool Send(Prompt prompt)
    {
        using var held = Sync.EnterScope();
        if (!IsBusy || TurnPlan.IsCompaction(prompt))
        {
            Start(new TurnPlan(prompt));
            return false;
        }

        if (!_controller.TrySend(prompt))
        {
            throw RefusalException.TooMany(
                $"{MaxQueuedMessages} messages already wait for this turn. Let it take them, or cancel it."
            );
        }

        return true;
    }

    /// <summary>Starts a turn, and refuses if one is running.</summary>
    public void Start(TurnPlan plan)
    {
        using var held = Sync.EnterScope();
        RefuseUnlessIdle();
        _controller.Start(plan.ToRequest());
        _turnMayAsk = plan.MayAsk;
    }

    public void Cancel() => _controller.Cancel();

    /// <summary>Waits until no turn runs.</summary>
    public Task WaitUntilIdleAsync(CancellationToken cancel) => _controller.WaitUntilIdleAsync(cancel);

    /// <summary>Answers the request that waits.</summary>
    /// <param name="read">Reads the client's answer to the request. If it throws, the request goes on waiting.</param>
    public void Respond(string? requestId, Func<AgentEvent, Answer> read)
    {
        using var held = Sync.EnterScope();
        if (Pending is not { } pending || pending.Id != requestId)
        {
            throw NothingWaits;
        }

        var answer = read(pending.Request);
        Resolve(pending.OutcomeOf(answer));
        pending.DeliverAnswer(_controller, answer, ModeAfterPlan());
    }

    /// <summary>Lets the waiting request lapse now. Later requests of this turn lapse at once too.</summary>
    public void StopAsking()
    {
        using var held = Sync.EnterScope();
        _turnMayAsk = false;
        if (Pending is { } pending)
        {
            Lapse(pending);
        }
    }

    /// <summary>Changes the model, the mode or both. If either cannot be changed, neither is.</summary>
    /// <param name="model">Null keeps the current model.</param>
    /// <param name="mode">Null keeps the current mode.</param>
    public void Change(string? model, string? mode)
    {
        // This reads the settings, so it is done before the lock is taken.
        var choice = model is null ? null : ResolveModel(model);

        using var held = Sync.EnterScope();
        if (choice is not null)
        {
            RefuseUnlessIdle();
        }

        if (mode is not null)
        {
            SwitchMode(mode);
        }

        if (choice is not null)
        {
            _controller.SwitchModel(choice);
        }
    }

    public ValueTask DisposeAsync() => _controller.DisposeAsync();

    void ISessionSurface.Show(AgentEvent item)
    {
        switch (item)
        {
            case SessionEvent.TurnStarted started:
                OnTurnStarted(started.Request);
                break;
            case SessionEvent.ModeChanged changed:
                _listener(new ModeChanged(changed.Mode));
                break;
            case SessionEvent.MessagesUnsent unsent:
                OnMessagesUnsent(unsent.Messages);
                break;
            case AgentEvent.Asking request:
                OnRequest(request);
                break;
            case SessionEvent.RequestWithdrawn:
                Resolve("cancelled");
                break;
            case AgentEvent.TurnEnded:
                _isInTurn = false;
                _outputTimer?.Dispose();
                _listener(item);
                break;
            default:
                _runningCalls.Track(item);
                _listener(item);
                break;
        }
    }

    private void RefuseUnlessIdle()
    {
        if (_controller.IsClosed)
        {
            throw RefusalException.Busy("The session has just been closed. Send this again, and it will be reopened.");
        }

        if (IsBusy)
        {
            throw RefusalException.Busy("A turn is running in this session. Wait for it, or cancel it.");
        }
    }

    private ModelChoice ResolveModel(string name)
    {
        var selection = new ModelSelection(_host.ReadSettings(Configuration.Workspace));
        return ModelChoice.Resolve(selection, name, origin: "model");
    }

    private void SwitchMode(string name)
    {
        var mode = PermissionModes.Read(new DataScalar(new Origin("mode"), name));
        if (!_controller.TrySwitchMode(mode))
        {
            throw RefusalException.Forbidden(
                $"This session cannot go above the mode '{Configuration.ModeCeiling.Name()}'. "
                    + "Start Keel with --permission-mode for a higher one."
            );
        }
    }

    /// <summary>
    /// An accepted plan is carried out in the mode that the session began in, but at least in <c>ask</c>.
    /// </summary>
    private PermissionMode ModeAfterPlan()
    {
        var initialMode = Configuration.Permissions.Mode;
        return initialMode > PermissionMode.Ask ? initialMode : PermissionMode.Ask;
    }

    private void OnTurnStarted(TurnRequest request)
    {
        _listener(new TurnBegan(Redact(request.Typed), Agent.Session.LastRecordNumber));
        ReleaseHeldWarnings();
        _isInTurn = true;

        // Start overrides this from its plan. A turn that a queued message starts has no plan, and may ask.
        _turnMayAsk = true;
        _outputTimer = new Timer(_ => PublishNewOutput(), state: null, OutputInterval, OutputInterval);
    }

    private void OnMessagesUnsent(IReadOnlyList<Prompt> messages)
    {
        foreach (var message in messages)
        {
            _listener(new AgentEvent.Notice($"The turn ended before this was sent: {Redact(message.Typed)}"));
        }
    }

    private void OnRequest(AgentEvent.Asking request)
    {
        var timeout = _turnMayAsk ? _host.AnswerTimeout : TimeSpan.Zero;
        var pending = new PendingRequest(request, timeout);
        Pending = pending;
        _listener(pending);
        _lapseTimer = new Timer(_ => Lapse(pending), state: null, timeout, Timeout.InfiniteTimeSpan);
    }

    private void Lapse(PendingRequest request)
    {
        using var held = Sync.EnterScope();

        // The timer may have fired just as the request was answered.
        if (!ReferenceEquals(request, Pending))
        {
            return;
        }

        Resolve("expired");
        var reason = _turnMayAsk
            ? $"nobody answered within {request.AnswerTimeout.TotalSeconds} s"
            : "nobody can be asked in this turn";
        request.DeliverLapse(_controller, reason);
    }

    /// <summary>Tells the client that the pending request waits no longer.</summary>
    private void Resolve(string outcome)
    {
        if (Pending is not { } pending)
        {
            return;
        }

        Pending = null;
        _lapseTimer?.Dispose();
        _controller.Publish(new RequestResolved(pending, outcome));
    }

    /// <summary>Between turns a warning is held for the next, in which the client is sure to be listening.</summary>
    private void Warn(string text)
    {
        using var held = Sync.EnterScope();
        if (_isInTurn)
        {
            _controller.Publish(new AgentEvent.Notice(text));
        }
        else if (_heldWarnings.Count < MaxHeldWarnings)
        {
            _heldWarnings.Add(text);
        }
    }

    private void ReleaseHeldWarnings()
    {
        foreach (var warning in _heldWarnings.Take(OpeningWarnings.MaxShown))
        {
            _listener(new AgentEvent.Notice(warning));
        }

        if (OpeningWarnings.DescribeOmitted(_heldWarnings.Count) is { } omitted)
        {
            _listener(new AgentEvent.Notice(omitted));
        }

        _heldWarnings.Clear();
    }

    private void PublishNewOutput()
    {
        using var held = Sync.EnterScope();
        foreach (var output in _runningCalls.TakeNewOutput(Agent.Session.Secrets))
        {
            _controller.Publish(output);
        }
    }

    private string Redact(string text) => Agent.Session.Secrets.Redact(text);
}
