using System.IO.Enumeration;

namespace Keel.Platform.Files;

/// <summary>Lists what is really in a folder: no link below it is followed or listed.</summary>
public static class FolderTree
{
    private static readonly EnumerationOptions Flat = new() { AttributesToSkip = FileAttributes.ReparsePoint },
        Deep = new() { AttributesToSkip = FileAttributes.ReparsePoint, RecurseSubdirectories = true };

    public static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;

    public static IEnumerable<string> Subfolders(string folder) =>
        Directory.Exists(folder) ? Directory.EnumerateDirectories(folder, "*", Flat) : [];

    /// <summary>At any depth.</summary>
    public static IEnumerable<string> Files(string folder) =>
        Directory.Exists(folder) ? Directory.EnumerateFiles(folder, "*", Deep) : [];

    /// <summary>The bytes of a file or of all the files in a folder, and when any was last written.</summary>
    public static (long Size, DateTimeOffset Written) Measure(string path) =>
        FileStatus.Of(path) is { Kind: not FileKind.Folder } file
            ? (file.Size, file.Modified)
            : new FileSystemEnumerable<(long Size, DateTimeOffset Written)>(
                path,
                (ref entry) => (entry.Length, entry.LastWriteTimeUtc),
                Deep
            )
            {
                ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            }
                .DefaultIfEmpty((0, Directory.GetLastWriteTimeUtc(path)))
                .Aggregate(
                    (sum, next) => (sum.Size + next.Size, sum.Written > next.Written ? sum.Written : next.Written)
                );
}
