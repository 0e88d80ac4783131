using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Reads the lockfiles of Pipenv, NuGet and Composer, which are JSON.</summary>
internal static class JsonLocks
{
    public static DataMap Parse(Lockfile file) => JsonData.Parse(file.Text, file.Path)?.AsMap() ?? DataMap.Empty;

    /// <summary>
    /// Reads Pipfile.lock, in which each top-level member except <c>_meta</c> is a group of packages.
    /// </summary>
    public static IEnumerable<Package> ReadPipenv(Lockfile file)
    {
        foreach (var group in Parse(file).Entries)
        {
            if (group.Key == "_meta" || group.Value is not DataMap packages)
            {
                continue;
            }

            var isForDevelopment = group.Key == "develop";
            foreach (var entry in packages.Entries)
            {
                var version = entry.Value?.AsMap()["version"]?.AsText().TrimStart('=') ?? "";
                yield return new Package(Ecosystem.PyPI, entry.Key, version, entry.Origin.Line, isForDevelopment);
            }
        }
    }

    /// <summary>
    /// Reads packages.lock.json, which lists the packages for each target framework. A reference to a project has no
    /// resolved version, and is skipped.
    /// </summary>
    public static IEnumerable<Package> ReadNuGet(Lockfile file)
    {
        var frameworks = Parse(file).NamedMaps("dependencies");
        foreach (var entry in frameworks.SelectMany(framework => framework.Map.Entries))
        {
            if (entry.Value?.AsMap()["resolved"] is { } version)
            {
                yield return new Package(Ecosystem.NuGet, entry.Key, version.AsText(), entry.Origin.Line);
            }
        }
    }

    public static IEnumerable<Package> ReadComposer(Lockfile file)
    {
        foreach (var group in Parse(file).Entries.Where(group => group.Key is "packages" or "packages-dev"))
        {
            var isForDevelopment = group.Key == "packages-dev";
            foreach (var item in group.Value?.AsList() ?? [])
            {
                yield return ComposerPackage(item.AsMap(), isForDevelopment);
            }
        }
    }

    private static Package ComposerPackage(DataMap entry, bool isForDevelopment)
    {
        var name = entry.Required("name");
        return new Package(
            Ecosystem.Packagist,
            name.AsText(),
            entry["version"]?.AsText() ?? "",
            name.Origin.Line,
            isForDevelopment
        );
    }
}
