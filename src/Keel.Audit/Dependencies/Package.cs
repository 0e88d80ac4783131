namespace Keel.Audit.Dependencies;

/// <summary>A package as one lockfile names it.</summary>
/// <param name="Version">Empty if the lockfile does not pin an exact version.</param>
/// <param name="Line">The line of the lockfile that names it.</param>
internal sealed record Package(
    Ecosystem Ecosystem,
    string Name,
    string Version,
    int Line,
    bool IsForDevelopment = false
)
{
    /// <summary>The path of the lockfile, relative to the scanned folder.</summary>
    public string Path { get; init; } = "";

    /// <summary>
    /// Whether the package is a folder inside the project. If so, advisories for a published package with the same name
    /// do not apply.
    /// </summary>
    public bool IsLocal { get; init; }

    public bool HasVersion => Version is not "";

    /// <summary>Its package URL, such as <c>pkg:npm/lodash@4.17.21</c>.</summary>
    public string Url
    {
        get
        {
            var name = Ecosystem == Ecosystem.PyPI ? Ecosystem.CanonicalName(Name) : Name;
            var path = string.Join('/', name.Split('/', ':').Select(Uri.EscapeDataString));
            var version = HasVersion ? $"@{Uri.EscapeDataString(Version)}" : "";
            return $"pkg:{Ecosystem.UrlType}/{path}{version}";
        }
    }
}
