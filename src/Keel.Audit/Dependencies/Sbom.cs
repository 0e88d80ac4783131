using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies;

/// <summary>
/// Writes a software bill of materials in CycloneDX 1.6. The output has no timestamp or serial number, so the same
/// lockfiles always produce the same bytes.
/// </summary>
public static class Sbom
{
    public static string Render(Inventory inventory) =>
        JsonWriting.ToText(json => WriteBill(json, inventory), indented: true) + "\n";

    private static void WriteBill(Utf8JsonWriter json, Inventory inventory)
    {
        using (json.Object())
        {
            json.WriteString("$schema", "http://cyclonedx.org/schema/bom-1.6.schema.json");
            json.WriteString("bomFormat", "CycloneDX");
            json.WriteString("specVersion", "1.6");
            json.WriteNumber("version", 1);
            WriteMetadata(json, Path.GetFileName(inventory.Root));

            var usesByUrl = inventory.Packages.GroupBy(package => package.Url);
            var components = usesByUrl.OrderBy(uses => uses.Key, StringComparer.Ordinal);
            json.Objects("components", components, uses => WriteComponent(json, uses));
        }
    }

    private static void WriteMetadata(Utf8JsonWriter json, string projectName)
    {
        using (json.Object("metadata"))
        {
            json.OptionalObject("component", ("type", "application"), ("name", projectName));
            using (json.Object("tools"))
            {
                using (json.Array("components"))
                {
                    using (json.Object())
                    {
                        json.WriteString("type", "application");
                        json.WriteString("name", "keel");
                        json.WriteString("version", Product.Version);
                    }
                }
            }
        }
    }

    /// <param name="uses">All the lockfile entries for one package, grouped under its package URL.</param>
    private static void WriteComponent(Utf8JsonWriter json, IGrouping<string, Package> uses)
    {
        var package = uses.First();
        json.WriteString("type", "library");
        json.WriteString("bom-ref", uses.Key);

        // Maven's names are GROUP:ARTIFACT.
        var nameParts = package.Name.Split(':', 2);
        if (nameParts.Length == 2)
        {
            json.WriteString("group", nameParts[0]);
        }

        json.WriteString("name", nameParts[^1]);
        if (package.HasVersion)
        {
            json.WriteString("version", package.Version);
        }

        // "excluded" is CycloneDX's scope for a component that is used in tests or builds, and not at run time.
        if (uses.All(use => use.IsForDevelopment))
        {
            json.WriteString("scope", "excluded");
        }

        json.WriteString("purl", uses.Key);
        using (json.Object("evidence"))
        {
            json.Objects("occurrences", uses, use =>
            {
                json.WriteString("location", use.Path);
                json.WriteNumber("line", use.Line);
            });
        }
    }
}
