using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Php;

/// <summary>PHP's statements.</summary>
internal sealed partial class PhpFrontEnd
{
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
            "while_statement" or "do_statement" => LowerWhile(node),
            "for_statement" => LowerFor(node),
            "foreach_statement" => TryLowerForEach(node),
            "switch_statement" => LowerSwitch(node),
            "try_statement" => WithHandlers(Lower(node["body"]), node),
            "catch_clause" => LowerCatch(node),
            "finally_clause" => Lower(node["body"]),
            "return_statement" => LowerJumpWithValue(JumpKind.Return, node),
            "exit_statement" => CallTo("exit", node, Lower(node.First)),
            "break_statement" => new Jump(JumpKind.Break, Node.Unknown),
            "continue_statement" => new Jump(JumpKind.Continue, Node.Unknown),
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
        return new ForEach(sequence, BlockOf(variables, Lower(node["body"])));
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
        var variable = AssignToTargets(node["name"], CaughtException, SyntaxNode.None);
        return BlockOf(variable, Lower(node["body"]));
    }
}
