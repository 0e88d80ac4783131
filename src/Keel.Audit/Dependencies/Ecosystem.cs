using System.Text.RegularExpressions;
using Keel.Audit.Dependencies.Versions;

namespace Keel.Audit.Dependencies;

/// <summary>A registry of packages, with its rules for names and versions.</summary>
/// <param name="Name">The name as OSV spells it.</param>
/// <param name="UrlType">The name as a package URL spells it.</param>
/// <param name="CompareVersions">Compares two versions. The result is negative if the first is the earlier one.</param>
internal sealed partial record Ecosystem(string Name, string UrlType, Comparison<string> CompareVersions)
{
    public static readonly Ecosystem Npm = new("npm", "npm", SemanticVersions.Compare);
    public static readonly Ecosystem PyPI = new("PyPI", "pypi", PythonVersions.Compare);
    public static readonly Ecosystem NuGet = new("NuGet", "nuget", SemanticVersions.CompareIgnoringCase);
    public static readonly Ecosystem Cargo = new("crates.io", "cargo", SemanticVersions.Compare);
    public static readonly Ecosystem Go = new("Go", "golang", SemanticVersions.Compare);
    public static readonly Ecosystem Maven = new("Maven", "maven", MavenVersions.Compare);
    public static readonly Ecosystem RubyGems = new("RubyGems", "gem", RubyVersions.Compare);
    public static readonly Ecosystem Packagist = new("Packagist", "composer", ComposerVersions.Compare);

    public IComparer<string> VersionComparer => Comparer<string>.Create(CompareVersions);

    /// <summary>
    /// A key under which to look a package up without knowing its ecosystem. It uses PyPI's name normalisation, which
    /// merges the most spellings, so different packages may share a key.
    /// </summary>
    public static string LookupKey(string name) => PyPI.CanonicalName(name);

    /// <summary>A name that is the same for all spellings of one package's name.</summary>
    public string CanonicalName(string name) =>
        Name switch
        {
            "PyPI" => Separators().Replace(name, "-").ToLowerInvariant(),
            "NuGet" or "Packagist" => name.ToLowerInvariant(),
            _ => name,
        };

    [GeneratedRegex("[-_.]+")]
    private static partial Regex Separators();
}
