using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;
using Keel.Platform.Walking;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Finds the files that an <c>include</c> may name. Its path is computed, as in <c>ROOT . "pages/$name.php"</c>, so the
/// known pieces become a glob with a wildcard for each unknown one.
/// </summary>
internal static class IncludeFinder
{
    /// <summary>
    /// The files that match the path. If several do, it keeps those that share the most folders with the includer.
    /// </summary>
    public static List<Unit> Find(FileTree files, Value path, Unit includer)
    {
        var text = path.Constant as string ?? path.PartialText;
        if (text is null)
        {
            return [];
        }

        var names = text.Replace(Value.Gap, '*')
            .Split('/')
            .Where(name => name is not ("" or "." or ".."))
            .SkipWhile(name => name == "*")
            .ToArray();

        // A pattern such as "*.php" would fit every file.
        if (Array.TrueForAll(names, name => name.StartsWith('*')))
        {
            return [];
        }

        var glob = new Glob($"**/{string.Join('/', names)}");
        if (!text.Contains(Value.Gap) && files.FindFile(FileTree.Resolve(includer.Folder, text)) is { } exact)
        {
            return [exact];
        }

        var matches = files.Units.Where(unit => glob.IsMatch(unit.Path)).ToList();
        if (matches.Count == 0)
        {
            return [];
        }

        var mostShared = matches.Max(unit => CountSharedFolders(unit, includer));
        return [.. matches.Where(unit => CountSharedFolders(unit, includer) == mostShared).Take(Budgets.IncludedFiles)];
    }

    private static int CountSharedFolders(Unit first, Unit second)
    {
        var sharedLength = first.Path.AsSpan().CommonPrefixLength(second.Path);
        return first.Path.AsSpan(0, sharedLength).Count('/');
    }
}
