using Keel.Permissions.Rules;
using Keel.Permissions.Sandboxing;
using Keel.Permissions.Shell;
using Keel.Platform.Files;
using Keel.Platform.Processes;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions;

/// <summary>The one place where a tool call is allowed, held for approval or refused.</summary>
public sealed class Gate
{
    private readonly Configuration _configuration;
    private readonly Boundary _boundary;
    private readonly Lazy<Sandbox?> _sandbox;
    private readonly RuleSet _settled;
    private readonly IReadOnlyList<RuleText> _narrowing = [];
    private readonly PermissionMode _ceiling = PermissionMode.BypassPermissions;
    private Choices _choices;
    private Tuple<IReadOnlyList<string>, IReadOnlyList<string>, RuleSet>? _current;

    /// <param name="outputFolder">Holds the saved output of commands, which the model may read back.</param>
    public Gate(Configuration configuration, RuleSet rules, string outputFolder)
    {
        (_configuration, _settled, _choices) = (
            configuration,
            rules,
            new Choices { Mode = configuration.Permissions.Mode }
        );
        _boundary = new Boundary(configuration, ResolvedPath.Resolve(outputFolder));
        _sandbox = new(() => Sandbox.Find(_boundary, configuration));
    }

    /// <summary>A subagent's gate. It follows its parent's mode and approvals, and can only add restrictions.</summary>
    /// <param name="configuration">The parent's, perhaps for another workspace.</param>
    public Gate(
        Gate parent,
        Configuration configuration,
        IEnumerable<RuleText> restrictions,
        PermissionMode ceiling,
        string outputFolder
    )
        : this(configuration, new RuleSet(configuration, _ => { }), outputFolder)
    {
        _narrowing = [.. parent._narrowing, .. restrictions.Where(rule => rule.Effect != RuleEffect.Allow)];
        _settled = _settled.With(
            _narrowing.Select(rule =>
                Rule.Parse(rule with { Anchor = configuration.ProjectRoot }, configuration, hasPathsOnAnyTool: true)
            )
        );
        _settled =
            configuration.Workspace == parent._configuration.Workspace
                ? _settled
                : _settled.With(parent._settled.PathRestrictions);
        (_choices, _ceiling) = (parent._choices, ceiling.AtMost(parent._ceiling));
    }

    public PermissionMode Mode => _choices.Mode.AtMost(_ceiling);

    /// <summary>The rules that the user has added since the session began.</summary>
    public IReadOnlyList<string> Approved => _choices.Approved;

    public bool WantsSandbox => Mode == PermissionMode.Auto || _configuration.Sandbox.InEveryMode;

    /// <summary>What commands run inside. Null if none is wanted or none works.</summary>
    public Sandbox? Sandbox => WantsSandbox ? _sandbox.Value : null;

    public bool CanSandbox => _sandbox.Value is not null;

    private RuleSet Rules
    {
        get
        {
            var (approved, lent) = (_choices.Approved, _choices.Lent);
            var current =
                _current is { } known && known.Item1 == approved && known.Item2 == lent
                    ? known
                    : _current = new(
                        approved,
                        lent,
                        _settled.With(approved.Concat(lent).Select(Allowing).Where(_ => _configuration.TakesAllowRules))
                    );
            return current.Item3;
        }
    }

    private PathJudge Paths => new(Rules, _boundary, Mode);

    /// <summary>False if policy forbids it, or it is bypass and the session did not start in that.</summary>
    public bool TrySwitch(PermissionMode mode) => mode <= _configuration.ModeCeiling && (_choices.Mode = mode) == mode;

    /// <summary>Whether the call would run unasked if these were allowed too.</summary>
    /// <exception cref="Platform.UsageException">One of them is not a rule.</exception>
    public bool WouldAllow(IReadOnlyList<string> rules, string tool, Effect effect)
    {
        var trial = (Gate)MemberwiseClone();
        trial._choices = _choices with { Approved = [.. Approved, .. rules] };
        return trial.Judge(tool, effect).MayRun;
    }

    public void Approve(IReadOnlyList<string> rules) => _choices.Approved = [.. Approved, .. rules];

    /// <summary>Allows calls until <see cref="EndTurn"/>, as a skill's <c>allowed-tools</c> does.</summary>
    /// <exception cref="Platform.UsageException">One of them is not a rule.</exception>
    public void Lend(IEnumerable<string> rules) =>
        _choices.Lent = [.. _choices.Lent, .. rules.Select(Allowing).Select(rule => rule.Source.Text)];

    public void EndTurn() => _choices.Lent = [];

    /// <summary>The narrowest rules that would let calls like this one run unasked. None if no rule can.</summary>
    public List<string> Suggest(string tool, Effect effect) =>
        RuleSuggestions.For(tool, effect, part => !Judge(tool, part).MayRun, _boundary) is var rules
        && WouldAllow(rules, tool, effect)
            ? rules
            : [];

    public void RemoveTemporaryFiles() => (_sandbox.IsValueCreated ? _sandbox.Value : null)?.RemoveTemporaryFiles();

    /// <summary>A tool that is denied by name is not shown to the model at all.</summary>
    public bool Offers(string tool) =>
        Rules.OnEveryCall(tool).Restriction($"the tool {tool}").Decision != Decision.Deny;

    /// <summary>Whether it lies in the workspace or a rule allows reading it, whatever the mode.</summary>
    public bool IsAllowedByRule(ResolvedPath path) =>
        new PathJudge(Rules, _boundary, PermissionMode.Ask).Read(path).MayRun;

    /// <summary>Whether a search must leave out a file that it comes across.</summary>
    public bool Hides(ResolvedPath path, bool isFolder) => Paths.Hides(path, isFolder);

    /// <param name="hook">What hooks have said. Their approval never beats a rule or a guard.</param>
    public Verdict Judge(string tool, Effect effect, Verdict? hook = null)
    {
        var verdict = Verdict.Strictest(Parts(tool, effect).Select(part => part.Verdict));
        verdict = (verdict, hook) switch
        {
            ({ Decision: Decision.Ask, Grounds: Grounds.Mode }, { MayRun: true } approval) => approval,
            (_, { MayRun: false } objection) => Verdict.Stricter(verdict, objection),
            _ => verdict,
        };
        return (Mode, verdict.Decision) switch
        {
            (PermissionMode.Deny, _) => Verdict.Deny("the mode 'deny' refuses every tool"),
            (PermissionMode.DontAsk, Decision.Ask) => Verdict.Deny(
                $"{verdict.Reason}, and the mode 'dontAsk' refuses whatever would need approval"
            ),
            _ => verdict,
        };
    }

    /// <summary>What <see cref="Judge"/> takes the strictest of.</summary>
    public IEnumerable<Part> Parts(string tool, Effect effect)
    {
        var subject = $"the tool {tool}";
        return effect switch
        {
            Effect.Read read =>
            [
                new(
                    read.Path.Named,
                    Verdict.Stricter(Rules.OnFile(tool, "Read", read.Path).Restriction(subject), Paths.Read(read.Path))
                ),
            ],
            Effect.Write { Deletes: true } deleting =>
            [
                .. Parts(tool, deleting with { Deletes = false }),
                .. Rules.OnEveryCall("Delete").Where(rule => rule.Tool == "Delete").Restriction("deleting a file")
                    is { MayRun: false } held
                    ? [new Part(deleting.Path.Named, held)]
                    : Array.Empty<Part>(),
            ],
            Effect.Write write =>
            [
                new(
                    write.Path.Named,
                    Verdict.Stricter(
                        Rules.OnFile(tool, "Edit", write.Path).Restriction(subject),
                        Paths.Write(write.Path, tool)
                    )
                ),
            ],
            Effect.Several several => several.Effects.SelectMany(part => Parts(tool, part)),
            Effect.Confirm confirm => [new(subject, Verdict.Ask(confirm.Reason, Grounds.Rule))],
            Effect.Run run => Parts(run, tool)
                .Prepend(new Part(subject, Rules.OnEveryCall(tool).Restriction(subject)))
                .Where(part => part.Verdict != Verdict.ReadOnly),
            Effect.Fetch fetch =>
            [
                new(
                    fetch.Host,
                    ByRule(
                        [
                            .. Rules.OnHost(fetch.Host).Where(rule => tool == "WebFetch" || rule.Host is not null),
                            .. Rules.OnEveryCall(tool).Where(_ => tool != "WebFetch"),
                        ],
                        $"reaching {fetch.Host}",
                        mayChange: false
                    )
                ),
            ],
            Effect.Converse =>
            [
                new(
                    subject,
                    Verdict.Stricter(
                        Rules.OnEveryCall(tool).Restriction(subject),
                        Mode == PermissionMode.DontAsk
                            ? Verdict.Ask("it asks the user")
                            : Verdict.Allow("it only asks the user")
                    )
                ),
            ],
            Effect.Internal own =>
            [
                new(
                    subject,
                    Verdict.Stricter(
                        Rules.OnName(tool, own.Name).Restriction(subject),
                        Verdict.Reads("it changes only the conversation, and any call that follows is judged by itself")
                    )
                ),
            ],
            Effect.Use { IsLikeAnEdit: true } use when Mode >= PermissionMode.AcceptEdits =>
            [
                new(
                    subject,
                    Verdict.Stricter(Rules.OnName(tool, use.Name).Restriction(subject), Verdict.Allow(Mode.Allows()))
                ),
            ],
            Effect.Use use => [new(subject, ByRule(Rules.OnName(tool, use.Name), subject, mayChange: true))],
            _ => throw new ArgumentOutOfRangeException(nameof(effect)),
        };
    }

    /// <summary>Neither a mode nor a rule for edits or commands opens the network or another program's tools.</summary>
    private Verdict ByRule(List<Rule> matching, string subject, bool mayChange) =>
        Verdict.Stricter(
            matching.Restriction(subject),
            Mode switch
            {
                PermissionMode.Plan when mayChange => Verdict.Deny($"plan mode changes nothing, and {subject} might"),
                PermissionMode.BypassPermissions => Verdict.Allow(Mode.Allows()),
                _ => matching.Allowance() ?? Verdict.Ask($"no rule allows {subject}"),
            }
        );

    private Rule Allowing(string text) =>
        Rule.Parse(
            new RuleText(RuleEffect.Allow, text, new("your approval, or a skill's"), _configuration.ProjectRoot),
            _configuration,
            hasPathsOnAnyTool: false
        );

    private IEnumerable<Part> Parts(Effect.Run run, string tool)
    {
        var parts = new ShellJudge(
            Rules,
            Paths,
            Mode,
            isSandboxed: Sandbox is not null && !run.LeavesSandbox,
            tool
        ).Judge(run.Script);
        if (_configuration.Shell is var shell && shell != CommandShell.Bash)
        {
            // Read as bash, it may still show a command that a rule denies. Nothing else about that reading can be trusted.
            var reason = $"Keel cannot analyse {shell.Name} commands";
            parts =
            [
                new(
                    run.Script.Text,
                    Mode == PermissionMode.Plan
                        ? Verdict.Deny($"plan mode runs only read-only commands, and {reason}")
                        : Verdict.Ask($"{reason}, so each needs approval", Grounds.Rule)
                ),
                .. parts.Where(part => part.Verdict.Decision == Decision.Deny),
            ];
        }

        var unconfined = (WantsSandbox, Sandbox, run.LeavesSandbox) switch
        {
            (false, _, _) or (_, not null, false) => Verdict.ReadOnly,
            _ when parts.TrueForAll(part => part.Verdict.Decision is Decision.ReadOnly) && !run.LeavesSandbox =>
                Verdict.ReadOnly,
            _ when !_configuration.Sandbox.CanBeLeft => Verdict.Deny(
                "the setting sandbox.allowUnsandboxedCommands forbids commands outside the sandbox"
            ),
            (_, not null, _) => Verdict.Ask("it would run outside the sandbox", Grounds.Guard),

            // Without a sandbox, auto is as acceptEdits, in which a rule still allows a command.
            _ when !_configuration.Sandbox.InEveryMode && parts.TrueForAll(part => part.Verdict.MayRun) =>
                Verdict.ReadOnly,
            _ => Verdict.Ask(
                $"commands are to run in a sandbox, and none works here{(OperatingSystem.IsLinux() ? " (install bubblewrap)" : "")}",
                Grounds.Guard
            ),
        };
        return parts.Append(new Part("the sandbox", unconfined));
    }

    /// <summary>What changes during a session, for the agent and all its subagents at once.</summary>
    private sealed record Choices
    {
        public PermissionMode Mode { get; set; }

        public IReadOnlyList<string> Approved { get; set; } = [];

        public IReadOnlyList<string> Lent { get; set; } = [];
    }
}
