using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>
/// Lowers C# to the intermediate form. A <c>using</c> directive produces no code: it is recorded on the unit, and the
/// solver resolves a name when it is used. Declarations in every branch of an <c>#if</c> are included, because the
/// build's preprocessor symbols are not known.
/// </summary>
internal sealed partial class CSharpFrontEnd(Unit unit) : FrontEnd(unit)
{
    private static readonly string[] ConditionalDirectives = ["preproc_if", "preproc_else", "preproc_elif"];

    protected override Node LowerTopLevel(SyntaxNode root) =>
        LowerBlock(FlattenedParts(root, ["global_statement", .. ConditionalDirectives]));

    protected override bool IsHoisted(SyntaxNode node) =>
        node.Kind == "local_function_statement" || node.Kind.EndsWith("_declaration");

    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);

    private Node LowerNamespace(SyntaxNode node)
    {
        Unit.Namespace = node["name"].Text;
        return Lower(node["body"]);
    }

    private Node LowerUsingDirective(SyntaxNode node)
    {
        var alias = node["name"];
        var target = node.Last.Text;
        if (alias.Exists)
        {
            Unit.Aliases[alias.Text] = WithoutTypeArguments(target);
        }
        else if (node.Has("global"))
        {
            Unit.GloballyOpenedNamespaces.Add(target);
        }
        else
        {
            Unit.OpenedNamespaces.Add(target);
        }

        return Node.Unknown;
    }
}
