using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;
using Keel.Settings;

namespace Keel.Permissions.Rules;

/// <summary>
/// Finds the rules that match a call. A settings file gives its rules either as allow, ask and deny lists, or as an
/// ordered map. Every matching rule of a list counts, but only the last matching rule of each map. Among the rules that
/// count, deny wins over ask, and ask over allow.
/// </summary>
public sealed class RuleSet
{
    private const int MaxQuotedLength = 120;

    private readonly List<Rule> _rules;

    /// <param name="warn">Receives a warning for each rule that matches nothing by mistake.</param>
    public RuleSet(Configuration configuration, Action<string> warn)
        : this(ParseRules(configuration))
    {
        foreach (var rule in _rules)
        {
            if (RuleMistakes.AdviceFor(rule) is { } advice)
            {
                warn($"{rule.Source.Origin}: the rule {rule.Source.Text} matches nothing. {advice}");
            }
        }
    }

    internal RuleSet(List<Rule> rules)
    {
        _rules = rules;
        RestrictsReads = rules.Exists(rule => IsPathRestriction(rule) && rule.Tool == ToolCatalog.Read.Name);
        RestrictsCommands = rules.Exists(MayRestrictSomeCommands);
    }

    /// <summary>Whether a deny or ask rule covers reading some path.</summary>
    internal bool RestrictsReads { get; }

    /// <summary>
    /// Whether there is a deny or ask rule that a command could evade if Keel cannot analyse the command.
    /// </summary>
    internal bool RestrictsCommands { get; }

    internal IEnumerable<Rule> PathRestrictions => _rules.Where(IsPathRestriction);

    internal RuleSet With(IEnumerable<Rule> more) => new([.. _rules, .. more]);

    /// <summary>
    /// The rules that name the tool without a specifier. In an ordered map, such a rule is left out if a later rule for
    /// the tool has a specifier. For example, <c>Bash</c> followed by <c>Bash(ls *)</c> no longer decides every call.
    /// </summary>
    internal List<Rule> OnEveryCall(string tool)
    {
        var specifiedTool = Rule.PathRuleToolOf(tool);
        var matching = Matching(tool, rule => rule.Source.IsOrdered && rule.Tool == specifiedTool);
        return matching.FindAll(rule => rule.Specifier is null);
    }

    /// <summary>
    /// The rules that name a file tool without a specifier. In an ordered map, such a rule is overridden by a later
    /// rule that matches this path.
    /// </summary>
    /// <param name="kind">Read or Edit, whichever the call does to the path.</param>
    internal List<Rule> OnFile(string tool, string kind, ResolvedPath path)
    {
        var matching = OnPath(tool, kind, path.Real, Directory.Exists(path.Real));
        matching.RemoveAll(rule => rule.Specifier is not null);

        // A call that writes falls under the rules for Edit even if its tool is of another kind.
        if (kind == ToolCatalog.Edit.Name && ToolCatalog.Get(tool).Kind != ToolKind.Edit)
        {
            matching.AddRange(OnFile(ToolCatalog.Edit.Name, kind, path));
        }

        return matching;
    }

    internal List<Rule> OnHost(string host) =>
        Matching(ToolCatalog.WebFetch.Name, rule => rule.Host?.Matches(host) == true);

    /// <summary>The rules on a call of the tool for something with a name, such as a subagent or a skill.</summary>
    internal List<Rule> OnName(string tool, string name) =>
        Matching(tool, rule => rule.Tool == tool && Glob.MatchesName(rule.Specifier!, name));

    /// <summary>
    /// The verdict of a rule that allows a path, or null if none does. If the path is a link, both it and its target
    /// must be covered.
    /// </summary>
    /// <param name="kind">Read or Edit.</param>
    internal Verdict? AllowanceOfPath(string kind, ResolvedPath path)
    {
        if (AllowanceOfExactPath(kind, path.Named) is null)
        {
            return null;
        }

        return AllowanceOfExactPath(kind, path.Real);
    }

    /// <summary>
    /// The verdict of the deny and ask rules on a path. If the path is a link, a rule that matches either the link or
    /// its target applies.
    /// </summary>
    /// <param name="kind">Read or Edit.</param>
    /// <param name="isFolder">Whether the path is a folder, or null to check the file system.</param>
    internal Verdict RestrictionOnPath(string kind, ResolvedPath path, bool? isFolder = null)
    {
        // This is a fast path. RestrictsCommands is true whenever a rule restricts a path, so false means that there is
        // no such rule to check.
        if (!RestrictsCommands)
        {
            return Verdict.ReadOnly;
        }

        isFolder ??= Directory.Exists(path.Real);
        var restrictions = RestrictionsOnExactPath(kind, path.Named, isFolder.Value);
        if (path.Real != path.Named)
        {
            restrictions.AddRange(RestrictionsOnExactPath(kind, path.Real, isFolder.Value));
        }

        var action = kind == ToolCatalog.Read.Name ? "reading" : "writing";
        return restrictions.Restriction($"{action} {path.Named}");
    }

    /// <param name="exactOnly">Whether only a rule that spells out the whole command counts.</param>
    internal Verdict? AllowanceOfCommand(string text, bool exactOnly)
    {
        var matching = OnCommand(text);
        if (exactOnly)
        {
            matching.RemoveAll(rule => rule.Command is not { IsExact: true });
        }

        return matching.Allowance();
    }

    /// <param name="knownPrefix">
    /// For a command with parts that are only decided when it runs, the text before the first such part.
    /// </param>
    internal Verdict RestrictionOnCommand(string text, string? knownPrefix)
    {
        var subject = $"`{SafeText.Clip(text, MaxQuotedLength)}`";
        var certain = OnCommand(text).Restriction(subject);
        if (knownPrefix is null)
        {
            return certain;
        }

        var possibleRule = _rules.Find(rule => rule.Restricts && rule.Command?.MayMatch(knownPrefix) == true);
        if (possibleRule is null)
        {
            return certain;
        }

        var reason = $"{subject} is only decided when it runs, and might fall under {possibleRule}";
        return Verdict.Stricter(certain, Verdict.Ask(reason, Grounds.Rule));
    }

    private static List<Rule> ParseRules(Configuration configuration)
    {
        var texts = configuration.Permissions.Rules;
        return [.. texts.Select(text => Rule.Parse(text, configuration, hasPathsOnAnyTool: text.IsOrdered))];
    }

    private static bool IsPathRestriction(Rule rule) => rule is { Path: not null, Restricts: true };

    private static bool IsSameSource(Rule a, Rule b) => a.Source.Origin.Source == b.Source.Origin.Source;

    private bool MayRestrictSomeCommands(Rule rule)
    {
        if (!rule.Restricts)
        {
            return false;
        }

        if (rule.Command is not null || rule.Path is not null)
        {
            return true;
        }

        // An ordered map may restrict all of Bash and then allow some commands.
        var bash = ToolCatalog.Bash.Name;
        return rule.Source.IsOrdered && rule.AppliesTo(bash) && OnEveryCall(bash).Allowance() is null;
    }

    private List<Rule> OnCommand(string text) =>
        Matching(ToolCatalog.Bash.Name, rule => rule.Command?.Matches(text) == true);

    private List<Rule> OnPath(string tool, string kind, string path, bool isFolder) =>
        Matching(tool, rule => rule.Tool == kind && rule.Path?.Matches(path, isFolder) == true);

    /// <summary>
    /// Returns the rules that name the tool without a specifier, and the rules whose specifier passes the test. From
    /// each ordered map, only the last such rule is kept.
    /// </summary>
    private List<Rule> Matching(string tool, Predicate<Rule> specifierMatches)
    {
        List<Rule> matching = [];
        foreach (var rule in _rules)
        {
            var matches = rule.Specifier is null ? rule.AppliesTo(tool) : specifierMatches(rule);
            if (!matches)
            {
                continue;
            }

            if (rule.Source.IsOrdered)
            {
                RemoveRulesOfSameMap(matching, rule);
            }

            matching.Add(rule);
        }

        return matching;
    }

    private static void RemoveRulesOfSameMap(List<Rule> rules, Rule later) =>
        rules.RemoveAll(earlier => earlier.Source.IsOrdered && IsSameSource(earlier, later));

    private Verdict? AllowanceOfExactPath(string kind, string path)
    {
        var matching = OnPath(kind, kind, path, Directory.Exists(path));
        return matching.Where(rule => rule.Path is { IsExemption: false }).Allowance();
    }

    private List<Rule> RestrictionsOnExactPath(string kind, string path, bool isFolder)
    {
        List<Rule> restrictions = [];
        foreach (var rule in OnPath(kind, kind, path, isFolder).Where(IsPathRestriction))
        {
            if (rule.Path!.IsExemption)
            {
                restrictions.RemoveAll(earlier => ExemptionCancels(rule, earlier));
            }
            else
            {
                restrictions.Add(rule);
            }
        }

        return restrictions;
    }

    /// <summary>
    /// An exemption such as <c>Read(!.env.example)</c> cancels only workspace-relative rules from the same list in the
    /// same settings source. One source can never cancel a restriction from another.
    /// </summary>
    private static bool ExemptionCancels(Rule exemption, Rule earlier) =>
        earlier.Path!.IsRelative && earlier.Effect == exemption.Effect && IsSameSource(earlier, exemption);
}
