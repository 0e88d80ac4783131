using Keel.Platform;
using Keel.Platform.Documents;

namespace Keel.Audit.Dependencies;

/// <summary>CycloneDX 1.6. It has no time or serial number, so the same lockfiles give the same bytes.</summary>
public static class Sbom
{
    public static string Render(Inventory inventory) =>
        JsonWriting.ToText(
            json =>
            {
                using var bom = json.Object();
                json.WriteString("$schema", "http://cyclonedx.org/schema/bom-1.6.schema.json");
                json.WriteString("bomFormat", "CycloneDX");
                json.WriteString("specVersion", "1.6");
                json.WriteNumber("version", 1);
                using (json.Object("metadata"))
                {
                    json.Strings("component", ("type", "application"), ("name", Path.GetFileName(inventory.Root)));
                    using var tools = json.Object("tools");
                    using var components = json.Array("components");
                    json.Strings(null, ("type", "application"), ("name", "keel"), ("version", Product.Version));
                }

                json.Objects(
                    "components",
                    inventory
                        .Packages.GroupBy(package => package.Url)
                        .OrderBy(same => same.Key, StringComparer.Ordinal),
                    same =>
                    {
                        var (package, group) = (same.First(), same.First().Name.IndexOf(':'));
                        json.WriteString("type", "library");
                        json.WriteString("bom-ref", same.Key);
                        json.Optional("group", group < 0 ? null : package.Name[..group]);
                        json.WriteString("name", package.Name[(group + 1)..]);
                        json.Optional("version", package.Version is "" ? null : package.Version);
                        json.Optional("scope", same.All(use => use.IsForDevelopment) ? "excluded" : null);
                        json.WriteString("purl", same.Key);
                        using var evidence = json.Object("evidence");
                        json.Objects("occurrences", same, use =>
                        {
                            json.WriteString("location", use.Path);
                            json.WriteNumber("line", use.Line);
                        });
                    }
                );
            },
            indented: true
        ) + "\n";
}
