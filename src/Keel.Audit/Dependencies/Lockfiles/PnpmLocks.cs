using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>
/// Reads pnpm's lockfile. The key of a package is <c>/name/version_peers</c> up to format 5, and
/// <c>name@version(peers)</c> from format 6 on.
/// </summary>
internal static partial class PnpmLocks
{
    public static IEnumerable<Package> Read(Lockfile file)
    {
        var entries = ParseDocuments(file)
            .SelectMany(root => root.NamedMaps("packages"))
            .Select(entry => new Entry(entry.Name, PackageKey().Match(entry.Name), entry.Map));

        // An entry whose key cannot be parsed may make ToPackage throw. Such entries are sorted last, so that the valid
        // packages have been returned by then.
        return entries
            .Where(entry => !IsNamelessPath(entry))
            .OrderBy(entry => !entry.ParsedKey.Success)
            .Select(ToPackage);
    }

    private static IEnumerable<DataMap> ParseDocuments(Lockfile file)
    {
        foreach (var document in DocumentSeparator().Split(file.Text))
        {
            // Pad the document with one empty line for each line before it, so that line numbers match the file.
            var linesBefore = file.Text.AsSpan(0, file.Text.IndexOf(document)).Count('\n');
            var text = new string('\n', linesBefore) + document;
            yield return YamlData.Parse(text, file.Path)?.AsMap() ?? DataMap.Empty;
        }
    }

    private static bool IsNamelessPath(Entry entry) =>
        !entry.ParsedKey.Success && entry.Members["name"] is null && entry.Key.Contains('/');

    private static Package ToPackage(Entry entry)
    {
        var members = entry.Members;
        if (members["name"] is null && !entry.ParsedKey.Success)
        {
            throw members.Origin.Error($"'{entry.Key}' names no package. Run pnpm install to mend the file.");
        }

        var name = members["name"]?.AsText() ?? entry.ParsedKey.Groups["name"].Value;
        var version = members["version"]?.AsText() ?? entry.ParsedKey.Groups["version"].Value;
        var package = NpmLocks.CreatePackage(name, version, members);
        return package with { IsLocal = members.At(["resolution", "directory"]) is not null };
    }

    /// <summary>Matches the line between two YAML documents.</summary>
    [GeneratedRegex(@"^---\r?$", RegexOptions.Multiline)]
    private static partial Regex DocumentSeparator();

    [GeneratedRegex(
        """
            ^(?:[\w.-]+\.\w+(?::\d+)?(?=/)|)       # perhaps the host of a registry
            /?(?<name>(?:@[^/]+/)?[^/@]+)          # the name, perhaps with a scope
            (?:[/@](?<version>\d[^_(]*)|@)         # the version up to its peers, or some other source
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PackageKey();

    /// <summary>One entry under <c>packages</c>.</summary>
    private sealed record Entry(string Key, Match ParsedKey, DataMap Members);
}
