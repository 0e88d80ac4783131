using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions.Rules;

/// <summary>What the rules that match a call say of it.</summary>
internal static class MatchingRules
{
    public static Verdict Restriction(this IEnumerable<Rule> rules, string subject) =>
        Verdict.Strictest(
            rules
                .Where(rule => rule.Restricts)
                .Select(rule =>
                    rule.Effect == RuleEffect.Deny
                        ? Verdict.Deny($"{subject} is denied by {rule}")
                        : Verdict.Ask($"{subject} needs approval under {rule}", Grounds.Rule)
                )
        );

    public static Verdict? Allowance(this IEnumerable<Rule> rules) =>
        rules.FirstOrDefault(rule => rule.Effect == RuleEffect.Allow) is { } allowing
            ? Verdict.Allow($"{allowing} allows it")
            : null;

    public static string Allows(this PermissionMode mode) => $"the mode '{mode.Name()}' allows it";
}
