using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>
/// Lowers Ruby. As in Ruby's own parser, a bare name is a variable only after an assignment to it, and is a call
/// otherwise. A block is passed as a last, named argument, and every method has a last parameter to take it.
/// </summary>
internal sealed partial class RubyFrontEnd(Unit unit) : FrontEnd(unit)
{
    /// <summary>The name of the parameter that takes a method's block.</summary>
    private const string BlockParameter = "<block>";

    /// <summary>The texts of the here-documents not yet used. Each comes after the statement that uses it.</summary>
    private readonly Queue<SyntaxNode> _hereDocuments = [];

    /// <summary>The variables that are visible at the point which lowering has reached.</summary>
    private HashSet<string> _locals = [];

    protected override Node LowerTopLevel(SyntaxNode root)
    {
        foreach (var text in root.Descendants("heredoc_body"))
        {
            _hereDocuments.Enqueue(text);
        }

        return base.LowerTopLevel(root);
    }

    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);
}
