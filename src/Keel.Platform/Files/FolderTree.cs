using System.IO.Enumeration;

namespace Keel.Platform.Files;

/// <summary>Lists the contents of a folder. Links inside the folder are neither followed nor listed.</summary>
public static class FolderTree
{
    private static readonly EnumerationOptions TopLevelOnly = new() { AttributesToSkip = FileAttributes.ReparsePoint };

    private static readonly EnumerationOptions Recursive = new()
    {
        AttributesToSkip = FileAttributes.ReparsePoint,
        RecurseSubdirectories = true,
    };

    public static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;

    /// <summary>The folders directly inside a folder. A missing folder has none.</summary>
    public static IEnumerable<string> Subfolders(string folder) =>
        Directory.Exists(folder) ? Directory.EnumerateDirectories(folder, "*", TopLevelOnly) : [];

    /// <summary>The files at any depth below a folder. A missing folder has none.</summary>
    public static IEnumerable<string> Files(string folder) =>
        Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", Recursive) : [];

    /// <summary>
    /// The size of a file, or of all the files below a folder, and the last time that any of them was written.
    /// For a folder without files, the time is the folder's own last write time.
    /// </summary>
    public static (long Size, DateTimeOffset Written) Measure(string path)
    {
        var status = FileStatus.Of(path);
        if (status.Kind != FileKind.Folder)
        {
            return (status.Size, status.Modified);
        }

        var files = new FileSystemEnumerable<(long Size, DateTimeOffset Written)>(path, SizeAndTime, Recursive)
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
        };
        DateTimeOffset folderWritten = Directory.GetLastWriteTimeUtc(path);
        var totalSize = 0L;
        DateTimeOffset? lastWritten = null;
        foreach (var (size, written) in files)
        {
            totalSize += size;
            if (lastWritten is null || written >= lastWritten)
            {
                lastWritten = written;
            }
        }

        return (totalSize, lastWritten ?? folderWritten);
    }

    private static (long Size, DateTimeOffset Written) SizeAndTime(ref FileSystemEntry entry) =>
        (entry.Length, entry.LastWriteTimeUtc);
}
