using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Walking;
using Keel.Settings;

namespace Keel.Agent.Rewinding;

/// <summary>
/// Takes snapshots of a workspace, without the help of git. It lists every path that is not ignored, but reads only the
/// files whose size, mode or time differs from the previous snapshot.
/// </summary>
internal sealed class WorkspaceScanner(Configuration configuration, string root, ObjectStore store, TimeProvider time)
{
    // A larger file is left out. It is rarely source code, and each version of it would be stored in full.
    private const int MaxFileBytes = 5 * ByteSize.MiB;

    // A snapshot fails if it exceeds any of these limits, as it might in a home folder. Otherwise the user would wait
    // too long for a turn's first change.
    private const int MaxEntries = 100_000;
    private const int MaxTotalBytes = 1024 * ByteSize.MiB;
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(60);

    // A file system's clock moves in ticks, so two changes closer than this may get the same time.
    private static readonly TimeSpan ClockResolution = TimeSpan.FromMilliseconds(20);

    private const string IgnoreAdvice = "List what need not be saved in .keelignore.";

    private static readonly StoredFormat BookmarkFormat = new(1);

    private Snapshot? _previous;

    // This file records the hash of the workspace's last snapshot, so that a new process need not read every file
    // again.
    private string BookmarkFile =>
        Path.Join(configuration.Paths.RuntimeDir, "checkpoints", $"{ContentHash.Of(root)}.json");

    /// <summary>Takes a snapshot and stores it. The caller must hold the store's lock.</summary>
    /// <exception cref="IOException">The workspace is too large, or the snapshot cannot be stored.</exception>
    public Snapshot TakeSnapshot(CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(TimeLimit);
        try
        {
            var snapshot = Scan(deadline.Token);
            _previous = snapshot;
            SmallJson.Write(BookmarkFile, BookmarkFormat, json => json.WriteString("tree", snapshot.Hash));
            return snapshot;
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new IOException($"Saving {root} took over {TimeLimit.TotalSeconds} s. {IgnoreAdvice}");
        }
        catch (AggregateException error) when (error.GetBaseException().IsFileError())
        {
            var cause = error.GetBaseException();
            throw new IOException(cause.Message, cause);
        }
    }

    private static void InParallel(int count, Action<int> work, CancellationToken cancel)
    {
        var options = new ParallelOptions
        {
            CancellationToken = cancel,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        Parallel.For(0, count, options, work);
    }

    /// <summary>Describes a path without reading a file's content.</summary>
    private static SnapshotEntry Describe(WalkEntry found)
    {
        try
        {
            return found.Kind switch
            {
                EntryKind.Folder => new SnapshotEntry(PathKind.Folder),
                EntryKind.Link => DescribeLink(found.Path),
                EntryKind.File => DescribeFile(found.Path),
                _ => SnapshotEntry.LeftOut,
            };
        }
        catch (Exception error) when (error.IsFileError())
        {
            return SnapshotEntry.LeftOut;
        }
    }

    private static SnapshotEntry DescribeLink(string path)
    {
        var target = new FileInfo(path).LinkTarget;
        return target is null ? SnapshotEntry.LeftOut : new SnapshotEntry(PathKind.Link, target);
    }

    private static SnapshotEntry DescribeFile(string path)
    {
        var file = FileStatus.Of(path);
        if (file.Kind != FileKind.Regular || file.Size > MaxFileBytes)
        {
            return SnapshotEntry.LeftOut;
        }

        return new SnapshotEntry(PathKind.File, Content: null, file.Mode, file.Size, file.Changed.UtcTicks);
    }

    private Snapshot Scan(CancellationToken cancel)
    {
        var settledBefore = time.GetUtcNow() - ClockResolution;
        var previous = FindPreviousSnapshot();
        var found = ListPaths(cancel);

        // All sizes are known before any file is read, so a workspace that is too large fails early.
        var entries = new SnapshotEntry[found.Count];
        InParallel(found.Count, DescribeAt, cancel);
        if (entries.Sum(entry => entry.Size) > MaxTotalBytes)
        {
            var limit = ByteSize.Format(MaxTotalBytes);
            throw new IOException($"{root} holds more than {limit} that is not ignored. {IgnoreAdvice}");
        }

        var relativePaths = found.ConvertAll(entry => Paths.Below(root, entry.Path)!);
        InParallel(found.Count, SaveContentAt, cancel);
        return Snapshot.Save(store, relativePaths.Zip(entries).ToDictionary(), previous);

        void DescribeAt(int index)
        {
            entries[index] = Describe(found[index]);
        }

        void SaveContentAt(int index)
        {
            var previousEntry = previous?.Entries.GetValueOrDefault(relativePaths[index]) ?? default;
            entries[index] = SaveContent(found[index].Path, entries[index], previousEntry, settledBefore);
        }
    }

    private List<WalkEntry> ListPaths(CancellationToken cancel)
    {
        var paths = configuration.Paths;
        string[] ownFolders = [paths.StateDir, paths.SessionsDir, paths.LogsDir, paths.CacheDir, paths.ConfigHome];
        var realOwnFolders = Array.ConvertAll(ownFolders, ResolvedPath.Resolve);
        var folderCount = 0;

        var found = new FileWalker(configuration.UserIgnoreFile).Walk(root, prune: ShouldSkipFolder, cancel);
        if (found.Count > MaxEntries)
        {
            throw new IOException($"{root} holds more than {MaxEntries:N0} files that are not ignored. {IgnoreAdvice}");
        }

        // A folder that cannot be listed is reported twice. The report that it is unreadable is the one to keep.
        return found
            .Where(entry => entry.Path != root)
            .OrderByDescending(entry => entry.Kind == EntryKind.Unreadable)
            .DistinctBy(entry => entry.Path)
            .ToList();

        bool ShouldSkipFolder(string folder)
        {
            var holdsDependencies = Path.GetFileName(folder) is "node_modules" or ".venv";
            if (holdsDependencies || realOwnFolders.Contains(folder))
            {
                return true;
            }

            // With this many folders the snapshot will fail, so the walk may as well end.
            return Interlocked.Increment(ref folderCount) > MaxEntries;
        }
    }

    /// <summary>
    /// Completes a file's entry with the hash of its content, which is stored if it may have changed.
    /// </summary>
    /// <param name="settledBefore">
    /// A file that changed at or after this time could change again without getting a new timestamp. Its time is
    /// therefore not saved, and the next snapshot reads it again.
    /// </param>
    private SnapshotEntry SaveContent(
        string path,
        SnapshotEntry entry,
        SnapshotEntry previous,
        DateTimeOffset settledBefore
    )
    {
        if (entry.Kind != PathKind.File)
        {
            return entry;
        }

        // If size, mode and change time all match the previous entry, the file is not read again.
        var withPreviousContent = entry with { Content = previous.Content };
        if (withPreviousContent == previous)
        {
            return previous;
        }

        byte[] content;
        try
        {
            content = RegularFile.Read(path, MaxFileBytes);
        }
        catch (Exception error) when (error.IsFileError())
        {
            return SnapshotEntry.LeftOut;
        }

        var hasSettled = entry.ChangeTicks < settledBefore.UtcTicks;
        return entry with
        {
            Content = store.Save(ObjectStore.Files, content),
            ChangeTicks = hasSettled ? entry.ChangeTicks : 0,
        };
    }

    /// <summary>
    /// Returns the last snapshot if it is still in the store. Its files need no check, because a cleanup removes a
    /// snapshot before it removes the files that only that snapshot refers to.
    /// </summary>
    private Snapshot? FindPreviousSnapshot()
    {
        try
        {
            if (_previous is not null && File.Exists(store.PathOf(ObjectStore.Trees, _previous.Hash)))
            {
                return _previous;
            }

            var bookmarkedHash = SmallJson.Read(BookmarkFile).Text("tree");
            return bookmarkedHash is null ? null : Snapshot.Load(store, bookmarkedHash);
        }
        catch (Exception error) when (error is UsageException || error.IsFileError())
        {
            // The previous snapshot only saves time. Without it, every file is read.
            return null;
        }
    }
}
