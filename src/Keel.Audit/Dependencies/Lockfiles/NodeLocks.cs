using System.Text.RegularExpressions;
using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>npm, pnpm and Yarn.</summary>
internal static partial class NodeLocks
{
    private const string Modules = "node_modules/";

    public static IEnumerable<Package> Npm(Lockfile file) =>
        JsonLocks.Parse(file) is var root && root["packages"] is null
            ? Nested(root)
            : root.Named("packages")
                .Where(entry => entry.Name is not "" && entry.Map["link"] is null)
                .Select(entry =>
                    entry.Name.Contains(Modules)
                        ? Of(
                            entry.Map["name"]?.AsText() ?? entry.Name.Split(Modules)[^1],
                            entry.Map["version"]?.AsText(),
                            entry.Map
                        )
                        : Of(
                            entry.Map["name"]?.AsText() ?? Path.GetFileName(entry.Name),
                            entry.Map["version"]?.AsText(),
                            entry.Map
                        ) with
                        {
                            IsLocal = true,
                        }
                );

    /// <summary>Keys are <c>/name/version_peers</c> up to format 5, and <c>name@version(peers)</c> from 6 on.</summary>
    public static IEnumerable<Package> Pnpm(Lockfile file) =>
        Documents()
            .Split(file.Text)
            .Select(document =>
                YamlData
                    .Parse(
                        new string('\n', file.Text.AsSpan(0, file.Text.IndexOf(document)).Count('\n')) + document,
                        file.Path
                    )
                    ?.AsMap()
                ?? DataMap.Empty
            )
            .SelectMany(root => root.Named("packages"))
            .Select(entry => (entry.Map, Key: PnpmKey().Match(entry.Name).Groups, entry.Name))
            .Where(entry => entry.Key["name"].Success || entry.Map["name"] is not null || !entry.Name.Contains('/'))
            .OrderBy(entry => !entry.Key["name"].Success)
            .Select(entry =>
                Of(
                    entry.Map["name"]?.AsText()
                        ?? (
                            entry.Key["name"].Success
                                ? entry.Key["name"].Value
                                : throw entry.Map.Origin.Error(
                                    $"'{entry.Name}' names no package. Run pnpm install to mend the file."
                                )
                        ),
                    entry.Map["version"]?.AsText() ?? entry.Key["version"].Value,
                    entry.Map
                ) with
                {
                    IsLocal = entry.Map.At(["resolution", "directory"]) is not null,
                }
            );

    public static IEnumerable<Package> Yarn(Lockfile file)
    {
        var (name, line, isLocal) = ((string?)null, 0, false);
        foreach (var (text, number) in file.Lines)
        {
            if (text is [not (' ' or '#'), .., ':'])
            {
                var key = YarnKey().Match(text).Groups;
                (name, line, isLocal) = (
                    key["name"].Value is "" or "__metadata" || text.Contains("@workspace:.\"")
                        ? null
                        : key["name"].Value,
                    number,
                    key["local"].Success
                );
            }
            else if (name is not null && YarnVersion().Match(text) is { Success: true } version)
            {
                yield return new Package(Ecosystem.Npm, name, version.Groups[1].Value, line) { IsLocal = isLocal };
            }
        }
    }

    /// <summary>npm's first format.</summary>
    private static IEnumerable<Package> Nested(DataMap parent) =>
        parent
            .Named("dependencies")
            .SelectMany(entry =>
                Nested(entry.Map)
                    .Prepend(
                        entry.Map["version"]?.AsText() is var version
                        && version?.StartsWith("npm:") == true
                        && version.LastIndexOf('@') is > 4 and var at
                            ? Of(version[4..at], version[(at + 1)..], entry.Map)
                            : Of(entry.Name, version, entry.Map)
                    )
            );

    /// <summary>A git address or a path in the place of a version is none.</summary>
    private static Package Of(string name, string? version, DataMap entry) =>
        new(
            Ecosystem.Npm,
            name,
            version is [>= '0' and <= '9', ..] ? version : "",
            entry.Origin.Line,
            entry["dev"]?.AsText() == "true"
        );

    [GeneratedRegex(@"^---\r?$", RegexOptions.Multiline)]
    private static partial Regex Documents();

    [GeneratedRegex(@"^(?:[\w.-]+\.\w+(?::\d+)?(?=/)|)/?(?<name>(?:@[^/]+/)?[^/@]+)(?:[/@](?<version>\d[^_(]*)|@)")]
    private static partial Regex PnpmKey();

    [GeneratedRegex(
        """^"?(?:@?[^@"]+@npm:(?=@?[a-zA-Z][^@",]*@))?(?<name>@?[^@":]+)(?<local>@(?:workspace|link|portal):)?"""
    )]
    private static partial Regex YarnKey();

    [GeneratedRegex("""^  "?version"?:? "?([^"]+)""")]
    private static partial Regex YarnVersion();
}
