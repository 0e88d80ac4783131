using System.Collections.Concurrent;
using System.IO.Enumeration;
using Keel.Platform.Files;

namespace Keel.Platform.Walking;

/// <summary>What a walk met. It enters only a <see cref="Folder"/>, and never follows a link.</summary>
public enum EntryKind
{
    File,
    Folder,
    Link,
    Ignored,
    Pruned,
    Unreadable,
}

public readonly record struct WalkEntry(string Path, EntryKind Kind, bool IsFolder);

/// <summary>Lists a tree on all cores, honouring ignore files and passing over version-control folders.</summary>
/// <param name="userIgnoreFile">The user's own <c>git/ignore</c> file.</param>
public sealed class FileWalker(string? userIgnoreFile)
{
    public const int MaxEntries = 2_000_000;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>Entries in ordinal order of their paths, without the root itself.</summary>
    /// <param name="prune">Chooses folders not to enter.</param>
    public List<WalkEntry> Walk(string root, Func<string, bool> prune, CancellationToken cancel)
    {
        List<WalkEntry> entries = [];
        (string Path, IgnoreRules? Rules)[] level = [(root, IgnoreRules.Above(root, userIgnoreFile))];
        var options = new ParallelOptions
        {
            CancellationToken = cancel,
            MaxDegreeOfParallelism = Environment.ProcessorCount,
        };
        while (level.Length > 0)
        {
            ConcurrentBag<(string, IgnoreRules?)> next = [];
            Parallel.ForEach(level, options, folder =>
            {
                var rules = folder.Rules;
                var found = List(folder.Path, ref rules, prune);
                foreach (var entry in found.Where(entry => entry.Kind == EntryKind.Folder))
                {
                    next.Add((entry.Path, rules));
                }

                lock (entries)
                {
                    entries.AddRange(entries.Count <= MaxEntries ? found : []);
                }
            });
            level =
                entries.Count <= MaxEntries
                    ? [.. next]
                    : throw new IOException($"{root} holds more than {MaxEntries:N0} entries. Name a smaller folder.");
        }

        entries.Sort((a, b) => string.CompareOrdinal(Paths.Slashed(a.Path), Paths.Slashed(b.Path)));
        return entries;
    }

    private static List<WalkEntry> List(string folder, ref IgnoreRules? rules, Func<string, bool> prune)
    {
        List<WalkEntry> entries;
        try
        {
            entries = Systems.Host.Files.TryList(folder)
                ?? [.. new FileSystemEnumerable<WalkEntry>(folder, Describe, Everything)];
            entries.RemoveAll(entry => Path.GetFileName(entry.Path.AsSpan()) is ".git" or ".hg" or ".svn" or ".jj");
        }
        catch (Exception error) when (error.IsFileError())
        {
            return [new WalkEntry(folder, EntryKind.Unreadable, IsFolder: true)];
        }

        foreach (var name in IgnoreRules.FileNames)
        {
            var file = Path.Join(folder, name);
            rules = entries.Contains(new WalkEntry(file, EntryKind.File, IsFolder: false))
                ? IgnoreRules.Add(rules, folder, file)
                : rules;
        }

        for (var i = 0; i < entries.Count; i++)
        {
            var entry = entries[i];
            if (rules?.Ignores(entry.Path, entry.IsFolder) == true)
            {
                entries[i] = entry with { Kind = EntryKind.Ignored };
            }
            else if (entry.IsFolder && prune(entry.Path))
            {
                entries[i] = entry with { Kind = EntryKind.Pruned };
            }
        }

        return entries;
    }

    private static WalkEntry Describe(ref FileSystemEntry entry)
    {
        // Windows gives the same mark to files that a cloud service or deduplication manages.
        var isLink =
            (entry.Attributes & FileAttributes.ReparsePoint) != 0
            && (!OperatingSystem.IsWindows() || entry.ToFileSystemInfo().LinkTarget is not null);
        var kind =
            isLink ? EntryKind.Link
            : entry.IsDirectory ? EntryKind.Folder
            : EntryKind.File;
        return new WalkEntry(entry.ToFullPath(), kind, kind == EntryKind.Folder);
    }
}
