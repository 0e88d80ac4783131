using Keel.Agent.Tools;

namespace Keel.Tools.Delegating;

internal sealed class AgentTool(Subagents subagents)
    : Tool(
        "Agent",
        "Give a task to a subagent, which sees only your prompt and returns a report. Several run in parallel.",
        """
        {"type":"object","properties":{
          "description":{"type":"string"},"prompt":{"type":"string"},"subagent_type":{"type":"string"},"run_in_background":{"type":"boolean"},"isolation":{"type":"string","enum":["worktree"]}},
         "required":["description","prompt"]}
        """
    )
{
    public override IReadOnlyList<string> Aliases => ["Task"];

    public override ToolPlan Describe(ToolInput input) =>
        subagents.Plan(
            subagents.Find(input.OptionalText("subagent_type")),
            input.OptionalText("description") ?? "",
            input.Text("prompt"),
            input
        );
}
