using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Go;

/// <summary>Go's statements.</summary>
internal sealed partial class GoFrontEnd
{
    private Node? TryLowerStatement(SyntaxNode node) =>
        node.Kind switch
        {
            "expression_statement" => Lower(node.First),
            "go_statement" => LowerGoroutine(node),
            "inc_statement" or "dec_statement" => LowerIncrement(node, node.First),
            "send_statement" => LowerSend(node),
            "assignment_statement" when node["operator"].Kind != "=" => LowerCompoundAssignment(node),
            "assignment_statement" or "short_var_declaration" or "receive_statement" => LowerPlainAssignment(node),
            "block" => LowerBlockWithLabels(StatementsOf(node), hasScope: true),
            "statement_list" => LowerBlockWithLabels(node.Parts()),
            "if_statement" => LowerIf(node),
            "for_statement" => LowerFor(node),
            "expression_switch_statement" or "type_switch_statement" or "select_statement" => LowerSwitch(node),
            "labeled_statement" => new Labelled(node["label"].Text, Lower(node.Last)),
            "return_statement" => LowerReturn(node),
            "defer_statement" => LowerDefer(node),
            "break_statement" => LowerJumpWithLabel(JumpKind.Break, node),
            "continue_statement" => LowerJumpWithLabel(JumpKind.Continue, node),
            "goto_statement" => LowerGoto(node),
            _ => null,
        };

    /// <summary>The grammar wraps the statements of a block in a list.</summary>
    private static List<SyntaxNode> StatementsOf(SyntaxNode block) => block.First.Parts();

    private Block LowerIf(SyntaxNode node)
    {
        var initializer = node["initializer"];
        return new Block([Lower(initializer), LowerConditional(node)], HasScope: initializer.Exists);
    }

    private Block LowerFor(SyntaxNode node)
    {
        var body = Lower(node["body"]);
        var header = node.First;
        Node[] steps = header.Kind switch
        {
            "range_clause" => [LowerRange(header, body)],
            "for_clause" => [Lower(header["initializer"]), LowerForClause(header, body)],
            // "for { ... }" has no header, so its first child is the body.
            _ when header.FieldName == "body" => [new Loop(Node.True, body, Step: Node.Unknown)],
            _ => [new Loop(Lower(header), body, Step: Node.Unknown)],
        };
        return new Block(steps, HasScope: true);
    }

    private Loop LowerForClause(SyntaxNode clause, Node body) =>
        new(LowerIfPresent(clause["condition"]) ?? Node.True, body, Step: Lower(clause["update"]));

    private ForEach LowerRange(SyntaxNode clause, Node body)
    {
        var sequence = Lower(clause["right"]);
        var variables = clause["left"].Parts();

        // A single variable is a slice's index, a map's key or a channel's value.
        Node[] values = variables.Count == 1 ? [new Name(ForEach.KeyOrValue)] : [LoopKey, LoopValue];
        List<Node> steps = [];
        foreach (var (variable, value) in variables.Zip(values))
        {
            steps.Add(AssignTo(Lower(variable), value, variable, Binding.Block));
        }

        return new ForEach(sequence, BlockOf([.. steps, body]));
    }

    /// <summary>Lowers a switch on a value, on conditions or on a type, and a <c>select</c>.</summary>
    private Block LowerSwitch(SyntaxNode node)
    {
        var initializer = Lower(node["initializer"]);
        var value = LowerIfPresent(node["value"]) ?? Node.True;
        var clauses = node.Parts().FindAll(part => part.Kind.EndsWith("_case"));
        var choice = LowerSwitch(value, clauses, LowerCase, takesBreak: true);
        return new Block([initializer, choice], HasScope: true);
    }

    private Case LowerCase(SyntaxNode clause, Node subject)
    {
        var test = clause.Kind switch
        {
            "default_case" => null,
            "expression_case" => LowerCaseValues(clause, subject),
            // The solver cannot tell which case of a type switch or a select is taken.
            _ => Node.Unknown,
        };
        var statements = clause.Child("statement_list");
        var body = new Block([LowerCasePrologue(clause, subject), Lower(statements)], HasScope: true);
        return new Case(test, body, FallsThrough: statements.Last.Kind == "fallthrough_statement");
    }

    /// <summary>In a switch without a value, the cases are conditions.</summary>
    private Node LowerCaseValues(SyntaxNode clause, Node subject)
    {
        var values = clause["value"].Parts().Select(Lower);
        var comparesWithSubject = clause.Parent["value"].Exists;
        return AnyOf(comparesWithSubject ? values.Select(value => AreEqual(subject, value)) : values);
    }

    /// <summary>
    /// Lowers the code that runs before a case's statements: the assignment to <c>v</c> in <c>switch v := x.(type)</c>,
    /// or the send or receive of a <c>select</c> case.
    /// </summary>
    private Node LowerCasePrologue(SyntaxNode clause, Node subject)
    {
        var variable = clause.Parent["alias"];
        if (!variable.Exists)
        {
            return Lower(clause["communication"]);
        }

        return AssignTo(Lower(variable.First), subject, variable, Binding.Block, LowerType(clause["type"]));
    }

    /// <summary>A bare <c>return</c> gives the function's named results.</summary>
    private Node LowerReturn(SyntaxNode node)
    {
        if (!node.First.Exists)
        {
            return new Jump(JumpKind.Return, PackResults(_namedResults), ExtentOf(node));
        }

        if (!_defersChangeResults)
        {
            return new Jump(JumpKind.Return, PackResults(LowerAll(node.First.Parts())), ExtentOf(node));
        }

        // The deferred calls find the returned values in the named results.
        List<Node> steps = [];
        var results = StoreInTemporary(PackResults(LowerAll(node.First.Parts())), steps);
        foreach (var (index, variable) in _namedResults.Index())
        {
            steps.Add(AssignTo(variable, _namedResults.Length == 1 ? results : new Unpack(results, index), node));
        }

        return BlockOf([.. steps, new Jump(JumpKind.Return, results, ExtentOf(node))]);
    }

    /// <summary>The arguments of a deferred call are evaluated at once, and only the call is put off.</summary>
    private Node LowerDefer(SyntaxNode node)
    {
        var deferred = Lower(node.First);
        if (deferred is not Call { Callee: not Lambda, Arguments.Length: > 0 } call)
        {
            return new Jump(JumpKind.Defer, deferred, ExtentOf(node));
        }

        List<Node> steps = [];
        var arguments = Array.ConvertAll(call.Arguments, item =>
            item with
            {
                Value = StoreInTemporary(item.Value, steps),
            }
        );
        return BlockOf([.. steps, new Jump(JumpKind.Defer, call with { Arguments = arguments }, ExtentOf(node))]);
    }

    /// <summary>
    /// A goroutine is treated as an ordinary call that runs immediately. If its function goes on to send on a channel,
    /// it is run once more at the end, when it can receive what was sent.
    /// </summary>
    private Node LowerGoroutine(SyntaxNode node)
    {
        var call = Lower(node.First);
        if (_lastSend < node.End)
        {
            return call;
        }

        return BlockOf(call, new Jump(JumpKind.Defer, Lower(node.First), ExtentOf(node)));
    }
}
