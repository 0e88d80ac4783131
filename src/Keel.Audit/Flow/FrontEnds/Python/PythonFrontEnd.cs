using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Python;

/// <summary>
/// Lowers Python to the intermediate form. An assignment declares a variable in the enclosing function, and an import
/// becomes an assignment. A method's first parameter (<c>self</c>) is removed and becomes a local name for <c>this</c>.
/// </summary>
internal sealed partial class PythonFrontEnd(Unit unit) : FrontEnd(unit)
{
    /// <summary>The variable that holds what <c>send</c> passes to a generator.</summary>
    private const string SentValue = "<sent>";

    /// <summary>Whether the function that is being lowered has <c>x = yield</c>.</summary>
    private bool _receivesSentValues;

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
    /// Declares an imported name. <c>import a.b</c> binds <c>a</c> to the package <c>a</c>, while <c>import a.b as
    /// c</c> binds <c>c</c> to the module <c>a.b</c>.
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
