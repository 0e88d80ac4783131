using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Permissions.Shell;

/// <summary>Works out which files a word names, expanding wildcards as bash would.</summary>
internal static class PathWords
{
    // Each match is resolved and judged, so a pattern with more matches than this counts as unknown to bound the time.
    private const int MaxMatches = 2000;

    /// <summary>The words that the program will receive, or null if they cannot be known.</summary>
    public static List<string>? Expand(Word word, string folder) =>
        word.Kind switch
        {
            WordKind.Literal => [word.Text],
            WordKind.Pattern => ExpandPattern(word.Text, folder),
            _ => null,
        };

    /// <summary>Every path that the word may name in any of the folders, or null if they cannot be known.</summary>
    public static List<ResolvedPath>? Resolve(Word word, IReadOnlyList<string>? folders)
    {
        List<ResolvedPath> paths = [];
        foreach (var folder in FoldersToResolveIn(word, folders ?? []))
        {
            if (Expand(word, folder) is not { } texts)
            {
                return null;
            }

            paths.AddRange(texts.Select(text => ResolvedPath.FromShell(text, folder)));
        }

        return paths.Count > 0 ? paths : null;
    }

    /// <summary>The word as an absolute path of this system, with no link followed.</summary>
    public static string ToAbsolutePath(string word, string folder) =>
        Path.Combine(folder, PathStyle.Current.FromShell(word, folder));

    private static IReadOnlyList<string> FoldersToResolveIn(Word word, IReadOnlyList<string> knownFolders)
    {
        if (!Path.IsPathRooted(word.Text))
        {
            return knownFolders;
        }

        // An absolute path is the same from every folder, so any folder will do, even if the shell's working folder is
        // not known.
        var anyFolder = knownFolders.Count > 0 ? knownFolders[0] : Path.GetFullPath("/");
        return [anyFolder];
    }

    /// <summary>Matches a pattern one segment at a time, extending each path that has matched so far.</summary>
    private static List<string>? ExpandPattern(string pattern, string folder)
    {
        List<string> matches = [""];
        var segments = pattern.Split('/');
        foreach (var (index, segment) in segments.Index())
        {
            var separator = index < segments.Length - 1 ? "/" : "";
            List<string> extended = [];
            foreach (var start in matches)
            {
                foreach (var name in MatchingNames(ToAbsolutePath(start, folder), segment))
                {
                    extended.Add(start + name + separator);
                    if (extended.Count > MaxMatches)
                    {
                        return null;
                    }
                }
            }

            matches = extended;
        }

        // If a pattern matches nothing, bash passes the pattern itself to the program.
        return matches.Count > 0 ? matches : [pattern];
    }

    private static IEnumerable<string> MatchingNames(string folder, string pattern)
    {
        var hasWildcard = pattern.AsSpan().ContainsAny("*?[");
        if (!hasWildcard)
        {
            return [pattern];
        }

        // Before bash 5.2, a pattern such as .* also matches the parent folder.
        return NamesIn(folder).Append("..").Where(name => Matches(pattern, name));
    }

    private static IEnumerable<string> NamesIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return [];
        }

        var includingHidden = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        return Directory
            .EnumerateFileSystemEntries(folder, "*", includingHidden)
            .Select(entry => Path.GetFileName(entry));
    }

    private static bool Matches(string pattern, string name)
    {
        // No wildcard matches a leading dot.
        if (name.StartsWith('.') && !pattern.StartsWith('.'))
        {
            return false;
        }

        return Glob.MatchesName(pattern, name);
    }
}
