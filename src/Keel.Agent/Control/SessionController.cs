using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Keel.Agent.Rewinding;
using Keel.Agent.Tools;
using Keel.Settings;

namespace Keel.Agent.Control;

/// <summary>
/// Owns a running session: its turn, the messages queued for that turn, its mode and model, the request that waits for
/// the user, and its background jobs. A surface (a front end, such as the terminal UI) sends it commands, and shows the
/// events that it publishes.
/// </summary>
/// <remarks>
/// <para>
/// One turn runs at a time. A message that is sent during a turn is queued, and the loop takes it before its next
/// request. If the turn completes first, the message starts the next turn. If the turn fails or is interrupted, the
/// message goes back to the surface in <see cref="SessionEvent.MessagesUnsent"/>. Subagents in the background stop with
/// their turn, and commands in the background stop when the session is closed.
/// </para>
/// <para>
/// <b>Threading.</b> The controller has no thread of its own. One lock, <see cref="Sync"/>, guards its state, and is
/// held while the surface shows an event. Events therefore arrive one at a time and in order, and the state always
/// agrees with the events shown so far. The lock is reentrant, so a surface may send commands while it shows an event,
/// but it must not wait there for the turn.
/// </para>
/// <para>
/// Each turn has one task that reads the loop's events. <see cref="Start"/> puts that task on the thread pool, and
/// <see cref="RunAsync"/> begins it on the caller's thread. The task shows each event itself before it reads the next.
/// The loop buffers only a few events, so a surface that cannot keep up, such as a full pipe, pauses the turn.
/// </para>
/// <para>
/// A surface that draws on one thread sets <see cref="SessionOptions.Post"/> instead, and sends its commands from that
/// thread. The task then only posts the events, and the state changes when the surface handles each one. So if the user
/// presses a key before the last events of a turn are drawn, the turn still counts as running, which matches the
/// screen.
/// </para>
/// </remarks>
public sealed class SessionController(AgentSession agent, ISessionSurface surface, SessionOptions options)
    : IAsyncDisposable
{
    // An interrupted turn needs time to end its commands and store their results, but must not keep Keel from exiting.
    private static readonly TimeSpan ClosingLimit = TimeSpan.FromSeconds(8);

    private RunningTurn? _turn;
    private PermissionMode _publishedMode = agent.Gate.Mode;

    /// <summary>A surface takes this lock to read or change several things with no event arriving in between.</summary>
    public Lock Sync { get; } = options.Sync ?? new Lock();

    /// <summary>What the session consists of, for a surface to read and display.</summary>
    public AgentSession Agent => agent;

    public PermissionMode Mode => agent.Gate.Mode;

    public bool IsBusy => _turn is not null;

    public bool IsClosed { get; private set; }

    /// <summary>The messages that the running turn has not taken yet, oldest first.</summary>
    public IReadOnlyCollection<Prompt> QueuedMessages => Queue;

    /// <summary>The request that the turn is waiting for the user to answer, if there is one.</summary>
    public AgentEvent.Asking? WaitingRequest { get; private set; }

    private ConcurrentQueue<Prompt> Queue => agent.Loop.User.Queued;

    /// <summary>Starts a turn for a message, or queues the message if a turn is running.</summary>
    /// <returns>False if the queue is full, in which case nothing was done.</returns>
    public bool TrySend(Prompt prompt)
    {
        using var held = Sync.EnterScope();
        if (!IsBusy)
        {
            Start(new PromptTurn(prompt));
            return true;
        }

        if (Queue.Count >= options.MaxQueuedMessages)
        {
            return false;
        }

        Queue.Enqueue(prompt);
        return true;
    }

    /// <summary>Starts a turn in the background. The session must be idle.</summary>
    public void Start(TurnRequest request) => StartInBackground(request, wasQueued: false);

    /// <summary>
    /// Runs a turn, beginning on the caller's thread, and waits for its end. The session must be idle.
    /// </summary>
    public async Task<AgentEvent.TurnEnded> RunAsync(TurnRequest request, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var turn = BeginTurn(request, stop, wasQueued: false);
        try
        {
            var running = RunTurnAsync(turn);
            turn.Completion = running;
            return await running;
        }
        catch
        {
            using var held = Sync.EnterScope();
            _turn = null;
            throw;
        }
    }

    /// <summary>Interrupts the running turn, if there is one. It still ends with its own last event.</summary>
    public void Cancel()
    {
        using var held = Sync.EnterScope();

        // The synchronous Cancel would run the turn's continuations on this thread, inside the lock.
        _turn?.Stop.CancelAsync();
        WithdrawRequest();
    }

    /// <summary>Gives the user's answer to a request. An answer that comes too late is ignored.</summary>
    public void Answer<T>(AgentEvent.Request<T> request, T answer)
    {
        using var held = Sync.EnterScope();
        StopWaitingFor(request);
        request.Answer.TrySetResult(answer);
    }

    /// <summary>Leaves a request unanswered. The call that made it fails, and the turn goes on.</summary>
    /// <param name="reason">What the model gets as the result of that call.</param>
    public void LeaveUnanswered<T>(AgentEvent.Request<T> request, string reason)
    {
        using var held = Sync.EnterScope();
        StopWaitingFor(request);
        request.Answer.TrySetException(new ToolException(reason));
    }

    /// <summary>Changes the permission mode, also in the middle of a turn.</summary>
    /// <returns>False if the mode is more permissive than the session's configuration allows.</returns>
    public bool TrySwitchMode(PermissionMode mode)
    {
        using var held = Sync.EnterScope();
        if (!agent.Gate.TrySwitchMode(mode))
        {
            return false;
        }

        PublishModeIfChanged();
        return true;
    }

    /// <summary>Changes the model for later turns. The session must be idle.</summary>
    public void SwitchModel(ModelChoice model)
    {
        using var held = Sync.EnterScope();
        ThrowUnlessIdle();
        foreach (var key in model.ApiKeys)
        {
            agent.Session.Secrets.Add(key);
        }

        agent.Models.Switch(model.Routes);
    }

    /// <summary>Takes on the mode and the model of the session that this one replaces.</summary>
    public void CarryOverFrom(SessionController previous)
    {
        TrySwitchMode(previous.Mode);
        SwitchModel(new ModelChoice(previous.Agent.Models.Routes, ApiKeys: []));
    }

    /// <summary>Returns the files or the conversation to an earlier prompt. The session must be idle.</summary>
    /// <param name="previewed">The changes to files that the user has seen and agreed to.</param>
    public Task RewindAsync(
        Rewinder rewinder,
        RewindRequest request,
        List<FileStep> previewed,
        CancellationToken cancel
    )
    {
        ThrowUnlessIdle();
        return agent.Loop.RewindAsync(rewinder, request, previewed, cancel);
    }

    /// <summary>Has the surface show an event. A surface calls this to keep events of its own in order.</summary>
    public void Publish(AgentEvent item)
    {
        using var held = Sync.EnterScope();

        // A tool can change the mode too, as when a plan is accepted. The surface is told of that before the next
        // event.
        PublishModeIfChanged();
        surface.Show(item);
    }

    /// <summary>Waits for the running turn, and for those that its queued messages start.</summary>
    /// <remarks>A surface whose events are posted must not call this, since its turns end on its own thread.</remarks>
    public async Task WaitUntilIdleAsync(CancellationToken cancel)
    {
        while (TurnCompletion() is { } completion)
        {
            await completion.WaitAsync(cancel);
        }
    }

    /// <summary>Interrupts the running turn, and ends all that the session started. Later calls do nothing.</summary>
    /// <param name="reason">One of <see cref="CloseReason"/>.</param>
    public async Task CloseAsync(string reason)
    {
        lock (Sync)
        {
            if (IsClosed)
            {
                return;
            }

            IsClosed = true;
            Cancel();
        }

        if (TurnCompletion() is { } completion)
        {
            await completion.WaitAsync(ClosingLimit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await agent.CloseAsync(reason);
    }

    public async ValueTask DisposeAsync() => await CloseAsync(CloseReason.Other);

    private void StartInBackground(TurnRequest request, bool wasQueued)
    {
        using var held = Sync.EnterScope();
        var turn = BeginTurn(request, new CancellationTokenSource(), wasQueued);
        turn.Completion = Task.Run(() => RunInBackgroundAsync(turn));
    }

    private RunningTurn BeginTurn(TurnRequest request, CancellationTokenSource stop, bool wasQueued)
    {
        using var held = Sync.EnterScope();
        ThrowUnlessIdle();
        var turn = new RunningTurn(request, stop, ModeBefore: Mode);
        if (request.TemporaryMode is { } temporaryMode)
        {
            TrySwitchMode(temporaryMode);
        }

        Publish(new SessionEvent.TurnStarted(request, wasQueued));
        _turn = turn;
        return turn;
    }

    private async Task RunInBackgroundAsync(RunningTurn turn)
    {
        try
        {
            await RunTurnAsync(turn);
        }
        catch (Exception error) when (options.Post is { } post)
        {
            post(() => ExceptionDispatchInfo.Throw(error));
        }
    }

    private async Task<AgentEvent.TurnEnded> RunTurnAsync(RunningTurn turn)
    {
        AgentEvent.TurnEnded? end = null;
        try
        {
            end = await DeliverUntilEndAsync(turn);
            if (end.Outcome == TurnOutcome.Completed && turn.Request.Check is { } check)
            {
                Deliver(turn, check(turn.Stop.Token));
            }
        }
        catch (Exception error) when (options.DescribeFault is { } describeFault)
        {
            var outcome = turn.Stop.IsCancellationRequested ? TurnOutcome.Interrupted : TurnOutcome.Failed;

            // If it was the surface that failed, the loop is still running.
            await turn.Stop.CancelAsync();
            end ??= new AgentEvent.TurnEnded(outcome, Text: "", Steps: 0, Usage: default, Cost: null, TurnReport.Empty);
            end = end with { Outcome = outcome, Text = describeFault(error) };
        }

        Deliver(turn, end);
        return end;
    }

    /// <summary>Runs the loop and delivers its events, all but the last, which it returns.</summary>
    private async Task<AgentEvent.TurnEnded> DeliverUntilEndAsync(RunningTurn turn)
    {
        await foreach (var item in turn.Request.RunOn(agent.Loop, turn.Stop.Token))
        {
            if (item is AgentEvent.TurnEnded end)
            {
                return end;
            }

            Deliver(turn, item);
        }

        throw new UnreachableException("The loop ends every turn with TurnEnded.");
    }

    private void Deliver(RunningTurn turn, AgentEvent item)
    {
        if (options.Post is { } post)
        {
            PostToSurface(post, turn, item);
        }
        else
        {
            Receive(turn, item);
        }
    }

    // This is a separate method so that the closure is allocated only when the surface has set Post.
    private void PostToSurface(Action<Action> post, RunningTurn turn, AgentEvent item) =>
        post(() => Receive(turn, item));

    private void Receive(RunningTurn turn, AgentEvent item)
    {
        using var held = Sync.EnterScope();
        switch (item)
        {
            case AgentEvent.TurnEnded end:
                FinishTurn(turn, end);
                break;
            case AgentEvent.Asking when turn.Stop.IsCancellationRequested:
                // The turn has given up waiting for the answer, so nobody is asked.
                break;
            case AgentEvent.Asking request:
                // Requests come one at a time, so one that still waits belongs to a subagent that has been stopped.
                WithdrawRequest();
                WaitingRequest = request;
                Publish(request);
                break;
            default:
                Publish(item);
                break;
        }
    }

    private void FinishTurn(RunningTurn turn, AgentEvent.TurnEnded end)
    {
        WithdrawRequest();
        if (end.Outcome != TurnOutcome.Completed || IsClosed)
        {
            ReturnQueuedMessages();
        }

        // If the user chose another mode during the turn, that choice stands.
        if (turn.Request.TemporaryMode == Mode)
        {
            TrySwitchMode(turn.ModeBefore);
        }

        _turn = null;
        Publish(end);
        if (Queue.TryDequeue(out var next))
        {
            StartInBackground(new PromptTurn(next), wasQueued: true);
        }
    }

    private void ReturnQueuedMessages()
    {
        List<Prompt> unsent = [];
        while (Queue.TryDequeue(out var message))
        {
            unsent.Add(message);
        }

        if (unsent.Count > 0)
        {
            Publish(new SessionEvent.MessagesUnsent(unsent));
        }
    }

    private void WithdrawRequest()
    {
        if (WaitingRequest is not null)
        {
            WaitingRequest = null;
            Publish(new SessionEvent.RequestWithdrawn());
        }
    }

    private void StopWaitingFor(AgentEvent.Asking request)
    {
        if (ReferenceEquals(request, WaitingRequest))
        {
            WaitingRequest = null;
        }
    }

    private void PublishModeIfChanged()
    {
        var mode = Mode;
        if (mode != _publishedMode)
        {
            _publishedMode = mode;
            surface.Show(new SessionEvent.ModeChanged(mode));
        }
    }

    private Task? TurnCompletion()
    {
        using var held = Sync.EnterScope();
        return _turn?.Completion;
    }

    // Each surface checks for an idle session first, and refuses in its own words. An exception here is therefore a bug
    // in the surface.
    private void ThrowUnlessIdle()
    {
        ObjectDisposedException.ThrowIf(IsClosed, this);
        if (IsBusy)
        {
            throw new InvalidOperationException("A turn is running in this session.");
        }
    }

    private sealed record RunningTurn(TurnRequest Request, CancellationTokenSource Stop, PermissionMode ModeBefore)
    {
        /// <summary>The task that reads the turn's events.</summary>
        public Task Completion { get; set; } = Task.CompletedTask;
    }
}
