using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Java;

/// <summary>
/// Lowers Java to the intermediate form. An import produces no code: it is recorded on the unit, and the solver
/// resolves the name when it is used.
/// </summary>
internal sealed partial class JavaFrontEnd(Unit unit) : FrontEnd(unit)
{
    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);

    private Node LowerPackage(SyntaxNode node)
    {
        Unit.Namespace = QualifiedNameIn(node);
        return Node.Unknown;
    }

    /// <summary>
    /// Records an import. <c>import a.b.*</c> makes all of <c>a.b</c> visible, and <c>import a.b.C</c> makes <c>C</c>
    /// an alias of <c>a.b.C</c>.
    /// </summary>
    private Node LowerImport(SyntaxNode node)
    {
        var qualifiedName = QualifiedNameIn(node);
        if (node.Has("asterisk"))
        {
            Unit.OpenedNamespaces.Add(qualifiedName);
        }
        else
        {
            var shortName = qualifiedName[(qualifiedName.LastIndexOf('.') + 1)..];
            Unit.Aliases[shortName] = qualifiedName;
        }

        return Node.Unknown;
    }

    private static string QualifiedNameIn(SyntaxNode declaration) =>
        declaration.Parts().FindLast(part => part.Kind.EndsWith("identifier")).Text;
}
