using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;

namespace Keel.Tools.Planning;

internal sealed class TodoWriteTool() : Tool(
    "TodoWrite",
    "Keep the plan of a task with several steps. Send the whole list each time.",
    """{"type":"object","properties":{"todos":{"type":"array","items":{"type":"object","properties":{"content":{"type":"string"},"status":{"type":"string","enum":["pending","in_progress","completed"]}},"required":["content","status"]}}},"required":["todos"]}""")
{
    private const int MaxSteps = 50, MaxLength = 300;

    public override ToolPlan Describe(ToolInput input)
    {
        var plan = input.Objects("todos", mayBeEmpty: true).ConvertAll(item => new Todo(item.Text("content"), item.OptionalText("status") ?? "pending"));
        if (plan.Count > MaxSteps || plan.Exists(step => step.Content.Length > MaxLength || step.Status is not ("pending" or "in_progress" or "completed")))
        {
            throw new ToolException($"A plan has at most {MaxSteps} steps of {MaxLength} characters, each pending, in_progress or completed.");
        }

        return new ToolPlan($"{plan.Count(step => step.IsDone)} of {plan.Count} done", new Effect.Internal(), _ => Task.FromResult<ToolReply>(new PlanReply(plan)));
    }
}
