using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Remote.Live;

namespace Keel.Remote.Serving;

/// <summary>An open session of the server, with the journal that its clients read.</summary>
internal sealed class ServedSession : IAsyncDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15),
        LastWords = TimeSpan.FromSeconds(1);

    private readonly EventWriter _writer;
    private (long Position, long Record) _turnStart;
    private int _readers;

    public ServedSession(RemoteHost host, string folder, StoredSession? stored, string journals)
    {
        Journal = new Journal(journals);
        try
        {
            Live = new LiveSession(host, folder, stored, Hear);
            _writer = new EventWriter(Live, Journal);
        }
        catch
        {
            Journal.Dispose();
            throw;
        }
    }

    public LiveSession Live { get; }

    public Journal Journal { get; }

    public long LastUsed { get; set; } = Environment.TickCount64;

    /// <summary>Closing it would disturb nobody.</summary>
    public bool IsIdle => !Live.IsBusy && _readers == 0;

    /// <summary>Ends the WebSocket's following of it. Only that socket may answer for it.</summary>
    public CancellationTokenSource? Owner { get; set; }

    /// <summary>Where the log hands over to the journal: at the start of the running turn, or else now.</summary>
    public (long Position, long Record) Seam
    {
        get
        {
            using var held = Live.Sync.EnterScope();
            return Live.IsBusy ? _turnStart : (Journal.End, Live.Agent.Session.Count);
        }
    }

    /// <returns>Where its events begin.</returns>
    public long Start(TurnPlan plan)
    {
        using var held = Live.Sync.EnterScope();
        Live.Start(plan);
        return _turnStart.Position;
    }

    /// <summary>Batches of events until the session is closed. An empty one stands for a while without any.</summary>
    public async IAsyncEnumerable<List<JournalEntry>> FollowAsync(
        long position,
        [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancel
    )
    {
        Interlocked.Increment(ref _readers);
        try
        {
            while (
                await Journal.ReadAsync(position, Heartbeat, cancel) is var batch
                && (batch.Count > 0 || !Journal.IsClosed)
            )
            {
                position = batch is [.., var last] ? last.End : position;
                yield return batch;
            }
        }
        finally
        {
            Interlocked.Decrement(ref _readers);
            LastUsed = Environment.TickCount64;
        }
    }

    public void WriteRequest(Utf8JsonWriter json, Asked asked) => _writer.WriteRequest(json, asked);

    public async ValueTask DisposeAsync()
    {
        var wasWatched = Live.IsBusy && _readers > 0;
        await Live.DisposeAsync();

        // Its readers should still get the end of the turn.
        await Task.Delay(wasWatched ? LastWords : TimeSpan.Zero);
        Journal.Dispose();
    }

    private void Hear(AgentEvent item)
    {
        (_turnStart, LastUsed) = (
            item is TurnBegan began ? (Journal.End, began.Earlier) : _turnStart,
            Environment.TickCount64
        );
        _writer.Write(item);
    }
}
