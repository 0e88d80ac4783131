using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Java;

/// <summary>
/// Lowers Java. An import adds no code: it is noted on the unit, and the solver looks the name up when it is used.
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

    /// <summary><c>import a.b.*</c> opens <c>a.b</c>, and <c>import a.b.C</c> makes <c>C</c> an alias.</summary>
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
