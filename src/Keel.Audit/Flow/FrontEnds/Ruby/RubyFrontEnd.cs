using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>
/// Lowers Ruby to the intermediate form. As in Ruby's own parser, a bare name is a variable only after an assignment to
/// it, and is a method call otherwise. A block is passed as a final keyword argument, and every method gets a hidden
/// final parameter to receive it.
/// </summary>
internal sealed partial class RubyFrontEnd(Unit unit) : FrontEnd(unit)
{
    /// <summary>The name of the parameter that takes a method's block.</summary>
    private const string BlockParameter = "<block>";

    /// <summary>
    /// The here-document bodies that have not been lowered yet. In the source, each comes after the statement that uses
    /// it.
    /// </summary>
    private readonly Queue<SyntaxNode> _hereDocuments = [];

    /// <summary>The local variables that are visible in the code that is being lowered.</summary>
    private HashSet<string> _locals = [];

    /// <summary>The global variables that the file's methods assign.</summary>
    private readonly SortedSet<string> _assignedGlobals = new(StringComparer.Ordinal);

    protected override Node LowerTopLevel(SyntaxNode root)
    {
        foreach (var text in root.Descendants("heredoc_body"))
        {
            _hereDocuments.Enqueue(text);
        }

        _readsMatches = root.Descendants("global_variable").Any(variable => IsMatchVariable(variable.Span));
        var code = LowerBlock(root.Parts());

        // A global variable that only methods assign still needs a place where all of them find it.
        var globals = _assignedGlobals.Select(name => DeclareShared(name, Node.Unknown));
        return BlockOf([.. globals, .. code.Nodes]);
    }

    protected override Node? TryLower(SyntaxNode node) =>
        TryLowerExpression(node) ?? TryLowerStatement(node) ?? TryLowerDeclaration(node);
}
