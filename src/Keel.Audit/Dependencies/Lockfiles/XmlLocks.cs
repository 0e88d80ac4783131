using System.Text.RegularExpressions;
using Keel.Audit.Matching.Settings;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Audit.Dependencies.Lockfiles;

internal static partial class XmlLocks
{
    private const int MaxDepth = 10,
        MaxValueLength = 500;

    public static IEnumerable<Package> NuGet(Lockfile file)
    {
        var lines = new LineIndex(file.Text);
        return Root(file)
            .Named("package")
            .Where(item => item["id"] is not null)
            .Select(item => new Package(
                Ecosystem.NuGet,
                item["id"]!,
                item["version"] ?? "",
                lines.PositionOf(item.Start).Line
            ));
    }

    /// <summary>Maven has no lockfile, so these are the direct dependencies, with what the file and its parents in the tree say of their versions.</summary>
    public static IEnumerable<Package> Maven(Lockfile file)
    {
        List<Setting> lineage = [Root(file)];
        for (
            var current = file;
            lineage.Count < MaxDepth && lineage[^1].Named("parent").FirstOrDefault() is { } parent;

        )
        {
            var path = parent["relativePath"] ?? "..";
            if (
                current.Beside(path.EndsWith(".xml") ? path : $"{path}/pom.xml") is not { } next
                || Root(current = next) is var above && above["artifactId"] != parent["artifactId"]
            )
            {
                break;
            }

            lineage.Add(above);
        }

        var (lines, managed) = (
            new LineIndex(file.Text),
            lineage.SelectMany(project => project.Named("dependencyManagement")).SelectMany(Dependencies).ToList()
        );
        var profiles = lineage[0]
            .Named("profiles")
            .SelectMany(list => list.Children)
            .Where(profile => profile.Named("activation").Any(when => when["activeByDefault"] == "true"));
        List<Setting> own = [.. profiles.Prepend(lineage[0]).SelectMany(Dependencies)];
        return own.Concat(lineage.Skip(1).SelectMany(Dependencies))
            .DistinctBy(item => (NameOf(item), item["type"], item["classifier"]))
            .Select(item =>
            {
                var named = own.Contains(item)
                    ? item.Named("artifactId").FirstOrDefault(item)
                    : lineage[0].Named("parent").First();
                var version = Fill(
                        item["version"] ?? managed.Find(other => NameOf(other) == NameOf(item))?["version"] ?? "",
                        0
                    )
                    .Trim('[', ']');
                return new Package(
                    Ecosystem.Maven,
                    NameOf(item),
                    version.AsSpan().ContainsAny("$,") ? "" : version,
                    lines.PositionOf(named.Start).Line,
                    item["scope"] == "test"
                );
            });

        string NameOf(Setting item) => Fill($"{item["groupId"]}:{item["artifactId"]}", 0);

        string Fill(string text, int depth) =>
            depth > MaxDepth
                ? text
                : Property()
                    .Replace(
                        text,
                        match =>
                            Lookup(match.Groups[1].Value) is { } value
                            && Fill(value, depth + 1) is { Length: < MaxValueLength } filled
                                ? filled
                                : match.Value,
                        4
                    );

        string? Lookup(string name) =>
            name.Split('.') switch
            {
                ["project", "parent", var key] => lineage[0].Named("parent").FirstOrDefault()?[key],
                ["project" or "pom", "version" or "groupId" or "artifactId"] and [_, var key] => lineage[0][key]
                    ?? Lookup($"project.parent.{key}"),
                _ => lineage
                    .SelectMany(project => project.Named("properties"))
                    .Select(properties => properties[name])
                    .FirstOrDefault(value => value is not null),
            };
    }

    private static IEnumerable<Setting> Dependencies(Setting holder) =>
        holder.Named("dependencies").SelectMany(list => list.Named("dependency"));

    private static Setting Root(Lockfile file) =>
        SettingFile.Xml(file.Text, out var error) is var document && error is null
            ? document.Children[0]
            : throw new Origin(file.Path, error.LineNumber).Error($"this is not valid XML. {error.Message}");

    [GeneratedRegex(@"\$\{([^}]+)\}")]
    private static partial Regex Property();
}
