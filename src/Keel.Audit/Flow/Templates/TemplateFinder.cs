using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Audit.Flow.Templates;

/// <summary>
/// Finds the file that a template's name stands for. The folders that an application searches are not known, so a name
/// fits every file whose path ends with it, with or without the file's extensions. Among those, a file wins if the
/// name starts in a usual folder of templates, then if it is near the code that asks, then if its extension is that of
/// an engine, and then if its path is short.
/// </summary>
internal sealed class TemplateFinder(IReadOnlyList<string> paths)
{
    /// <summary>
    /// A pattern stands for the pages of one site. More files than this would be some other collection.
    /// </summary>
    private const int MaxFilesOfPattern = 200;

    private static readonly string[] UsualFolders = ["templates", "template", "views", "view", "pages", "jsp"];

    private readonly ILookup<string, string> _pathsByStem = paths.ToLookup(StemOf, StringComparer.OrdinalIgnoreCase);

    /// <param name="userPath">The file that names the template.</param>
    /// <param name="isRelative">Whether a file beside that one comes first.</param>
    public string? Find(string name, Engine[] engines, string userPath, bool isRelative)
    {
        var candidates = _pathsByStem[StemOf(name)].Where(path => TemplateFiles.MayBeReadBy(path, engines)).ToList();
        if (isRelative && !name.StartsWith('/'))
        {
            var beside = Paths.NormalizeFromRoot(Paths.Join(Paths.Parent(userPath), name))[1..];
            if (candidates.Find(path => FolderBefore(beside, path) == "") is { } neighbour)
            {
                return neighbour;
            }
        }

        var ending = WithoutLeadingFolders(name);
        return candidates
            .Where(path => FolderBefore(ending, path) is not null)
            .OrderByDescending(path => IsUsualFolder(FolderBefore(ending, path)!))
            .ThenByDescending(path => CountSharedFolders(path, userPath))
            .ThenByDescending(path => TemplateFiles.EngineOfName(path) is not null)
            .ThenBy(path => path.Length)
            .FirstOrDefault();
    }

    /// <summary>The files that fit a pattern such as <c>templates/*.html</c>, and are nearest to the user.</summary>
    public List<string> FindAll(string pattern, Engine[] engines, string userPath)
    {
        var glob = new Glob($"**/{WithoutLeadingFolders(pattern)}");
        var matches = paths.Where(path => glob.IsMatch(path) && TemplateFiles.MayBeReadBy(path, engines));
        var nearest = matches.GroupBy(path => CountSharedFolders(path, userPath)).MaxBy(group => group.Key);
        return [.. nearest?.Take(MaxFilesOfPattern) ?? []];
    }

    /// <summary>A file's name up to its first dot.</summary>
    private static string StemOf(string path) => Path.GetFileName(path).Split('.')[0];

    private static string WithoutLeadingFolders(string name) =>
        string.Join('/', name.Split('/').SkipWhile(segment => segment is "" or "." or ".." or "~"));

    /// <summary>What a path has in front of a name. Null if the path does not end with that name.</summary>
    private static string? FolderBefore(string name, string path)
    {
        var start = $"/{path}.".LastIndexOf($"/{name}.", StringComparison.OrdinalIgnoreCase);
        if (start < 0 || path.AsSpan(start + name.Length).Contains('/'))
        {
            return null;
        }

        return path[..start];
    }

    private static bool IsUsualFolder(string folder) =>
        UsualFolders.Contains(Path.GetFileName(folder.TrimEnd('/')), StringComparer.OrdinalIgnoreCase);

    private static int CountSharedFolders(string first, string second) =>
        first.AsSpan(0, first.AsSpan().CommonPrefixLength(second)).Count('/');
}
