using Keel.Platform.Walking;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Reads the packages of one lockfile.</summary>
/// <exception cref="Platform.UsageException">The file is not valid. It may be thrown after some packages.</exception>
internal delegate IEnumerable<Package> LockfileReader(Lockfile file);

/// <summary>Chooses the reader for a lockfile by its name.</summary>
internal static class LockfileReaders
{
    /// <summary>Returns null if the path is not that of a lockfile.</summary>
    public static LockfileReader? For(string path)
    {
        var name = Path.GetFileName(path);
        return name switch
        {
            "package-lock.json" => NpmLocks.ReadUnlessShrinkwrapped,
            NpmLocks.Shrinkwrap => NpmLocks.Read,
            "pnpm-lock.yaml" => PnpmLocks.Read,
            "yarn.lock" => YarnLocks.Read,
            "Pipfile.lock" => JsonLocks.ReadPipenv,
            "poetry.lock" or "uv.lock" or "pdm.lock" => TomlLocks.ReadPython,
            "Cargo.lock" => TomlLocks.ReadCargo,
            "packages.lock.json" => JsonLocks.ReadNuGet,
            "packages.config" => XmlLocks.ReadNuGet,
            "composer.lock" => JsonLocks.ReadComposer,
            "go.mod" => GoModule.Read,
            "pom.xml" => MavenProject.Read,
            "Gemfile.lock" or "gems.locked" => LineLocks.ReadBundler,
            _ when name.EndsWith("gradle.lockfile") => LineLocks.ReadGradle,
            _ when IsPipRequirements(path, name) => PipRequirements.Read,
            _ => null,
        };
    }

    private static bool IsPipRequirements(string path, string name)
    {
        if (Glob.MatchesName("*requirements*.txt", name))
        {
            return true;
        }

        return name.EndsWith(".txt") && Path.GetFileName(Path.GetDirectoryName(path)) == "requirements";
    }
}
