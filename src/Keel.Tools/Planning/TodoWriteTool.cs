using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Tools.Editing;

namespace Keel.Tools.Planning;

internal sealed class TodoWriteTool(Workspace workspace, FileEditor editor)
    : Tool(
        "TodoWrite",
        "Keep the plan of a long task. Send the whole list each time. persist also writes TODO.md.",
        """
        {"type":"object","properties":{
          "todos":{"type":"array","items":{"type":"object","properties":{"content":{"type":"string"},"status":{"type":"string","enum":["pending","in_progress","completed"]}}}},"persist":{"type":"boolean"}},
         "required":["todos"]}
        """
    )
{
    private const int MaxSteps = 50,
        MaxLength = 300;

    public override ToolPlan Describe(ToolInput input)
    {
        var plan = input
            .Objects("todos", mayBeEmpty: true)
            .ConvertAll(item => new Todo(
                item.OptionalText("task") ?? item.Text("content"),
                item.OptionalText("status") ?? "pending"
            ));
        if (
            plan.Count > MaxSteps
            || plan.Exists(step =>
                step.Content.Length > MaxLength || step.Status is not ("pending" or "in_progress" or "completed")
            )
        )
        {
            throw new ToolException(
                $"A plan has at most {MaxSteps} steps of {MaxLength} characters, each pending, in_progress or completed."
            );
        }

        var subject = $"{plan.Count(step => step.IsDone)} of {plan.Count} done";
        if (!input.Flag("persist"))
        {
            return new ToolPlan(subject, new Effect.Internal(), _ => Task.FromResult<ToolReply>(new PlanReply(plan)));
        }

        var writing = editor.Plan(
            subject,
            [
                workspace.Writing(
                    workspace.Resolve("TODO.md"),
                    $"# TODO\n\n{string.Concat(plan.Select(step => $"{step}\n"))}"
                ),
            ]
        );
        return writing with
        {
            Run = async cancel =>
                await writing.Run(cancel) is EditReply written
                    ? new PlanReply(plan) { Paths = written.Paths }
                    : throw new ToolException("TODO.md was not written."),
        };
    }
}
