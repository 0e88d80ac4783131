using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Reads the lockfiles of Gradle and Bundler, which have one package on a line.</summary>
internal static partial class LineLocks
{
    /// <summary>A line is <c>GROUP:NAME:VERSION=CONFIGURATIONS</c>.</summary>
    public static IEnumerable<Package> ReadGradle(Lockfile file)
    {
        foreach (var (text, number) in file.Lines)
        {
            var coordinates = text.Trim().Split('=')[0];
            if (
                coordinates.Split(':') is [var group, var name, var version]
                && group is not ""
                && !group.StartsWith('#')
            )
            {
                yield return new Package(Ecosystem.Maven, $"{group}:{name}", version, number);
            }
        }
    }

    /// <summary>
    /// Reads Gemfile.lock. An unindented line starts a section, and the GEM, GIT and PATH sections list gems.
    /// </summary>
    public static IEnumerable<Package> ReadBundler(Lockfile file)
    {
        var section = "";
        foreach (var (text, number) in file.Lines)
        {
            if (text is not "" && !text.StartsWith(' '))
            {
                section = text;
            }

            if (section is "GEM" or "GIT" or "PATH" && Gem().Match(text) is { Success: true } gem)
            {
                var name = gem.Groups["name"].Value;
                var version = gem.Groups["version"].Value;
                yield return new Package(Ecosystem.RubyGems, name, version, number) { IsLocal = section == "PATH" };
            }
        }
    }

    /// <summary>
    /// Matches a gem's line, such as <c>nokogiri (1.15.4-x86_64-linux)</c>, indented by four spaces. The platform after
    /// the hyphen is not part of the version.
    /// </summary>
    [GeneratedRegex(@"^ {4}(?<name>\S+) \((?<version>[^-)]+)")]
    private static partial Regex Gem();
}
