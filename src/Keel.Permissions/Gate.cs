using Keel.Permissions.Rules;
using Keel.Permissions.Sandboxing;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Permissions;

/// <summary>The one place where a tool call is allowed, held for approval or refused.</summary>
/// <remarks>
/// The gate holds a session's mode and rules. <see cref="Judge"/> decides in three steps:
/// <list type="number">
/// <item>Each part of the call is judged by itself, and the strictest verdict applies to the whole call.</item>
/// <item>A hook may tighten that verdict, or approve a call that needs a prompt only for lack of an allow rule.</item>
/// <item>
/// The modes <c>deny</c> and <c>dontAsk</c> apply last. <c>deny</c> refuses every call, and <c>dontAsk</c> refuses any
/// call that would need a prompt.
/// </item>
/// </list>
/// </remarks>
public sealed class Gate
{
    private readonly Configuration _configuration;
    private readonly WorkspaceBoundary _boundary;
    private readonly Lazy<Sandbox?> _sandbox;

    // The rules that cannot change during the session.
    private readonly RuleSet _fixedRules;

    // The deny and ask rules from the definitions of this subagent and of its ancestors.
    private readonly IReadOnlyList<RuleText> _subagentRestrictions = [];
    private readonly PermissionMode _modeCeiling = PermissionMode.BypassPermissions;

    private SessionChoices _choices;
    private CachedRules? _cachedRules;

    /// <param name="outputFolder">Holds the saved output of commands, which the model may read back.</param>
    public Gate(Configuration configuration, RuleSet rules, string outputFolder)
    {
        _configuration = configuration;
        _fixedRules = rules;
        _choices = new SessionChoices { Mode = configuration.Permissions.Mode };
        _boundary = new WorkspaceBoundary(configuration, ResolvedPath.Resolve(outputFolder));
        _sandbox = new Lazy<Sandbox?>(() => Sandbox.Find(_boundary, configuration));
    }

    /// <summary>A subagent's gate. It follows its parent's mode and approvals, and can only add restrictions.</summary>
    /// <param name="configuration">The parent's configuration, perhaps for another workspace.</param>
    /// <param name="ceiling">The most permissive mode that the subagent may have.</param>
    public Gate(
        Gate parent,
        Configuration configuration,
        IEnumerable<RuleText> restrictions,
        PermissionMode ceiling,
        string outputFolder
    )
        : this(configuration, new RuleSet(configuration, warn: _ => { }), outputFolder)
    {
        var ownRestrictions = restrictions.Where(rule => rule.Effect != RuleEffect.Allow);
        _subagentRestrictions = [.. parent._subagentRestrictions, .. ownRestrictions];
        _fixedRules = _fixedRules.With(_subagentRestrictions.Select(ParseSubagentRestriction));

        // In another workspace, relative path rules name other files. The parent's files must stay protected too.
        if (configuration.Workspace != parent._configuration.Workspace)
        {
            _fixedRules = _fixedRules.With(parent._fixedRules.PathRestrictions);
        }

        _choices = parent._choices;
        _modeCeiling = ceiling.AtMost(parent._modeCeiling);
    }

    public PermissionMode Mode => _choices.Mode.AtMost(_modeCeiling);

    /// <summary>The allow rules that the user has added since the session began.</summary>
    public IReadOnlyList<string> Approved => _choices.Approved;

    public bool WantsSandbox => Mode == PermissionMode.Auto || _configuration.Sandbox.InEveryMode;

    /// <summary>The sandbox that commands run in. It is null if none is wanted or none works.</summary>
    public Sandbox? Sandbox => WantsSandbox ? _sandbox.Value : null;

    /// <summary>Whether commands must be approved because the sandbox that is wanted does not work here.</summary>
    public bool LacksSandbox => WantsSandbox && Sandbox is null;

    /// <summary>Whether a sandbox works on this system, wanted or not.</summary>
    public bool CanSandbox => _sandbox.Value is not null;

    public void WarnIfSandboxIsMissing(Action<string> warn)
    {
        if (LacksSandbox)
        {
            warn($"no sandbox works here, so commands need approval. {Sandbox.Remedy}");
        }
    }

    /// <summary>Switches the mode, for the agent and all its subagents.</summary>
    /// <returns>
    /// False if policy forbids the mode, or if the mode is <c>bypassPermissions</c> and the session did not start in
    /// that mode.
    /// </returns>
    public bool TrySwitchMode(PermissionMode mode)
    {
        if (mode > _configuration.ModeCeiling)
        {
            return false;
        }

        _choices.Mode = mode;
        return true;
    }

    /// <summary>Adds allow rules for the rest of the session.</summary>
    public void Approve(IReadOnlyList<string> rules)
    {
        _choices.Approved = [.. Approved, .. rules];
    }

    /// <summary>Adds allow rules until <see cref="EndTurn"/>, as a skill's <c>allowed-tools</c> does.</summary>
    /// <exception cref="UsageException">One of them is not a rule.</exception>
    public void AllowForThisTurn(IEnumerable<string> rules)
    {
        // Parsing them here reports a malformed rule at once, and not when a later call is judged.
        var checkedRules = rules.Select(ParseAllowRule).Select(rule => rule.Source.Text);
        _choices.AllowedThisTurn = [.. _choices.AllowedThisTurn, .. checkedRules];
    }

    public void EndTurn()
    {
        _choices.AllowedThisTurn = [];
    }

    /// <summary>Whether a call would run without a permission prompt if these rules were approved too.</summary>
    /// <exception cref="UsageException">One of them is not a rule.</exception>
    public bool WouldAllow(IReadOnlyList<string> rules, string tool, Effect effect)
    {
        var trial = (Gate)MemberwiseClone();
        trial._choices = _choices with { Approved = [.. Approved, .. rules] };
        return trial.Judge(tool, effect).MayRun;
    }

    /// <summary>
    /// The narrowest rules that would let calls like this one run without a permission prompt. The list is empty if no
    /// rule can do that.
    /// </summary>
    public List<string> SuggestRules(string tool, Effect effect)
    {
        var rules = RuleSuggestions.For(tool, effect, part => !Judge(tool, part).MayRun, _boundary);
        return WouldAllow(rules, tool, effect) ? rules : [];
    }

    public void RemoveTemporaryFiles()
    {
        if (_sandbox.IsValueCreated)
        {
            _sandbox.Value?.RemoveTemporaryFiles();
        }
    }

    /// <summary>Whether the model is shown a tool at all. A tool is hidden if a rule denies every call to it.</summary>
    public bool OffersTool(string tool)
    {
        var restriction = CurrentRules().OnEveryCall(tool).Restriction(ToolCallJudge.NameAsSubject(tool));
        return restriction.Decision != Decision.Deny;
    }

    /// <summary>
    /// Whether a path may be read without a permission prompt because of its location or an allow rule, regardless of
    /// the current mode.
    /// </summary>
    public bool IsReadableInAnyMode(ResolvedPath path) =>
        new PathJudge(CurrentRules(), _boundary, PermissionMode.Ask).JudgeRead(path).MayRun;

    /// <summary>Whether a search must leave out a file that it comes across.</summary>
    public bool HidesFromSearch(ResolvedPath path, bool isFolder) =>
        !NewPathJudge().RestrictionOnRead(path, isFolder).MayRun;

    /// <param name="hook">What hooks have said about the call, if anything.</param>
    public Verdict Judge(string tool, Effect effect, Verdict? hook = null)
    {
        var verdict = Verdict.Strictest(JudgeParts(tool, effect).Select(part => part.Verdict));
        if (hook is { } hookVerdict)
        {
            verdict = ApplyHook(verdict, hookVerdict);
        }

        return ApplyRefusingModes(verdict);
    }

    /// <summary>Judges each part of a call by itself. <see cref="Judge"/> takes the strictest of these.</summary>
    public IEnumerable<JudgedPart> JudgeParts(string tool, Effect effect) =>
        effect switch
        {
            Effect.Read read => [NewCallJudge(tool).JudgeRead(read)],
            Effect.Write write => NewCallJudge(tool).JudgeWrite(write),
            Effect.Run run => NewRunJudge().Judge(tool, run),
            Effect.Fetch fetch => [NewCallJudge(tool).JudgeFetch(fetch)],
            Effect.Converse => [NewCallJudge(tool).JudgeQuestionToUser()],
            Effect.Internal inner => [NewCallJudge(tool).JudgeInternal(inner)],
            Effect.Use use => [NewCallJudge(tool).JudgeUse(use)],
            Effect.Confirm confirm => [AlwaysAsk(tool, confirm.Reason)],
            Effect.Several several => several.Effects.SelectMany(part => JudgeParts(tool, part)),
            _ => throw new ArgumentOutOfRangeException(nameof(effect)),
        };

    private static JudgedPart AlwaysAsk(string tool, string reason) =>
        new(ToolCallJudge.NameAsSubject(tool), Verdict.Ask(reason, Grounds.Rule));

    /// <summary>A hook's objection always counts. Its approval never overrides a rule or a built-in guard.</summary>
    private static Verdict ApplyHook(Verdict verdict, Verdict hook)
    {
        if (!hook.MayRun)
        {
            return Verdict.Stricter(verdict, hook);
        }

        var hookMayApprove = verdict is { Decision: Decision.Ask, Grounds: Grounds.Mode };
        return hookMayApprove ? hook : verdict;
    }

    private Verdict ApplyRefusingModes(Verdict verdict)
    {
        var mode = Mode;
        if (mode == PermissionMode.Deny)
        {
            return Verdict.Deny("the mode 'deny' refuses every tool");
        }

        if (mode == PermissionMode.DontAsk && verdict.Decision == Decision.Ask)
        {
            return Verdict.Deny($"{verdict.Reason}, and the mode 'dontAsk' refuses whatever would need approval");
        }

        return verdict;
    }

    // The mode and the rules can change between two calls, so the judges are made anew for each.
    private PathJudge NewPathJudge() => new(CurrentRules(), _boundary, Mode);

    private ToolCallJudge NewCallJudge(string tool) => new(tool, CurrentRules(), NewPathJudge(), Mode);

    private RunJudge NewRunJudge() =>
        new(_configuration, CurrentRules(), NewPathJudge(), Mode, WantsSandbox, hasSandbox: Sandbox is not null);

    /// <summary>The fixed rules, together with the allow rules that were added during the session.</summary>
    private RuleSet CurrentRules()
    {
        // Calls may be judged on several threads, so each shared field is read only once.
        var approved = _choices.Approved;
        var allowedThisTurn = _choices.AllowedThisTurn;
        var cached = _cachedRules;
        if (cached is not null && cached.WasBuiltFrom(approved, allowedThisTurn))
        {
            return cached.Rules;
        }

        // The added rules are parsed even if policy ignores allow rules, so that a malformed rule is still reported.
        var added = approved.Concat(allowedThisTurn).Select(ParseAllowRule).ToList();
        var rules = _fixedRules.With(_configuration.TakesAllowRules ? added : []);
        _cachedRules = new CachedRules(approved, allowedThisTurn, rules);
        return rules;
    }

    private Rule ParseAllowRule(string text)
    {
        var source = new RuleText(
            RuleEffect.Allow,
            text,
            new("your approval, or a skill's"),
            _configuration.ProjectRoot
        );
        return Rule.Parse(source, _configuration, hasPathsOnAnyTool: false);
    }

    private Rule ParseSubagentRestriction(RuleText source) =>
        Rule.Parse(source with { Anchor = _configuration.ProjectRoot }, _configuration, hasPathsOnAnyTool: true);

    /// <summary>
    /// What changes during a session. The agent and all its subagents share one instance. Its lists are replaced and
    /// never changed in place, so comparing references shows whether anything was added.
    /// </summary>
    private sealed record SessionChoices
    {
        public PermissionMode Mode { get; set; }

        public IReadOnlyList<string> Approved { get; set; } = [];

        public IReadOnlyList<string> AllowedThisTurn { get; set; } = [];
    }

    /// <summary>A rule set, with the lists of <see cref="SessionChoices"/> that it was built from.</summary>
    private sealed record CachedRules(
        IReadOnlyList<string> Approved,
        IReadOnlyList<string> AllowedThisTurn,
        RuleSet Rules
    )
    {
        public bool WasBuiltFrom(IReadOnlyList<string> approved, IReadOnlyList<string> allowedThisTurn) =>
            ReferenceEquals(Approved, approved) && ReferenceEquals(AllowedThisTurn, allowedThisTurn);
    }
}
