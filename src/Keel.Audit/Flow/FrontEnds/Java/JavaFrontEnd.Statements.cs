using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Java;

/// <summary>Java's statements and local variables.</summary>
internal sealed partial class JavaFrontEnd
{
    private Node? TryLowerStatement(SyntaxNode node) =>
        node.Kind switch
        {
            "expression_statement" => Lower(node.First),
            "local_variable_declaration" => LowerLocalVariables(node),
            "block" or "constructor_body" or "synchronized_statement" => LowerBlock(node.Parts()),
            "if_statement" => LowerConditional(node),
            "while_statement" or "do_statement" => LowerWhile(node),
            "for_statement" => LowerCountingLoop(node, node.Fields("init")),
            "enhanced_for_statement" => LowerForEach(node),
            "switch_expression" => LowerSwitch(node),
            "try_statement" or "try_with_resources_statement" => LowerTry(node),
            "resource_specification" or "finally_clause" => LowerBlock(node.Parts()),
            "resource" => LowerResource(node),
            "catch_clause" => LowerCatch(node),
            "labeled_statement" => new Labelled(node.First.Text, Lower(node.Last)),
            "return_statement" => LowerJumpWithValue(JumpKind.Return, node),
            "throw_statement" => LowerJumpWithValue(JumpKind.Throw, node),
            // Java's yield leaves a switch with a value.
            "yield_statement" => LowerJumpWithValue(JumpKind.Break, node),
            "break_statement" => LowerJumpWithLabel(JumpKind.Break, node),
            "continue_statement" => LowerJumpWithLabel(JumpKind.Continue, node),
            _ => null,
        };

    /// <param name="whole">The code that a report points to. If it is omitted, a report points to the name.</param>
    private Node DeclareVariable(SyntaxNode name, SyntaxNode type, Node value, SyntaxNode whole = default) =>
        AssignTo(NameOf(name), value, whole.Exists ? whole : name, Binding.Function, LowerType(type));

    private Block LowerLocalVariables(SyntaxNode node)
    {
        List<Node> steps = [];
        foreach (var declarator in node.Fields("declarator"))
        {
            // In "int values[]" the declared type is that of the elements, not of the variable.
            var type = declarator["dimensions"].Exists ? SyntaxNode.None : node["type"];
            steps.Add(DeclareVariable(declarator["name"], type, Lower(declarator["value"]), declarator));
        }

        return BlockOf([.. steps]);
    }

    private ForEach LowerForEach(SyntaxNode node)
    {
        var sequence = Lower(node["value"]);
        var variable = DeclareVariable(node["name"], node["type"], LoopValue);
        return new ForEach(sequence, BlockOf(variable, Lower(node["body"])));
    }

    /// <summary>Lowers a switch statement or a switch expression. The grammar uses one kind of node for both.</summary>
    private Node LowerSwitch(SyntaxNode node) =>
        LowerSwitch(Lower(node["condition"]), node["body"].Parts(), LowerCase, takesBreak: true);

    /// <summary>
    /// Lowers a group of case labels and their statements. The arrow form, <c>case 1 -&gt;</c>, never falls through.
    /// </summary>
    private Case LowerCase(SyntaxNode group, Node subject)
    {
        var labels = group.ChildrenOfKind("switch_label");
        var isDefault = labels.Exists(label => label.Has("default"));
        var test = isDefault ? null : AnyOf(LowerLabels(labels, subject));
        var body = LowerBlock(group.Parts().Skip(labels.Count));
        return new Case(test, body, FallsThrough: group.Kind != "switch_rule");
    }

    /// <summary>Gives one test for each constant or pattern in the labels.</summary>
    private IEnumerable<Node> LowerLabels(List<SyntaxNode> labels, Node subject)
    {
        foreach (var label in labels)
        {
            foreach (var choice in label.Parts().Where(part => part.Kind != "guard"))
            {
                var test = choice.Kind == "pattern" ? LowerPattern(choice, subject) : AreEqual(subject, Lower(choice));
                yield return WithGuard(test, label.Child("guard").First);
            }
        }
    }

    private Node LowerTry(SyntaxNode node)
    {
        var body = BlockOf(Lower(node["resources"]), Lower(node["body"]));
        return WithHandlers(body, node);
    }

    /// <summary>A resource of a <c>try</c> statement either declares a variable or only names one.</summary>
    private Node LowerResource(SyntaxNode node)
    {
        if (!node["name"].Exists)
        {
            return Node.Unknown;
        }

        return DeclareVariable(node["name"], node["type"], Lower(node["value"]), node);
    }

    private Block LowerCatch(SyntaxNode node)
    {
        var parameter = node.First;
        var types = parameter.Child("catch_type");
        var variable = DeclareVariable(parameter["name"], types.First, CaughtException(types, parameter["name"]));
        return BlockOf(variable, Lower(node["body"]));
    }
}
