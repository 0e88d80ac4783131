using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>Ruby's control flow.</summary>
internal sealed partial class RubyFrontEnd
{
    /// <summary>The label of the loop that a <c>retry</c> starts again.</summary>
    private const string RetryLabel = "<retry>";

    /// <summary>Whether the handlers that are being lowered have a <c>retry</c>.</summary>
    private bool _hasRetry;

    private Node? TryLowerStatement(SyntaxNode node) =>
        node.Kind switch
        {
            "begin" or "body_statement" => LowerBodyWithHandlers(node),
            "block_body" or "then" or "else" or "do" or "ensure" => LowerBlock(node.Parts()),
            "parenthesized_statements" or "pattern" => LowerBlock(node.Parts()),
            "conditional" or "if" or "elsif" => LowerConditional(node),
            "unless" => new If(Lower(node["condition"]), Lower(node["alternative"]), Else: Lower(node["consequence"])),
            "if_modifier" => new If(Lower(node["condition"]), Lower(node["body"]), Else: Node.Null),
            "unless_modifier" => new If(Lower(node["condition"]), Then: Node.Null, Else: Lower(node["body"])),
            "while" or "while_modifier" => LowerLoop(Lower(node["condition"]), node["body"]),
            "until" or "until_modifier" => LowerLoop(new Not(Lower(node["condition"])), node["body"]),
            "for" => LowerFor(node),
            "case" or "case_match" => LowerCase(node),
            "rescue_modifier" => new Try(Lower(node["body"]), [Lower(node["handler"])], Finally: null),
            "rescue" => LowerRescue(node),
            "return" => LowerReturn(node),
            "retry" => LowerRetry(),
            "break" => LowerJumpWithValue(JumpKind.Break, node),
            "next" => LowerJumpWithValue(JumpKind.Continue, node),
            // The text after __END__.
            "uninterpreted" => Node.Unknown,
            _ => null,
        };

    /// <summary>The body of a <c>begin</c> or of a method may end in <c>rescue</c> and <c>ensure</c> clauses.</summary>
    private Node LowerBodyWithHandlers(SyntaxNode node)
    {
        if (!node.Has("rescue") && !node.Has("ensure"))
        {
            return LowerBlock(node.Parts());
        }

        var body = LowerBlock(node.Parts().Where(part => part.Kind is not ("rescue" or "ensure")));
        var outerHasRetry = _hasRetry;
        _hasRetry = false;
        var attempt = new Try(body, LowerAll(node.ChildrenOfKind("rescue")), LowerIfPresent(node.Child("ensure")));
        var hasRetry = _hasRetry;
        _hasRetry = outerHasRetry;
        if (!hasRetry)
        {
            return attempt;
        }

        var finish = new Jump(JumpKind.Break, attempt, Label: RetryLabel);
        return new Labelled(RetryLabel, new Loop(Node.True, finish, Step: Node.Unknown));
    }

    private Jump LowerRetry()
    {
        _hasRetry = true;
        return new Jump(JumpKind.Continue, Node.Unknown, Label: RetryLabel);
    }

    private Jump LowerReturn(SyntaxNode node)
    {
        var value = LowerIfPresent(node.First) ?? Node.Null;
        return new Jump(JumpKind.Return, value, ExtentOf(node), _isInBlock ? Jump.EnclosingMethod : null);
    }

    private Block LowerRescue(SyntaxNode node)
    {
        var variable = node["variable"];
        var assignment = variable.Exists
            ? AssignToTargets(variable.First, CaughtException(node["exceptions"], variable.First), SyntaxNode.None)
            : Node.Unknown;
        return BlockOf(assignment, Lower(node["body"]));
    }

    private Loop LowerLoop(Node condition, SyntaxNode body) => new(condition, Lower(body), Step: Node.Unknown);

    private ForEach LowerFor(SyntaxNode node)
    {
        var sequence = Lower(node["value"].First);
        var variables = AssignToTargets(node["pattern"], LoopValue, whole: node["pattern"]);
        return new ForEach(sequence, BlockOf(variables, Lower(node["body"])));
    }

    private Node LowerCase(SyntaxNode node)
    {
        var hasValue = node["value"].Exists;
        var clauses = node.Parts().FindAll(part => part.FieldName != "value");
        return LowerSwitch(
            Lower(node["value"]),
            clauses,
            (clause, subject) => LowerCaseClause(clause, hasValue ? subject : null),
            takesBreak: false
        );
    }

    /// <param name="subject">Null in a <c>case</c> without a value, whose clauses are conditions.</param>
    private Case LowerCaseClause(SyntaxNode clause, Node? subject)
    {
        var test = clause.Kind switch
        {
            "when" => AnyOf(clause.Fields("pattern").Select(pattern => LowerWhenPattern(pattern, subject))),
            "in_clause" => LowerInPattern(clause["pattern"], subject ?? Node.Unknown),
            _ => null,
        };
        var body = clause.Kind == "else" ? clause : clause["body"];
        return new Case(test, Lower(body), FallsThrough: false);
    }

    /// <summary>
    /// Lowers one pattern of a <c>when</c> clause. A literal is compared by equality. Whether a class or a range
    /// matches is left unknown.
    /// </summary>
    private Node LowerWhenPattern(SyntaxNode pattern, Node? subject)
    {
        if (subject is null)
        {
            return Lower(pattern);
        }

        if (pattern.First.Kind == "regex")
        {
            var matches = new Member(Lower(pattern.First), "match?", ExtentOf(pattern));
            return WithMatchRecorded(new Call(matches, [new Item(subject)], ExtentOf(pattern)));
        }

        var isLiteral = pattern.First.Kind is "string" or "simple_symbol" or "integer" or "nil";
        return isLiteral ? AreEqual(subject, Lower(pattern.First)) : WithoutData(Lower(pattern));
    }
}
