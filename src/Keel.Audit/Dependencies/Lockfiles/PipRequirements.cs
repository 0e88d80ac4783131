using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Reads a requirements file of pip's, and the files that it includes with <c>-r</c>.</summary>
internal static partial class PipRequirements
{
    public static IEnumerable<Package> Read(Lockfile file) => Read(file, visitedPaths: []);

    private static IEnumerable<Package> Read(Lockfile file, HashSet<string> visitedPaths)
    {
        if (!visitedPaths.Add(file.Path))
        {
            yield break;
        }

        foreach (var (text, number) in JoinContinuedLines(file))
        {
            var match = Requirement().Match(text);
            if (match.Groups["name"].Success)
            {
                var name = match.Groups["name"].Value;
                var version = match.Groups["version"].Value;
                yield return new Package(Ecosystem.PyPI, name, version, number) { Path = file.Path };
            }
            else if (match.Success && file.OpenRelative(match.Groups["file"].Value) is { } included)
            {
                foreach (var package in Read(included, visitedPaths))
                {
                    yield return package;
                }
            }
        }
    }

    /// <summary>
    /// Returns the lines with their comments removed. A line that ends in a backslash is joined with the next, and the
    /// result has the number of the first line.
    /// </summary>
    private static IEnumerable<(string Text, int Number)> JoinContinuedLines(Lockfile file)
    {
        var joined = "";
        var firstNumber = 1;
        foreach (var (text, number) in file.Lines)
        {
            var line = Comment().Replace(text, "");
            if (line.EndsWith('\\'))
            {
                joined += line[..^1];
                continue;
            }

            yield return (joined + line, firstNumber);
            joined = "";
            firstNumber = number + 1;
        }
    }

    /// <summary>Matches a comment. A <c>#</c> inside a word, as in a URL, does not start a comment.</summary>
    [GeneratedRegex(@"(?:^|\s)#.*")]
    private static partial Regex Comment();

    /// <summary>Matches a line that includes another file, or a line that names a package.</summary>
    [GeneratedRegex(
        """
            ^\s*(?:
                (?:-r|--requirement)[\s=]*(?<file>\S+)
              | (?<name>[A-Za-z0-9][\w.-]*) \s* (?:\[[^\]]*\])? \s*       # a name, perhaps with extras
                (?:
                    \(?===?\s*(?<version>\w[\w.!+-]*)(?=[\s;,)]|$)        # an exact version
                  | (?=[<>=!~;@(]|--|$)                                   # any other requirement, or none
                )
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Requirement();
}
