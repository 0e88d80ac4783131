using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>JavaScript's statements.</summary>
internal sealed partial class JavaScriptFrontEnd
{
    private Node? TryLowerStatement(SyntaxNode node) =>
        node.Kind switch
        {
            "expression_statement" or "else_clause" or "finally_clause" => Lower(node.First),
            "variable_declaration" => LowerVar(node),
            "lexical_declaration" => LowerBlock(node.Parts()),
            "variable_declarator" => LowerDeclarator(node, Binding.Block),
            "statement_block" => LowerBlock(node.Parts(), hasScope: node.Has("lexical_declaration")),
            "with_statement" => Lower(node["body"]),
            "if_statement" => LowerConditional(node),
            "while_statement" or "do_statement" => LowerWhile(node),
            "for_statement" => LowerFor(node),
            "for_in_statement" => LowerForEach(node),
            "switch_statement" => LowerSwitch(Lower(node["value"]), node["body"].Parts(), LowerCase, takesBreak: true),
            "try_statement" => LowerTry(node),
            "catch_clause" => LowerCatch(node),
            "labeled_statement" => new Labelled(node["label"].Text, Lower(node["body"])),
            "return_statement" => LowerJumpWithValue(JumpKind.Return, node),
            "throw_statement" => LowerJumpWithValue(JumpKind.Throw, node),
            "break_statement" => LowerJumpWithLabel(JumpKind.Break, node),
            "continue_statement" => LowerJumpWithLabel(JumpKind.Continue, node),
            _ => null,
        };

    private Block LowerFor(SyntaxNode node)
    {
        var initializer = Lower(node["initializer"]);

        // The grammar gives the condition of "for (;;)" as an empty statement.
        var condition = node["condition"].Span is "" or ";" ? Node.True : Lower(node["condition"]);
        var loop = new Loop(condition, Lower(node["body"]), Step: Lower(node["increment"]));
        return new Block([initializer, loop], HasScope: true);
    }

    /// <summary><c>for (x in a)</c> goes through the keys, and <c>for (x of a)</c> through the values.</summary>
    private Block LowerForEach(SyntaxNode node)
    {
        var sequence = Lower(node["right"]);
        var target = node["left"];
        var current = node.Has("in") ? LoopKey : LoopValue;
        var declaresTarget = node["kind"].Exists;
        var variables = AssignToPattern(target, current, target, declaresTarget ? Binding.Block : Binding.Existing);
        var loop = new ForEach(sequence, BlockOf(variables, Lower(node["body"])));
        return new Block([loop], HasScope: true);
    }

    private Case LowerCase(SyntaxNode clause, Node subject)
    {
        var test = clause["value"].Exists ? AreEqual(subject, Lower(clause["value"])) : null;
        return new Case(test, LowerBlock(clause.Fields("body")), FallsThrough: true);
    }

    private Try LowerTry(SyntaxNode node) =>
        new(Lower(node["body"]), LowerAll(node.Fields("handler")), LowerIfPresent(node["finalizer"]));

    private Block LowerCatch(SyntaxNode node)
    {
        var exception = CaughtException(types: SyntaxNode.None, node["parameter"]);
        var variables = AssignToPattern(node["parameter"], exception, SyntaxNode.None, Binding.Block);
        return new Block([variables, Lower(node["body"])], HasScope: true);
    }
}
