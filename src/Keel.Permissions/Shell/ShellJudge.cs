using Keel.Permissions.Rules;
using Keel.Permissions.Tools;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Permissions.Shell;

/// <summary>Judges every command and redirection in one script.</summary>
/// <remarks>
/// The verdict on a command has two halves, and the stricter wins. <see cref="RestrictionOn"/> runs every check that
/// can object to it. <see cref="PermissionFor"/> looks for the first reason to let it run.
/// </remarks>
/// <param name="isSandboxed">The script will run inside a sandbox.</param>
/// <param name="tool">The tool that runs the script, which is not always Bash.</param>
internal sealed class ShellJudge(RuleSet rules, PathJudge paths, PermissionMode mode, bool isSandboxed, string tool)
{
    // Enough to recognise the target of a redirection in a reason.
    private const int MaxQuotedTargetLength = 80;

    // Wrapped code needs no permission of its own, because the command that wraps it does.
    private static readonly Verdict PermissionForWrappedCode = Verdict.AllowAsReadOnly("no rule restricts it");

    private readonly ReadJudge _reads = new(rules, paths);

    // Set if the mode or a rule without a specifier, such as "Bash", allows every command.
    private readonly Verdict? _blanketPermission = FindBlanketPermission(rules, mode, tool);

    // Set if the mode is 'auto', which allows sandboxed commands, and this script will run in the sandbox.
    private readonly Verdict? _sandboxPermission =
        mode == PermissionMode.Auto && isSandboxed ? Verdict.Allow("the mode 'auto' runs it in the sandbox") : null;

    public static Verdict DenyInPlanMode(string reason) =>
        Verdict.Deny($"plan mode runs only read-only commands, and {reason}");

    public List<JudgedPart> Judge(ShellScript script)
    {
        List<JudgedPart> parts = [];
        foreach (var command in script.Commands)
        {
            var verdict = Verdict.Stricter(RestrictionOn(command, script), PermissionFor(command, script));
            parts.Add(new JudgedPart(command.Text, verdict));
        }

        foreach (var redirection in script.Redirections.Where(redirection => !IsStandardStream(redirection.Target)))
        {
            var symbol = redirection.Writes ? '>' : '<';
            parts.Add(new JudgedPart($"{symbol} {redirection.Target.Text}", JudgeRedirection(redirection)));
        }

        if (script.Doubt is { } doubt)
        {
            // After any other doubt a destructive command might have been missed, so the sandbox is not enough.
            var isSandboxEnough = doubt == ShellDoubts.EvaluatesText;
            parts.Add(
                new JudgedPart("the rest", JudgeUnknown($"the command cannot be checked: {doubt}", isSandboxEnough))
            );
        }

        return parts;
    }

    private static Verdict? FindBlanketPermission(RuleSet rules, PermissionMode mode, string tool) =>
        mode switch
        {
            PermissionMode.BypassPermissions => Verdict.Allow(mode.AllowanceReason()),
            PermissionMode.Plan => null,
            _ => rules.OnEveryCall(ToolCatalog.Bash.Name).Allowance() ?? rules.OnEveryCall(tool).Allowance(),
        };

    private static bool IsStandardStream(Word target) =>
        target.IsLiteral && target.Text is "/dev/null" or "/dev/stdout" or "/dev/stderr" or "/dev/stdin";

    /// <summary>
    /// Runs every check that can object to a command. The checks use the normalised command, so that writing
    /// <c>/bin/rm</c> for <c>rm</c> does not evade them.
    /// </summary>
    private Verdict RestrictionOn(ShellCommand command, ShellScript script)
    {
        var normalised = command.Normalised();
        return Verdict.Strictest([
            rules.RestrictionOnCommand(command.Text, command.KnownPrefix),
            rules.RestrictionOnCommand(normalised.Text, normalised.KnownPrefix),
            GuardAgainstDestruction(command, normalised, script),
            _reads.RestrictionOnFilesRead(normalised),
            RestrictionOnFilesWritten(normalised),
            JudgeTeeTargets(normalised, command.IsWrapped),
            RestrictionOnHosts(normalised),
        ]);
    }

    /// <summary>
    /// In the mode 'auto', a destructive command needs approval unless an allow rule matches it without wildcards.
    /// </summary>
    private Verdict GuardAgainstDestruction(ShellCommand command, ShellCommand normalised, ShellScript script)
    {
        if (mode != PermissionMode.Auto || DestructiveCommands.DescribeHarm(normalised, script) is not { } harm)
        {
            return Verdict.ReadOnly;
        }

        var hasExactRule = rules.AllowanceOfCommand(command.Text, exactOnly: true) is not null;
        return hasExactRule ? Verdict.ReadOnly : Verdict.Ask($"{command.Quoted} {harm}", Grounds.Guard);
    }

    private Verdict RestrictionOnFilesWritten(ShellCommand normalised)
    {
        var folders = normalised.Folders ?? [paths.Boundary.Workspace];
        var targets = WritingCommands.Targets(normalised).SelectMany(word => PathWords.Resolve(word, folders) ?? []);
        return Verdict.Strictest(targets.Select(paths.RestrictionOnWrite));
    }

    /// <summary>Each file that <c>tee</c> writes is judged like the target of a redirection.</summary>
    private Verdict JudgeTeeTargets(ShellCommand normalised, bool isWrapped)
    {
        if (normalised.Name != "tee")
        {
            return Verdict.ReadOnly;
        }

        var redirections = normalised
            .ArgumentWords.Where(word => !ArgumentSyntax.IsOption(word.Text) && !IsStandardStream(word))
            .Select(target => new Redirection(target, Writes: true, normalised.Folders, isWrapped));
        return Verdict.Strictest(redirections.Select(JudgeRedirection));
    }

    private Verdict RestrictionOnHosts(ShellCommand normalised) =>
        Verdict.Strictest(NetworkCommands.Hosts(normalised).Select(RestrictionOnHost));

    // Only a rule that names a host counts. A bare "WebFetch" is about that tool alone.
    private Verdict RestrictionOnHost(string host) =>
        rules.OnHost(host).Where(rule => rule.Host is not null).Restriction($"reaching {host}");

    private Verdict PermissionFor(ShellCommand command, ShellScript script)
    {
        if (command.IsWrapped)
        {
            return PermissionForWrappedCode;
        }

        var simplified = GitCommands.WithoutHarmlessOptions(Wrappers.WithoutHarmlessPrefixes(command), paths.Boundary);

        // This verdict is null unless the command only reads. If the command reads outside the workspace, the verdict
        // asks for approval, and is returned below if nothing else allows the command.
        var verdictIfReadOnly = _reads.JudgeIfReadOnly(simplified);
        if (verdictIfReadOnly?.Decision == Decision.ReadOnly)
        {
            return verdictIfReadOnly.Value;
        }

        if (mode == PermissionMode.Plan)
        {
            return verdictIfReadOnly ?? DenyInPlanMode($"{command.Quoted} is not known to be one");
        }

        return _blanketPermission
            ?? PermissionByRule(command, simplified)
            ?? _sandboxPermission
            ?? verdictIfReadOnly
            ?? AskBecauseNothingAllows(command, script);
    }

    private Verdict? PermissionByRule(ShellCommand command, ShellCommand simplified)
    {
        var exactOnly = Wrappers.NeedsExactRule(simplified);
        return rules.AllowanceOfCommand(command.Text, exactOnly)
            ?? rules.AllowanceOfCommand(simplified.Text, exactOnly);
    }

    private static Verdict AskBecauseNothingAllows(ShellCommand command, ShellScript script)
    {
        var harm = DestructiveCommands.DescribeHarm(command.Normalised(), script);
        var warning = harm is null ? "" : $", which {harm}";
        return Verdict.Ask($"no rule allows {command.Quoted}{warning}");
    }

    private Verdict JudgeRedirection(Redirection redirection)
    {
        if (PathWords.Resolve(redirection.Target, redirection.Folders) is not { } targets)
        {
            var target = SafeText.Clip(redirection.Target.Text, MaxQuotedTargetLength);
            var reason = $"the target of the redirection to {target} is only known when it runs";
            return JudgeUnknown(reason, isSandboxEnough: true);
        }

        // Where any command may run, asking about a redirection would protect nothing, so only restrictions count.
        var granted = redirection.IsWrapped ? PermissionForWrappedCode : _blanketPermission ?? _sandboxPermission;
        var verdicts = targets.Select(path =>
            redirection.Writes ? JudgeOutput(path, granted) : JudgeInput(path, granted)
        );
        var verdict = Verdict.Strictest(verdicts);
        if (verdict.MayRun)
        {
            return verdict;
        }

        return verdict with
        {
            Reason = $"{verdict.Reason} (in a redirection)",
        };
    }

    private Verdict JudgeOutput(ResolvedPath path, Verdict? granted)
    {
        if (mode == PermissionMode.Auto && DestructiveCommands.IsRawDevice(path.Real))
        {
            return Verdict.Ask($"it writes to the raw device {path.Named}", Grounds.Guard);
        }

        if (granted is { } permission)
        {
            return Verdict.Stricter(paths.RestrictionOnWrite(path), permission);
        }

        return paths.JudgeWrite(path, ToolCatalog.Edit.Name);
    }

    private Verdict JudgeInput(ResolvedPath path, Verdict? granted)
    {
        if (granted is { } permission)
        {
            return Verdict.Stricter(paths.RestrictionOnRead(path), Verdict.AllowAsReadOnly(permission.Reason));
        }

        return paths.JudgeRead(path);
    }

    /// <summary>
    /// Judges a part of the script that cannot be analysed, and so could do anything. That part runs without a prompt
    /// only if all commands are allowed and there is no deny or ask rule that it could evade.
    /// </summary>
    private Verdict JudgeUnknown(string reason, bool isSandboxEnough)
    {
        if (mode == PermissionMode.Plan)
        {
            return DenyInPlanMode(reason);
        }

        if (rules.RestrictsCommands)
        {
            return Verdict.Ask(reason, Grounds.Rule);
        }

        var sandboxPermission = isSandboxEnough ? _sandboxPermission : null;
        return _blanketPermission ?? sandboxPermission ?? Verdict.Ask(reason);
    }
}
