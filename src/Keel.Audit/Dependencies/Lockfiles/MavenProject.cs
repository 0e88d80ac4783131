using System.Text.RegularExpressions;
using Keel.Audit.Matching.Settings;
using Keel.Platform.Text;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>
/// Reads a <c>pom.xml</c>. Maven has no lockfile, so only the direct dependencies are known. Their versions come from
/// this file and from those of its parent projects that are in the scanned tree.
/// </summary>
internal sealed partial class MavenProject
{
    // These limits are needed because parent projects may form a cycle, and because properties may refer to themselves
    // or expand exponentially.
    private const int MaxProjectsInLineage = 10;
    private const int MaxPropertyDepth = 10;
    private const int MaxPropertiesPerText = 4;
    private const int MaxValueLength = 500;

    private readonly LineIndex _lines;

    /// <summary>The project, then its parent, and so on.</summary>
    private readonly List<Setting> _lineage;

    /// <summary>
    /// The entries of <c>dependencyManagement</c>, which give versions to dependencies that have none.
    /// </summary>
    private readonly List<Setting> _managedDependencies;

    private MavenProject(Lockfile file)
    {
        _lines = new LineIndex(file.Text);
        _lineage = ReadLineage(file);
        _managedDependencies =
        [
            .. _lineage.SelectMany(project => project.ChildrenNamed("dependencyManagement")).SelectMany(DependenciesIn),
        ];
    }

    private Setting Project => _lineage[0];

    public static IEnumerable<Package> Read(Lockfile file) => new MavenProject(file).Packages();

    private static List<Setting> ReadLineage(Lockfile file)
    {
        List<Setting> lineage = [XmlLocks.ParseRoot(file)];
        var current = file;
        while (lineage.Count < MaxProjectsInLineage && ParentReferenceIn(lineage[^1]) is { } reference)
        {
            var path = reference["relativePath"] ?? "..";
            if (current.OpenRelative(path.EndsWith(".xml") ? path : $"{path}/pom.xml") is not { } parentFile)
            {
                break;
            }

            var parent = XmlLocks.ParseRoot(parentFile);
            if (parent["artifactId"] != reference["artifactId"])
            {
                break;
            }

            lineage.Add(parent);
            current = parentFile;
        }

        return lineage;
    }

    private static Setting? ParentReferenceIn(Setting project) => project.ChildrenNamed("parent").FirstOrDefault();

    private static IEnumerable<Setting> DependenciesIn(Setting holder) =>
        holder.ChildrenNamed("dependencies").SelectMany(list => list.ChildrenNamed("dependency"));

    private static bool IsActiveByDefault(Setting profile) =>
        profile.ChildrenNamed("activation").Any(activation => activation["activeByDefault"] == "true");

    /// <summary>Matches <c>${name}</c>.</summary>
    [GeneratedRegex(@"\$\{(?<name>[^}]+)\}")]
    private static partial Regex PropertyReference();

    private IEnumerable<Package> Packages()
    {
        var activeProfiles = Project
            .ChildrenNamed("profiles")
            .SelectMany(list => list.Children)
            .Where(IsActiveByDefault);
        var own = activeProfiles.Prepend(Project).SelectMany(DependenciesIn).ToList();
        var inherited = _lineage.Skip(1).SelectMany(DependenciesIn);
        var dependencies = own.Concat(inherited).DistinctBy(item => (NameOf(item), item["type"], item["classifier"]));
        foreach (var dependency in dependencies)
        {
            // An inherited dependency is not in this file, so it is shown at the reference to the parent.
            var shownAt = own.Contains(dependency)
                ? dependency.ChildrenNamed("artifactId").FirstOrDefault(dependency)
                : ParentReferenceIn(Project)!;
            var line = _lines.PositionOf(shownAt.Start).Line;
            var isForDevelopment = dependency["scope"] == "test";
            yield return new Package(
                Ecosystem.Maven,
                NameOf(dependency),
                VersionOf(dependency),
                line,
                isForDevelopment
            );
        }
    }

    private string NameOf(Setting dependency) =>
        Expand($"{dependency["groupId"]}:{dependency["artifactId"]}", depth: 0);

    /// <summary>Returns an empty string if the version is a range or refers to an unknown property.</summary>
    private string VersionOf(Setting dependency)
    {
        var written = dependency["version"] ?? ManagedVersionOf(NameOf(dependency)) ?? "";
        var version = Expand(written, depth: 0).Trim('[', ']');
        return version.AsSpan().ContainsAny("$,") ? "" : version;
    }

    private string? ManagedVersionOf(string name) =>
        _managedDependencies.Find(entry => NameOf(entry) == name)?["version"];

    /// <summary>Replaces each <c>${name}</c> in the text with the value of that property.</summary>
    private string Expand(string text, int depth)
    {
        if (depth > MaxPropertyDepth)
        {
            return text;
        }

        return PropertyReference().Replace(text, reference => ExpandReference(reference, depth), MaxPropertiesPerText);
    }

    private string ExpandReference(Match reference, int depth)
    {
        if (FindProperty(reference.Groups["name"].Value) is not { } value)
        {
            return reference.Value;
        }

        var expanded = Expand(value, depth + 1);
        return expanded.Length < MaxValueLength ? expanded : reference.Value;
    }

    private string? FindProperty(string name)
    {
        var keys = name.Split('.');
        if (keys is ["project", "parent", var parentKey])
        {
            return ParentReferenceIn(Project)?[parentKey];
        }

        // A project that does not state its own coordinates has its parent's.
        if (keys is ["project" or "pom", var key] && key is "version" or "groupId" or "artifactId")
        {
            return Project[key] ?? ParentReferenceIn(Project)?[key];
        }

        var sections = _lineage.SelectMany(project => project.ChildrenNamed("properties"));
        return sections.Select(properties => properties[name]).FirstOrDefault(value => value is not null);
    }
}
