using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>
/// Reads the lockfiles of Yarn 1 and of later versions. In both, an entry is a header that names the package, with its
/// version on an indented line below.
/// </summary>
internal static partial class YarnLocks
{
    public static IEnumerable<Package> Read(Lockfile file)
    {
        Package? current = null;
        foreach (var (text, number) in file.Lines)
        {
            if (IsHeader(text))
            {
                current = ParseHeader(text, number);
            }
            else if (current is not null && VersionLine().Match(text) is { Success: true } match)
            {
                yield return current with
                {
                    Version = match.Groups["version"].Value,
                };
            }
        }
    }

    private static bool IsHeader(string line) => line.Length > 1 && line[0] is not (' ' or '#') && line.EndsWith(':');

    /// <summary>Returns the package without its version, or null if the entry is not that of a dependency.</summary>
    private static Package? ParseHeader(string line, int number)
    {
        var header = Header().Match(line);
        var name = header.Groups["name"].Value;
        var isProjectItself = line.Contains("@workspace:.\"");
        if (name is "" or "__metadata" || isProjectItself)
        {
            return null;
        }

        return new Package(Ecosystem.Npm, name, Version: "", number) { IsLocal = header.Groups["local"].Success };
    }

    /// <summary>
    /// Matches the start of a header such as <c>"@scope/name@^1.0.0":</c>. The group <c>local</c> is set for a package
    /// that is a folder of the project.
    /// </summary>
    [GeneratedRegex(
        """
            ^"?
            (?:@?[^@"]+@npm:(?=@?[a-zA-Z][^@",]*@))?      # an alias, which the real name follows
            (?<name>@?[^@":]+)
            (?<local>@(?:workspace|link|portal):)?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Header();

    /// <summary>Matches <c>version "1.0.0"</c> in Yarn 1, and <c>version: 1.0.0</c> in later versions.</summary>
    [GeneratedRegex("""^  "?version"?:? "?(?<version>[^"]+)""")]
    private static partial Regex VersionLine();
}
