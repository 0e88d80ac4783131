using System.Text.Json;
using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>
/// Returns a session's files, its conversation or both to an earlier moment. A rewind only appends to the session, and
/// takes checkpoints of its own, so it can itself be undone.
/// </summary>
public sealed class Rewinder(Configuration configuration, StoredSession stored, TimeProvider time)
{
    // This keeps the note to the model short after a rewind of many files.
    private const int MaxFilesInNote = 50;

    // A list of rewind points holds every prompt of a session, and a pasted one can be huge.
    private const int MaxPromptLength = 10_000;

    private readonly ObjectStore _store = new(configuration.Paths);
    private readonly CheckpointList _checkpoints = new(stored);

    /// <summary>
    /// Lists the prompts that the user can rewind to, oldest first, including those that were compacted.
    /// </summary>
    public List<RewindPoint> Prompts()
    {
        using var reader = new LogReader(stored.LogFile);
        var latestFirst = reader
            .BackwardsWithoutRewound()
            .Where(line => line.Type == RecordType.Prompt && line.Number > 0)
            .Select(reader.Parse)
            .Where(record => record.IsPresent());
        return [.. latestFirst.Select(PointBeforePrompt).Reverse()];
    }

    /// <summary>The request that undoes the last rewind, or null if there was none.</summary>
    public RewindRequest? FindUndoRequest()
    {
        using var reader = new LogReader(stored.LogFile);
        var lastRewind = reader.Parse(reader.Backwards().FirstOrDefault(line => line.Type == RecordType.Rewind));
        if (lastRewind.Number("n") is not { } number)
        {
            return null;
        }

        var point = new RewindPoint(number, lastRewind.Text("time"), Text: "");
        return new RewindRequest(point, lastRewind.Flag("files"), lastRewind.Flag("conversation"));
    }

    /// <summary>Lists what a request would do to the files, and changes none.</summary>
    public async Task<List<FileStep>> PreviewAsync(RewindRequest request, CancellationToken cancel)
    {
        using var heldLock = await _store.LockAsync(isShared: true, cancel);
        return PlanRestoration(request, cancel)?.Steps ?? [];
    }

    /// <param name="shown">
    /// The preview that the user has agreed to. If the steps now differ from it, this throws and rewinds nothing.
    /// </param>
    public async Task ApplyAsync(Session session, RewindRequest request, List<FileStep> shown, CancellationToken cancel)
    {
        using var heldLock = await _store.LockAsync(isShared: true, cancel);
        var restoration = PlanRestoration(request, cancel);
        if (!shown.SequenceEqual(restoration?.Steps ?? []))
        {
            throw new IOException("Files have changed since that was shown, so nothing was rewound. Try again.");
        }

        restoration?.RequirePossible();
        session.Rewind(request.To.Record, request.Files, request.Conversation);
        if (restoration is not null)
        {
            RestoreFiles(restoration, session);
        }

        if (NoteForModel(request, shown) is { } note)
        {
            session.AddNote(note);
        }
    }

    private static RewindPoint PointBeforePrompt(JsonElement prompt)
    {
        var text = prompt.Text("typed") ?? prompt.Text("text") ?? "";
        return new RewindPoint(prompt.Number("n") ?? 0, prompt.Text("time"), SafeText.Clip(text, MaxPromptLength));
    }

    /// <summary>The model needs a note only if the files and the conversation no longer agree.</summary>
    private static string? NoteForModel(RewindRequest request, List<FileStep> steps)
    {
        if (!request.Files)
        {
            return "The user returned the conversation to this point. "
                + "Files were left as they are, so they may hold later changes.";
        }

        var changedFiles = steps.Where(step => step.ChangesFile).Select(step => step.Path).ToList();
        if (request.Conversation || changedFiles.Count == 0)
        {
            return null;
        }

        var names = string.Join(", ", changedFiles.Take(MaxFilesInNote));
        var more = changedFiles.Count > MaxFilesInNote ? " and more" : "";
        return $"The user returned these files to another state, so read them again: {names}{more}";
    }

    /// <summary>
    /// Restores the files. Like a turn, it records a checkpoint before and after, so that the rewind can itself be
    /// undone.
    /// </summary>
    private void RestoreFiles(Restoration restoration, Session session)
    {
        var root = restoration.Root;
        _checkpoints.Add(new Checkpoint(session.LastRecordNumber, IsOpening: true, root, restoration.Current.Hash));
        restoration.Apply(configuration.Paths.BackupsDir);
        var restored = TakeSnapshot(root, CancellationToken.None);
        _checkpoints.Add(new Checkpoint(session.LastRecordNumber, IsOpening: false, root, restored.Hash));
    }

    /// <summary>
    /// Returns null if the request does not rewind files, or if Keel has changed no file since the rewind point.
    /// </summary>
    private Restoration? PlanRestoration(RewindRequest request, CancellationToken cancel)
    {
        if (!request.Files)
        {
            return null;
        }

        // The first opening checkpoint after the rewind point shows the files just before Keel next changed one.
        var checkpoints = _checkpoints.Read();
        var targetIndex = checkpoints.FindIndex(checkpoint =>
            checkpoint.IsOpening && checkpoint.AfterRecord >= request.To.Record
        );
        if (targetIndex < 0)
        {
            return null;
        }

        var target = LoadTarget(checkpoints[targetIndex]);
        var root = FindWorkspace(checkpoints[targetIndex]);
        var current = TakeSnapshot(root, cancel);
        var authors = FindAuthors(target, checkpoints.Skip(targetIndex + 1), current, root);
        return new Restoration(_store, root, current, target, authors, request.IncludesUsersFiles);
    }

    private Snapshot LoadTarget(Checkpoint checkpoint)
    {
        if (checkpoint.Tree is null)
        {
            throw new UsageException(
                "The files were not saved at that point: checkpoints were off, or had failed. "
                    + "Only the conversation can go back there."
            );
        }

        return Snapshot.Load(_store, checkpoint.Tree);
    }

    /// <summary>The folder in which a checkpoint was taken, or the place that it has been moved to.</summary>
    private string FindWorkspace(Checkpoint checkpoint)
    {
        if (Directory.Exists(checkpoint.Root))
        {
            return checkpoint.Root;
        }

        var hasMovedHere = stored.Project.ReadRoot() == configuration.Workspace;
        if (hasMovedHere)
        {
            return configuration.Workspace;
        }

        throw new UsageException(
            $"{checkpoint.Root} is gone. "
                + $"If the project has moved, run 'keel sessions move {stored.Id}' in its new folder first."
        );
    }

    private ChangeAuthors FindAuthors(
        Snapshot target,
        IEnumerable<Checkpoint> laterCheckpoints,
        Snapshot current,
        string root
    )
    {
        var authors = new ChangeAuthors(target);
        foreach (var checkpoint in laterCheckpoints)
        {
            // A session can be resumed in another folder, whose checkpoints are skipped. If a checkpoint's folder no
            // longer exists, it is assumed to be this workspace before a move.
            var isOfAnotherWorkspace = checkpoint.Root != root && Directory.Exists(checkpoint.Root);
            if (!isOfAnotherWorkspace)
            {
                var snapshot = checkpoint.Tree is null ? null : Snapshot.Load(_store, checkpoint.Tree);
                authors.Advance(snapshot, checkpoint.IsOpening);
            }
        }

        // The current snapshot serves as the opening checkpoint of the rewind itself.
        authors.Advance(current, isOpening: true);
        return authors;
    }

    private Snapshot TakeSnapshot(string root, CancellationToken cancel) =>
        new WorkspaceScanner(configuration, root, _store, time).TakeSnapshot(cancel);
}
