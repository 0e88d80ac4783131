using Keel.Platform.Documents;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Reads the lockfiles of Poetry, uv, PDM and Cargo, which all list <c>[[package]]</c> tables.</summary>
internal static class TomlLocks
{
    public static IEnumerable<Package> ReadPython(Lockfile file) => Read(file, Ecosystem.PyPI);

    public static IEnumerable<Package> ReadCargo(Lockfile file) => Read(file, Ecosystem.Cargo);

    private static IEnumerable<Package> Read(Lockfile file, Ecosystem ecosystem)
    {
        var tables = Parse(file).Tables.Where(table => table.Name?.ToString().Trim() == "package");
        return tables.Select(table => ToPackage(table, ecosystem)).OfType<Package>();
    }

    private static DocumentSyntax Parse(Lockfile file)
    {
        // The added line break keeps the parser from throwing if the text ends in the middle of an escape sequence.
        var document = SyntaxParser.Parse($"{file.Text}\n");
        if (document.HasErrors)
        {
            var problem = document.Diagnostics[0];
            var origin = new Origin(file.Path, problem.Span.Start.Line + 1);
            throw origin.Error($"this is not valid TOML. {problem.Message}");
        }

        return document;
    }

    private static Package? ToPackage(TableSyntaxBase table, Ecosystem ecosystem)
    {
        Dictionary<string, ValueSyntax?> values = [];
        foreach (var item in table.Items)
        {
            values.TryAdd(item.Key!.ToString().Trim(), item.Value);
        }

        // uv lists the project itself as a package whose source is "virtual". That entry is not a dependency.
        var sourceKinds = KeysOf(values.GetValueOrDefault("source"));
        if (
            sourceKinds.Contains("virtual")
            || values.GetValueOrDefault("name") is not StringValueSyntax { Value: { } name } nameNode
        )
        {
            return null;
        }

        var isOwnCrate = ecosystem == Ecosystem.Cargo && !values.ContainsKey("source");
        var isFolder = sourceKinds.Contains("editable") || sourceKinds.Contains("directory");
        var version = (values.GetValueOrDefault("version") as StringValueSyntax)?.Value ?? "";
        return new Package(ecosystem, name, version, nameNode.Span.Start.Line + 1) { IsLocal = isOwnCrate || isFolder };
    }

    private static List<string?> KeysOf(ValueSyntax? value)
    {
        if (value is not InlineTableSyntax table)
        {
            return [];
        }

        return [.. table.Items.Select(item => item.KeyValue?.Key?.ToString().Trim())];
    }
}
