using Keel.Permissions.Rules;
using Keel.Permissions.Shell;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>
/// Judges a call that runs shell code. <see cref="ShellJudge"/> judges what the code says. This class adds three
/// checks: whether a rule restricts the tool as a whole, whether Keel can parse the shell in use, and whether the code
/// would run outside the sandbox.
/// </summary>
/// <param name="wantsSandbox">The mode or the settings call for a sandbox.</param>
/// <param name="hasSandbox">A sandbox is wanted, and one works on this system.</param>
internal sealed class RunJudge(
    Configuration configuration,
    RuleSet rules,
    PathJudge paths,
    PermissionMode mode,
    bool wantsSandbox,
    bool hasSandbox
)
{
    public List<JudgedPart> Judge(string tool, Effect.Run run)
    {
        var subject = ToolCallJudge.NameAsSubject(tool);
        var scriptParts = JudgeScript(tool, run);
        List<JudgedPart> parts =
        [
            new JudgedPart(subject, rules.OnEveryCall(tool).Restriction(subject)),
            .. scriptParts,
            new JudgedPart("the sandbox", JudgeSandboxing(run, scriptParts)),
        ];

        // A check with no objection returns Verdict.ReadOnly, which has no reason to show in an explanation.
        parts.RemoveAll(part => part.Verdict == Verdict.ReadOnly);
        return parts;
    }

    private bool IsSandboxed(Effect.Run run) => hasSandbox && !run.LeavesSandbox;

    private List<JudgedPart> JudgeScript(string tool, Effect.Run run)
    {
        var parts = new ShellJudge(rules, paths, mode, IsSandboxed(run), tool).Judge(run.Script);
        if (configuration.Shell == CommandShell.Bash)
        {
            return parts;
        }

        // The code is for another shell, but was parsed as bash. That may still reveal a command that a rule denies, so
        // denials are kept. No other verdict from that parse can be trusted.
        var denied = parts.Where(part => part.Verdict.Decision == Decision.Deny);
        return [new JudgedPart(run.Script.Text, JudgeOtherShell()), .. denied];
    }

    private Verdict JudgeOtherShell()
    {
        var reason = $"Keel cannot analyse {configuration.Shell.Name} commands";
        if (mode == PermissionMode.Plan)
        {
            return ShellJudge.DenyInPlanMode(reason);
        }

        return Verdict.Ask($"{reason}, so each needs approval", Grounds.Rule);
    }

    /// <summary>Asks for approval or denies if code that should be sandboxed would run outside the sandbox.</summary>
    private Verdict JudgeSandboxing(Effect.Run run, List<JudgedPart> scriptParts)
    {
        if (!wantsSandbox || IsSandboxed(run))
        {
            return Verdict.ReadOnly;
        }

        var onlyReads = scriptParts.TrueForAll(part => part.Verdict.Decision == Decision.ReadOnly);
        if (onlyReads && !run.LeavesSandbox)
        {
            return Verdict.ReadOnly;
        }

        if (!configuration.Sandbox.AllowsUnsandboxedCommands)
        {
            return Verdict.Deny("the setting sandbox.allowUnsandboxedCommands forbids commands outside the sandbox");
        }

        if (hasSandbox)
        {
            return Verdict.Ask("it would run outside the sandbox", Grounds.Guard);
        }

        // Without a sandbox, the mode 'auto' acts like 'acceptEdits', in which a rule still allows a command.
        var isWantedOnlyByMode = !configuration.Sandbox.InEveryMode;
        var isAllowedByRules = scriptParts.TrueForAll(part => part.Verdict.MayRun);
        if (isWantedOnlyByMode && isAllowedByRules)
        {
            return Verdict.ReadOnly;
        }

        var advice = OperatingSystem.IsLinux() ? " (install bubblewrap)" : "";
        return Verdict.Ask($"commands are to run in a sandbox, and none works here{advice}", Grounds.Guard);
    }
}
