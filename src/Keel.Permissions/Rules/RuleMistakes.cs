using Keel.Permissions.Tools;
using Keel.Platform.Text;

namespace Keel.Permissions.Rules;

/// <summary>
/// Recognises a rule that matches nothing although its author expects an effect. A rule for a tool that Keel lacks is
/// not a mistake, since such rules are normal in settings that are shared with other agents.
/// </summary>
internal static class RuleMistakes
{
    /// <summary>Returns advice on how to fix the rule, or null if no mistake is found.</summary>
    public static string? AdviceFor(Rule rule)
    {
        if (rule.IsTooWide)
        {
            return "An allow rule must name its tool or server in full.";
        }

        var tool = ToolCatalog.Get(rule.Tool);
        if (!HasPatternRules(tool))
        {
            return SpellingAdviceFor(tool);
        }

        if (rule.Specifier is null)
        {
            return null;
        }

        if (tool == ToolCatalog.WebFetch && rule.Host is null)
        {
            return "Write WebFetch(domain:example.com).";
        }

        if (tool.PathRuleTool is { } pathRuleTool && pathRuleTool != tool)
        {
            return $"Paths go on {pathRuleTool.Name}(...), which covers {tool.Name} too.";
        }

        return null;
    }

    /// <summary>Whether rules on commands, paths or hosts govern the tool.</summary>
    private static bool HasPatternRules(ToolProfile tool) =>
        tool.Target is ToolTarget.Command or ToolTarget.Url || tool.PathRuleTool is not null;

    private static string? SpellingAdviceFor(ToolProfile tool)
    {
        // LSP is one letter away from LS, but it is a tool in its own right.
        if (tool == ToolCatalog.Lsp)
        {
            return null;
        }

        var candidates = ToolCatalog.All.Where(HasPatternRules).Select(known => known.Name);
        var nearest = Spelling.Nearest(tool.Name, candidates)!;
        return Spelling.Distance(tool.Name, nearest) <= 1 ? $"Did you mean {nearest}?" : null;
    }
}
