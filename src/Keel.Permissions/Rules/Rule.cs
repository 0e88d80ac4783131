using System.Text.RegularExpressions;
using Keel.Permissions.Tools;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions.Rules;

/// <summary>
/// A parsed permission rule, written as <c>Tool</c> or <c>Tool(specifier)</c>. The specifier of a Bash, Read, Edit or
/// WebFetch rule becomes a pattern. Any other specifier is a glob for a name, such as a subagent's.
/// </summary>
internal sealed partial record Rule(RuleText Source, string Tool, string? Specifier)
{
    private const string McpPrefix = "mcp__";
    private const int MaxQuotedLength = 80;

    public RuleEffect Effect => Source.Effect;

    /// <summary>Whether this is an ask or a deny rule.</summary>
    public bool Restricts => Effect >= RuleEffect.Ask;

    public CommandPattern? Command { get; private init; }

    public PathPattern? Path { get; private init; }

    public HostPattern? Host { get; private init; }

    /// <summary>
    /// Whether this rule is in an <c>allow</c> list and has a forbidden wildcard in its tool name. There, a wildcard
    /// may only follow the name of an MCP server, as in <c>mcp__github__*</c>.
    /// </summary>
    public bool IsTooWide
    {
        get
        {
            var isAllowInList = Effect == RuleEffect.Allow && !Source.IsOrdered;
            return isAllowInList && Tool.Contains('*') && !NamedServer().IsMatch(Tool);
        }
    }

    /// <param name="hasPathsOnAnyTool">
    /// Whether <c>Write(src/**)</c> means <c>Edit(src/**)</c>, and a path on any other file tool also becomes a path on
    /// Read or Edit. Otherwise, as in Claude Code's lists, only Read and Edit take a path.
    /// </param>
    public static Rule Parse(RuleText source, Configuration configuration, bool hasPathsOnAnyTool)
    {
        var (writtenTool, specifier) = Split(source);
        var tool = KeelToolNameOf(writtenTool);
        if (specifier is not null && hasPathsOnAnyTool)
        {
            tool = PathRuleToolOf(tool);
        }

        var coversEveryCommand = tool == ToolCatalog.Bash.Name && specifier == "*";
        if (specifier is null || coversEveryCommand)
        {
            return new Rule(source, tool, Specifier: null);
        }

        var rule = new Rule(source, tool, specifier);
        if (tool == ToolCatalog.Bash.Name)
        {
            return rule with { Command = new CommandPattern(specifier) };
        }

        if (tool == ToolCatalog.Read.Name || tool == ToolCatalog.Edit.Name)
        {
            var home = configuration.Variables.Home;
            return rule with { Path = PathPattern.Parse(rule, configuration.Workspace, home, PathStyle.Current) };
        }

        if (tool == ToolCatalog.WebFetch.Name)
        {
            return rule with { Host = HostPattern.Parse(specifier) };
        }

        return rule;
    }

    /// <summary>
    /// Edit for a tool that changes files, Read for one that reads a path, and otherwise the tool itself.
    /// </summary>
    public static string PathRuleToolOf(string tool) => ToolCatalog.Get(tool).PathRuleTool?.Name ?? tool;

    /// <summary>
    /// Whether the name in this rule stands for the tool. Edit stands for every tool that changes files, Read for every
    /// tool that shows their content, and an MCP server for all its tools.
    /// </summary>
    public bool AppliesTo(string tool)
    {
        if (Tool == tool)
        {
            return true;
        }

        if (Tool == ToolCatalog.Edit.Name)
        {
            return ToolCatalog.Get(tool).Kind == ToolKind.Edit;
        }

        if (Tool == ToolCatalog.Read.Name)
        {
            return ToolCatalog.Get(tool).ShowsFileContent;
        }

        return NamesServerOf(tool) || MatchesByWildcard(tool);
    }

    public override string ToString() => $"the rule {Source.Text} ({Source.Origin})";

    private static (string Tool, string? Specifier) Split(RuleText source)
    {
        var text = source.Text.Trim();
        var open = text.IndexOf('(');
        var hasSpecifier = open >= 0;
        var tool = hasSpecifier ? text[..open] : text;
        if (tool is "" || tool.Any(c => char.IsWhiteSpace(c) || c == ')'))
        {
            throw NotARule(source);
        }

        if (!hasSpecifier)
        {
            return (tool, null);
        }

        var afterOpen = text[(open + 1)..];
        if (!afterOpen.EndsWith(')') || afterOpen == ")")
        {
            throw NotARule(source);
        }

        return (tool, afterOpen[..^1].Trim());
    }

    private static UsageException NotARule(RuleText source) =>
        source.Origin.Error(
            $"'{SafeText.Clip(source.Text.Trim(), MaxQuotedLength)}' is not a rule. "
                + "Write Tool or Tool(specifier), such as Bash(npm test *) or Edit(src/**)."
        );

    /// <summary>
    /// Settings that are shared with Claude Code use other names for two tools. This maps them to Keel's names.
    /// </summary>
    private static string KeelToolNameOf(string tool) =>
        tool switch
        {
            "Task" => ToolCatalog.Agent.Name,
            "AskUserQuestion" => ToolCatalog.AskUser.Name,
            _ => tool,
        };

    private bool NamesServerOf(string tool)
    {
        var namesServerOnly = Tool.StartsWith(McpPrefix) && !Tool[McpPrefix.Length..].Contains("__");
        return namesServerOnly && tool.StartsWith($"{Tool}__");
    }

    private bool MatchesByWildcard(string tool) => Tool.Contains('*') && !IsTooWide && Glob.MatchesName(Tool, tool);

    [GeneratedRegex(@"^mcp__[^*]+__")]
    private static partial Regex NamedServer();
}
