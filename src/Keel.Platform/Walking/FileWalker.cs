using System.Collections.Concurrent;
using System.IO.Enumeration;
using Keel.Platform.Files;
using Keel.Platform.Systems;

namespace Keel.Platform.Walking;

/// <summary>
/// Lists a folder tree, honouring ignore files and skipping version-control folders. It goes down one level at a time,
/// and lists the folders of each level in parallel.
/// </summary>
/// <param name="userIgnoreFile">The user's own <c>git/ignore</c> file.</param>
public sealed class FileWalker(string? userIgnoreFile)
{
    /// <summary>All entries are held in memory, so a walk of something like a whole disk has to be stopped.</summary>
    public const int MaxEntries = 2_000_000;

    private static readonly EnumerationOptions SkipNothing = new()
    {
        AttributesToSkip = FileAttributes.None,
        IgnoreInaccessible = false,
    };

    /// <summary>Whether to list the files that git tracks although one of its ignore files matches them.</summary>
    public bool KeepsTracked { get; init; }

    /// <summary>The entries below the root, in the ordinal order of their paths.</summary>
    /// <param name="prune">Returns true for a folder that must not be entered. Several threads call it at once.</param>
    /// <exception cref="IOException">There are more than <see cref="MaxEntries"/>.</exception>
    public List<WalkEntry> Walk(string root, Func<string, bool> prune, CancellationToken cancel)
    {
        List<WalkEntry> entries = [];
        var tracked = KeepsTracked ? TrackedPaths.Around(root) : null;
        PendingFolder[] level = [new(root, IgnoreRules.Above(root, userIgnoreFile), tracked, IsIgnored: false)];
        var options = new ParallelOptions
        {
            CancellationToken = cancel,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        while (level.Length > 0)
        {
            ConcurrentBag<PendingFolder> nextLevel = [];
            Parallel.ForEach(level, options, folder => Collect(Visit(folder, prune, nextLevel), entries));
            if (entries.Count > MaxEntries)
            {
                throw new IOException($"{root} holds more than {MaxEntries:N0} entries. Name a smaller folder.");
            }

            level = [.. nextLevel];
        }

        entries.Sort((a, b) => string.CompareOrdinal(Paths.Slashed(a.Path), Paths.Slashed(b.Path)));
        return entries;
    }

    private static void Collect(List<WalkEntry> found, List<WalkEntry> all)
    {
        lock (all)
        {
            // Once the limit is exceeded the walk will fail, so storing more entries would only waste memory.
            if (all.Count <= MaxEntries)
            {
                all.AddRange(found);
            }
        }
    }

    /// <summary>Lists and classifies one folder's entries, and queues the subfolders that are to be entered.</summary>
    private static List<WalkEntry> Visit(
        PendingFolder folder,
        Func<string, bool> prune,
        ConcurrentBag<PendingFolder> nextLevel
    )
    {
        if (TryList(folder.Path) is not { } entries)
        {
            return [new WalkEntry(folder.Path, EntryKind.Unreadable, IsFolder: true)];
        }

        var rules = RulesInside(folder, entries);
        for (var i = 0; i < entries.Count; i++)
        {
            var entry = entries[i];
            var isIgnored = folder.IsIgnored || rules?.Ignores(entry.Path, entry.IsFolder) == true;
            if (isIgnored && !IsKeptAsTracked(entry, folder.Tracked, rules))
            {
                entries[i] = entry with { Kind = EntryKind.Ignored };
            }
            else if (entry.IsFolder && prune(entry.Path))
            {
                entries[i] = entry with { Kind = EntryKind.Pruned };
            }
            else if (entry.IsFolder)
            {
                nextLevel.Add(new PendingFolder(entry.Path, rules, folder.Tracked, isIgnored));
            }
        }

        return entries;
    }

    private static bool IsKeptAsTracked(WalkEntry entry, TrackedPaths? tracked, IgnoreRules? rules)
    {
        if (tracked is null || !tracked.Contains(entry.Path))
        {
            return false;
        }

        return rules is null || !rules.Ignores(entry.Path, entry.IsFolder, isTracked: true);
    }

    /// <summary>The entries of a folder, or null if it cannot be read.</summary>
    private static List<WalkEntry>? TryList(string folder)
    {
        try
        {
            var entries = Host.Files.TryListQuickly(folder);
            entries ??= [.. new FileSystemEnumerable<WalkEntry>(folder, Describe, SkipNothing)];
            entries.RemoveAll(entry => IsVersionControl(entry.Path));
            return entries;
        }
        catch (Exception error) when (error.IsFileError())
        {
            return null;
        }
    }

    private static bool IsVersionControl(ReadOnlySpan<char> path) =>
        Path.GetFileName(path) is ".git" or ".hg" or ".svn" or ".jj";

    /// <summary>The rules that a folder inherits, with those of its own ignore files added.</summary>
    private static IgnoreRules? RulesInside(PendingFolder folder, List<WalkEntry> entries)
    {
        var rules = folder.InheritedRules;
        foreach (var name in IgnoreRules.FileNames)
        {
            var file = Path.Join(folder.Path, name);
            if (entries.Contains(new WalkEntry(file, EntryKind.File, IsFolder: false)))
            {
                rules = IgnoreRules.AddFile(rules, folder.Path, file);
            }
        }

        return rules;
    }

    private static WalkEntry Describe(ref FileSystemEntry entry)
    {
        if (IsLink(ref entry))
        {
            return new WalkEntry(entry.ToFullPath(), EntryKind.Link, IsFolder: false);
        }

        var kind = entry.IsDirectory ? EntryKind.Folder : EntryKind.File;
        return new WalkEntry(entry.ToFullPath(), kind, entry.IsDirectory);
    }

    private static bool IsLink(ref FileSystemEntry entry)
    {
        if ((entry.Attributes & FileAttributes.ReparsePoint) == 0)
        {
            return false;
        }

        // Windows gives the same attribute to files that a cloud service or deduplication manages.
        return !OperatingSystem.IsWindows() || entry.ToFileSystemInfo().LinkTarget is not null;
    }

    /// <summary>A folder that is still to be listed, and the ignore rules of the folders above it.</summary>
    /// <param name="Tracked">Null unless tracked files are kept.</param>
    /// <param name="IsIgnored">Whether the folder is entered only for the tracked files in it.</param>
    private readonly record struct PendingFolder(
        string Path,
        IgnoreRules? InheritedRules,
        TrackedPaths? Tracked,
        bool IsIgnored
    );
}
