using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Remote.Live;

/// <summary>
/// An open session as every remote surface sees it: one turn at a time, which runs by itself, and one request at a time, which lapses.
/// Its listener hears every event, one at a time and in order.
/// </summary>
internal sealed class LiveSession : IAsyncDisposable
{
    private const int MaxQueued = 100,
        MaxOpeningWarnings = 5;
    private static readonly TimeSpan ClosingLimit = TimeSpan.FromSeconds(8),
        OutputInterval = TimeSpan.FromMilliseconds(500);

    private readonly RemoteHost _host;
    private readonly Action<AgentEvent> _listener;
    private readonly List<string> _warnings = [];
    private readonly RunningCalls _running = new();
    private (Task Pump, CancellationTokenSource Stop, TurnPlan Plan)? _turn;
    private Timer? _lapse;
    private PermissionMode _toldMode;
    private bool _isClosed;

    /// <param name="stored">Null for a new one.</param>
    public LiveSession(RemoteHost host, string folder, StoredSession? stored, Action<AgentEvent> listener)
    {
        (_host, _listener) = (host, listener);
        Configuration = host.Load(host.Flags, folder, Warn);
        _warnings.AddRange(Configuration.Trust.Warning() is { } untrusted ? [untrusted] : []);
        Agent = host.Open(Configuration, stored, true, Warn);
        _toldMode = Agent.Gate.Mode;
    }

    public static RefusalException NothingWaits =>
        new(404, "No request with that id waits. It was answered, has expired, or its turn has ended.");

    /// <summary>Held while the listener is called, so whoever holds it sees the state between two events.</summary>
    public Lock Sync { get; } = new();

    public Configuration Configuration { get; }

    public AgentSession Agent { get; }

    public string Id => Agent.Session.Id;

    public bool IsBusy => _turn is not null;

    public Asked? Pending { get; private set; }

    /// <summary>Starts a turn, or steers the one that runs.</summary>
    /// <returns>Whether one was running.</returns>
    public bool Send(Prompt prompt)
    {
        using var held = Sync.EnterScope();
        if (!IsBusy || TurnPlan.IsCompaction(prompt))
        {
            Start(TurnPlan.Of(prompt));
            return false;
        }

        Agent.User.Queued.Enqueue(
            Agent.User.Queued.Count < MaxQueued
                ? prompt
                : throw new RefusalException(
                    429,
                    $"{MaxQueued} messages already wait for this turn. Let it take them, or cancel it."
                )
        );
        return true;
    }

    public void Start(TurnPlan plan)
    {
        using var held = Sync.EnterScope();
        RequireIdle();
        var stop = new CancellationTokenSource();
        Tell(new TurnBegan(Agent.Session.Secrets.Redact(plan.Shown), Agent.Session.Count));
        _turn = (Task.Run(() => PumpAsync(plan, stop)), stop, plan);
        _warnings
            .Take(MaxOpeningWarnings)
            .Concat(
                _warnings.Count > MaxOpeningWarnings
                    ? [$"And {_warnings.Count - MaxOpeningWarnings} more, which 'keel doctor' lists."]
                    : []
            )
            .ToList()
            .ForEach(Warn);
        _warnings.Clear();
    }

    public void Cancel()
    {
        using var held = Sync.EnterScope();
        _turn?.Stop.CancelAsync();
        Resolve("cancelled");
    }

    /// <summary>Waits until no turn runs.</summary>
    public async Task RestAsync(CancellationToken cancel)
    {
        while (Pump() is { } pump)
        {
            await pump.WaitAsync(cancel);
        }
    }

    public void Respond(string? requestId, Func<AgentEvent, Answer> read)
    {
        using var held = Sync.EnterScope();
        var asked = Pending is { } waiting && waiting.Id == requestId ? waiting : throw NothingWaits;
        var (answer, start) = (read(asked.Request), Configuration.Permissions.Mode);
        Resolve(
            !answer.Allows ? "denied"
            : asked.Request is AgentEvent.Question ? "answered"
            : "allowed"
        );
        asked.Give(answer, start > PermissionMode.Ask ? start : PermissionMode.Ask);
    }

    /// <summary>Whatever this turn asks from now on is refused.</summary>
    public void StopAsking()
    {
        using var held = Sync.EnterScope();
        _turn = _turn is { } turn ? turn with { Plan = turn.Plan with { MayAsk = false } } : null;
        Lapse(Pending);
    }

    /// <summary>Null leaves either as it is. If one cannot be changed, neither is.</summary>
    public void Change(string? model, string? mode)
    {
        var selection = model is null ? null : new ModelSelection(_host.Read(Configuration.Workspace));
        var routes = selection?.Instead(new DataScalar(new Origin("model"), model!));
        using var held = Sync.EnterScope();
        if (routes is not null)
        {
            RequireIdle();
        }

        if (mode is not null && !Agent.Gate.TrySwitch(PermissionModes.Read(new DataScalar(new Origin("mode"), mode))))
        {
            throw new RefusalException(
                403,
                $"This session cannot go above the mode '{Configuration.ModeCeiling.Name()}'. Start Keel with --permission-mode for a higher one."
            );
        }

        if (routes is not null)
        {
            selection!.Secrets.ToList().ForEach(Agent.Session.Secrets.Add);
            Agent.Models.Switch(routes);
        }

        TellOfMode();
    }

    public async ValueTask DisposeAsync()
    {
        if (!Interlocked.Exchange(ref _isClosed, true))
        {
            // An interrupted turn ends its commands and stores their results.
            Cancel();
            await (Pump() ?? Task.CompletedTask)
                .WaitAsync(ClosingLimit)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Agent.DisposeAsync();
        }
    }

    private Task? Pump()
    {
        using var held = Sync.EnterScope();
        return _turn?.Pump;
    }

    private void RequireIdle() =>
        _ =
            _isClosed
                ? throw new RefusalException(
                    409,
                    "The session has just been closed. Send this again, and it will be reopened."
                )
            : IsBusy ? throw new RefusalException(409, "A turn is running in this session. Wait for it, or cancel it.")
            : 0;

    private async Task PumpAsync(TurnPlan plan, CancellationTokenSource stop)
    {
        AgentEvent.TurnEnded? end = null;
        await using var ticker = new Timer(_ => TellOfOutput(), null, OutputInterval, OutputInterval);
        try
        {
            await foreach (var item in plan.Run(Agent.Loop, stop.Token))
            {
                if ((end = item as AgentEvent.TurnEnded) is null)
                {
                    Receive(item, stop.IsCancellationRequested);
                }
            }

            if (end!.Outcome == TurnOutcome.Completed && plan.Check?.Invoke(stop.Token) is { } verdict)
            {
                Receive(verdict, isCancelled: false);
            }
        }
        catch (Exception error)
        {
            var outcome = stop.IsCancellationRequested ? TurnOutcome.Interrupted : TurnOutcome.Failed;
            await stop.CancelAsync();
            end = (end ?? new AgentEvent.TurnEnded(outcome, "", 0, default, null, new TurnReport([], [], [], []))) with
            {
                Outcome = outcome,
                Text = RefusalException.From(error).Message,
            };
        }

        Finish(end);
    }

    private void Finish(AgentEvent.TurnEnded end)
    {
        using var held = Sync.EnterScope();
        var queued = Agent.User.Queued;
        Resolve("cancelled");
        while ((end.Outcome != TurnOutcome.Completed || _isClosed) && queued.TryDequeue(out var dropped))
        {
            Warn($"The turn ended before this was sent: {Agent.Session.Secrets.Redact(dropped.Typed)}");
        }

        _turn = null;
        Tell(end);
        if (queued.TryDequeue(out var next))
        {
            Start(TurnPlan.Of(next));
        }
    }

    private void Receive(AgentEvent item, bool isCancelled)
    {
        using var held = Sync.EnterScope();
        if (item is not AgentEvent.Asking request)
        {
            _running.Follow(item);
            Tell(item);
        }
        else if (!isCancelled)
        {
            // One that still waits was a subagent's that has been stopped.
            Resolve("cancelled");
            var asked = Pending = new Asked(request, _turn!.Value.Plan.MayAsk ? _host.Patience : TimeSpan.Zero);
            Tell(asked);
            _lapse = new Timer(_ => Lapse(asked), null, asked.Patience, Timeout.InfiniteTimeSpan);
        }
    }

    private void Lapse(Asked? asked)
    {
        using var held = Sync.EnterScope();
        if (asked is not null && ReferenceEquals(asked, Pending))
        {
            Resolve("expired");
            asked.Lapse(
                _turn?.Plan.MayAsk == true
                    ? $"nobody answered within {asked.Patience.TotalSeconds} s"
                    : "nobody can be asked in this turn"
            );
        }
    }

    private void Resolve(string outcome)
    {
        if (Pending is { } asked)
        {
            Pending = null;
            _lapse?.Dispose();
            Tell(new Resolved(asked, outcome));
        }
    }

    /// <summary>Between turns a warning is kept for the next, where the client is sure to be listening.</summary>
    private void Warn(string text)
    {
        using var held = Sync.EnterScope();
        if (IsBusy)
        {
            Tell(new AgentEvent.Notice(text));
        }
        else if (_warnings.Count < MaxQueued)
        {
            _warnings.Add(text);
        }
    }

    private void TellOfOutput()
    {
        using var held = Sync.EnterScope();
        _running.News(Agent.Session.Secrets.Redact).ForEach(Tell);
    }

    private void TellOfMode()
    {
        if (_toldMode != Agent.Gate.Mode)
        {
            _listener(new ModeChanged(_toldMode = Agent.Gate.Mode));
        }
    }

    private void Tell(AgentEvent item)
    {
        TellOfMode();
        _listener(item);
    }
}
