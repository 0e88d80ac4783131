using System.Xml.Linq;

namespace Keel.UnitTests;

/// <summary>Holds the projects to the structure that docs/architecture.md describes.</summary>
public sealed class ArchitectureTests
{
    private static readonly Dictionary<string, HashSet<string>> AllowedReferences = new()
    {
        ["Platform"] = [],
        ["Syntax"] = [],
        ["Settings"] = ["Platform"],
        ["Models"] = ["Settings"],
        ["Permissions"] = ["Settings", "Syntax"],
        ["Audit"] = ["Platform", "Syntax"],
        ["Agent"] = ["Models", "Permissions"],
        ["Tools"] = ["Agent", "Audit"],
        ["Terminal"] = ["Agent"],
        ["Remote"] = ["Agent"],
        ["Cli"] = ["Tools", "Audit", "Terminal", "Remote"],
    };

    [Fact]
    public void Each_project_refers_only_to_those_after_its_arrow()
    {
        var folders = Directory.GetDirectories(Repository.PathOf("src"));
        var projects = folders.SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).ToList();

        Assert.Equal(AllowedReferences.Keys.Order(), projects.Select(ShortName).Order());
        Assert.All(projects, project => Assert.Subset(AllowedReferences[ShortName(project)], ReferencesOf(project)));
    }

    [Fact]
    public void The_auditor_has_no_way_to_start_a_program()
    {
        const string StartsProgram = @"Platform\.Processes|\bProcess\.Start";
        var sources = Directory.GetFiles(Repository.PathOf("src/Keel.Audit"), "*.cs", SearchOption.AllDirectories);

        Assert.NotEmpty(sources);
        Assert.All(sources, file => Assert.DoesNotMatch(StartsProgram, File.ReadAllText(file)));
    }

    private static HashSet<string> ReferencesOf(string projectFile)
    {
        var references = XDocument.Load(projectFile).Descendants("ProjectReference");
        var referencedFiles = references.Select(reference => reference.Attribute("Include")!.Value);
        return [.. referencedFiles.Select(ShortName)];
    }

    private static string ShortName(string projectFile) =>
        Path.GetFileNameWithoutExtension(projectFile)["Keel.".Length..];
}
