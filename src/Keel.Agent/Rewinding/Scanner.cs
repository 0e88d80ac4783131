using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>Takes snapshots of a workspace. It reads only the files that have changed since the last one, and has nothing to do with git.</summary>
internal sealed class Scanner(Configuration configuration, string root, ObjectStore store, TimeProvider time)
{
    public const int MaxFileBytes = 5 * ByteSize.MiB;

    private const int MaxEntries = 100_000,
        MaxTotalBytes = 1024 * ByteSize.MiB;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(60),
        ClockGrain = TimeSpan.FromMilliseconds(20);

    private Snapshot? _last;

    private string Bookmark => Path.Join(configuration.Paths.RuntimeDir, "checkpoints", $"{ContentHash.Of(root)}.json");

    /// <summary>The caller holds the store's lock.</summary>
    /// <exception cref="IOException">The workspace is too large, or the snapshot cannot be stored.</exception>
    public Snapshot Take(CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Limit);
        try
        {
            var (settled, earlier) = (time.GetUtcNow() - ClockGrain, Earlier());
            var found = Walk(deadline.Token);
            var entries = new Entry[found.Count];
            InParallel(found.Count, index => entries[index] = Describe(found[index]), deadline.Token);
            if (entries.Sum(entry => entry.Size) > MaxTotalBytes)
            {
                throw new IOException(
                    $"{root} holds more than {ByteSize.Format(MaxTotalBytes)} that is not ignored. List what need not be saved in .keelignore."
                );
            }

            var names = found.ConvertAll(entry => Paths.Below(root, entry.Path)!);
            InParallel(
                found.Count,
                index =>
                    entries[index] = Stored(
                        found[index].Path,
                        entries[index],
                        earlier?.Entries.GetValueOrDefault(names[index]) ?? default,
                        settled
                    ),
                deadline.Token
            );
            _last = Snapshot.Save(store, names.Zip(entries).ToDictionary(), earlier);
            SmallJson.Write(Bookmark, new StoredFormat(1), json => json.WriteString("tree", _last.Hash));
            return _last;
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new IOException(
                $"Saving {root} took over {Limit.TotalSeconds} s. List what need not be saved in .keelignore."
            );
        }
        catch (AggregateException error) when (error.GetBaseException() is var cause && cause.IsFileError())
        {
            throw new IOException(cause.Message, cause);
        }
    }

    private static void InParallel(int count, Action<int> work, CancellationToken cancel) =>
        Parallel.For(
            0,
            count,
            new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount },
            work
        );

    private static Entry Describe(WalkEntry found)
    {
        try
        {
            return found.Kind switch
            {
                EntryKind.Folder => new Entry(Presence.Folder),
                EntryKind.Link when new FileInfo(found.Path).LinkTarget is { } target => new Entry(
                    Presence.Link,
                    target
                ),
                EntryKind.File
                    when FileStatus.Of(found.Path) is { Kind: FileKind.Regular, Size: <= MaxFileBytes } file =>
                    new Entry(Presence.File, null, file.Mode, file.Size, file.Changed.UtcTicks),
                _ => new Entry(Presence.LeftOut),
            };
        }
        catch (Exception error) when (error.IsFileError())
        {
            return new Entry(Presence.LeftOut);
        }
    }

    private List<WalkEntry> Walk(CancellationToken cancel)
    {
        var paths = configuration.Paths;
        var (own, folders) = (
            new[] { paths.StateDir, paths.SessionsDir, paths.LogsDir, paths.CacheDir, paths.ConfigHome }
                .Select(ResolvedPath.Resolve)
                .ToList(),
            0
        );
        var found = new FileWalker(configuration.UserIgnoreFile).Walk(
            root,
            prune: folder =>
                Path.GetFileName(folder) is "node_modules" or ".venv"
                || own.Contains(folder)
                || Interlocked.Increment(ref folders) > MaxEntries,
            cancel
        );

        // A folder that cannot be listed is there twice.
        return found.Count <= MaxEntries
            ?
            [
                .. found
                    .Where(entry => entry.Path != root)
                    .OrderBy(entry => entry.Kind != EntryKind.Unreadable)
                    .DistinctBy(entry => entry.Path),
            ]
            : throw new IOException(
                $"{root} holds more than {MaxEntries:N0} files that are not ignored. List what need not be saved in .keelignore."
            );
    }

    private Entry Stored(string path, Entry entry, Entry earlier, DateTimeOffset settled)
    {
        if (entry.Kind != Presence.File || entry with { Content = earlier.Content } == earlier)
        {
            return entry.Kind == Presence.File ? earlier : entry;
        }

        byte[] content;
        try
        {
            content = RegularFile.Read(path, MaxFileBytes);
        }
        catch (Exception error) when (error.IsFileError())
        {
            return new Entry(Presence.LeftOut);
        }

        return entry with
        {
            Content = store.Put(Snapshot.Files, content),
            Stamp = entry.Stamp < settled.UtcTicks ? entry.Stamp : 0,
        };
    }

    /// <summary>A cleanup removes a tree before the files that only it names, so those of a tree that is there are there too.</summary>
    private Snapshot? Earlier()
    {
        try
        {
            return _last is not null && File.Exists(store.PathOf(Snapshot.Trees, _last.Hash)) ? _last
                : SmallJson.Read(Bookmark).Text("tree") is { } hash ? Snapshot.Load(store, hash)
                : null;
        }
        catch (Exception error) when (error is UsageException || error.IsFileError())
        {
            return null;
        }
    }
}
