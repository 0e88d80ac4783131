using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Php;

/// <summary>
/// Lowers PHP to the intermediate form. Variable names keep their dollar sign, so they cannot clash with functions,
/// classes or constants. Models know a library's <c>Vendor\Http\Client</c> as <c>Client</c>. Constructs such as
/// <c>echo</c> and casts become calls, so that library models can describe them.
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
                or "namespace_definition"
                or "namespace_use_declaration";

    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);
}
