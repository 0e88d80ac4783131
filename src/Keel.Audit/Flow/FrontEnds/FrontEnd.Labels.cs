using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>
/// Lowers <c>goto</c>. The statements before a label are wrapped in a labelled block, so that a jump forwards is a
/// <c>break</c> out of that block. A jump backwards is ignored.
/// </summary>
internal abstract partial class FrontEnd
{
    /// <summary>Each label adds a level of nesting that the general depth limit does not count.</summary>
    private const int MaxLabelsInBlock = 8;

    private const string LabelledStatementKind = "labeled_statement";

    /// <summary>The labels that lie ahead in the blocks that are being lowered.</summary>
    private readonly HashSet<string> _labelsAhead = [];

    /// <summary>Lowers statements among which some may be the target of a <c>goto</c>.</summary>
    protected Block LowerBlockWithLabels(List<SyntaxNode> statements, bool hasScope = false)
    {
        if (!statements.Exists(statement => statement.Kind == LabelledStatementKind))
        {
            return LowerBlock(statements, hasScope);
        }

        var targets = statements
            .Where(statement => statement.Kind == LabelledStatementKind)
            .Take(MaxLabelsInBlock)
            .ToList();
        _labelsAhead.UnionWith(targets.Select(target => target.First.Text));

        List<Node> steps = [];
        var lowered = 0;
        foreach (var target in targets)
        {
            var position = statements.FindIndex(statement => statement.Start == target.Start);
            steps.AddRange(LowerBlock(statements[lowered..position]).Nodes);
            lowered = position;

            // The last step keeps the label from passing to a loop at the end of the block.
            var label = target.First.Text;
            steps = [new Labelled(EndOfBlockBefore(label), BlockOf([.. steps, Node.Unknown]))];
            _labelsAhead.Remove(label);
        }

        return new Block([.. steps, .. LowerBlock(statements[lowered..]).Nodes], hasScope);
    }

    protected Node LowerGoto(SyntaxNode node)
    {
        var label = node.First.Text;
        return _labelsAhead.Contains(label)
            ? new Jump(JumpKind.Break, Node.Unknown, Label: EndOfBlockBefore(label))
            : Node.Unknown;
    }

    private static string EndOfBlockBefore(string label) => $"<goto {label}>";
}
