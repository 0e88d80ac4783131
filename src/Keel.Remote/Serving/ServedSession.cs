using System.Runtime.CompilerServices;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Remote.Live;

namespace Keel.Remote.Serving;

/// <summary>
/// The point at which a client switches from the session's log (the stored conversation) to its journal (the recent
/// events). A client that reads the log up to this point, and the journal from this point on, sees everything exactly
/// once.
/// </summary>
/// <param name="JournalPosition">Where the first event that the client needs starts.</param>
/// <param name="LastLogRecord">The number of the last record before that event.</param>
internal readonly record struct CatchUpPoint(long JournalPosition, long LastLogRecord);

/// <summary>An open session of the server, with the journal that its clients read.</summary>
internal sealed class ServedSession : IAsyncDisposable
{
    /// <summary>How often a silent stream sends something, so that proxies keep it open.</summary>
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(15);

    /// <summary>How long the journal outlives the session, so that readers still get the end of its turn.</summary>
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(1);

    private readonly EventWriter _eventWriter;
    private CatchUpPoint _turnStart;
    private int _readerCount;

    /// <param name="stored">The session to reopen, or null for a new one.</param>
    public ServedSession(RemoteHost host, string folder, StoredSession? stored, string journalFolder)
    {
        Journal = new Journal(journalFolder);
        try
        {
            Live = new LiveSession(host, folder, stored, OnEvent);
            _eventWriter = new EventWriter(Live, Journal);
        }
        catch
        {
            Journal.Dispose();
            throw;
        }
    }

    public LiveSession Live { get; }

    public Journal Journal { get; }

    /// <summary>
    /// When a request last named the session, a reader left it, or it had an event. This is a value of
    /// <see cref="Environment.TickCount64"/>.
    /// </summary>
    public long LastUsed { get; private set; } = Environment.TickCount64;

    /// <summary>Whether it could be closed without disturbing anybody.</summary>
    public bool IsIdle => !Live.IsBusy && _readerCount == 0;

    /// <summary>
    /// Identifies the WebSocket that owns the session, and is the only socket that may answer for it. Cancelling it
    /// stops that socket's stream of events.
    /// </summary>
    public CancellationTokenSource? Owner { get; set; }

    public void MarkUsed() => LastUsed = Environment.TickCount64;

    /// <summary>Returns the start of the running turn, or the present moment if none runs.</summary>
    public CatchUpPoint GetCatchUpPoint()
    {
        using var held = Live.Sync.EnterScope();
        return Live.IsBusy ? _turnStart : new CatchUpPoint(Journal.End, Live.Agent.Session.LastRecordNumber);
    }

    /// <summary>
    /// Returns the journal position from which to send a client events. That is just after the last event that the
    /// client received, or the catch-up point if it has received none.
    /// </summary>
    public long FindStartPosition(string? lastEventId) =>
        lastEventId is null ? GetCatchUpPoint().JournalPosition : Journal.PositionOf(lastEventId);

    /// <summary>Starts a turn, and returns the journal position at which its events begin.</summary>
    public long StartTurn(TurnPlan plan)
    {
        using var held = Live.Sync.EnterScope();
        Live.Start(plan);
        return _turnStart.JournalPosition;
    }

    /// <summary>Yields batches of events until the session is closed. An empty batch is a heartbeat.</summary>
    public async IAsyncEnumerable<List<JournalEntry>> FollowAsync(
        long position,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        Interlocked.Increment(ref _readerCount);
        try
        {
            while (true)
            {
                var batch = await Journal.ReadAsync(position, HeartbeatInterval, cancel);
                if (batch.Count > 0)
                {
                    position = batch[^1].End;
                }
                else if (Journal.IsClosed)
                {
                    yield break;
                }

                yield return batch;
            }
        }
        finally
        {
            Interlocked.Decrement(ref _readerCount);
            MarkUsed();
        }
    }

    public async ValueTask DisposeAsync()
    {
        var isTurnWatched = Live.IsBusy && _readerCount > 0;
        await Live.DisposeAsync();
        if (isTurnWatched)
        {
            await Task.Delay(DrainTime);
        }

        Journal.Dispose();
    }

    private void OnEvent(AgentEvent item)
    {
        if (item is TurnBegan began)
        {
            _turnStart = new CatchUpPoint(Journal.End, began.LastLogRecord);
        }

        MarkUsed();
        _eventWriter.Write(item);
    }
}
