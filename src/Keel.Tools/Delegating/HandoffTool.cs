using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Tools.Delegating;

internal sealed class HandoffTool(Workspace workspace, Subagents subagents, User user)
    : Tool(
        "Handoff",
        "Put a finished plan to the user. If they accept it, an agent with a fresh context carries it out and reports.",
        """{"type":"object","properties":{"plan":{"type":"string","description":"Markdown"},"plan_path":{"type":"string","description":"Or a file that holds it"},"agent":{"type":"string"}}}""",
        Loading.OnDemand
    )
{
    public override ToolPlan Describe(ToolInput input)
    {
        var path = input.OptionalText("plan_path") is { } named ? workspace.Resolve(named) : default;
        var (given, gate) = (path == default ? input.Text("plan") : null, workspace.Gate);
        if (!user.IsPresent && gate.Mode == PermissionMode.Plan)
        {
            throw new ToolException("Nobody can accept a plan in this session. Answer with the plan instead.");
        }

        return new ToolPlan(
            given is null ? workspace.Show(path) : "",
            new Effect.Several([
                new Effect.Converse(),
                .. given is null ? [new Effect.Read(path)] : Array.Empty<Effect>(),
            ]),
            async cancel =>
            {
                var (plan, agent) = (
                    given
                        ?? TextFile
                            .Read(path.Real, Frontmatter.MaxFileBytes, workspace.Configuration.LegacyEncoding)
                            .Text,
                    input.OptionalText("agent")
                );
                if (user.IsPresent)
                {
                    var (mode, advice) = await user.AskAsync(new AgentEvent.PlanProposed(plan), cancel);
                    if (mode is null || !gate.TrySwitch(mode.Value))
                    {
                        return new ToolReply(
                            mode is null
                                ? $"The user wants to keep planning. {advice}"
                                : "Policy keeps this session in plan mode."
                        );
                    }

                    List<string> able =
                    [
                        .. subagents
                            .Kinds.Where(kind =>
                                kind.ModeCeiling > PermissionMode.Plan
                                && !kind.Rules.Any(rule => rule is { Text: "Edit", Effect: RuleEffect.Deny })
                            )
                            .Select(kind => kind.Name),
                    ];
                    agent ??=
                        able.Count > 1
                            ? await user.AskAsync(
                                new AgentEvent.Question("Which agent should carry it out?", able),
                                cancel
                            )
                            : null;
                }

                return await workspace.CallAsync(
                    "Agent",
                    cancel,
                    ("description", "Carry out the plan"),
                    ("subagent_type", agent),
                    ("prompt", $"Carry out this plan, and check the result.\n\n{plan}")
                );
            }
        );
    }
}
