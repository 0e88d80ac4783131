using Keel.Permissions.Rules;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Permissions.Shell;

/// <summary>Judges every command and redirection in a script; the strictest verdict stands for the whole.</summary>
internal sealed class ShellJudge(RuleSet rules, PathJudge paths, PermissionMode mode, bool isSandboxed)
{
    // Where any command may run, judging what a redirection touches would protect nothing.
    private bool AllowsAll => mode == PermissionMode.BypassPermissions || (mode != PermissionMode.Plan && rules.AllowsTool("Bash"));

    public Verdict Judge(ShellScript script) => Verdict.Strictest(
    [
        .. script.Commands.Select(Restrictions),
        script.Unreadable is { } reason ? Unknowable($"the command cannot be checked: {reason}") : Verdict.ReadOnly,
        .. script.Commands.Where(command => !command.IsWrapped).Select(Permission),
        .. script.Redirections.Where(redirection => !IsStream(redirection.Target)).Select(Judge),
    ]);

    /// <summary>Deny and ask rules see through every spelling and wrapper.</summary>
    private Verdict Restrictions(ShellCommand command)
    {
        var plain = command.Normalised();
        var operands = plain.Words.Skip(1);
        return Verdict.Strictest(
        [
            rules.RestrictionOnCommand(command.Text, command.KnownPrefix),
            rules.RestrictionOnCommand(plain.Text, plain.KnownPrefix),
            mode == PermissionMode.Auto && DestructiveCommands.Harm(plain) is { } harm && !rules.AllowsCommand(command.Text, exactOnly: true)
                ? Verdict.Ask($"{Quote(command)} {harm}")
                : Verdict.ReadOnly,
            .. ReadOnlyCommands.RevealsContent(plain.Name) ? Named(plain).Select(path => paths.RestrictionOnRead(path)) : [],
            .. plain.Name == "tee"
                ? operands.Where(word => !word.Text.StartsWith('-') && !IsStream(word)).Select(word => Judge(new Redirection(word, Writes: true, plain.Folders, command.IsWrapped)))
                : [],
        ]);
    }

    private Verdict Permission(ShellCommand command)
    {
        var core = Wrappers.WithoutHarmless(command);
        var reading = Reading(core);
        var exactOnly = Wrappers.NeedsExactRule(core);
        return mode switch
        {
            _ when reading is { Decision: Decision.ReadOnly } => Verdict.ReadOnly,
            PermissionMode.Plan => reading ?? Verdict.Deny($"plan mode runs only read-only commands, and {Quote(command)} is not known to be one"),
            _ when AllowsAll || rules.AllowsCommand(command.Text, exactOnly) || rules.AllowsCommand(core.Text, exactOnly) => Verdict.Allow,
            PermissionMode.Auto when isSandboxed => rules.RestrictsReads && reading is { } withheld ? withheld : Verdict.Allow,
            PermissionMode.Auto => Verdict.Ask($"the mode 'auto' runs {Quote(command)} only in a sandbox, and none works here (install bubblewrap)"),
            _ => reading ?? Verdict.Ask($"no rule allows {Quote(command)}"),
        };
    }

    /// <summary>The verdict on what a read-only command reads, or null if it is not known to be read-only.</summary>
    private Verdict? Reading(ShellCommand command)
    {
        if (command.Assignments.Count > 0)
        {
            return null;
        }

        if (command.Words.Count == 0 || ReadOnlyCommands.TouchesNoFile(command))
        {
            return Verdict.ReadOnly;
        }

        // What tee writes is judged as a redirection.
        if (command.Words[0].Text == "tee" && command.Words.All(word => word is { IsLiteral: true, Text: "-a" or [not '-', ..] }))
        {
            return Verdict.ReadOnly;
        }

        Verdict? verdict = null;
        foreach (var folder in command.Folders ?? [])
        {
            if (!command.Words[0].IsLiteral || Expanded(command, folder) is not { } expanded || !ReadOnlyCommands.OnlyReads(expanded, folder, paths.Workspace))
            {
                return null;
            }

            var named = ReadOnlyCommands.PossiblePaths(expanded).Append(".").Select(path => ResolvedPath.From(path, folder)).ToList();
            var mayReachHidden = ReadOnlyCommands.SearchesFolders(expanded) && named.Exists(path => paths.MayHideWithin(path.Real));
            verdict = Verdict.Strictest(
            [
                verdict ?? Verdict.ReadOnly,
                .. named.Select(paths.Read),
                mayReachHidden ? Verdict.Ask($"{Quote(command)} could show files that a Read rule keeps back (the Grep tool leaves them out)") : Verdict.ReadOnly,
            ]);
        }

        return verdict;
    }

    private Verdict Judge(Redirection redirection)
    {
        if (PathWords.Resolve(redirection.Target, redirection.Folders) is not { } targets)
        {
            return Unknowable($"the target of the redirection to {SafeText.Clip(redirection.Target.Text, 80)} is only known when it runs");
        }

        var onlyRules = AllowsAll || redirection.IsWrapped || isSandboxed;
        var verdict = Verdict.Strictest(targets.Select(path => (redirection.Writes, onlyRules) switch
        {
            (true, true) => paths.RestrictionOnWrite(path),
            (true, false) => paths.Write(path),
            (false, true) => paths.RestrictionOnRead(path),
            (false, false) => paths.Read(path),
        }));
        return verdict.MayRun ? verdict : verdict with { Reason = $"of a redirection: {verdict.Reason}" };
    }

    /// <summary>What cannot be known could be anything, so it runs only where everything may and nothing is forbidden.</summary>
    private Verdict Unknowable(string reason) => mode switch
    {
        PermissionMode.Plan => Verdict.Deny($"plan mode runs only read-only commands, and {reason}"),
        _ when AllowsAll && !rules.RestrictsCommands => Verdict.Allow,
        _ => Verdict.Ask(reason),
    };

    /// <summary>Every path that a command's arguments are known to name.</summary>
    private static IEnumerable<ResolvedPath> Named(ShellCommand command) => (command.Folders ?? []).SelectMany(folder =>
        ReadOnlyCommands.PossiblePaths(Expanded(command with { Words = [.. command.Words.Where(word => word.Kind != WordKind.Unknown)] }, folder) ?? command)
            .Select(path => ResolvedPath.From(path, folder)));

    /// <summary>With wildcards expanded, since a file may be named like an option or be a link that leads outside.</summary>
    private static ShellCommand? Expanded(ShellCommand command, string folder)
    {
        var words = command.Words.Select(word => PathWords.Expand(word, folder)).ToList();
        return words.Contains(null) ? null : new ShellCommand([], [.. words.SelectMany(texts => texts!).Select(Word.Literal)], [folder]);
    }

    private static bool IsStream(Word target) => target is { IsLiteral: true, Text: "/dev/null" or "/dev/stdout" or "/dev/stderr" or "/dev/stdin" };

    private static string Quote(ShellCommand command) => $"`{SafeText.Clip(command.Text, 120)}`";
}
