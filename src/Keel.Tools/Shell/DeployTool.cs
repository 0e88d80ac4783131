using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>
/// Runs a project's deployment command, and always asks the user first. The model chooses one of the configured
/// targets, but cannot change its command.
/// </summary>
/// <param name="targets">The command of each target, by its name.</param>
internal sealed class DeployTool(IReadOnlyDictionary<string, string> targets, ScriptPlanner scripts)
    : Tool(ToolCatalog.Deploy, Loading.OnDemand)
{
    private static readonly RequiredTextParameter Target = new("target");

    public override string Description =>
        "Deploy to a target of this project, once the user has approved. "
        + $"Targets: {string.Join(", ", targets.Keys.DefaultIfEmpty("none are configured"))}.";

    protected override IReadOnlyList<Parameter> Parameters => [Target];

    public override ToolPlan Describe(ToolInput input)
    {
        var name = Target.Read(input);
        if (!targets.TryGetValue(name, out var command))
        {
            throw new ToolException(
                $"There is no target '{name}'. "
                    + $"The user can add deploy.{name}.command to the configuration of a trusted project."
            );
        }

        var plan = scripts.Plan(
            command,
            ScriptPlanner.LongestTimeLimit,
            leavesSandbox: scripts.Runner.Sandbox is not null
        );
        var confirmation = new Effect.Confirm($"deploying to {name} always asks");
        return plan with { Effect = new Effect.Several([confirmation, plan.Effect]) };
    }
}
