using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Settings;

namespace Keel.Tools.Asking;

/// <summary>Shows the user a plan. If they accept it, the session switches to the mode that they choose.</summary>
internal sealed class ExitPlanModeTool(User user, Gate gate) : Tool(ToolCatalog.ExitPlanMode)
{
    private static readonly RequiredTextParameter Plan = new("plan") { Description = "Markdown" };

    public override string Description =>
        "In plan mode, present your finished plan. If the user accepts it, plan mode ends and you carry it out.";

    protected override IReadOnlyList<Parameter> Parameters => [Plan];

    public override ToolPlan Describe(ToolInput input)
    {
        if (gate.Mode != PermissionMode.Plan)
        {
            throw new ToolException("This is not plan mode. Go on with the work.");
        }

        var proposal = new AgentEvent.PlanProposed(Plan.Read(input));
        return new ToolPlan(Subject: "", new Effect.Converse(), cancel => ProposeAsync(proposal, cancel));
    }

    private async Task<ToolReply> ProposeAsync(AgentEvent.PlanProposed proposal, CancellationToken cancel)
    {
        var (mode, advice) = await user.AskAsync(proposal, cancel);
        if (mode is null)
        {
            return new ToolReply($"The user wants to keep planning. {advice}".TrimEnd());
        }

        if (!gate.TrySwitchMode(mode.Value))
        {
            return new ToolReply("The user accepted the plan, but policy keeps this session in plan mode.");
        }

        return new ToolReply("The user accepted the plan. Carry it out.");
    }
}
