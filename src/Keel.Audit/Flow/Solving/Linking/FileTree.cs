using Keel.Audit.Flow.Code;
using Keel.Platform.Files;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// The paths of one language's scanned files. Imports are resolved from these alone, without any manifest.
/// </summary>
internal sealed class FileTree
{
    private readonly Dictionary<string, Unit> _unitsByPath;
    private readonly HashSet<string> _folders;
    private readonly ILookup<string, string> _foldersByName;

    public FileTree(List<Unit> units)
    {
        var foldersWithFiles = units.Select(unit => unit.Folder).Distinct().ToList();
        _unitsByPath = units.ToDictionary(unit => unit.Path);
        _folders = [.. foldersWithFiles.SelectMany(FolderAndAncestors)];
        _foldersByName = foldersWithFiles.ToLookup(folder => Path.GetFileName(folder));
    }

    public IEnumerable<Unit> Units => _unitsByPath.Values;

    /// <summary>
    /// The folder and then each one around it, ending with the root of the scan, whose path is empty.
    /// </summary>
    public static IEnumerable<string> FolderAndAncestors(string folder) =>
        Paths.Upwards(folder, "").Select(Paths.Slashed);

    /// <summary>Resolves a relative path against a folder. The result has no <c>.</c> or <c>..</c> segments.</summary>
    public static string Resolve(string folder, string relativePath)
    {
        var withLeadingSlash = Paths.NormalizeFromRoot(Paths.Join(folder, relativePath));
        return withLeadingSlash[1..];
    }

    public Unit? FindFile(string path) => _unitsByPath.GetValueOrDefault(path);

    /// <summary>Whether some scanned file is in or below this folder.</summary>
    public bool HasFolder(string path) => _folders.Contains(path);

    /// <summary>The folders whose last path segment is this name, and that directly contain a scanned file.</summary>
    public IEnumerable<string> FoldersNamed(string name) => _foldersByName[name];
}
