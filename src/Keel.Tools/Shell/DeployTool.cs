using Keel.Agent.Tools;
using Keel.Permissions;

namespace Keel.Tools.Shell;

/// <summary>The model chooses among the configured targets and has no say in their commands.</summary>
internal sealed class DeployTool(IReadOnlyDictionary<string, string> targets, Scripts scripts)
    : Tool(
        "Deploy",
        $"Deploy to a target of this project, once the user has approved. Targets: {string.Join(", ", targets.Keys.DefaultIfEmpty("none are configured"))}.",
        """{"type":"object","properties":{"target":{"type":"string"}},"required":["target"]}""",
        Loading.OnDemand
    )
{
    public override ToolPlan Describe(ToolInput input)
    {
        var name = input.Text("target");
        var command = targets.GetValueOrDefault(name)
            ?? throw new ToolException(
                $"There is no target '{name}'. The user can add deploy.{name}.command to the configuration of a trusted project."
            );
        var plan = scripts.Plan(command, 600_000, leavesSandbox: scripts.Commands.Sandbox is not null);
        return plan with
        {
            Effect = new Effect.Several([new Effect.Confirm($"deploying to {name} always asks"), plan.Effect]),
        };
    }
}
