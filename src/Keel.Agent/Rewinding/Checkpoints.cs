using Keel.Agent.Sessions;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>
/// Saves the workspace twice in a turn that changes anything: before the first change, and at the end. The steps between
/// cost nothing, and the second one lets a rewind tell the user's edits from Keel's.
/// </summary>
public sealed class Checkpoints
{
    private readonly Configuration _configuration;
    private readonly Session _session;
    private readonly User _user;
    private readonly ObjectStore _store;
    private readonly Scanner _scanner;
    private readonly Lock _lock = new();
    private Task? _opening;
    private bool _isOff;

    public Checkpoints(Configuration configuration, Session session, User user, TimeProvider time)
    {
        (_configuration, _session, _user, _store, _isOff) = (
            configuration,
            session,
            user,
            new ObjectStore(configuration.Paths),
            !configuration.Tools.TakesCheckpoints
        );
        _scanner = new Scanner(configuration, configuration.Workspace, _store, time);
    }

    /// <summary>Each call that may change a file waits for this.</summary>
    public Task OpenAsync(CancellationToken cancel)
    {
        lock (_lock)
        {
            return _opening = _opening is null or { IsCanceled: true }
                ? Task.Run(() => TakeAsync(opens: true, cancel), cancel)
                : _opening;
        }
    }

    internal Task CloseAsync()
    {
        lock (_lock)
        {
            return Interlocked.Exchange(ref _opening, null) is { IsCompletedSuccessfully: true }
                ? TakeAsync(opens: false, CancellationToken.None)
                : Task.CompletedTask;
        }
    }

    private async Task TakeAsync(bool opens, CancellationToken cancel)
    {
        try
        {
            using var held = _isOff ? null : await _store.LockAsync(isShared: true, cancel);
            Add(_isOff ? null : _scanner.Take(cancel).Hash);
        }
        catch (Exception error) when (error.IsFileError())
        {
            _isOff = true;
            await _user.TellAsync(
                new AgentEvent.Notice(
                    $"Files are not saved for a rewind until this session is opened again. {error.Message}"
                )
            );

            // Without a record of the gap, a rewind would take a later state for this one. So a change that cannot be recorded is not made.
            _ = opens && Add(null);
        }

        bool Add(string? tree)
        {
            new CheckpointList(_session.Stored).Add(
                new Checkpoint(_session.Count, opens, _configuration.Workspace, tree)
            );
            return true;
        }
    }
}
