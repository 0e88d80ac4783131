using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>The control flow that several grammars describe in the same way.</summary>
internal abstract partial class FrontEnd
{
    /// <summary>Lowers a <c>while</c> loop or a <c>do</c> loop.</summary>
    protected Node LowerWhile(SyntaxNode node) =>
        new Loop(
            Lower(node["condition"]),
            Lower(node["body"]),
            Step: Node.Unknown,
            TestsFirst: node.Kind == "while_statement"
        );

    /// <summary>Lowers <c>for (initializers; condition; updates) body</c>.</summary>
    protected Node LowerCountingLoop(SyntaxNode node, List<SyntaxNode> initializers)
    {
        var setUp = LowerAll(initializers);
        var condition = LowerIfPresent(node["condition"]) ?? Node.True;
        var body = Lower(node["body"]);
        var step = LowerBlock(node.Fields("update"));
        return BlockOf([.. setUp, new Loop(condition, body, step)]);
    }

    /// <summary>
    /// Lowers a switch. The value is stored in a temporary variable, so that it is evaluated once however many cases
    /// test it.
    /// </summary>
    /// <param name="lowerCase">Lowers one clause, given the clause and the temporary variable.</param>
    /// <param name="takesBreak">Whether a break leaves the switch rather than the loop around it.</param>
    protected Node LowerSwitch(
        Node value,
        List<SyntaxNode> clauses,
        Func<SyntaxNode, Node, Case> lowerCase,
        bool takesBreak
    )
    {
        List<Node> steps = [];
        var subject = StoreInTemporary(value, steps);
        var cases = new Case[clauses.Count];
        for (var i = 0; i < cases.Length; i++)
        {
            cases[i] = lowerCase(clauses[i], subject);
        }

        return BlockOf([.. steps, new Switch(cases, takesBreak)]);
    }

    /// <summary>
    /// Returns <c>test and guard</c> for <c>case pattern when guard</c>, or just the test if there is no guard.
    /// </summary>
    protected Node WithGuard(Node test, SyntaxNode guard) =>
        guard.Exists ? new Binary(Operator.And, test, Lower(guard), Extent.None) : test;

    /// <summary>Adds the <c>catch</c> and <c>finally</c> clauses of a <c>try</c> statement to its body.</summary>
    protected Node WithHandlers(Node body, SyntaxNode statement) =>
        new Try(
            body,
            LowerAll(statement.ChildrenOfKind("catch_clause")),
            LowerIfPresent(statement.Child("finally_clause"))
        );

    /// <summary>Lowers a jump that may carry a value, such as <c>return x</c>.</summary>
    protected Node LowerJumpWithValue(JumpKind kind, SyntaxNode node) =>
        new Jump(kind, LowerIfPresent(node.First) ?? Node.Null, ExtentOf(node));

    /// <summary>Lowers a jump that may name a label, such as <c>break outer</c>.</summary>
    protected static Node LowerJumpWithLabel(JumpKind kind, SyntaxNode node)
    {
        var label = node.First.Exists ? node.First.Text : null;
        return new Jump(kind, Node.Unknown, Label: label);
    }

    /// <summary>
    /// Builds a <c>yield</c> whose result may be used. The runner of a coroutine answers with the result of the promise
    /// that was yielded, and a promise is represented by its result.
    /// </summary>
    protected Node YieldWithResult(Node operand, SyntaxNode whole)
    {
        List<Node> steps = [];
        var yielded = StoreInTemporary(operand, steps);
        var result = new If(Node.Unknown, yielded, Else: Node.Unknown);
        return BlockOf([.. steps, new Jump(JumpKind.Yield, yielded, ExtentOf(whole)), result]);
    }
}
