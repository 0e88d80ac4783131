using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Kotlin;

/// <summary>Kotlin's blocks, variables, assignments and control flow, most of which have a value.</summary>
internal sealed partial class KotlinFrontEnd
{
    /// <summary>
    /// The method that is called on what a loop destructures. Its model gives a map's entries, and anything else as it
    /// is.
    /// </summary>
    private const string EntriesMethod = "$entries";

    private Node? TryLowerStatement(SyntaxNode node) =>
        node.Kind switch
        {
            "block" => _locals.InScope(() => LowerScopedBlock(node)),
            "assignment" => LowerKotlinAssignment(node),
            "if_expression" => LowerIf(node),
            "when_expression" => _locals.InScope(() => LowerWhen(node)),
            "for_statement" => WithLoopLabel(node, _locals.InScope(() => LowerFor(node))),
            "while_statement" or "do_while_statement" => WithLoopLabel(node, LowerConditionalLoop(node)),
            "try_expression" => LowerTry(node),
            "catch_block" => _locals.InScope(() => LowerCatch(node)),
            "return_expression" => LowerReturn(node),
            "throw_expression" => LowerJumpWithValue(JumpKind.Throw, node),
            "labeled_expression" => LowerLabelled(node),
            _ => null,
        };

    private static bool HasValue(SyntaxNode statement) =>
        statement.Exists
        && statement.Kind != "assignment"
        && !statement.Kind.EndsWith("_statement", StringComparison.Ordinal)
        && !statement.Kind.EndsWith("_declaration", StringComparison.Ordinal);

    private static string ComponentName(int index) => $"component{index + 1}";

    /// <summary>The text of a label such as <c>outer@</c>, without the at sign.</summary>
    private static string LabelOf(SyntaxNode labelled) => labelled.Child("label").Text.TrimEnd('@');

    private static Node WithLoopLabel(SyntaxNode node, Node loop) =>
        node.Has("label") ? new Labelled(LabelOf(node), loop) : loop;

    /// <summary>Lowers statements so that the last node is their value.</summary>
    private Node[] LowerStatements(List<SyntaxNode> statements)
    {
        var steps = LowerAll(statements);
        return HasValue(statements.LastOrDefault()) ? steps : [.. steps, Node.Unknown];
    }

    private Block LowerScopedBlock(SyntaxNode block)
    {
        var statements = block.Parts();
        var declaresNames = statements.Exists(statement => statement.Kind.EndsWith("_declaration"));
        return new Block(LowerStatements(statements), HasScope: declaresNames);
    }

    private Node LowerLocalVariable(SyntaxNode node)
    {
        var value = LowerInitialValue(node) ?? Node.Unknown;
        var variable = node.Parts().Find(part => part.Kind.EndsWith("variable_declaration"));
        return DeclareVariables(variable, value, node, isReassignable: node.Has("var"));
    }

    /// <summary>Declares a variable, or those of a destructuring declaration such as <c>(key, value)</c>.</summary>
    /// <param name="whole">The code that a report points to.</param>
    private Node DeclareVariables(SyntaxNode declaration, Node value, SyntaxNode whole, bool isReassignable = false)
    {
        if (declaration.Kind != "multi_variable_declaration")
        {
            return DeclareVariable(declaration, value, whole, isReassignable);
        }

        List<Node> steps = [];
        var subject = StoreInTemporary(value, steps);
        foreach (var (index, variable) in declaration.Parts().Index())
        {
            // The real method has no parameter. The index is passed so that one model can serve all of them.
            var component = CallMethod(subject, ComponentName(index), ExtentOf(variable), new Literal((long)index));
            steps.Add(DeclareVariable(variable, component, variable, isReassignable));
        }

        return BlockOf([.. steps]);
    }

    private Node DeclareVariable(SyntaxNode declaration, Node value, SyntaxNode whole, bool isReassignable = false)
    {
        var name = TextOf(declaration.Child("identifier"));
        var type = DeclaredTypeOf(declaration);
        _locals.Declare(name, DescribeLocal(type, isReassignable));
        return AssignTo(new Name(name), value, whole, Binding.Block, LowerDeclaredType(type));
    }

    private Node LowerKotlinAssignment(SyntaxNode node)
    {
        var left = node["left"];
        var symbol = node["operator"].Text;
        if (left.Kind == "index_expression")
        {
            return LowerIndexedAssignment(node, left, symbol);
        }

        // What cannot be reassigned is changed in place by "+=", which others who refer to it then see.
        var isFixedVariable = left.Kind == "identifier" && _locals.Find(TextOf(left)) is { IsReassignable: false };
        if (symbol == "+=" && isFixedVariable)
        {
            return LowerPlusAssign(Lower(left), node["right"], ExtentOf(node));
        }

        return LowerAssignment(node);
    }

    private Call LowerPlusAssign(Node collection, SyntaxNode added, Extent at)
    {
        if (IsPair(added))
        {
            return CallMethod(collection, "set", at, Lower(added.First), Lower(added.Last));
        }

        return CallMethod(collection, "plusAssign", at, Lower(added));
    }

    /// <summary>Lowers <c>a[i] = b</c> to <c>a.set(i, b)</c>, which is what it means.</summary>
    private Node LowerIndexedAssignment(SyntaxNode node, SyntaxNode left, string symbol)
    {
        var at = ExtentOf(node);
        var operands = LowerAll(left.Parts());
        if (symbol == "=")
        {
            return CallMethod(operands[0], "set", at, [.. operands[1..], Lower(node["right"])]);
        }

        List<Node> steps = [];
        var stored = Array.ConvertAll(operands, Node (operand) => StoreInTemporary(operand, steps));
        var old = CallMethod(stored[0], "get", at, stored[1..]);
        var value = ApplyOperator(symbol[..^1], old, Lower(node["right"]), node);
        return BlockOf([.. steps, CallMethod(stored[0], "set", at, [.. stored[1..], value])]);
    }

    private If LowerIf(SyntaxNode node)
    {
        var alternative = PartAfter(node, "else");
        var afterCondition = PartAfter(node, ")");
        var hasConsequence = !alternative.Exists || afterCondition.Start < alternative.Start;
        var condition = Lower(node["condition"]);
        return new If(condition, hasConsequence ? Lower(afterCondition) : Node.Unknown, Lower(alternative));
    }

    private Block LowerWhen(SyntaxNode node)
    {
        var header = node.Child("when_subject");
        List<Node> steps = [];
        Node? subject = null;
        if (header.Has("variable_declaration"))
        {
            var variable = header.Child("variable_declaration");
            steps.Add(DeclareVariable(variable, Lower(header.Last), header));
            subject = new Name(TextOf(variable.Child("identifier")));
        }
        else if (header.Exists)
        {
            var value = Lower(header.Last);
            subject = value is Name ? value : StoreInTemporary(value, steps);
        }

        var entries = FlattenedParts(node).Where(part => part.Kind == "when_entry");
        var cases = entries.Select(entry => LowerWhenEntry(entry, subject)).ToArray();
        return new Block([.. steps, new Switch(cases, TakesBreak: false)], HasScope: header.Has("val"));
    }

    /// <param name="subject">Null for a <c>when</c> without one, whose conditions are truth values.</param>
    private Case LowerWhenEntry(SyntaxNode entry, Node? subject)
    {
        // A guard reaches the parser as a last condition, but still follows the word "if" in the source.
        var conditions = entry.Fields("condition");
        var guard = conditions.Count > 1 && conditions[^1].Follows(" if") ? conditions[^1] : SyntaxNode.None;
        var tests = conditions.SkipLast(guard.Exists ? 1 : 0).Select(test => LowerWhenCondition(test, subject));
        var whole = conditions.Count == 0 ? null : WithGuard(AnyOf(tests), guard);
        return new Case(whole, Lower(entry.Last), FallsThrough: false);
    }

    private Node LowerWhenCondition(SyntaxNode condition, Node? subject)
    {
        if (condition.Span is "else")
        {
            return Node.True;
        }

        if (subject is null)
        {
            return Lower(condition);
        }

        return condition.Kind switch
        {
            "type_test" => TestType(subject, condition, condition.Last),
            "range_test" => TestMembership(subject, condition, Lower(condition.Last)),
            _ => AreEqual(subject, Lower(condition)),
        };
    }

    private ForEach LowerFor(SyntaxNode node)
    {
        var variable = node.Parts().Find(part => part.Kind.EndsWith("variable_declaration"));
        var sequence = AsIterated(Lower(PartAfter(node, "in")), variable, node);
        var declaration = DeclareVariables(variable, LoopValue, variable);
        return new ForEach(sequence, new Block([declaration, Lower(PartAfter(node, ")"))], HasScope: true));
    }

    /// <summary>
    /// Code that goes through a map gets its entries, but the solver gives it the values. A sequence may be a map if
    /// the code destructures its items, or reads their key or value.
    /// </summary>
    /// <param name="variable">The declaration of the item, which does not exist for <c>it</c>.</param>
    private static Node AsIterated(Node sequence, SyntaxNode variable, SyntaxNode code)
    {
        var name = variable.Exists ? variable.First.Text : ImplicitParameter;
        var readsEntry =
            code.Span.Contains($"{name}.key", StringComparison.Ordinal)
            || code.Span.Contains($"{name}.value", StringComparison.Ordinal);
        var mayBeMap = readsEntry || variable.Kind == "multi_variable_declaration";
        return mayBeMap ? CallMethod(sequence, EntriesMethod, ExtentOf(code)) : sequence;
    }

    private Loop LowerConditionalLoop(SyntaxNode node)
    {
        if (node.Kind == "while_statement")
        {
            return new Loop(Lower(node["condition"]), Lower(PartAfter(node, ")")), Step: Node.Unknown);
        }

        // The condition of a do loop sees the variables of its body, so the body has no scope of its own.
        var body = PartAfter(node, "do");
        var steps = body.Kind == "block" ? LowerStatements(body.Parts()) : [Lower(body)];
        return new Loop(Lower(node["condition"]), BlockOf(steps), Step: Node.Unknown, TestsFirst: false);
    }

    /// <summary>The grammar reads <c>break@outer</c> as the name <c>outer</c> with the label <c>break@</c>.</summary>
    private Node LowerLabelled(SyntaxNode node) =>
        LabelOf(node) switch
        {
            "break" => new Jump(JumpKind.Break, Node.Unknown, Label: node.Last.Text),
            "continue" => new Jump(JumpKind.Continue, Node.Unknown, Label: node.Last.Text),
            var label when node.Last.Kind == "lambda_literal" => LowerLambda(node.Last, label),
            _ => Lower(node.Last),
        };

    private Try LowerTry(SyntaxNode node) =>
        new(
            Lower(node.Child("block")),
            LowerAll(node.ChildrenOfKind("catch_block")),
            LowerIfPresent(node.Child("finally_block").First)
        );

    private Block LowerCatch(SyntaxNode node)
    {
        var name = node.Child("identifier");
        var variable = DeclareVariable(node, CaughtException(node.Child("user_type"), name), name);
        return new Block([variable, Lower(node.Last)], HasScope: true);
    }
}
