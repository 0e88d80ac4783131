using Keel.Permissions.Rules;
using Keel.Permissions.Tools;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>
/// Judges one effect of a call to one tool, for every kind of effect but running shell code. Each verdict is the
/// stricter of two: the verdict of the deny and ask rules that name the tool, and the verdict on the effect itself.
/// </summary>
internal sealed class ToolCallJudge(string tool, RuleSet rules, PathJudge paths, PermissionMode mode)
{
    private string Subject => NameAsSubject(tool);

    /// <summary>How a reason refers to a tool.</summary>
    public static string NameAsSubject(string tool) => $"the tool {tool}";

    public JudgedPart JudgeRead(Effect.Read read)
    {
        var restriction = rules.OnFile(tool, ToolCatalog.Read.Name, read.Path).Restriction(Subject);
        return new JudgedPart(read.Path.Named, Verdict.Stricter(restriction, paths.JudgeRead(read.Path)));
    }

    /// <summary>
    /// Judges a write. The list has a second part if the write deletes the file and a <c>Delete</c> rule restricts
    /// that.
    /// </summary>
    public List<JudgedPart> JudgeWrite(Effect.Write write)
    {
        var restriction = rules.OnFile(tool, ToolCatalog.Edit.Name, write.Path).Restriction(Subject);
        var verdict = Verdict.Stricter(restriction, paths.JudgeWrite(write.Path, tool));
        List<JudgedPart> parts = [new JudgedPart(write.Path.Named, verdict)];

        var onDeleting = write.Deletes ? RestrictionOnDeleting() : Verdict.ReadOnly;
        if (!onDeleting.MayRun)
        {
            parts.Add(new JudgedPart(write.Path.Named, onDeleting));
        }

        return parts;
    }

    public JudgedPart JudgeFetch(Effect.Fetch fetch)
    {
        var matching = RulesOnFetch(fetch.Host);
        var subject = $"reaching {fetch.Host}";
        var verdict = Verdict.Stricter(matching.Restriction(subject), PermissionByOwnRule(matching, subject));
        return new JudgedPart(fetch.Host, verdict);
    }

    public JudgedPart JudgeQuestionToUser()
    {
        // The gate turns this "ask" into a refusal, because the mode 'dontAsk' never waits for the user.
        var permission =
            mode == PermissionMode.DontAsk ? Verdict.Ask("it asks the user") : Verdict.Allow("it only asks the user");
        return Restrict(permission, rules.OnEveryCall(tool));
    }

    public JudgedPart JudgeInternal(Effect.Internal effect)
    {
        var permission = Verdict.AllowAsReadOnly(
            "it changes only the conversation, and any call that follows is judged by itself"
        );
        return Restrict(permission, rules.OnName(tool, effect.Name));
    }

    public JudgedPart JudgeUse(Effect.Use use)
    {
        var matching = rules.OnName(tool, use.Name);
        return Restrict(PermissionToUse(use, matching), matching);
    }

    private Verdict PermissionToUse(Effect.Use use, List<Rule> matching)
    {
        if (use.IsLikeAnEdit && mode >= PermissionMode.AcceptEdits)
        {
            return Verdict.Allow(mode.AllowanceReason());
        }

        if (mode == PermissionMode.Plan)
        {
            return Verdict.Deny($"plan mode changes nothing, and {Subject} might");
        }

        return PermissionByOwnRule(matching, Subject);
    }

    /// <summary>
    /// The network and other programs' tools need a rule of their own, unless permissions are bypassed. A mode or a
    /// rule that allows edits or commands does not allow them.
    /// </summary>
    private Verdict PermissionByOwnRule(List<Rule> matching, string subject)
    {
        if (mode == PermissionMode.BypassPermissions)
        {
            return Verdict.Allow(mode.AllowanceReason());
        }

        return matching.Allowance() ?? Verdict.Ask($"no rule allows {subject}");
    }

    private List<Rule> RulesOnFetch(string host)
    {
        var webFetchRules = rules.OnHost(host);
        if (tool == ToolCatalog.WebFetch.Name)
        {
            return webFetchRules;
        }

        // A rule for a host applies to every tool that connects to that host. A bare "WebFetch" names only that tool.
        var hostRules = webFetchRules.Where(rule => rule.Host is not null);
        return [.. hostRules, .. rules.OnEveryCall(tool)];
    }

    // Only a rule that spells out "Delete" counts. A wildcard rule was already checked against the tool's own name.
    private Verdict RestrictionOnDeleting() =>
        rules.OnEveryCall("Delete").Where(rule => rule.Tool == "Delete").Restriction("deleting a file");

    private JudgedPart Restrict(Verdict permission, List<Rule> matching) =>
        new(Subject, Verdict.Stricter(matching.Restriction(Subject), permission));
}
