using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Permissions.Shell;

/// <summary>Works out which files a word names, expanding wildcards as bash would.</summary>
internal static class PathWords
{
    private const int MaxMatches = 2000;

    /// <summary>The words that the program will receive, or null if they cannot be known.</summary>
    public static List<string>? Expand(Word word, string folder)
    {
        if (word.Kind != WordKind.Pattern)
        {
            return word.IsLiteral ? [word.Text] : null;
        }

        List<string> matches = [""];
        var names = word.Text.Split('/');
        foreach (var (index, name) in names.Index())
        {
            var separator = index < names.Length - 1 ? "/" : "";
            matches =
            [
                .. matches
                    .SelectMany(start => Names(Locate(start, folder), name).Select(match => start + match + separator))
                    .Take(MaxMatches + 1),
            ];
            if (matches.Count > MaxMatches)
            {
                return null;
            }
        }

        return matches.Count > 0 ? matches : [word.Text];
    }

    /// <summary>Every path that the word may name in any of the folders, or null if they cannot be known.</summary>
    public static List<ResolvedPath>? Resolve(Word word, IReadOnlyList<string>? folders)
    {
        List<ResolvedPath> paths = [];
        foreach (
            var folder in Path.IsPathRooted(word.Text)
                ? [folders is [var any, ..] ? any : Path.GetFullPath("/")]
                : folders ?? []
        )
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
    public static string Locate(string word, string folder) =>
        Path.Combine(folder, PathStyle.Current.FromShell(word, folder));

    private static IEnumerable<string> Names(string folder, string pattern)
    {
        if (pattern.AsSpan().IndexOfAny("*?[") < 0)
        {
            return [pattern];
        }

        // Before bash 5.2, a pattern such as .* also matches the parent folder.
        var entries = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions { AttributesToSkip = 0 })
            : [];
        return entries
            .Select(entry => Path.GetFileName(entry))
            .Append("..")
            .Where(name => (!name.StartsWith('.') || pattern.StartsWith('.')) && Glob.MatchesName(pattern, name));
    }
}
