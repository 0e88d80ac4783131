using System.Collections.Concurrent;
using Keel.Agent.Sessions;
using Keel.Remote.Serving.Messages;
using Keel.Settings;

namespace Keel.Remote.Serving;

/// <summary>
/// The sessions that the server has open. One that nobody uses is closed, and is reopened from its log when a client
/// names it again. Sessions are opened and closed one at a time, while looking one up needs no lock.
/// </summary>
/// <param name="limit">How many sessions may be open at once.</param>
internal sealed class SessionTable(RemoteHost host, Configuration configuration, ServedFolders folders, int limit)
    : IAsyncDisposable
{
    /// <summary>How long a request waits for other sessions to open or close before it is told to try again.</summary>
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(60);

    /// <summary>A session is closed after this long unused, which frees its memory and its servers.</summary>
    private static readonly TimeSpan IdleLimit = TimeSpan.FromMinutes(30);

    /// <summary>Much shorter than <see cref="IdleLimit"/>, so that sessions close soon after they reach it.</summary>
    private static readonly TimeSpan SweepInterval = TimeSpan.FromMinutes(1);

    /// <summary>
    /// A session that was used this recently is not evicted, because its client may be about to send a prompt.
    /// </summary>
    private static readonly TimeSpan EvictionGrace = TimeSpan.FromSeconds(1);

    /// <summary>Slightly longer than <see cref="EvictionGrace"/>, so that period has passed after this wait.</summary>
    private static readonly TimeSpan EvictionWait = EvictionGrace * 1.1;

    private readonly ConcurrentDictionary<string, ServedSession> _open = [];
    private readonly SemaphoreSlim _changeLock = new(1);
    private volatile bool _isClosing;

    public int Limit => limit;

    public ICollection<ServedSession> OpenSessions => _open.Values;

    public ServedSession? FindOpen(string id) => _open.GetValueOrDefault(id);

    public async Task<ServedSession> CreateAsync(string folder, RequestedOptions options)
    {
        var flags = host.Flags with
        {
            Model = options.Model ?? host.Flags.Model,
            DisallowedTools = options.NoTools == true ? ["*"] : host.Flags.DisallowedTools,
        };

        using var held = await LockAsync();
        var session = await AddAsync(host with { Flags = flags }, folder, stored: null);
        try
        {
            session.Live.Change(model: null, options.Mode);
            return session;
        }
        catch
        {
            await RemoveAsync(session);
            throw;
        }
    }

    /// <summary>Returns an open session, or reopens a stored one.</summary>
    public async Task<ServedSession> GetOrReopenAsync(string id)
    {
        if (FindOpen(id) is { } open)
        {
            open.MarkUsed();
            return open;
        }

        // Another request may reopen it while this one waits for the lock.
        using var held = await LockAsync();
        return FindOpen(id) ?? await ReopenAsync(id);
    }

    /// <summary>Finds a stored session and its folder, and refuses one that lies outside the served folders.</summary>
    public (StoredSession Session, string Folder) RequireStored(string id)
    {
        var stored = new SessionStore(configuration, TimeProvider.System).TryFind(id);
        var folder = stored?.Project.ReadRoot();
        if (stored is null || folder is null || !folders.IsServed(folder))
        {
            throw RefusalException.NotFound($"The served folders have no session '{id}'. /api/sessions lists them.");
        }

        return (stored, folder);
    }

    public async Task CloseAsync(ServedSession session)
    {
        using var held = await LockAsync();
        await RemoveAsync(session);
    }

    /// <summary>Closes sessions that have long been idle, until it is cancelled.</summary>
    public async Task SweepAsync(CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(SweepInterval);
        while (await timer.WaitForNextTickAsync(cancel))
        {
            var closing = Task.WhenAll(SessionsIdleFor(IdleLimit).Select(CloseAsync));
            await closing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (closing.Exception is { } error)
            {
                host.Log($"An idle session did not close cleanly. {error.GetBaseException().Message}");
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        // Requests may still be arriving, so the semaphore is not disposed. It holds no resource of the system.
        _isClosing = true;
        using var held = await LockAsync();
        await Task.WhenAll(OpenSessions.Select(RemoveAsync));
    }

    private Task<ServedSession> ReopenAsync(string id)
    {
        var (stored, folder) = RequireStored(id);
        if (!Directory.Exists(folder))
        {
            throw RefusalException.NotFound(
                $"The folder of that session, {folder}, is gone. 'keel sessions move {id}' gives it another."
            );
        }

        if (stored.IsOpen())
        {
            throw RefusalException.Busy($"The session {id} is open in another Keel. Close it there first.");
        }

        return AddAsync(host, folder, stored);
    }

    private async Task<ServedSession> AddAsync(RemoteHost sessionHost, string folder, StoredSession? stored)
    {
        if (_isClosing)
        {
            throw RefusalException.Busy("The server is stopping.");
        }

        if (_open.Count >= limit)
        {
            await EvictOneAsync();
        }

        var journalFolder = Path.Join(configuration.Paths.RuntimeDir, "events");
        var session = new ServedSession(sessionHost, folder, stored, journalFolder);
        _open[session.Live.Id] = session;
        return session;
    }

    /// <summary>Makes room by closing the idle session that was used longest ago.</summary>
    private async Task EvictOneAsync()
    {
        // If every idle session is still within its grace period, wait for that period to pass.
        var hasCandidate = SessionsIdleFor(EvictionGrace).Any();
        if (!hasCandidate && SessionsIdleFor(TimeSpan.Zero).Any())
        {
            await Task.Delay(EvictionWait);
        }

        var oldest = SessionsIdleFor(EvictionGrace).FirstOrDefault();
        if (oldest is null)
        {
            throw RefusalException.TooMany(
                $"All {limit} sessions are in use. Close one, or start Keel with a higher --max-sessions."
            );
        }

        await RemoveAsync(oldest);
    }

    /// <summary>The sessions that have been idle for at least that long, the longest first.</summary>
    private IEnumerable<ServedSession> SessionsIdleFor(TimeSpan duration)
    {
        var latestUse = Environment.TickCount64 - duration.TotalMilliseconds;
        return OpenSessions
            .Where(session => session.IsIdle && session.LastUsed <= latestUse)
            .OrderBy(session => session.LastUsed);
    }

    private async Task RemoveAsync(ServedSession session)
    {
        // The id may already belong to a reopened session, which must stay.
        _open.TryRemove(KeyValuePair.Create(session.Live.Id, session));
        await session.DisposeAsync();
    }

    private async Task<HeldLock> LockAsync()
    {
        if (!await _changeLock.WaitAsync(LockTimeout))
        {
            throw RefusalException.TooMany("Too many sessions are being opened at once. Try again.");
        }

        return new HeldLock(_changeLock);
    }

    private sealed class HeldLock(SemaphoreSlim semaphore) : IDisposable
    {
        public void Dispose() => semaphore.Release();
    }
}
