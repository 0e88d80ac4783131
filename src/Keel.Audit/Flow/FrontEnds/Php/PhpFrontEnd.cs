using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Php;

/// <summary>
/// Lowers PHP. Variables keep their dollar sign, which keeps them apart from functions, classes and constants.
/// Namespaces are ignored, so a class or function is known by its last name. Constructs such as <c>echo</c> and casts
/// become calls, so that library models can describe them.
/// </summary>
internal sealed partial class PhpFrontEnd(Unit unit) : FrontEnd(unit)
{
    protected override Node LowerTopLevel(SyntaxNode root) => LowerStatements(root.Parts());

    protected override bool IsHoisted(SyntaxNode node) =>
        node.Kind
            is "function_definition"
                or "class_declaration"
                or "interface_declaration"
                or "trait_declaration"
                or "namespace_definition";

    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);
}
