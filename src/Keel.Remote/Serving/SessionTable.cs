using System.Collections.Concurrent;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Remote.Live;
using Keel.Settings;

namespace Keel.Remote.Serving;

/// <summary>The sessions that the server has open. One that nobody uses is closed, and reopens from its log when it is named again.</summary>
internal sealed class SessionTable(RemoteHost host, Configuration configuration, ServedFolders folders, int limit)
    : IAsyncDisposable
{
    private const int MaxPeeks = 4;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60),
        IdleLimit = TimeSpan.FromMinutes(30),
        Grace = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, ServedSession> _open = [];
    private readonly SemaphoreSlim _changing = new(1),
        _peeks = new(MaxPeeks);
    private volatile bool _isClosing;

    public int Limit => limit;

    public ICollection<ServedSession> Open => _open.Values;

    public ServedSession? IfOpen(string id) => _open.GetValueOrDefault(id);

    /// <param name="wanted">May hold <c>model</c>, <c>mode</c> and <c>noTools</c>.</param>
    public Task<ServedSession> CreateAsync(string folder, Fields wanted) =>
        ChangeAsync(async () =>
        {
            var flags = host.Flags with
            {
                Model = wanted.Text("model") ?? host.Flags.Model,
                DisallowedTools = wanted.Flag("noTools") == true ? ["*"] : host.Flags.DisallowedTools,
            };
            var mode = wanted.Text("mode");
            var session = await AddAsync(host with { Flags = flags }, folder, null);
            try
            {
                session.Live.Change(model: null, mode);
                return session;
            }
            catch
            {
                await RemoveAsync(session);
                throw;
            }
        });

    public Task<ServedSession> FindAsync(string id)
    {
        if (IfOpen(id) is { } open)
        {
            open.LastUsed = Environment.TickCount64;
            return Task.FromResult(open);
        }

        return ChangeAsync(async () =>
            IfOpen(id)
            ?? Stored(id) switch
            {
                var (_, root) when !Directory.Exists(root) => throw new RefusalException(
                    404,
                    $"The folder of that session, {root}, is gone. 'keel sessions move {id}' gives it another."
                ),
                var (stored, _) when stored.IsOpen() => throw new RefusalException(
                    409,
                    $"The session {id} is open in another Keel. Close it there first."
                ),
                var (stored, root) => await AddAsync(host, root, stored),
            }
        );
    }

    public (StoredSession Session, string Root) Stored(string id) =>
        new SessionStore(configuration, TimeProvider.System).TryFind(id) is { } stored
        && stored.Project.ReadRoot() is { } root
        && folders.Holds(root)
            ? (stored, root)
            : throw new RefusalException(404, $"The served folders have no session '{id}'. /api/sessions lists them.");

    public Task CloseAsync(ServedSession session) => ChangeAsync(() => RemoveAsync(session));

    /// <summary>Lends an agent that has nobody to ask and leaves no session behind.</summary>
    public async Task PeekAsync(string folder, Func<AgentSession, Task> use, CancellationToken cancel)
    {
        _ = await _peeks.WaitAsync(Patience, cancel)
            ? 0
            : throw new RefusalException(429, "Too many tools are running. Try again.");
        AgentSession? agent = null;
        try
        {
            await use(agent = host.Open(host.Read(folder), null, false, _ => { }));
        }
        finally
        {
            _peeks.Release();
            if (agent is not null)
            {
                await agent.DisposeAsync();
                Directory.Delete(agent.Session.Stored.Folder, recursive: true);
            }
        }
    }

    public async Task SweepAsync(CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(1));
        while (await timer.WaitForNextTickAsync(cancel))
        {
            await Task.WhenAll(Idle(IdleLimit).Select(CloseAsync))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public async ValueTask DisposeAsync()
    {
        // Requests may still be arriving, so the semaphores stay usable. They hold nothing of the system's.
        _isClosing = true;
        await ChangeAsync(() => Task.WhenAll(Open.Select(RemoveAsync)));
    }

    private IEnumerable<ServedSession> Idle(TimeSpan least) =>
        Open.Where(session => session.IsIdle && Environment.TickCount64 - session.LastUsed >= least.TotalMilliseconds)
            .OrderBy(session => session.LastUsed);

    private async Task<ServedSession> AddAsync(RemoteHost wanted, string folder, StoredSession? stored)
    {
        if (_isClosing ? throw new RefusalException(409, "The server is stopping.") : _open.Count >= limit)
        {
            // One that was named a moment ago may be about to get its prompt.
            await Task.Delay(Idle(Grace).Any() || !Idle(TimeSpan.Zero).Any() ? TimeSpan.Zero : Grace * 1.1);
            await RemoveAsync(
                Idle(Grace).FirstOrDefault()
                    ?? throw new RefusalException(
                        429,
                        $"All {limit} sessions are in use. Close one, or start Keel with a higher --max-sessions."
                    )
            );
        }

        var session = new ServedSession(wanted, folder, stored, Path.Join(configuration.Paths.RuntimeDir, "events"));
        return _open[session.Live.Id] = session;
    }

    private async Task<bool> RemoveAsync(ServedSession session)
    {
        _open.TryRemove(KeyValuePair.Create(session.Live.Id, session));
        await session.DisposeAsync();
        return true;
    }

    private async Task<T> ChangeAsync<T>(Func<Task<T>> change)
    {
        _ = await _changing.WaitAsync(Patience)
            ? 0
            : throw new RefusalException(429, "Too many sessions are being opened at once. Try again.");
        try
        {
            return await change();
        }
        finally
        {
            _changing.Release();
        }
    }
}
