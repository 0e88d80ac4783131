using Keel.Agent.Sessions;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>
/// Saves the workspace twice in a turn that changes anything. The opening checkpoint comes before the first change, and
/// is what a rewind goes back to. The closing one comes at the end of the turn, and lets a rewind tell Keel's edits
/// from the user's. No snapshot is taken for the steps in between.
/// </summary>
public sealed class Checkpoints
{
    private readonly Configuration _configuration;
    private readonly Session _session;
    private readonly User _user;
    private readonly ObjectStore _store;
    private readonly WorkspaceScanner _scanner;
    private readonly Lock _lock = new();

    // The task that takes this turn's opening checkpoint. It is null until a tool call needs one.
    private Task? _opening;

    // False if the settings turn snapshots off, or once a snapshot has failed.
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

            // A checkpoint without a snapshot is still recorded. Otherwise a rewind to this turn would restore a later
            // turn's snapshot by mistake. If recording fails too, the exception keeps the tool from making its change.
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
