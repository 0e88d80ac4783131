using System.Text.RegularExpressions;

namespace Keel.Audit.Dependencies;

/// <param name="Name">As OSV spells it.</param>
/// <param name="UrlType">As a package URL spells it.</param>
/// <param name="Order">Compares two versions.</param>
internal sealed partial record Ecosystem(string Name, string UrlType, Comparison<string> Order)
{
    public static readonly Ecosystem Npm = new("npm", "npm", Versions.Semantic),
        PyPI = new("PyPI", "pypi", Versions.Python),
        NuGet = new("NuGet", "nuget", Versions.NuGet),
        Cargo = new("crates.io", "cargo", Versions.Semantic),
        Go = new("Go", "golang", Versions.Semantic),
        Maven = new("Maven", "maven", MavenVersions.Compare),
        RubyGems = new("RubyGems", "gem", Versions.Ruby),
        Packagist = new("Packagist", "composer", Versions.Php);

    /// <summary>The same for all spellings of a package's name.</summary>
    public string Canonical(string name) =>
        Name switch
        {
            "PyPI" => Separators().Replace(name, "-").ToLowerInvariant(),
            "NuGet" or "Packagist" => name.ToLowerInvariant(),
            _ => name,
        };

    [GeneratedRegex("[-_.]+")]
    private static partial Regex Separators();
}

/// <param name="Version">Empty where the file does not fix one.</param>
/// <param name="Line">In its lockfile.</param>
internal sealed record Package(
    Ecosystem Ecosystem,
    string Name,
    string Version,
    int Line,
    bool IsForDevelopment = false
)
{
    /// <summary>Of its lockfile, from the scanned folder.</summary>
    public string Path { get; init; } = "";

    /// <summary>It is a folder of the project, so an advisory for a published package of its name does not apply.</summary>
    public bool IsLocal { get; init; }

    public string Url =>
        $"pkg:{Ecosystem.UrlType}/{string.Join('/', (Ecosystem == Ecosystem.PyPI ? Ecosystem.Canonical(Name) : Name).Split('/', ':').Select(Uri.EscapeDataString))}"
        + (Version is "" ? "" : $"@{Uri.EscapeDataString(Version)}");
}
