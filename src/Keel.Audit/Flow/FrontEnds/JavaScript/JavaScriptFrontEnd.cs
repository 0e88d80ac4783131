using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>
/// Lowers JavaScript and TypeScript, with JSX. Every file is treated as a CommonJS module: it starts with its own
/// <c>module</c> and <c>exports</c>, and an <c>export</c> statement becomes a write to them.
/// </summary>
internal sealed partial class JavaScriptFrontEnd(Unit unit) : FrontEnd(unit)
{
    /// <summary>Gives <c>exports = {}; module = { exports }</c> and then the file's own code.</summary>
    protected override Node LowerTopLevel(SyntaxNode root)
    {
        var exports = new Collection([], IsList: false);
        var module = new Collection([new Item(Exports, new Literal("exports"))], IsList: false);
        return BlockOf(DeclareLocal("exports", exports), DeclareLocal("module", module), LowerBlock(root.Parts()));
    }

    protected override bool IsHoisted(SyntaxNode node)
    {
        if (node.Kind == "import_statement")
        {
            return true;
        }

        var declaration = node.Kind == "export_statement" ? node["declaration"] : node;
        return declaration.Kind is "function_declaration" or "generator_function_declaration";
    }

    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);
}
