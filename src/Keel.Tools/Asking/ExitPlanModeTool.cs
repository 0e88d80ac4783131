using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Settings;

namespace Keel.Tools.Asking;

internal sealed class ExitPlanModeTool(User user, Gate gate)
    : Tool(
        "ExitPlanMode",
        "In plan mode, present your finished plan. If the user accepts it, plan mode ends and you carry it out.",
        """{"type":"object","properties":{"plan":{"type":"string","description":"Markdown"}},"required":["plan"]}"""
    )
{
    public override ToolPlan Describe(ToolInput input)
    {
        var proposal =
            gate.Mode == PermissionMode.Plan
                ? new AgentEvent.PlanProposed(input.Text("plan"))
                : throw new ToolException("This is not plan mode. Go on with the work.");
        return new ToolPlan("", new Effect.Converse(), async cancel => new ToolReply(
            await user.AskAsync(proposal, cancel) switch
            {
                ({ } mode, _) => gate.TrySwitch(mode)
                    ? "The user accepted the plan. Carry it out."
                    : "The user accepted the plan, but policy keeps this session in plan mode.",
                (_, var advice) => $"The user wants to keep planning. {advice}".TrimEnd(),
            }
        ));
    }
}
