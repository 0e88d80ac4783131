using Keel.Permissions.Rules;
using Keel.Permissions.Shell;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>The one place where a tool call is allowed, held for approval or refused.</summary>
public sealed class Gate
{
    private readonly Configuration _configuration;
    private readonly Boundary _boundary;
    private readonly Lazy<Sandbox?> _sandbox;
    private RuleSet _rules;

    /// <param name="outputFolder">Holds the saved output of commands, which the model may read back.</param>
    public Gate(Configuration configuration, RuleSet rules, string outputFolder)
    {
        (_configuration, _rules, Mode) = (configuration, rules, configuration.Permissions.Mode);
        _boundary = new Boundary(configuration, ResolvedPath.Resolve(outputFolder));
        _sandbox = new(() => Sandbox.Find(_boundary, configuration));
    }

    public PermissionMode Mode { get; private set; }

    /// <summary>The rules that the user has added since the session began.</summary>
    public IReadOnlyList<string> Approved { get; private set; } = [];

    public bool WantsSandbox => Mode == PermissionMode.Auto || _configuration.Sandbox.InEveryMode;

    /// <summary>What commands run inside. Null if none is wanted or none works.</summary>
    public Sandbox? Sandbox => WantsSandbox ? _sandbox.Value : null;

    public bool CanSandbox => _sandbox.Value is not null;

    private PathJudge Paths => new(_rules, _boundary, Mode);

    /// <summary>False if policy forbids it, or it is bypass and the session did not start in that.</summary>
    public bool TrySwitch(PermissionMode mode) => mode <= _configuration.ModeCeiling && (Mode = mode) == mode;

    /// <summary>Whether the call would run unasked if these were allowed too.</summary>
    /// <exception cref="Platform.UsageException">One of them is not a rule.</exception>
    public bool WouldAllow(IReadOnlyList<string> rules, string tool, Effect effect)
    {
        var trial = (Gate)MemberwiseClone();
        trial.Approve(rules);
        return trial.Judge(tool, effect).MayRun;
    }

    public void Approve(IReadOnlyList<string> rules)
    {
        var texts = rules.Where(_ => _configuration.TakesAllowRules).Select(text => new RuleText(RuleEffect.Allow, text, new("your approval"), _configuration.ProjectRoot));
        (_rules, Approved) = (_rules.With(texts.Select(text => Rule.Parse(text, _configuration, hasPathsOnAnyTool: false))), [.. Approved, .. rules]);
    }

    /// <summary>The narrowest rules that would let calls like this one run unasked. None if no rule can.</summary>
    public List<string> Suggest(string tool, Effect effect) =>
        RuleSuggestions.For(tool, effect, part => !Judge(tool, part).MayRun, _boundary) is var rules && WouldAllow(rules, tool, effect) ? rules : [];

    public void RemoveTemporaryFiles() => (_sandbox.IsValueCreated ? _sandbox.Value : null)?.RemoveTemporaryFiles();

    /// <summary>A tool that is denied by name is not shown to the model at all.</summary>
    public bool Offers(string tool) => _rules.OnEveryCall(tool).Restriction($"the tool {tool}").Decision != Decision.Deny;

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
            (PermissionMode.DontAsk, Decision.Ask) => Verdict.Deny($"{verdict.Reason}, and the mode 'dontAsk' refuses whatever would need approval"),
            _ => verdict,
        };
    }

    /// <summary>What <see cref="Judge"/> takes the strictest of.</summary>
    public IEnumerable<Part> Parts(string tool, Effect effect)
    {
        var subject = $"the tool {tool}";
        return effect switch
        {
            Effect.Read read => [new(read.Path.Named, Verdict.Stricter(_rules.OnFile(tool, "Read", read.Path).Restriction(subject), Paths.Read(read.Path)))],
            Effect.Write write => [new(write.Path.Named, Verdict.Stricter(_rules.OnFile(tool, "Edit", write.Path).Restriction(subject), Paths.Write(write.Path, tool)))],
            Effect.Run run => Parts(run).Prepend(new Part(subject, _rules.OnEveryCall(tool).Restriction(subject))).Where(part => part.Verdict != Verdict.ReadOnly),
            Effect.Fetch fetch => [new(fetch.Host, ByRule(_rules.OnHost(fetch.Host), $"reaching {fetch.Host}", mayChange: false))],
            Effect.Converse => [new(subject, Verdict.Stricter(_rules.OnEveryCall(tool).Restriction(subject), Mode == PermissionMode.DontAsk ? Verdict.Ask("it asks the user") : Verdict.Allow("it only asks the user")))],
            Effect.Internal => [new(subject, Verdict.Stricter(_rules.OnEveryCall(tool).Restriction(subject), Verdict.Allow("it changes only the conversation")))],
            Effect.Use use => [new(subject, ByRule(_rules.OnName(tool, use.Name), subject, mayChange: true))],
            _ => throw new ArgumentOutOfRangeException(nameof(effect)),
        };
    }

    /// <summary>Neither a mode nor a rule for edits or commands opens the network or another program's tools.</summary>
    private Verdict ByRule(List<Rule> matching, string subject, bool mayChange) => Verdict.Stricter(matching.Restriction(subject), Mode switch
    {
        PermissionMode.Plan when mayChange => Verdict.Deny($"plan mode changes nothing, and {subject} might"),
        PermissionMode.BypassPermissions => Verdict.Allow(Mode.Allows()),
        _ => matching.Allowance() ?? Verdict.Ask($"no rule allows {subject}"),
    });

    private IEnumerable<Part> Parts(Effect.Run run)
    {
        var parts = new ShellJudge(_rules, Paths, Mode, isSandboxed: Sandbox is not null && !run.LeavesSandbox).Judge(run.Script);
        var unconfined = (WantsSandbox, Sandbox, run.LeavesSandbox) switch
        {
            (false, _, _) or (_, not null, false) => Verdict.ReadOnly,
            _ when parts.TrueForAll(part => part.Verdict.Decision is Decision.ReadOnly) && !run.LeavesSandbox => Verdict.ReadOnly,
            _ when !_configuration.Sandbox.CanBeLeft => Verdict.Deny("the setting sandbox.allowUnsandboxedCommands forbids commands outside the sandbox"),
            (_, not null, _) => Verdict.Ask("it would run outside the sandbox", Grounds.Guard),

            // Without a sandbox, auto is as acceptEdits, in which a rule still allows a command.
            _ when !_configuration.Sandbox.InEveryMode && parts.TrueForAll(part => part.Verdict.MayRun) => Verdict.ReadOnly,
            _ => Verdict.Ask("commands are to run in a sandbox, and none works here (install bubblewrap)", Grounds.Guard),
        };
        return parts.Append(new Part("the sandbox", unconfined));
    }
}
