using System.Text.RegularExpressions;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.Audit.Matching;

/// <summary>
/// Applies a rule's <c>lowered_if</c>. Code that runs only where an option asks for it is a choice that the operator
/// makes, so it ranks one level lower. The grammars all call the test of a branch its <c>condition</c>.
/// </summary>
internal static class EnclosingConditions
{
    /// <summary>An option is tested close to the code that it switches, so the search need not go far.</summary>
    private const int MaxAncestors = 24;

    /// <summary>Lowers a hit if a condition around it matches, and notes which one did.</summary>
    public static Hit Weigh(Hit hit, SyntaxTree tree)
    {
        if (hit.Rule.LoweredIf is not { } option || hit.Severity == Severity.Low)
        {
            return hit;
        }

        var condition = Find(tree.Root.DescendantAt(hit.Site.Start), option.Value);
        if (!condition.Exists)
        {
            return hit;
        }

        var conditionSite = new Site(hit.Site.Path, condition.Start, condition.End);
        return hit with
        {
            Severity = hit.Severity - 1,
            Flow = [(conditionSite, "ranked lower because this seems to test an option"), (hit.Site, "depends on it")],
        };
    }

    private static SyntaxNode Find(SyntaxNode node, Regex option)
    {
        var ancestor = node.Parent;
        for (var level = 0; level < MaxAncestors && ancestor.Exists; level++)
        {
            var condition = ancestor["condition"];
            var isInCondition = condition.Start <= node.Start && node.End <= condition.End;
            if (condition.Exists && !isInCondition && option.IsMatch(condition.Span))
            {
                return condition;
            }

            ancestor = ancestor.Parent;
        }

        return SyntaxNode.None;
    }
}
