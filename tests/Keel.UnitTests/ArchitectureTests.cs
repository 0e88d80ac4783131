using System.Xml.Linq;

namespace Keel.UnitTests;

public sealed class ArchitectureTests
{
    private static readonly Dictionary<string, string> Arrows = new()
    {
        ["Platform"] = "",
        ["Syntax"] = "",
        ["Settings"] = "Platform",
        ["Models"] = "Settings",
        ["Permissions"] = "Settings Syntax",
        ["Audit"] = "Platform Syntax",
        ["Agent"] = "Models Permissions",
        ["Tools"] = "Agent Audit",
        ["Terminal"] = "Agent",
        ["Remote"] = "Agent",
        ["Cli"] = "Tools Audit Terminal Remote",
    };

    [Fact]
    public void Each_project_refers_only_to_those_after_its_arrow()
    {
        var projects = Directory
            .GetDirectories(Repository.PathOf("src"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .ToList();

        Assert.Equal(Arrows.Keys.Order(), projects.Select(ShortName).Order());
        Assert.All(projects, project =>
            Assert.Subset(
                Arrows[ShortName(project)].Split(' ').ToHashSet(),
                XDocument
                    .Load(project)
                    .Descendants("ProjectReference")
                    .Select(reference => ShortName((string)reference.Attribute("Include")!))
                    .ToHashSet()
            )
        );
    }

    [Fact]
    public void The_auditor_has_no_way_to_start_a_program()
    {
        var sources = Directory.GetFiles(Repository.PathOf("src/Keel.Audit"), "*.cs", SearchOption.AllDirectories);

        Assert.NotEmpty(sources);
        Assert.All(sources, file =>
            Assert.DoesNotMatch(@"Platform\.Processes|\bProcess\.Start", File.ReadAllText(file))
        );
    }

    private static string ShortName(string project) => Path.GetFileNameWithoutExtension(project)["Keel.".Length..];
}
