using Keel.Permissions.Rules;
using Keel.Platform.Text;
using Keel.Settings;

namespace Keel.Permissions.Shell;

/// <summary>Judges every command and redirection in a script.</summary>
internal sealed class ShellJudge(RuleSet rules, PathJudge paths, PermissionMode mode, bool isSandboxed, string tool)
{
    private readonly ReadJudge _reads = new(rules, paths);

    // Where any command may run, judging what a redirection touches would protect nothing.
    private readonly Verdict? _allowsAll = mode switch
    {
        PermissionMode.BypassPermissions => Verdict.Allow(mode.Allows()),
        PermissionMode.Plan => null,
        _ => rules.OnEveryCall("Bash").Allowance() ?? rules.OnEveryCall(tool).Allowance(),
    };

    private Verdict? Confined =>
        mode == PermissionMode.Auto && isSandboxed ? Verdict.Allow("the mode 'auto' runs it in the sandbox") : null;

    public List<Part> Judge(ShellScript script) =>
        [
            .. script.Commands.Select(command => new Part(
                command.Text,
                Verdict.Stricter(
                    Restrictions(command, script),
                    command.IsWrapped ? Verdict.Reads("no rule restricts it") : Permission(command, script)
                )
            )),
            .. script
                .Redirections.Where(redirection => !IsStream(redirection.Target))
                .Select(redirection => new Part(
                    $"{(redirection.Writes ? '>' : '<')} {redirection.Target.Text}",
                    Judge(redirection)
                )),
            .. script.Unreadable is { } reason
                ?
                [
                    new Part(
                        "the rest",
                        Unknowable(
                            $"the command cannot be checked: {reason}",
                            isMisread: reason != ShellDoubts.Evaluates
                        )
                    ),
                ]
                : Array.Empty<Part>(),
        ];

    /// <summary>Deny and ask rules see through every spelling and wrapper.</summary>
    private Verdict Restrictions(ShellCommand command, ShellScript script)
    {
        var plain = command.Normalised();
        return Verdict.Strictest([
            rules.RestrictionOnCommand(command.Text, command.KnownPrefix),
            rules.RestrictionOnCommand(plain.Text, plain.KnownPrefix),
            mode == PermissionMode.Auto
            && DestructiveCommands.Harm(plain, script) is { } harm
            && rules.AllowanceOfCommand(command.Text, exactOnly: true) is null
                ? Verdict.Ask($"{Quote(command)} {harm}", Grounds.Guard)
                : Verdict.ReadOnly,
            _reads.Restrictions(plain),
            .. WritingCommands
                .Targets(plain)
                .SelectMany(word => PathWords.Resolve(word, plain.Folders ?? [paths.Boundary.Workspace]) ?? [])
                .Select(paths.RestrictionOnWrite),
            .. plain.Name == "tee"
                ? plain
                    .Words.Skip(1)
                    .Where(word => !word.Text.StartsWith('-') && !IsStream(word))
                    .Select(word => Judge(new Redirection(word, Writes: true, plain.Folders, command.IsWrapped)))
                : [],
            .. plain.Name is "curl" or "wget" or "git"
                ? Hosts(plain)
                    .Select(host =>
                        rules.OnHost(host).Where(rule => rule.Host is not null).Restriction($"reaching {host}")
                    )
                : [],
        ]);
    }

    private Verdict Permission(ShellCommand command, ShellScript script)
    {
        var core = GitCommands.WithoutHarmlessOptions(Wrappers.WithoutHarmless(command), paths.Boundary);
        var reading = _reads.OfReadOnly(core);
        var exactOnly = Wrappers.NeedsExactRule(core);
        return mode switch
        {
            _ when reading is { Decision: Decision.ReadOnly } harmless => harmless,
            PermissionMode.Plan => reading
                ?? Verdict.Deny($"plan mode runs only read-only commands, and {Quote(command)} is not known to be one"),
            _ when (
                    _allowsAll
                    ?? rules.AllowanceOfCommand(command.Text, exactOnly)
                    ?? rules.AllowanceOfCommand(core.Text, exactOnly)
                    ?? Confined
                )
                    is { } allowed => allowed,
            _ => reading
                ?? Verdict.Ask(
                    $"no rule allows {Quote(command)}{(DestructiveCommands.Harm(command.Normalised(), script) is { } harm ? $", which {harm}" : "")}"
                ),
        };
    }

    private Verdict Judge(Redirection redirection)
    {
        if (PathWords.Resolve(redirection.Target, redirection.Folders) is not { } targets)
        {
            return Unknowable(
                $"the target of the redirection to {SafeText.Clip(redirection.Target.Text, 80)} is only known when it runs",
                isMisread: false
            );
        }

        var covered = redirection.IsWrapped ? Verdict.Reads("no rule restricts it") : _allowsAll ?? Confined;
        var verdict = Verdict.Strictest(
            targets.Select(path =>
                (redirection.Writes, covered) switch
                {
                    (true, _) when mode == PermissionMode.Auto && DestructiveCommands.IsDisk(path.Real) => Verdict.Ask(
                        $"it writes to the raw device {path.Named}",
                        Grounds.Guard
                    ),
                    (true, { } allowed) => Verdict.Stricter(paths.RestrictionOnWrite(path), allowed),
                    (true, null) => paths.Write(path),
                    (false, { } allowed) => Verdict.Stricter(
                        paths.RestrictionOnRead(path),
                        Verdict.Reads(allowed.Reason)
                    ),
                    (false, null) => paths.Read(path),
                }
            )
        );
        return verdict.MayRun ? verdict : verdict with { Reason = $"{verdict.Reason} (in a redirection)" };
    }

    /// <summary>What cannot be known could be anything, so it runs only where everything may and nothing is forbidden.</summary>
    /// <param name="isMisread">A destructive command might be in plain sight and yet be missed, so the sandbox is not enough.</param>
    private Verdict Unknowable(string reason, bool isMisread) =>
        mode switch
        {
            PermissionMode.Plan => Verdict.Deny($"plan mode runs only read-only commands, and {reason}"),
            _ when rules.RestrictsCommands => Verdict.Ask(reason, Grounds.Rule),
            _ => _allowsAll ?? (isMisread ? null : Confined) ?? Verdict.Ask(reason),
        };

    private static IEnumerable<string> Hosts(ShellCommand command) =>
        command
            .Arguments.Select(argument =>
                argument.Contains("://") || command.Name == "git" || argument.StartsWith('-')
                    ? argument.Replace("--url=", "")
                    : $"http://{argument}"
            )
            .Select(address => Uri.TryCreate(address, UriKind.Absolute, out var uri) ? uri.Host : "")
            .Where(host => host.Contains('.') || host == "localhost");

    private static bool IsStream(Word target) =>
        target is { IsLiteral: true, Text: "/dev/null" or "/dev/stdout" or "/dev/stderr" or "/dev/stdin" };

    private static string Quote(ShellCommand command) => $"`{SafeText.Clip(command.Text, 120)}`";
}
