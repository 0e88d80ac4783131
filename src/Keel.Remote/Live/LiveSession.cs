using Keel.Agent;
using Keel.Agent.Control;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Remote.Live;

/// <summary>
/// An open session that a remote client controls. A <see cref="SessionController"/> runs the session, and this class
/// adds what a remote client needs. Requests for an answer get ids, and expire if nobody answers. The output of running
/// commands is pushed to the client. An operation that cannot be carried out throws a <see cref="RefusalException"/>
/// with an HTTP status.
/// </summary>
/// <remarks>
/// The listener gets every event, one at a time and in order. All state here is guarded by <see cref="Sync"/>, which is
/// also the controller's lock.
/// </remarks>
internal sealed class LiveSession : ISessionSurface, IAsyncDisposable
{
    // These limits stop a client from filling memory with queued messages, or with warnings that it causes.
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
    private Timer? _expiryTimer;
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

    /// <summary>The error for a client that answers a request which is not pending.</summary>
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

    /// <summary>Whether any messages are queued. If so when a turn ends, another turn starts at once.</summary>
    public bool HasQueuedMessages => _controller.QueuedMessages.Count > 0;

    /// <summary>The request that waits for a client's answer, if there is one.</summary>
    public PendingRequest? Pending { get; private set; }

    /// <summary>Starts a turn with the prompt, or queues the prompt for the turn that is already running.</summary>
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

    /// <summary>Expires the pending request now, and makes later requests of this turn expire immediately.</summary>
    public void StopAsking()
    {
        using var held = Sync.EnterScope();
        _turnMayAsk = false;
        if (Pending is { } pending)
        {
            Expire(pending);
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
    /// Returns the mode in which an accepted plan is carried out. This is the session's initial mode, or <c>ask</c> if
    /// the initial mode is stricter than that.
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

        // If Start began this turn, it overwrites this value with TurnPlan.MayAsk. A turn that begins with a queued
        // message has no TurnPlan, so it keeps this value.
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
        _expiryTimer = new Timer(_ => Expire(pending), state: null, timeout, Timeout.InfiniteTimeSpan);
    }

    private void Expire(PendingRequest request)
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
        _expiryTimer?.Dispose();
        _controller.Publish(new RequestResolved(pending, outcome));
    }

    /// <summary>
    /// Sends a warning to the client. Between turns the client may not be listening, so the warning is kept until the
    /// next turn starts.
    /// </summary>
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
