using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Php;

/// <summary>PHP's statements.</summary>
internal sealed partial class PhpFrontEnd
{
    /// <summary>The number of loops and switches around the code that is being lowered.</summary>
    private int _breakDepth;

    /// <summary>The depths of the open loops and switches that a <c>break</c> names by a level.</summary>
    private readonly HashSet<int> _namedDepths = [];

    private Node? TryLowerStatement(SyntaxNode node) =>
        node.Kind switch
        {
            "expression_statement" => Lower(node.Last),
            "compound_statement" or "colon_block" or "function_static_declaration" => LowerStatements(node.Parts()),
            "echo_statement" or "print_intrinsic" => LowerEcho(node),
            "global_declaration" => LowerGlobal(node),
            "static_variable_declaration" => LowerStaticVariable(node),
            "unset_statement" => LowerUnset(node),
            "if_statement" => LowerIf(node),
            "while_statement" or "do_statement" or "for_statement" => TryLowerBreakTarget(node),
            "foreach_statement" or "switch_statement" => TryLowerBreakTarget(node),
            "try_statement" => WithHandlers(Lower(node["body"]), node),
            "catch_clause" => LowerCatch(node),
            "finally_clause" => Lower(node["body"]),
            "return_statement" => LowerJumpWithValue(JumpKind.Return, node),
            "exit_statement" => CallTo("exit", node, Lower(node.First)),
            "break_statement" => LowerJumpWithLevel(JumpKind.Break, node),
            "continue_statement" => LowerJumpWithLevel(JumpKind.Continue, node),
            // The text between PHP tags is constant.
            "php_tag" or "text_interpolation" or "text" => Node.Unknown,
            _ => null,
        };

    /// <summary>Lowers the hoisted statements, and then the others.</summary>
    private Block LowerStatements(List<SyntaxNode> statements)
    {
        var hoistedFirst = statements.OrderByDescending(IsHoisted);
        return BlockOf([.. hoistedFirst.Select(LowerStatement)]);
    }

    /// <summary>An expression after the tag <c>&lt;?=</c> is printed.</summary>
    private Node LowerStatement(SyntaxNode statement)
    {
        var isPrinted = statement.Kind == "expression_statement" && statement.Follows("<?=");
        return isPrinted ? CallTo("echo", statement, Lower(statement)) : Lower(statement);
    }

    private Call LowerEcho(SyntaxNode node)
    {
        var printed = FlattenedParts(node, "sequence_expression");
        return CallTo("echo", node, [.. printed.Select(Lower)]);
    }

    /// <summary>
    /// Lowers an <c>if</c> statement to a switch, so that a long chain of <c>elseif</c> does not nest deeply.
    /// </summary>
    private Switch LowerIf(SyntaxNode node)
    {
        var branches = node.Fields("alternative").Prepend(node);
        return new Switch([.. branches.Select(LowerBranch)], TakesBreak: false);
    }

    private Case LowerBranch(SyntaxNode clause) =>
        new(LowerIfPresent(clause["condition"]), Lower(clause["body"]), FallsThrough: false);

    private Block LowerFor(SyntaxNode node)
    {
        var initializer = Lower(node["initialize"]);
        var condition = LowerIfPresent(node["condition"]) ?? Node.True;
        var body = LowerStatements(node.Fields("body"));
        return BlockOf(initializer, new Loop(condition, body, Step: Lower(node["update"])));
    }

    /// <summary>Returns null if a syntax error has left the loop without its sequence or its loop variable.</summary>
    private ForEach? TryLowerForEach(SyntaxNode node)
    {
        var parts = node.Parts();
        if (parts.Count < 2)
        {
            return null;
        }

        var sequence = Lower(parts[0]);
        var variables = AssignLoopVariables(parts[1]);
        var body = Lower(node["body"]);

        // A loop variable that is a reference changes the element.
        var value = parts[1].Kind == "pair" ? parts[1].Last : parts[1];
        if (value.Kind != "by_ref" || parts[0].Kind != "variable_name")
        {
            return new ForEach(sequence, BlockOf(variables, body));
        }

        List<Node> steps = [];
        var element = new Element(sequence, StoreInTemporary(LoopKey, steps), Extent.None);
        return new ForEach(
            sequence,
            BlockOf([.. steps, variables, body, new Assign(element, Lower(value), Extent.None)])
        );
    }

    /// <param name="target">Either <c>$value</c> or <c>$key =&gt; $value</c>.</param>
    private Node AssignLoopVariables(SyntaxNode target)
    {
        if (target.Kind != "pair")
        {
            return AssignToTargets(target, LoopValue, target);
        }

        var key = AssignToTargets(target.First, LoopKey, target);
        var value = AssignToTargets(target.Last, LoopValue, target);
        return BlockOf(key, value);
    }

    private Node LowerSwitch(SyntaxNode node) =>
        LowerSwitch(Lower(node["condition"]), node["body"].Parts(), LowerCase, takesBreak: true);

    private Case LowerCase(SyntaxNode clause, Node subject)
    {
        var test = clause["value"].Exists ? AreEqual(subject, Lower(clause["value"])) : null;

        // The case's value is its only child with a field name, so the others are its statements.
        var statements = clause.Parts().FindAll(part => part.FieldName is null);
        return new Case(test, LowerStatements(statements), FallsThrough: true);
    }

    private Block LowerCatch(SyntaxNode node)
    {
        var variable = AssignToTargets(node["name"], CaughtException(node["type"], node["name"]), SyntaxNode.None);
        return BlockOf(variable, Lower(node["body"]));
    }

    private static string LabelOfDepth(int depth) => $"<level {depth}>";

    /// <summary>Lowers a loop or a switch, and labels it if a jump such as <c>break 2</c> leads to it.</summary>
    private Node? TryLowerBreakTarget(SyntaxNode node)
    {
        _breakDepth++;
        var depth = _breakDepth;
        var statement = node.Kind switch
        {
            "for_statement" => LowerFor(node),
            "foreach_statement" => TryLowerForEach(node),
            "switch_statement" => LowerSwitch(node),
            _ => LowerWhile(node),
        };
        _breakDepth--;

        var isNamed = _namedDepths.Remove(depth);
        return isNamed && statement is not null ? new Labelled(LabelOfDepth(depth), statement) : statement;
    }

    private Jump LowerJumpWithLevel(JumpKind kind, SyntaxNode node)
    {
        if (!int.TryParse(node.First.Span, out var levels) || levels < 2 || levels > _breakDepth)
        {
            return new Jump(kind, Node.Unknown);
        }

        var depth = _breakDepth - levels + 1;
        _namedDepths.Add(depth);
        return new Jump(kind, Node.Unknown, Label: LabelOfDepth(depth));
    }
}
