using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Assignments, and the temporary variables that lowering introduces.</summary>
internal abstract partial class FrontEnd
{
    private int _temporaryCount;

    /// <summary>
    /// Adds a step that stores a value in a new variable, for code that uses the value several times but must evaluate
    /// it only once. The variable's name, such as <c>&lt;1&gt;</c>, cannot occur in source code.
    /// </summary>
    protected Name StoreInTemporary(Node value, List<Node> steps)
    {
        _temporaryCount++;
        var temporary = new Name($"<{_temporaryCount}>");
        steps.Add(new Assign(temporary, value, Extent.None, Binding.Function));
        return temporary;
    }

    /// <summary>Builds an assignment, and notes in <see cref="Unit.ReassignedNames"/> what it may overwrite.</summary>
    /// <param name="whole">The code that a report points to.</param>
    /// <param name="type">The declared type of the target.</param>
    protected Node AssignTo(
        Node target,
        Node value,
        SyntaxNode whole,
        Binding binding = Binding.Existing,
        Node? type = null
    )
    {
        var runsAfterInitialisation =
            CurrentFunction is { Name: not (Function.Constructor or Function.StaticConstructor) };
        if (runsAfterInitialisation && OverwrittenName(target, binding) is { } name)
        {
            unit.ReassignedNames.Add(name);
        }

        return new Assign(target, value, ExtentOf(whole), binding, type);
    }

    /// <summary>
    /// Lowers <c>a = b</c> and compound assignments. For example, <c>a += b</c> becomes <c>a = a + b</c>.
    /// </summary>
    protected Node LowerAssignment(SyntaxNode node, Binding binding = Binding.Existing) =>
        LowerAssignment(node["left"], node["right"], node, binding);

    protected Node LowerAssignment(SyntaxNode left, SyntaxNode right, SyntaxNode whole, Binding binding)
    {
        var symbol = whole["operator"].Text;
        var target = LowerForCopying(left, copies: symbol == "=" ? 1 : 2);
        return AssignWithOperator(target, symbol, Lower(right), whole, binding);
    }

    /// <param name="symbol">Either <c>=</c> or a compound operator such as <c>+=</c>.</param>
    private Node AssignWithOperator(
        Node target,
        string symbol,
        Node operand,
        SyntaxNode whole,
        Binding binding = Binding.Existing
    )
    {
        var value = symbol == "=" ? operand : ApplyOperator(symbol[..^1], target, operand, whole);
        return AssignTo(target, value, whole, binding);
    }

    /// <summary>
    /// Lowers <c>++</c> and <c>--</c>. <c>++i</c> becomes <c>i += 1</c>, and <c>i++</c> becomes
    /// <c>{ old = i; i += 1; old }</c>.
    /// </summary>
    protected Node LowerIncrement(SyntaxNode node, SyntaxNode operand)
    {
        var isPrefix = node.Span[0] is '+' or '-';
        var target = LowerForCopying(operand, copies: isPrefix ? 2 : 3);
        var symbol = node.Span.Contains("++", StringComparison.Ordinal) ? "+=" : "-=";
        var update = AssignWithOperator(target, symbol, new Literal(1L), node);
        if (isPrefix)
        {
            return update;
        }

        List<Node> steps = [];
        var oldValue = StoreInTemporary(target, steps);
        return BlockOf([.. steps, update, oldValue]);
    }

    /// <summary>The variable or field that an assignment changes. Null for a new local or an unknown key.</summary>
    private static string? OverwrittenName(Node target, Binding binding) =>
        target switch
        {
            Name variable when binding == Binding.Existing => variable.Text,
            Member member => member.Name,
            Element { Key: Literal { Value: string key } } => key,
            _ => null,
        };
}
