namespace Keel.Audit.Dependencies;

/// <summary>What a source of advisories knows about some packages.</summary>
/// <param name="Advisories">Those that may concern the packages.</param>
/// <param name="Ecosystems">The ecosystems of which the source knows anything. Other packages went unchecked.</param>
/// <param name="Failures">What could not be read.</param>
internal sealed record AdvisorySet(List<Advisory> Advisories, HashSet<string> Ecosystems, List<string> Failures)
{
    public static AdvisorySet Empty() => new(Advisories: [], Ecosystems: [], Failures: []);

    public bool Covers(Package package) => Ecosystems.Contains(package.Ecosystem.Name);
}
