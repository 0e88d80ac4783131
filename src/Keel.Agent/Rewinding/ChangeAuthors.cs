namespace Keel.Agent.Rewinding;

/// <summary>Works out who changed which paths, by comparing each checkpoint with the one before it.</summary>
/// <remarks>
/// What changed between a turn's opening and closing checkpoints is Keel's work. What changed between turns is the
/// user's. A turn may lack its closing checkpoint, as when Keel was killed. Its changes are then attributed to both
/// Keel and the user.
/// </remarks>
/// <param name="start">The snapshot of an opening checkpoint, from which changes are counted.</param>
internal sealed class ChangeAuthors(Snapshot start)
{
    private readonly HashSet<string> _changedByKeel = [];
    private readonly HashSet<string> _changedByUser = [];
    private Snapshot _lastSnapshot = start;

    // Whether Keel may have been changing files since the last snapshot.
    private bool _isInTurn = true;

    public bool WasChangedByKeel(string path) => _changedByKeel.Contains(path);

    public bool WasChangedByUser(string path) => _changedByUser.Contains(path);

    /// <summary>Takes the next checkpoint into account.</summary>
    /// <param name="snapshot">Null if the checkpoint has none.</param>
    public void Advance(Snapshot? snapshot, bool isOpening)
    {
        if (snapshot is null)
        {
            // Without a snapshot, a turn's changes went unrecorded. Any difference in the next snapshot may be Keel's
            // work.
            _isInTurn = true;
            return;
        }

        var changed = snapshot.PathsThatDifferFrom(_lastSnapshot).ToList();
        if (_isInTurn)
        {
            _changedByKeel.UnionWith(changed);
        }

        var closesTurn = _isInTurn && !isOpening;
        if (!closesTurn)
        {
            _changedByUser.UnionWith(changed);
        }

        _lastSnapshot = snapshot;
        _isInTurn = isOpening;
    }
}
