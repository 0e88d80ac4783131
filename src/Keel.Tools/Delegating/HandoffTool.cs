using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Definitions;
using Keel.Settings.Sections;

namespace Keel.Tools.Delegating;

/// <summary>
/// Has a subagent carry out a plan. If a user is present, they first accept the plan, and may choose the subagent.
/// </summary>
internal sealed class HandoffTool(Workspace workspace, Subagents subagents, User user)
    : Tool(ToolCatalog.Handoff, Loading.OnDemand)
{
    private static readonly OptionalTextParameter PlanText = new("plan") { Description = "Markdown" };
    private static readonly OptionalTextParameter PlanPath = new("plan_path")
    {
        Description = "Or a file that holds it",
    };
    private static readonly OptionalTextParameter AgentName = new("agent");

    public override string Description =>
        "Put a finished plan to the user. If they accept it, an agent with a fresh context carries it out and reports.";

    protected override IReadOnlyList<Parameter> Parameters => [PlanText, PlanPath, AgentName];

    public override ToolPlan Describe(ToolInput input)
    {
        var plan = PlanPath.Read(input) is { } path ? DescribeFromFile(path, input) : DescribeFromText(input);
        if (!user.IsPresent && workspace.Gate.Mode == PermissionMode.Plan)
        {
            throw new ToolException("Nobody can accept a plan in this session. Answer with the plan instead.");
        }

        return plan;
    }

    private static bool CanEdit(AgentDefinition kind)
    {
        var isDeniedEdits = kind.Rules.Any(rule =>
            rule.Effect == RuleEffect.Deny && rule.Text == ToolCatalog.Edit.Name
        );
        return kind.ModeCeiling > PermissionMode.Plan && !isDeniedEdits;
    }

    private ToolPlan DescribeFromText(ToolInput input)
    {
        var plan = PlanText.Require(input);
        var effect = new Effect.Several([new Effect.Converse()]);
        return new ToolPlan(Subject: "", effect, cancel => HandOffAsync(plan, input, cancel));
    }

    private ToolPlan DescribeFromFile(string givenPath, ToolInput input)
    {
        var path = workspace.Resolve(givenPath);
        var effect = new Effect.Several([new Effect.Converse(), new Effect.Read(path)]);
        return new ToolPlan(workspace.DisplayPath(path), effect, cancel => HandOffAsync(ReadPlan(path), input, cancel));
    }

    private string ReadPlan(ResolvedPath path) =>
        TextFile.Read(path.Real, Frontmatter.MaxFileBytes, workspace.Configuration.LegacyEncoding).Text;

    private async Task<ToolReply> HandOffAsync(string plan, ToolInput input, CancellationToken cancel)
    {
        var agent = AgentName.Read(input);
        if (user.IsPresent)
        {
            var (mode, advice) = await user.AskAsync(new AgentEvent.PlanProposed(plan), cancel);
            if (mode is null)
            {
                return new ToolReply($"The user wants to keep planning. {advice}");
            }

            if (!workspace.Gate.TrySwitchMode(mode.Value))
            {
                return new ToolReply("Policy keeps this session in plan mode.");
            }

            agent ??= await AskForAgentAsync(cancel);
        }

        return await workspace.CallAsync(
            ToolCatalog.Agent.Name,
            cancel,
            (AgentTool.Title.Name, "Carry out the plan"),
            (AgentTool.SubagentType.Name, agent),
            (AgentTool.TaskPrompt.Name, $"Carry out this plan, and check the result.\n\n{plan}")
        );
    }

    /// <summary>
    /// Asks the user which agent should carry out the plan. If at most one kind of agent can edit files, returns null
    /// without asking, which selects the general agent.
    /// </summary>
    private async Task<string?> AskForAgentAsync(CancellationToken cancel)
    {
        var candidates = subagents.Kinds.Where(CanEdit).Select(kind => kind.Name).ToList();
        if (candidates.Count <= 1)
        {
            return null;
        }

        return await user.AskAsync(new AgentEvent.Question("Which agent should carry it out?", candidates), cancel);
    }
}
