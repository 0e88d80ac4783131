using Keel.Agent.Sessions;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>
/// Saves the workspace twice in a turn that changes anything. The opening checkpoint comes before the first change, and
/// is what a rewind goes back to. The closing one comes at the end of the turn, and lets a rewind tell Keel's edits
/// from the user's. The steps between them cost nothing.
/// </summary>
public sealed class Checkpoints
{
    private readonly Configuration _configuration;
    private readonly Session _session;
    private readonly User _user;
    private readonly ObjectStore _store;
    private readonly WorkspaceScanner _scanner;
    private readonly Lock _lock = new();

    // The taking of this turn's opening checkpoint, or null while no call has needed one.
    private Task? _opening;

    // False if the settings turn snapshots off, or once one has failed.
    private bool _takesSnapshots;

    public Checkpoints(Configuration configuration, Session session, User user, TimeProvider time)
    {
        _configuration = configuration;
        _session = session;
        _user = user;
        _store = new ObjectStore(configuration.Paths);
        _takesSnapshots = configuration.Tools.TakesCheckpoints;
        _scanner = new WorkspaceScanner(configuration, configuration.Workspace, _store, time);
    }

    /// <summary>Takes the turn's opening checkpoint, once. Each call that may change a file waits for this.</summary>
    public Task OpenAsync(CancellationToken cancel)
    {
        lock (_lock)
        {
            if (_opening is null || _opening.IsCanceled)
            {
                _opening = Task.Run(() => TakeAsync(isOpening: true, cancel), cancel);
            }

            return _opening;
        }
    }

    /// <summary>Takes the turn's closing checkpoint, if it had an opening one.</summary>
    internal Task CloseAsync()
    {
        lock (_lock)
        {
            var wasOpened = _opening is { IsCompletedSuccessfully: true };
            _opening = null;
            return wasOpened ? TakeAsync(isOpening: false, CancellationToken.None) : Task.CompletedTask;
        }
    }

    private async Task TakeAsync(bool isOpening, CancellationToken cancel)
    {
        try
        {
            if (_takesSnapshots)
            {
                using var heldLock = await _store.LockAsync(isShared: true, cancel);
                Record(isOpening, _scanner.TakeSnapshot(cancel).Hash);
            }
            else
            {
                Record(isOpening, tree: null);
            }
        }
        catch (Exception error) when (error.IsFileError())
        {
            _takesSnapshots = false;
            var notice = $"Files are not saved for a rewind until this session is opened again. {error.Message}";
            await _user.EmitAsync(new AgentEvent.Notice(notice));

            // Without a record of the gap, a rewind would take a later state for this one. So if even the gap cannot
            // be recorded, the exception stops the change from being made.
            if (isOpening)
            {
                Record(isOpening, tree: null);
            }
        }
    }

    private void Record(bool isOpening, string? tree)
    {
        var checkpoint = new Checkpoint(_session.LastRecordNumber, isOpening, _configuration.Workspace, tree);
        new CheckpointList(_session.Stored).Add(checkpoint);
    }
}
