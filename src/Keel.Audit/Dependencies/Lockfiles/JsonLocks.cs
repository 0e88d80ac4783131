using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies.Lockfiles;

internal static class JsonLocks
{
    public static DataMap Parse(Lockfile file) => JsonData.Parse(file.Text, file.Path)?.AsMap() ?? DataMap.Empty;

    public static IEnumerable<Package> Pipenv(Lockfile file) =>
        Parse(file)
            .Entries.Where(group => group is { Key: not "_meta", Value: DataMap })
            .SelectMany(
                group => group.Value!.AsMap().Entries,
                (group, entry) =>
                    new Package(
                        Ecosystem.PyPI,
                        entry.Key,
                        entry.Value?.AsMap()["version"]?.AsText().TrimStart('=') ?? "",
                        entry.Origin.Line,
                        group.Key == "develop"
                    )
            );

    public static IEnumerable<Package> NuGet(Lockfile file) =>
        Parse(file)
            .Named("dependencies")
            .SelectMany(framework => framework.Map.Entries)
            .Select(entry =>
                entry.Value?.AsMap()["resolved"] is { } version
                    ? new Package(Ecosystem.NuGet, entry.Key, version.AsText(), entry.Origin.Line)
                    : null
            )
            .OfType<Package>();

    public static IEnumerable<Package> Composer(Lockfile file) =>
        Parse(file)
            .Entries.Where(group => group.Key is "packages" or "packages-dev")
            .SelectMany(
                group => group.Value?.AsList() ?? [],
                (group, item) =>
                    item.AsMap().Required("name") is var name
                        ? new Package(
                            Ecosystem.Packagist,
                            name.AsText(),
                            item.AsMap()["version"]?.AsText() ?? "",
                            name.Origin.Line,
                            group.Key != "packages"
                        )
                        : null!
            );
}
