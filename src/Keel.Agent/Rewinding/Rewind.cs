using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>Returns a session's files or conversation to an earlier moment. It only appends to the session, so it can itself be undone.</summary>
public sealed class Rewind(Configuration configuration, StoredSession stored, TimeProvider time)
{
    private const int MaxNamedFiles = 50,
        MaxPromptLength = 10_000;

    private readonly ObjectStore _store = new(configuration.Paths);
    private readonly CheckpointList _list = new(stored);

    /// <summary>The oldest first, with those that were compacted.</summary>
    public List<RewindPoint> Prompts()
    {
        using var reader = new LogReader(stored.Log);
        return
        [
            .. reader
                .Lineage()
                .Where(line => line is { Type: "prompt", Number: > 0 })
                .Select(reader.Parse)
                .Where(record => record.IsPresent())
                .Select(record => new RewindPoint(
                    record.Number("n") ?? 0,
                    record.Text("time"),
                    Platform.Text.SafeText.Clip(record.Text("typed") ?? record.Text("text") ?? "", MaxPromptLength)
                ))
                .Reverse(),
        ];
    }

    /// <summary>What undoes the last rewind. Null if there was none.</summary>
    public RewindRequest? Undoing()
    {
        using var reader = new LogReader(stored.Log);
        var record = reader.Parse(reader.Backwards().FirstOrDefault(line => line.Type == "rewind"));
        return record.Number("n") is { } number
            ? new RewindRequest(
                new RewindPoint(number, record.Text("time"), ""),
                record.Flag("files"),
                record.Flag("conversation")
            )
            : null;
    }

    /// <summary>Changes nothing.</summary>
    public async Task<List<FileStep>> PreviewAsync(RewindRequest request, CancellationToken cancel)
    {
        using var held = await _store.LockAsync(isShared: true, cancel);
        return Plan(request, cancel)?.Steps ?? [];
    }

    /// <param name="shown">What the user has agreed to.</param>
    public async Task ApplyAsync(Session session, RewindRequest request, List<FileStep> shown, CancellationToken cancel)
    {
        using var held = await _store.LockAsync(isShared: true, cancel);
        var plan = Plan(request, cancel);
        if (!shown.SequenceEqual(plan?.Steps ?? []))
        {
            throw new IOException("Files have changed since that was shown, so nothing was rewound. Try again.");
        }

        plan?.Check();
        session.Rewind(request.To.Record, request.Files, request.Conversation);
        if (plan is not null)
        {
            _list.Add(new Checkpoint(session.Count, Opens: true, plan.Root, plan.Now.Hash));
            plan.Apply(configuration.Paths.BackupsDir);
            _list.Add(
                new Checkpoint(
                    session.Count,
                    Opens: false,
                    plan.Root,
                    new Scanner(configuration, plan.Root, _store, time).Take(CancellationToken.None).Hash
                )
            );
        }

        var changed = shown.Where(step => step.Changes).Select(step => step.Path).ToList();
        if (!request.Files || (!request.Conversation && changed.Count > 0))
        {
            session.AddNote(
                !request.Files
                    ? "The user returned the conversation to this point. Files were left as they are, so they may hold later changes."
                    : $"The user returned these files to another state, so read them again: {string.Join(", ", changed.Take(MaxNamedFiles))}{(changed.Count > MaxNamedFiles ? " and more" : "")}"
            );
        }
    }

    /// <summary>Null if no file is concerned.</summary>
    private Restoration? Plan(RewindRequest request, CancellationToken cancel)
    {
        var since = request.Files
            ? _list.Read().SkipWhile(checkpoint => !checkpoint.Opens || checkpoint.After < request.To.Record).ToList()
            : [];
        if (since.Count == 0)
        {
            return null;
        }

        var target = Snapshot.Load(
            _store,
            since[0].Tree
                ?? throw new UsageException(
                    "The files were not saved at that point: checkpoints were off, or had failed. Only the conversation can go back there."
                )
        );
        var root =
            Directory.Exists(since[0].Root) ? since[0].Root
            : stored.Project.ReadRoot() == configuration.Workspace ? configuration.Workspace
            : throw new UsageException(
                $"{since[0].Root} is gone. If the project has moved, run 'keel sessions move {stored.Id}' in its new folder first."
            );
        var now = new Scanner(configuration, root, _store, time).Take(cancel);
        HashSet<string> keels = [],
            users = [];
        var (before, wasOpen) = (target, true);
        foreach (
            var (after, opens) in since
                .Skip(1)
                .Where(checkpoint => checkpoint.Root == root || !Directory.Exists(checkpoint.Root))
                .Select(checkpoint =>
                    (checkpoint.Tree is null ? null : Snapshot.Load(_store, checkpoint.Tree), checkpoint.Opens)
                )
                .Append((now, true))
        )
        {
            // After a turn that has no closing snapshot, as when Keel was killed, a change may be anyone's.
            var changed = after?.Differences(before).ToList() ?? [];
            keels.UnionWith(wasOpen ? changed : []);
            users.UnionWith(wasOpen && !opens ? [] : changed);
            (before, wasOpen) = (after ?? before, opens || after is null);
        }

        return new Restoration(
            _store,
            root,
            now,
            target,
            path => request.TakesUsersFiles || keels.Contains(path),
            users
        );
    }
}
