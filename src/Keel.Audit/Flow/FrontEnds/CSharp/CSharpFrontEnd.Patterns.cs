using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>C#'s patterns, and the <c>is</c> and <c>switch</c> that use them.</summary>
internal sealed partial class CSharpFrontEnd
{
    private Block LowerIsPattern(SyntaxNode node)
    {
        List<Node> steps = [];
        var subject = StoreInTemporary(Lower(node["expression"]), steps);
        return BlockOf([.. steps, LowerPattern(node["pattern"], subject)]);
    }

    private Node LowerSwitchStatement(SyntaxNode node) =>
        LowerSwitch(Lower(node["value"]), node["body"].Parts(), LowerSwitchSection, takesBreak: true);

    private Node LowerSwitchExpression(SyntaxNode node) =>
        LowerSwitch(Lower(node.First), node.ChildrenOfKind("switch_expression_arm"), LowerSwitchArm, takesBreak: false);

    /// <summary>
    /// Lowers one section of a switch. Its labels come before its last colon, and its statements after.
    /// </summary>
    private Case LowerSwitchSection(SyntaxNode section, Node subject)
    {
        var lastColon = section.Children().FindLast(child => child.Kind == ":");
        var parts = section.Parts();
        var labels = parts.TakeWhile(part => part.End <= lastColon.Start).ToList();
        var patterns = labels.Where(label => label.Kind != "when_clause");
        var matchesAny = AnyOf(patterns.Select(pattern => LowerPattern(pattern, subject)));
        var test = WithGuard(matchesAny, section.Child("when_clause").First);
        var body = LowerBlock(parts.Skip(labels.Count));
        return new Case(section.Has("default") ? null : test, body, FallsThrough: true);
    }

    private Case LowerSwitchArm(SyntaxNode arm, Node subject)
    {
        var pattern = arm.First;
        var whenClause = arm.Child("when_clause");
        var isDefault = pattern.Kind == "discard" && !whenClause.Exists;
        var test = isDefault ? null : WithGuard(LowerPattern(pattern, subject), whenClause.First);
        return new Case(test, Lower(arm.Last), FallsThrough: false);
    }

    /// <summary>
    /// Returns code that assigns the pattern's variables and then evaluates to whether the pattern matches.
    /// </summary>
    private Node LowerPattern(SyntaxNode pattern, Node subject) =>
        WithDepthLimit(() =>
            pattern.Kind switch
            {
                "constant_pattern" => AreEqual(subject, Lower(pattern.First)),
                "parenthesized_pattern" => LowerPattern(pattern.First, subject),
                "negated_pattern" => new Not(LowerPattern(pattern.First, subject)),
                "or_pattern" or "and_pattern" => LowerCombinedPattern(pattern, subject),
                "declaration_pattern" or "var_pattern" => LowerBindingPattern(pattern, subject),
                "recursive_pattern" => LowerBindingPattern(pattern, subject),
                "list_pattern" => LowerListPattern(pattern, subject),
                "relational_pattern" => ApplyOperator(
                    pattern.Children()[0].Text,
                    subject,
                    Lower(pattern.Last),
                    pattern
                ),
                "discard" => Node.Unknown,
                _ when pattern.Kind.EndsWith("pattern") => Node.Unknown,
                _ => AreEqual(subject, Lower(pattern)),
            }
        );

    private Node LowerCombinedPattern(SyntaxNode pattern, Node subject)
    {
        var left = LowerPattern(pattern["left"], subject);
        var right = LowerPattern(pattern["right"], subject);
        return ApplyOperator(pattern["operator"].Text, left, right, pattern);
    }

    /// <summary>
    /// <c>User { Name: var name } user</c> assigns <c>name</c> and <c>user</c>. Whether it matches is unknown.
    /// </summary>
    private Block LowerBindingPattern(SyntaxNode pattern, Node subject)
    {
        List<Node> steps = [];
        foreach (var property in pattern.Child("property_pattern_clause").Parts())
        {
            steps.Add(LowerPattern(property.Last, MemberOf(subject, property.First, property)));
        }

        foreach (var (index, component) in pattern.Child("positional_pattern_clause").Parts().Index())
        {
            steps.Add(LowerPattern(component.Last, ElementAt(subject, index)));
        }

        var variable = DeclareVariableIfNamed(pattern, subject);
        return BlockOf([.. steps, variable, Node.Unknown]);
    }

    /// <summary>
    /// In a list pattern with a slice, such as <c>[.., var last]</c>, a variable may get any element.
    /// </summary>
    private Block LowerListPattern(SyntaxNode pattern, Node subject)
    {
        List<Node> steps = [];
        var hasSlice = pattern.Span.Contains("..", StringComparison.Ordinal);
        foreach (var (index, part) in pattern.Parts().Where(part => part.FieldName != "name").Index())
        {
            var element = hasSlice ? new Element(subject, Key: null, Extent.None) : ElementAt(subject, index);
            steps.Add(LowerPattern(part, element));
        }

        return BlockOf([.. steps, DeclareVariableIfNamed(pattern, subject), Node.Unknown]);
    }
}
