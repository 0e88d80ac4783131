using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;

namespace Keel.Permissions.Rules;

/// <summary>Finds the rules that match a call: all from the lists, and the last of each ordered map. Deny then wins over ask, and ask over allow.</summary>
public sealed class RuleSet
{
    private readonly List<Rule> _rules;

    public RuleSet(Configuration configuration, Action<string> warn)
        : this([
            .. configuration.Permissions.Rules.Select(text =>
                Rule.Parse(text, configuration, hasPathsOnAnyTool: text.IsOrdered)
            ),
        ])
    {
        foreach (var rule in _rules)
        {
            if (Mistake(rule) is { } advice)
            {
                warn($"{rule.Source.Origin}: the rule {rule.Source.Text} matches nothing. {advice}");
            }
        }
    }

    internal RuleSet(List<Rule> rules)
    {
        _rules = rules;
        RestrictsReads = rules.Exists(rule => rule is { Tool: "Read", Path: not null, Restricts: true });
        RestrictsCommands = rules.Exists(rule =>
            rule.Restricts
            && (
                rule.Command is not null
                || rule.Path is not null
                || (rule.Source.IsOrdered && rule.Names("Bash") && OnEveryCall("Bash").Allowance() is null)
            )
        );
    }

    internal bool RestrictsReads { get; }

    internal IEnumerable<Rule> PathRestrictions => _rules.Where(rule => rule is { Path: not null, Restricts: true });

    internal RuleSet With(IEnumerable<Rule> more) => new([.. _rules, .. more]);

    /// <summary>Whether there is anything that a command could evade by being unreadable.</summary>
    internal bool RestrictsCommands { get; }

    /// <summary>Those that name the tool alone, and in a map are not followed by one for some of its calls.</summary>
    internal List<Rule> OnEveryCall(string tool) =>
        Matching(tool, rule => rule.Source.IsOrdered && rule.Tool == KindOf(tool))
            .FindAll(rule => rule.Specifier is null);

    /// <summary>Those that name a file tool alone, and in a map are not followed by one for this path.</summary>
    /// <remarks>A tool that writes, whatever its name, also falls under what restricts Edit.</remarks>
    internal List<Rule> OnFile(string tool, string kind, ResolvedPath path) =>
        [
            .. OnPath(tool, kind, path.Real, Directory.Exists(path.Real)).Where(rule => rule.Specifier is null),
            .. kind == "Edit" && !Rule.EditTools.Contains(tool) ? OnFile(kind, kind, path) : [],
        ];

    internal List<Rule> OnHost(string host) => Matching("WebFetch", rule => rule.Host?.Matches(host) == true);

    internal List<Rule> OnName(string tool, string name) =>
        Matching(tool, rule => rule.Tool == tool && Glob.MatchesName(rule.Specifier!, name));

    /// <summary>Both a link and its target must be covered.</summary>
    internal Verdict? AllowanceOfPath(string kind, ResolvedPath path)
    {
        return Of(path.Named) is null ? null : Of(path.Real);

        Verdict? Of(string form) =>
            OnPath(kind, kind, form, Directory.Exists(form))
                .Where(rule => rule.Path is { IsExemption: false })
                .Allowance();
    }

    /// <summary>Either a link or its target is enough.</summary>
    internal Verdict RestrictionOnPath(string kind, ResolvedPath path, bool? isFolder = null)
    {
        if (!RestrictsCommands)
        {
            return Verdict.ReadOnly;
        }

        isFolder ??= Directory.Exists(path.Real);
        var rules = Restrictions(kind, path.Named, isFolder.Value)
            .Concat(path.Real == path.Named ? [] : Restrictions(kind, path.Real, isFolder.Value));
        return rules.Restriction($"{(kind == "Read" ? "reading" : "writing")} {path.Named}");
    }

    internal Verdict? AllowanceOfCommand(string text, bool exactOnly) =>
        OnCommand(text).Where(rule => !exactOnly || rule.Command is { IsExact: true }).Allowance();

    /// <param name="knownPrefix">For a command with parts that are only decided when it runs, the text before the first.</param>
    internal Verdict RestrictionOnCommand(string text, string? knownPrefix) =>
        Verdict.Stricter(
            OnCommand(text).Restriction($"`{SafeText.Clip(text, 120)}`"),
            knownPrefix is not null
            && _rules.Find(rule => rule.Restricts && rule.Command?.MayMatch(knownPrefix) == true) is { } possible
                ? Verdict.Ask(
                    $"`{SafeText.Clip(text, 120)}` is only decided when it runs, and might fall under {possible}",
                    Grounds.Rule
                )
                : Verdict.ReadOnly
        );

    private static string KindOf(string tool) =>
        Rule.EditTools.Contains(tool) ? "Edit"
        : Rule.ReadTools.Contains(tool) ? "Read"
        : tool;

    private List<Rule> OnCommand(string text) => Matching("Bash", rule => rule.Command?.Matches(text) == true);

    private List<Rule> OnPath(string tool, string kind, string path, bool isFolder) =>
        Matching(tool, rule => rule.Tool == kind && rule.Path?.Matches(path, isFolder) == true);

    private List<Rule> Matching(string tool, Predicate<Rule> specifierMatches)
    {
        List<Rule> matching = [];
        foreach (var rule in _rules.Where(rule => rule.Specifier is null ? rule.Names(tool) : specifierMatches(rule)))
        {
            matching.RemoveAll(earlier =>
                earlier.Source.IsOrdered && rule.Source.IsOrdered && IsSameSource(earlier, rule)
            );
            matching.Add(rule);
        }

        return matching;
    }

    private List<Rule> Restrictions(string kind, string path, bool isFolder)
    {
        List<Rule> matched = [];
        foreach (
            var rule in OnPath(kind, kind, path, isFolder).Where(rule => rule is { Restricts: true, Path: not null })
        )
        {
            if (rule.Path!.IsExemption)
            {
                // No source can lift another's restriction.
                matched.RemoveAll(earlier =>
                    earlier.Path!.IsRelative && earlier.Effect == rule.Effect && IsSameSource(earlier, rule)
                );
            }
            else
            {
                matched.Add(rule);
            }
        }

        return matched;
    }

    private static bool IsSameSource(Rule a, Rule b) => a.Source.Origin.Source == b.Source.Origin.Source;

    /// <summary>Rules for tools that Keel lacks are normal in shared settings. These are the ones whose author expects an effect.</summary>
    private static string? Mistake(Rule rule)
    {
        string[] known = ["Bash", "WebFetch", .. Rule.EditTools, .. Rule.ReadTools];
        var nearest = Spelling.Nearest(rule.Tool, known)!;
        return rule switch
        {
            { IsTooWide: true } => "An allow rule must name its tool or server in full.",
            _ when rule.Tool != nearest => Spelling.Distance(rule.Tool, nearest) <= 1 && rule.Tool != "LSP"
                ? $"Did you mean {nearest}?"
                : null,
            { Tool: "WebFetch", Specifier: not null, Host: null } => "Write WebFetch(domain:example.com).",
            { Specifier: null } or { Tool: "Bash" or "Read" or "Edit" or "WebFetch" } => null,
            _ => $"Paths go on {KindOf(rule.Tool)}(...), which covers {rule.Tool} too.",
        };
    }
}
