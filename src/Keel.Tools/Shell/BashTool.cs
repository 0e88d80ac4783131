using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>Runs a command in the configured shell, and waits for it or leaves it in the background.</summary>
/// <param name="canChangeMode">
/// Whether a user is present, who might later switch to a permission mode that has a sandbox.
/// </param>
internal sealed class BashTool(ScriptPlanner scripts, bool canChangeMode) : Tool(ToolCatalog.Bash)
{
    /// <summary>The default timeout is the same as in Claude Code, which models are used to.</summary>
    private const int DefaultMilliseconds = 120_000;

    private static readonly RequiredTextParameter Command = new("command");
    private static readonly FlagParameter LeaveSandbox = new("dangerouslyDisableSandbox")
    {
        Description = "Only after the sandbox blocked it",
    };
    private static readonly NumberParameter Milliseconds = new("timeout")
    {
        Description = "Milliseconds; default 120000, at most 600000",
    };
    private static readonly FlagParameter RunInBackground = new("run_in_background")
    {
        Description = "For servers and watchers",
    };

    /// <summary>
    /// Whether the schema offers the parameter for leaving the sandbox. This is decided once, because a schema that
    /// changed with the mode would invalidate the provider's prompt cache.
    /// </summary>
    private readonly bool _mayHaveSandboxToLeave = canChangeMode || scripts.Runner.Sandbox is { CanBeLeft: true };

    public override string Description { get; } =
        $"Run a {scripts.Shell.Name} command. "
        + "Each call starts a fresh shell in the workspace, with no input and no terminal. "
        + "Long output keeps its start and end.";

    protected override IReadOnlyList<Parameter> Parameters =>
        _mayHaveSandboxToLeave
            ? [Command, LeaveSandbox, Milliseconds, RunInBackground]
            : [Command, Milliseconds, RunInBackground];

    public override ToolPlan Describe(ToolInput input)
    {
        var isBackground = RunInBackground.Read(input);
        var milliseconds = Milliseconds.ReadPositive(input) ?? DefaultMilliseconds;
        var limit = isBackground ? Timeout.InfiniteTimeSpan : TimeSpan.FromMilliseconds(milliseconds);
        return scripts.Plan(Command.Read(input), limit, isBackground, LeaveSandbox.Read(input));
    }
}
