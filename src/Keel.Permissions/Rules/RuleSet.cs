using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Permissions.Rules;

/// <summary>The rules of every source. Deny wins over ask, and ask over allow, however specific each is.</summary>
public sealed class RuleSet
{
    private static readonly string[] EditTools = ["Edit", "MultiEdit", "Write"], ReadTools = ["Read", "Grep", "Glob", "LS"];

    private readonly List<Rule> _tools = [];
    private readonly List<(Rule Rule, PathPattern Pattern)> _paths = [];
    private readonly List<(Rule Rule, CommandPattern Pattern)> _commands = [];

    public RuleSet(Configuration configuration, Action<string> warn)
    {
        foreach (var rule in configuration.Permissions.Rules.Select(Rule.Parse))
        {
            switch (rule)
            {
                case { Specifier: null }:
                    _tools.Add(rule);
                    break;
                case { Tool: "Bash" }:
                    _commands.Add((rule, new CommandPattern(rule.Specifier)));
                    break;
                case { Tool: "Read" or "Edit" }:
                    _paths.Add((rule, PathPattern.Parse(rule, configuration.Workspace, configuration.Variables.Home)));
                    break;
            }

            if (Mistake(rule) is { } advice)
            {
                warn($"{rule.Source.Origin}: the rule {rule.Source.Text} matches nothing. {advice}");
            }
        }
    }

    internal bool RestrictsReads => _paths.Exists(item => item.Rule is { Tool: "Read", Effect: not RuleEffect.Allow });

    /// <summary>Whether there is anything that a command could evade by being unreadable.</summary>
    internal bool RestrictsCommands => _commands.Exists(item => item.Rule.Effect != RuleEffect.Allow) || _paths.Exists(item => item.Rule.Effect != RuleEffect.Allow);

    internal bool AllowsTool(string tool) => _tools.Exists(rule => rule.Effect == RuleEffect.Allow && rule.Tool == tool);

    /// <summary>Edit stands for every tool that changes files, and Read for every tool that shows their content.</summary>
    internal Verdict RestrictionOnTool(string tool) => Verdict.Strictest(_tools
        .Where(rule => rule.Effect != RuleEffect.Allow)
        .Where(rule => rule.Tool == tool || rule.Tool == "*" || (rule.Tool == "Edit" && EditTools.Contains(tool)) || (rule.Tool, tool) is ("Read", "Grep"))
        .Select(rule => rule.Restrict($"the tool {tool}")));

    /// <summary>Both a link and its target must be covered.</summary>
    internal bool AllowsPath(string tool, ResolvedPath path) => Array.TrueForAll([path.Named, path.Real], form =>
        _paths.Exists(item => item.Rule.Effect == RuleEffect.Allow && item.Rule.Tool == tool && !item.Pattern.IsExemption && item.Pattern.Matches(form, Directory.Exists(form))));

    /// <summary>Either a link or its target is enough.</summary>
    internal Verdict RestrictionOnPath(string tool, ResolvedPath path, bool? isFolder = null)
    {
        if (_paths.Count == 0)
        {
            return Verdict.ReadOnly;
        }

        isFolder ??= Directory.Exists(path.Real);
        return Verdict.Strictest(Restrictions(tool, path.Named, isFolder.Value).Concat(path.Real == path.Named ? [] : Restrictions(tool, path.Real, isFolder.Value))
            .Select(rule => rule.Restrict($"{(tool == "Read" ? "reading" : "writing")} {path.Named}")));
    }

    internal bool AllowsCommand(string text, bool exactOnly) =>
        _commands.Exists(item => item.Rule.Effect == RuleEffect.Allow && (item.Pattern.IsExact || !exactOnly) && item.Pattern.Matches(text));

    /// <param name="knownPrefix">For a command with parts that are only decided when it runs, the text before the first.</param>
    internal Verdict RestrictionOnCommand(string text, string? knownPrefix) => Verdict.Strictest(_commands
        .Where(item => item.Rule.Effect != RuleEffect.Allow)
        .Select(item => item.Pattern switch
        {
            _ when item.Pattern.Matches(text) => item.Rule.Restrict($"`{SafeText.Clip(text, 120)}`"),
            _ when knownPrefix is not null && item.Pattern.MayMatch(knownPrefix) =>
                Verdict.Ask($"`{SafeText.Clip(text, 120)}` is only decided when it runs, and might fall under {item.Rule}"),
            _ => Verdict.ReadOnly,
        }));

    private List<Rule> Restrictions(string tool, string path, bool isFolder)
    {
        List<(Rule Rule, PathPattern Pattern)> matched = [];
        foreach (var (rule, pattern) in _paths.Where(item => item.Rule.Effect != RuleEffect.Allow && item.Rule.Tool == tool && item.Pattern.Matches(path, isFolder)))
        {
            if (pattern.IsExemption)
            {
                // No source can lift another's restriction.
                matched.RemoveAll(earlier => earlier.Pattern.IsRelative && earlier.Rule.Effect == rule.Effect && earlier.Rule.Source.Origin.Source == rule.Source.Origin.Source);
            }
            else
            {
                matched.Add((rule, pattern));
            }
        }

        return [.. matched.Select(item => item.Rule)];
    }

    /// <summary>Rules for tools that Keel lacks are normal in shared settings. These are the ones whose author expects an effect.</summary>
    private static string? Mistake(Rule rule)
    {
        string[] known = ["Bash", .. EditTools, .. ReadTools];
        var nearest = Spelling.Nearest(rule.Tool, known)!;
        return rule switch
        {
            _ when rule.Tool != nearest => Spelling.Distance(rule.Tool, nearest) <= 1 && rule.Tool != "LSP" ? $"Did you mean {nearest}?" : null,
            { Specifier: null } or { Tool: "Bash" or "Read" or "Edit" } => null,
            _ => $"Paths go on {(EditTools.Contains(rule.Tool) ? "Edit" : "Read")}(...), which covers {rule.Tool} too.",
        };
    }
}
