using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>C#'s statements and local variables.</summary>
internal sealed partial class CSharpFrontEnd
{
    private Node? TryLowerStatement(SyntaxNode node) =>
        node.Kind switch
        {
            "expression_statement" => Lower(OperandOf(node)),
            "variable_declaration" => LowerLocalVariables(node),
            "block" => LowerBlockWithLabels(node.Parts()),
            "local_declaration_statement" or "labeled_statement" => LowerBlock(node.Parts()),
            "using_statement" or "lock_statement" or "checked_statement" => LowerBlock(node.Parts()),
            "unsafe_statement" or "fixed_statement" => LowerBlock(node.Parts()),
            "preproc_if" or "preproc_elif" => LowerConditionalDirective(node),
            "preproc_else" => LowerBlock(node.Parts()),
            "if_statement" => LowerConditional(node),
            "while_statement" or "do_statement" => LowerWhile(node),
            "for_statement" => LowerCountingLoop(node, node.Fields("initializer")),
            "foreach_statement" => LowerForEach(node),
            "switch_statement" => LowerSwitchStatement(node),
            "try_statement" => WithHandlers(Lower(node["body"]), node),
            "catch_clause" => LowerCatch(node),
            "finally_clause" => LowerBlock(node.Parts()),
            "return_statement" => LowerReturn(OperandOf(node), node),
            "throw_statement" => LowerJumpWithValue(JumpKind.Throw, node),
            "yield_statement" => LowerJumpWithValue(node.Has("break") ? JumpKind.Return : JumpKind.Yield, node),
            "break_statement" => LowerJumpWithLabel(JumpKind.Break, node),
            "continue_statement" => LowerJumpWithLabel(JumpKind.Continue, node),
            "goto_statement" => LowerGoto(node),
            _ => null,
        };

    /// <param name="whole">The code that a report points to.</param>
    private Node DeclareVariable(SyntaxNode name, SyntaxNode type, Node value, SyntaxNode whole) =>
        AssignTo(NameOf(name), value, whole, Binding.Function, LowerType(type));

    /// <summary>
    /// Declares the variable of a pattern or a <c>catch</c> clause if there is one. Both may omit the name.
    /// </summary>
    private Node DeclareVariableIfNamed(SyntaxNode declaration, Node value)
    {
        var name = declaration["name"];
        return name.Exists ? DeclareVariable(name, declaration["type"], value, whole: name) : Node.Unknown;
    }

    private Block LowerLocalVariables(SyntaxNode node)
    {
        List<Node> steps = [];
        foreach (var declarator in node.ChildrenOfKind("variable_declarator"))
        {
            steps.Add(LowerDeclarator(declarator, node["type"]));
        }

        return BlockOf([.. steps]);
    }

    private Node LowerDeclarator(SyntaxNode declarator, SyntaxNode type)
    {
        if (declarator.Has("tuple_pattern"))
        {
            return Deconstruct(declarator.First, Lower(declarator.Last));
        }

        if (declarator.Last is { Kind: "ref_expression", Last: { Kind: "identifier" } variable })
        {
            return new Alias(declarator["name"].Text, variable.Text);
        }

        var value = WithNamesOfType(LowerInitialValue(declarator, type) ?? Node.Unknown, type);
        return DeclareVariable(declarator["name"], type, value, declarator);
    }

    /// <summary>Null for a variable or field that is declared without a value.</summary>
    private Node? LowerInitialValue(SyntaxNode declarator, SyntaxNode type)
    {
        if (!declarator.Has("="))
        {
            return null;
        }

        if (declarator.Last.Kind == "implicit_object_creation_expression")
        {
            return LowerNew(declarator.Last, type);
        }

        return Lower(OperandOf(declarator));
    }

    /// <summary>Lowers <c>#if</c> and <c>#elif</c> among statements to a branch that may go either way.</summary>
    private If LowerConditionalDirective(SyntaxNode node)
    {
        var statements = node.Parts().Where(part => part.FieldName is not ("condition" or "alternative"));
        return new If(Node.Unknown, LowerBlock(statements), Lower(node["alternative"]));
    }

    private ForEach LowerForEach(SyntaxNode node)
    {
        var sequence = Lower(node["right"]);
        var target = node["left"];
        var variables =
            target.Kind == "identifier"
                ? DeclareVariable(target, node["type"], LoopValue, whole: target)
                : Deconstruct(target, LoopValue);
        return new ForEach(sequence, BlockOf(variables, Lower(node["body"])));
    }

    private Block LowerCatch(SyntaxNode node)
    {
        var declaration = node.First;
        var variable = DeclareVariableIfNamed(declaration, CaughtException(declaration["type"], declaration["name"]));
        return BlockOf(variable, Lower(node["body"]));
    }

    private Jump LowerReturn(SyntaxNode value, SyntaxNode whole) =>
        new(JumpKind.Return, WithNamesOfType(Lower(value), _returnType), ExtentOf(whole));
}
