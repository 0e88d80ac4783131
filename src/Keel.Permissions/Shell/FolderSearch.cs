using System.IO.Enumeration;
using Keel.Platform.Files;

namespace Keel.Permissions.Shell;

/// <summary>
/// Describes how a command such as <c>grep -r</c> walks folders, so that Keel can visit the same files.
/// </summary>
/// <param name="Roots">The folders that the command starts from.</param>
internal sealed record FolderSearch(List<ResolvedPath> Roots)
{
    private static readonly EnumerationOptions WalkOptions = new()
    {
        AttributesToSkip = FileAttributes.None,
        RecurseSubdirectories = true,

        // This ends a walk that follows links round in a circle.
        MaxRecursionDepth = 64,
    };

    public bool FollowsLinks { get; init; }

    /// <summary>Whether the command enters a folder, given the folder's name.</summary>
    public Func<string, bool> EntersFolder { get; init; } = _ => true;

    /// <summary>Whether the command opens a file that it finds, given the file's path.</summary>
    public Func<string, bool> OpensFile { get; init; } = _ => true;

    /// <summary>
    /// Yields one item for each entry that the command finds below a root: the path of a file, or null for a folder or
    /// a skipped link. The nulls let the caller count every entry, and so limit the work of the walk.
    /// </summary>
    public IEnumerable<string?> Walk(string root) =>
        new FileSystemEnumerable<string?>(root, PathIfFile, WalkOptions) { ShouldRecursePredicate = ShouldEnter };

    private string? PathIfFile(ref FileSystemEntry entry) =>
        entry.IsDirectory || IsSkippedLink(ref entry) ? null : entry.ToFullPath();

    private bool ShouldEnter(ref FileSystemEntry folder) =>
        !IsSkippedLink(ref folder) && folder.FileName is not ".git" && EntersFolder(folder.FileName.ToString());

    private bool IsSkippedLink(ref FileSystemEntry entry) =>
        !FollowsLinks && (entry.Attributes & FileAttributes.ReparsePoint) != 0;
}
