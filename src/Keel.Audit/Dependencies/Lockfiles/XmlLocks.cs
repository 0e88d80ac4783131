using Keel.Audit.Matching.Settings;
using Keel.Platform.Documents;
using Keel.Platform.Text;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Parses dependency files that are written in XML, and reads NuGet's <c>packages.config</c>.</summary>
internal static class XmlLocks
{
    public static Setting ParseRoot(Lockfile file)
    {
        var document = XmlSettings.Read(file.Text, out var error);
        if (error is not null)
        {
            throw new Origin(file.Path, error.LineNumber).Error($"this is not valid XML. {error.Message}");
        }

        return document.Children[0];
    }

    public static IEnumerable<Package> ReadNuGet(Lockfile file)
    {
        var lines = new LineIndex(file.Text);
        foreach (var item in ParseRoot(file).ChildrenNamed("package"))
        {
            if (item["id"] is { } name)
            {
                yield return new Package(
                    Ecosystem.NuGet,
                    name,
                    item["version"] ?? "",
                    lines.PositionOf(item.Start).Line
                );
            }
        }
    }
}
