using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Reads npm's lockfiles. Format 1 nests the packages, and later formats list them by their folders.</summary>
internal static class NpmLocks
{
    public const string Shrinkwrap = "npm-shrinkwrap.json";

    private const string ModulesFolder = "node_modules/";

    /// <summary>An alias has a version such as <c>npm:real-name@1.0.0</c>.</summary>
    private const string AliasPrefix = "npm:";

    /// <summary>npm ignores <c>package-lock.json</c> if a shrinkwrap file lies beside it.</summary>
    public static IEnumerable<Package> ReadUnlessShrinkwrapped(Lockfile file) =>
        file.OpenRelative(Shrinkwrap) is null ? Read(file) : [];

    public static IEnumerable<Package> Read(Lockfile file)
    {
        var root = JsonLocks.Parse(file);
        return root["packages"] is null ? ReadNested(root) : ReadByFolder(root);
    }

    /// <summary>
    /// Creates a package from an entry in an npm or pnpm lockfile. If the entry has a git URL or a path instead of a
    /// version number, the package gets an empty version.
    /// </summary>
    public static Package CreatePackage(string name, string? version, DataMap entry)
    {
        var isExact = !string.IsNullOrEmpty(version) && char.IsAsciiDigit(version[0]);
        var isForDevelopment = entry["dev"]?.AsText() == "true";
        return new Package(Ecosystem.Npm, name, isExact ? version! : "", entry.Origin.Line, isForDevelopment);
    }

    private static IEnumerable<Package> ReadByFolder(DataMap root)
    {
        foreach (var (folder, entry) in root.NamedMaps("packages"))
        {
            // The entry whose folder is "" is the project itself. A link is skipped because its target has its own
            // entry.
            if (folder is "" || entry["link"] is not null)
            {
                continue;
            }

            var isInstalled = folder.Contains(ModulesFolder);
            var nameByFolder = isInstalled ? folder.Split(ModulesFolder)[^1] : Path.GetFileName(folder);
            var package = CreatePackage(entry["name"]?.AsText() ?? nameByFolder, entry["version"]?.AsText(), entry);
            yield return package with
            {
                IsLocal = !isInstalled,
            };
        }
    }

    private static IEnumerable<Package> ReadNested(DataMap parent)
    {
        foreach (var (name, entry) in parent.NamedMaps("dependencies"))
        {
            yield return ResolveAlias(name, entry);
            foreach (var nested in ReadNested(entry))
            {
                yield return nested;
            }
        }
    }

    private static Package ResolveAlias(string name, DataMap entry)
    {
        var version = entry["version"]?.AsText();
        if (version is null || !version.StartsWith(AliasPrefix))
        {
            return CreatePackage(name, version, entry);
        }

        // An @ at index 0 starts a scoped name, such as @types/node, and does not introduce a version.
        var target = version[AliasPrefix.Length..];
        var separator = target.LastIndexOf('@');
        if (separator <= 0)
        {
            return CreatePackage(name, version, entry);
        }

        return CreatePackage(target[..separator], target[(separator + 1)..], entry);
    }
}
