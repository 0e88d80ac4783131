using Keel.Platform.Documents;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Keel.Audit.Dependencies.Lockfiles;

/// <summary>Poetry, uv, PDM and Cargo all list <c>[[package]]</c> tables.</summary>
internal static class TomlLocks
{
    public static IEnumerable<Package> Read(Lockfile file, Ecosystem ecosystem)
    {
        // The parser throws on a text that ends in the middle of an escape.
        var document = SyntaxParser.Parse($"{file.Text}\n");
        if (document.HasErrors)
        {
            throw new Origin(file.Path, document.Diagnostics[0].Span.Start.Line + 1).Error(
                $"this is not valid TOML. {document.Diagnostics[0].Message}"
            );
        }

        foreach (var table in document.Tables.Where(table => table.Name?.ToString().Trim() == "package"))
        {
            var values = table
                .Items.ToLookup(item => item.Key!.ToString().Trim())
                .ToDictionary(same => same.Key, same => same.First().Value);

            // uv lists the project itself. A crate without a source is one of the project's.
            var sources = (values.GetValueOrDefault("source") as InlineTableSyntax)
                ?.Items.Select(item => item.KeyValue?.Key?.ToString().Trim())
                .ToList()
                ?? [];
            var isLocal =
                sources.Exists(kind => kind is "editable" or "directory")
                || (ecosystem == Ecosystem.Cargo && !values.ContainsKey("source"));
            if (
                !sources.Contains("virtual")
                && values.GetValueOrDefault("name") is StringValueSyntax { Value: { } name } node
            )
            {
                yield return new Package(
                    ecosystem,
                    name,
                    (values.GetValueOrDefault("version") as StringValueSyntax)?.Value ?? "",
                    node.Span.Start.Line + 1
                )
                {
                    IsLocal = isLocal,
                };
            }
        }
    }
}
