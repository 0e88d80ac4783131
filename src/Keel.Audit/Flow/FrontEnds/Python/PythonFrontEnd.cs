using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Python;

/// <summary>
/// Lowers Python. An assignment declares a variable of its function, and an import is an assignment. A method loses its
/// first parameter, which becomes a local name for <c>this</c>.
/// </summary>
internal sealed partial class PythonFrontEnd(Unit unit) : FrontEnd(unit)
{
    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);

    /// <summary>Lowers <c>import a, b as c</c> and <c>from module import a, b as c</c>.</summary>
    private Block LowerImport(SyntaxNode node)
    {
        var fromModule = node["module_name"].Text;
        if (node.Has("wildcard_import"))
        {
            Unit.OpenedNamespaces.Add(fromModule);
        }

        List<Node> steps = [];
        foreach (var imported in node.Fields("name"))
        {
            steps.Add(DeclareImported(imported, fromModule));
        }

        return BlockOf([.. steps]);
    }

    /// <summary>
    /// <c>import a.b</c> gives the name <c>a</c> to the package, where <c>import a.b as c</c> names b.
    /// </summary>
    /// <param name="fromModule">Empty in a statement without <c>from</c>.</param>
    private static Node DeclareImported(SyntaxNode imported, string fromModule)
    {
        var hasAlias = imported.Kind == "aliased_import";
        var dottedName = hasAlias ? imported["name"].Text : imported.Text;
        var localName = hasAlias ? imported["alias"].Text : dottedName.Split('.')[0];
        if (fromModule.Length > 0)
        {
            return DeclareLocal(localName, new Member(new Import(fromModule), dottedName, ExtentOf(imported)));
        }

        return DeclareLocal(localName, new Import(hasAlias ? dottedName : localName));
    }
}
