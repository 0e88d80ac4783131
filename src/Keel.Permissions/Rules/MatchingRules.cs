using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions.Rules;

/// <summary>Turns the rules that match a call into a verdict on it.</summary>
internal static class MatchingRules
{
    /// <summary>
    /// The strictest verdict of the deny and ask rules, or <see cref="Verdict.ReadOnly"/> if there are no such rules.
    /// </summary>
    /// <param name="subject">How the verdict's reason describes the restricted action.</param>
    public static Verdict Restriction(this IEnumerable<Rule> rules, string subject) =>
        Verdict.Strictest(rules.Where(rule => rule.Restricts).Select(rule => RestrictionBy(rule, subject)));

    /// <summary>The verdict of the first allow rule, or null if there is no allow rule.</summary>
    public static Verdict? Allowance(this IEnumerable<Rule> rules)
    {
        var allowing = rules.FirstOrDefault(rule => rule.Effect == RuleEffect.Allow);
        return allowing is null ? null : Verdict.Allow($"{allowing} allows it");
    }

    /// <summary>The reason to give when the mode allows a call that no rule does.</summary>
    public static string AllowanceReason(this PermissionMode mode) => $"the mode '{mode.Name()}' allows it";

    private static Verdict RestrictionBy(Rule rule, string subject)
    {
        if (rule.Effect == RuleEffect.Deny)
        {
            return Verdict.Deny($"{subject} is denied by {rule}");
        }

        return Verdict.Ask($"{subject} needs approval under {rule}", Grounds.Rule);
    }
}
