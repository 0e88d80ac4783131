using System.Text.RegularExpressions;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions.Rules;

/// <summary><c>Tool</c> or <c>Tool(specifier)</c>.</summary>
internal sealed partial record Rule(RuleText Source, string Tool, string? Specifier)
{
    public static readonly string[] EditTools =
        ["Edit", "MultiEdit", "Write", "NotebookEdit", "GrepReplace", "ApplyPatch"],
        ReadTools = ["Read", "Grep", "Glob", "LS"];

    public RuleEffect Effect => Source.Effect;

    public bool Restricts => Effect >= RuleEffect.Ask;

    public CommandPattern? Command { get; private init; }

    public PathPattern? Path { get; private init; }

    public HostPattern? Host { get; private init; }

    /// <param name="hasPathsOnAnyTool">Otherwise, as in Claude Code's lists, only Read and Edit take a path.</param>
    public static Rule Parse(RuleText source, Configuration configuration, bool hasPathsOnAnyTool)
    {
        var text = source.Text.Trim();
        var open = text.IndexOf('(');
        var tool = open < 0 ? text : text[..open];
        if (
            tool is ""
            || tool.Any(c => char.IsWhiteSpace(c) || c == ')')
            || (open >= 0 && (!text.EndsWith(')') || text.Length == open + 2))
        )
        {
            throw source.Origin.Error(
                $"'{SafeText.Clip(text, 80)}' is not a rule. Write Tool or Tool(specifier), such as Bash(npm test *) or Edit(src/**)."
            );
        }

        var specifier = open < 0 ? null : text[(open + 1)..^1].Trim();
        tool =
            tool == "Task" ? "Agent"
            : tool == "AskUserQuestion" ? "AskUser"
            : specifier is null || !hasPathsOnAnyTool ? tool
            : EditTools.Contains(tool) ? "Edit"
            : ReadTools.Contains(tool) ? "Read"
            : tool;
        var rule = new Rule(source, tool, (tool, specifier) is ("Bash", "*") ? null : specifier);
        return rule switch
        {
            { Specifier: null } => rule,
            { Tool: "Bash" } => rule with { Command = new CommandPattern(rule.Specifier) },
            { Tool: "Read" or "Edit" } => rule with
            {
                Path = PathPattern.Parse(
                    rule,
                    configuration.Workspace,
                    configuration.Variables.Home,
                    PathStyle.Current
                ),
            },
            { Tool: "WebFetch" } => rule with { Host = HostPattern.Parse(rule.Specifier) },
            _ => rule,
        };
    }

    /// <summary>Edit stands for every tool that changes files, Read for every tool that shows their content, and a server for its tools.</summary>
    public bool Names(string tool) =>
        Tool == tool
        || (Tool == "Edit" && EditTools.Contains(tool))
        || (Tool, tool) is ("Read", "Grep" or "GrepReplace" or "Audit" or "LSP")
        || (Tool.StartsWith("mcp__") && tool.StartsWith($"{Tool}__") && !Tool["mcp__".Length..].Contains("__"))
        || (Tool.Contains('*') && !IsTooWide && Glob.MatchesName(Tool, tool));

    /// <summary>In a list, a rule that allows may have a wildcard only after the name of a server.</summary>
    public bool IsTooWide =>
        Effect == RuleEffect.Allow && !Source.IsOrdered && Tool.Contains('*') && !NamedServer().IsMatch(Tool);

    public override string ToString() => $"the rule {Source.Text} ({Source.Origin})";

    [GeneratedRegex(@"^mcp__[^*]+__")]
    private static partial Regex NamedServer();
}
