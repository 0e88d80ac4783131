using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Python;

/// <summary>Python's statements.</summary>
internal sealed partial class PythonFrontEnd
{
    /// <summary>The label of the innermost loop if it has an <c>else</c> clause, which a break must skip.</summary>
    private string? _breakLabel;

    private int _loopDepth;

    private Node? TryLowerStatement(SyntaxNode node) =>
        node.Kind switch
        {
            "expression_statement" => LowerExpressionStatement(node),
            "assignment" => LowerPlainAssignment(node),
            "augmented_assignment" => LowerAssignment(node, Binding.Function),
            "block" or "finally_clause" => LowerBlock(node.Parts()),
            "else_clause" => Lower(node["body"]),
            "if_statement" => LowerIf(node),
            "while_statement" or "for_statement" => LowerLoop(node),
            "match_statement" => LowerMatch(node),
            "try_statement" => LowerTry(node),
            "except_clause" => LowerExcept(node),
            "with_statement" => LowerWith(node),
            "return_statement" => LowerJumpWithValue(JumpKind.Return, node),
            "raise_statement" => LowerJumpWithValue(JumpKind.Throw, node),
            "break_statement" => new Jump(JumpKind.Break, Node.Unknown, Label: _breakLabel),
            "continue_statement" => LowerJumpWithLabel(JumpKind.Continue, node),
            "assert_statement" => LowerAssert(node),
            "delete_statement" => LowerDelete(node),
            "global_statement" or "nonlocal_statement" => LowerOuterVariables(node),
            _ => null,
        };

    private Node LowerExpressionStatement(SyntaxNode node)
    {
        var isDocstring = node.First.Kind == "string" && node.Last.Start == node.Start;
        if (isDocstring)
        {
            return Node.Unknown;
        }

        var hasOneChild = node.Size == node.First.Size + 1;
        return hasOneChild ? Lower(node.First) : LowerBlock(node.Parts());
    }

    /// <summary>An annotation without a value, <c>x: int</c>, assigns nothing.</summary>
    private Node LowerPlainAssignment(SyntaxNode node)
    {
        var right = node["right"];
        if (!right.Exists)
        {
            return Node.Unknown;
        }

        // A hint is not enforced. It only says whose methods the result of an unknown call has.
        var hint = node["type"].First;
        var namesClass = hint.Kind == "attribute" || (hint.Span is [>= 'A' and <= 'Z', ..] and not ("Any" or "Final"));
        var type = namesClass && right.Kind is "call" or "await" ? LowerType(hint) : null;
        return AssignToTargets(node["left"], LowerCast(right, type), node);
    }

    /// <summary>A chain with <c>elif</c> or <c>else</c> becomes a switch, so that a long one does not nest.</summary>
    private Node LowerIf(SyntaxNode node)
    {
        var first = LowerBranch(node);
        var others = node.Fields("alternative");
        if (others.Count == 0 && first.Test is { } test)
        {
            return new If(test, first.Body, Else: Node.Unknown);
        }

        return new Switch([first, .. others.Select(LowerBranch)], TakesBreak: false);
    }

    private Case LowerBranch(SyntaxNode clause)
    {
        var body = clause.Kind == "else_clause" ? clause : clause["consequence"];
        return new Case(LowerIfPresent(clause["condition"]), Lower(body), FallsThrough: false);
    }

    private ForEach LowerFor(SyntaxNode node)
    {
        var sequence = Lower(node["right"]);
        var variables = AssignToTargets(node["left"], LoopValue, whole: node["left"]);
        return new ForEach(sequence, BlockOf(variables, Lower(node["body"])));
    }

    /// <summary>A loop's <c>else</c> runs unless a break ended the loop, so a break leaves both.</summary>
    private Node LowerLoop(SyntaxNode node)
    {
        var elseClause = node["alternative"];
        var label = $"<loop {_loopDepth}>";
        var outerLabel = _breakLabel;
        _breakLabel = elseClause.Exists ? label : null;
        _loopDepth++;
        var loop = node.Kind == "for_statement" ? LowerFor(node) : LowerWhile(node);
        _loopDepth--;
        _breakLabel = outerLabel;
        if (!elseClause.Exists)
        {
            return loop;
        }

        return new Labelled(label, BlockOf(loop, Lower(elseClause), Node.Unknown));
    }

    private Try LowerTry(SyntaxNode node)
    {
        var body = BlockOf(Lower(node["body"]), Lower(node.Child("else_clause")));
        var handlers = LowerAll(node.ChildrenOfKind("except_clause"));
        return new Try(body, handlers, LowerIfPresent(node.Child("finally_clause")));
    }

    private Block LowerExcept(SyntaxNode node)
    {
        var name = node["value"]["alias"];
        var exception = CaughtException(types: node["value"].First, name);
        var variable = name.Exists ? AssignToTargets(name, exception, SyntaxNode.None) : Node.Unknown;
        return BlockOf(variable, Lower(node.Last));
    }

    /// <summary>Lowers <c>with manager as x: body</c> to <c>{ x = manager.__enter__(); body }</c>.</summary>
    private Block LowerWith(SyntaxNode node)
    {
        var entries = node.First.Parts().ConvertAll(LowerWithItem);
        return BlockOf([.. entries, Lower(node["body"])]);
    }

    private Node LowerWithItem(SyntaxNode item)
    {
        var value = item["value"];
        if (value.Kind != "as_pattern")
        {
            return Lower(value);
        }

        var enter = new Member(Lower(value.First), "__enter__", ExtentOf(item));
        return AssignToTargets(value["alias"], new Call(enter, Arguments: [], ExtentOf(item)), item);
    }

    private If LowerAssert(SyntaxNode node) =>
        new(Lower(node.First), Then: Node.Unknown, Else: new Jump(JumpKind.Throw, Node.Unknown));

    /// <summary><c>del a[key]</c> becomes <c>a.pop(key)</c>. Anything else that is deleted loses its value.</summary>
    private Node LowerDelete(SyntaxNode node)
    {
        var target = node.First;
        if (target.Kind != "subscript")
        {
            return AssignTo(Lower(target), Node.Unknown, node);
        }

        var pop = new Member(Lower(target["value"]), "pop", ExtentOf(node));
        return new Call(pop, [new Item(Lower(target["subscript"]))], ExtentOf(node));
    }

    /// <summary>
    /// Lowers <c>global</c> and <c>nonlocal</c>. A function uses these in order to assign the variable, so the name is
    /// marked as reassigned.
    /// </summary>
    private Block LowerOuterVariables(SyntaxNode node)
    {
        List<Node> aliases = [];
        foreach (var variable in node.Parts())
        {
            var name = variable.Text;
            Unit.ReassignedNames.Add(name);
            aliases.Add(new Alias(name, name, IsGlobal: node.Kind == "global_statement"));
        }

        return BlockOf([.. aliases]);
    }
}
