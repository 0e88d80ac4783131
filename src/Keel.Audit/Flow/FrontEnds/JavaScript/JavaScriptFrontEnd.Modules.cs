using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>JavaScript's <c>import</c> and <c>export</c> statements.</summary>
internal sealed partial class JavaScriptFrontEnd
{
    private const string DefaultExport = "default";

    private static readonly Node Exports = new Name("exports");

    /// <param name="specifier">The quoted path or package name.</param>
    private static Import ImportOf(SyntaxNode specifier) => new(specifier.First.Text);

    private static Block LowerImport(SyntaxNode node)
    {
        // In TypeScript's "import fs = require('fs')", the source belongs to the clause.
        var module = ImportOf(node["source"].Exists ? node["source"] : node.First["source"]);
        List<Node> steps = [];
        foreach (var imported in FlattenedParts(node, "import_clause", "named_imports"))
        {
            steps.Add(DeclareImported(imported, module));
        }

        return BlockOf([.. steps]);
    }

    private static Node DeclareImported(SyntaxNode imported, Import module) =>
        imported.Kind switch
        {
            // import name from "m"
            "identifier" => DeclareLocal(imported.Text, module with { TakesDefault = true }),
            // import * as name from "m"
            "namespace_import" or "import_require_clause" => DeclareLocal(imported.First.Text, module),
            // import { member as name } from "m"
            "import_specifier" => DeclareLocal(imported.Last.Text, MemberOf(module, imported["name"], imported)),
            _ => Node.Unknown,
        };

    private Node LowerExport(SyntaxNode node)
    {
        // export function f() {}
        if (node["declaration"].Exists)
        {
            return LowerExportedDeclaration(node);
        }

        // export default value
        if (node["value"].Exists)
        {
            return ExportAs(DefaultExport, Lower(node["value"]));
        }

        // export { a, b as c } from "m"
        var source = node["source"].Exists ? ImportOf(node["source"]) : null;
        if (node.Has("export_clause"))
        {
            return LowerExportList(node.Child("export_clause"), source);
        }

        // export * as name from "m"
        if (node.Has("namespace_export"))
        {
            return ExportAs(node.First.First.Text, source ?? Node.Unknown);
        }

        // export * from "m"
        if (source is not null)
        {
            var copyMembers = DottedName("Object.assign", Extent.None);
            return new Call(copyMembers, [new Item(Exports), new Item(source)], Extent.None);
        }

        // TypeScript's export = value
        return new Assign(DottedName("module.exports", Extent.None), Lower(node.Last), Extent.None);
    }

    private Block LowerExportedDeclaration(SyntaxNode node)
    {
        var declaration = node["declaration"];
        List<Node> steps = [Lower(declaration)];
        foreach (var name in NamesDeclaredBy(declaration))
        {
            var exportedName = node.Has("default") ? DefaultExport : name.Text;
            steps.Add(ExportAs(exportedName, NameOf(name)));
        }

        return BlockOf([.. steps]);
    }

    /// <summary>
    /// Returns the name of a function or class, or the variables of <c>const a = 1, b = 2</c>. Destructuring patterns
    /// are skipped.
    /// </summary>
    private static IEnumerable<SyntaxNode> NamesDeclaredBy(SyntaxNode declaration)
    {
        if (declaration["name"].Exists)
        {
            return [declaration["name"]];
        }

        return declaration.Parts().Select(declarator => declarator["name"]).Where(name => name.Kind == "identifier");
    }

    /// <param name="source">The module that the names are re-exported from, or null if this file declares them.</param>
    private static Block LowerExportList(SyntaxNode clause, Import? source)
    {
        List<Node> steps = [];
        foreach (var specifier in clause.Parts())
        {
            var name = specifier["name"];
            Node value = source is null ? NameOf(name) : MemberOf(source, name, specifier);
            steps.Add(ExportAs(specifier.Last.Text, value));
        }

        return BlockOf([.. steps]);
    }

    private static Assign ExportAs(string name, Node value) =>
        new(new Member(Exports, name, Extent.None), value, Extent.None);
}
