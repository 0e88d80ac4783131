using Keel.Platform.Documents;
using Keel.Settings.Sections;

namespace Keel.Settings.Definitions;

/// <summary>
/// Reads what an agent's file says about tools. An item of its list <c>tools</c> is a name such as <c>Read</c>, or a
/// name with a specifier such as <c>Bash(git diff:*)</c>, which offers the tool only for the calls that match.
/// </summary>
/// <param name="anchor">The folder that a path with one leading slash starts from.</param>
internal sealed class AgentToolList(Definition file, string anchor)
{
    private const string AgentTool = "Agent";

    /// <summary>Claude Code's earlier name for the Agent tool, which many files still use.</summary>
    private const string OldAgentTool = "Task";

    private readonly List<string> _items = [.. ReadList(file, "tools").Select(WithCurrentToolName)];

    /// <summary>
    /// Returns the names of the listed tools, or null if the agent inherits all of its parent's tools.
    /// </summary>
    public List<string>? OfferedTools()
    {
        if (_items is [] or ["*"])
        {
            return null;
        }

        return _items.ConvertAll(ToolName);
    }

    /// <summary>Reads the rules from <c>tools</c>, <c>disallowedTools</c> and <c>permission</c>.</summary>
    public List<RuleText> ReadRules()
    {
        var rules = RulesForSpecifiers();
        foreach (var rule in ReadList(file, "disallowedTools"))
        {
            rules.Add(new RuleText(RuleEffect.Deny, rule, new Origin(file.Path), anchor));
        }

        if (file.Content.Keys["permission"] is { } orderedMap)
        {
            rules.AddRange(PermissionMap.Read(orderedMap, anchor, isTrusted: false));
        }

        return rules;
    }

    private static IEnumerable<string> ReadList(Definition file, string key) =>
        file.Content.List(key)?.SelectMany(RuleText.Split) ?? [];

    private static string ToolName(string item) => item.Split('(')[0];

    private static bool HasSpecifier(string item) => item.Contains('(');

    private static string WithCurrentToolName(string item) =>
        ToolName(item) == OldAgentTool ? AgentTool + item[OldAgentTool.Length..] : item;

    /// <summary><c>Agent(a, b)</c> stands for one rule for each agent. Any other item is a rule as it is.</summary>
    private static IEnumerable<string> ToRuleTexts(string item)
    {
        if (ToolName(item) != AgentTool)
        {
            return [item];
        }

        var specifier = item["Agent(".Length..].TrimEnd(')');
        var agents = specifier.Split(',', StringSplitOptions.TrimEntries);
        return agents.Select(agent => $"Agent({agent})");
    }

    /// <summary>
    /// Restricts each tool that is listed only with specifiers to the calls that match them. For example, <c>Bash(git
    /// diff:*)</c> becomes two ordered rules. The first denies <c>Bash</c>, and the second exempts <c>Bash(git
    /// diff:*)</c> from that denial.
    /// </summary>
    private List<RuleText> RulesForSpecifiers()
    {
        List<RuleText> rules = [];
        foreach (var itemsOfTool in _items.GroupBy(ToolName))
        {
            if (!itemsOfTool.All(HasSpecifier))
            {
                continue;
            }

            rules.Add(OrderedRule(RuleEffect.Deny, itemsOfTool.Key));
            foreach (var exemption in itemsOfTool.SelectMany(ToRuleTexts))
            {
                rules.Add(OrderedRule(RuleEffect.None, exemption));
            }
        }

        return rules;
    }

    private RuleText OrderedRule(RuleEffect effect, string text) =>
        new(effect, text, new Origin($"{file.Path}, tools"), anchor) { IsOrdered = true };
}
