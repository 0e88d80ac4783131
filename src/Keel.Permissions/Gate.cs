using Keel.Permissions.Rules;
using Keel.Permissions.Shell;
using Keel.Platform.Files;
using Keel.Settings;

namespace Keel.Permissions;

/// <summary>The one place where a tool call is allowed, held for approval or refused.</summary>
public sealed class Gate
{
    private readonly RuleSet _rules;
    private readonly PathJudge _paths;
    private readonly ShellJudge _shell;

    /// <param name="outputFolder">Holds the saved output of commands, which the model may read back.</param>
    public Gate(Configuration configuration, RuleSet rules, string outputFolder)
    {
        Mode = configuration.Permissions.Mode;
        _rules = rules;
        var boundary = new Boundary(configuration, ResolvedPath.Resolve(outputFolder));
        Sandbox = Mode == PermissionMode.Auto ? Sandbox.Find(boundary, configuration.Variables) : null;
        _paths = new PathJudge(rules, boundary, Mode);
        _shell = new ShellJudge(rules, _paths, Mode, isSandboxed: Sandbox is not null);
    }

    public PermissionMode Mode { get; }

    /// <summary>What commands must run inside, if anything.</summary>
    public Sandbox? Sandbox { get; }

    /// <summary>A tool that is denied by name is not shown to the model at all.</summary>
    public bool Offers(string tool) => _rules.RestrictionOnTool(tool).Decision != Decision.Deny;

    /// <summary>Whether a search must leave out a file that it comes across.</summary>
    public bool Hides(ResolvedPath path, bool isFolder) => _paths.Hides(path, isFolder);

    public Verdict Judge(string tool, Effect effect)
    {
        var verdict = Verdict.Stricter(_rules.RestrictionOnTool(tool), effect switch
        {
            Effect.Read read => _paths.Read(read.Path),
            Effect.Write write => _paths.Write(write.Path, _rules.AllowsTool(tool)),
            Effect.Run run => _shell.Judge(run.Script),
            _ => throw new ArgumentOutOfRangeException(nameof(effect)),
        });
        return (Mode, verdict.Decision) switch
        {
            (PermissionMode.Deny, _) => Verdict.Deny("the mode 'deny' refuses every tool"),
            (PermissionMode.DontAsk, Decision.Ask) => Verdict.Deny($"{verdict.Reason}, and the mode 'dontAsk' refuses whatever would need approval"),
            _ => verdict,
        };
    }
}
