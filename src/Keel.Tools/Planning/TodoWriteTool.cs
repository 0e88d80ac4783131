using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Tools;
using Keel.Tools.Editing;

namespace Keel.Tools.Planning;

/// <summary>Replaces the session's plan, and on request also writes it to TODO.md.</summary>
internal sealed class TodoWriteTool(Workspace workspace, FileEditor editor) : Tool(ToolCatalog.TodoWrite)
{
    // The model sends the whole plan with each change, so the plan has to stay small.
    private const int MaxSteps = 50;
    private const int MaxStepLength = 300;

    private static readonly OptionalTextParameter Content = new("content") { Aliases = ["task"] };
    private static readonly OptionalTextParameter Status = new("status") { Choices = Todo.Statuses };
    private static readonly ObjectListParameter Steps = new("todos", [Content, Status]) { MayBeEmpty = true };
    private static readonly FlagParameter Persist = new("persist");

    public override string Description =>
        "Keep the plan of a long task. Send the whole list each time. persist also writes TODO.md.";

    protected override IReadOnlyList<Parameter> Parameters => [Steps, Persist];

    public override ToolPlan Describe(ToolInput input)
    {
        var steps = Steps.Read(input).ConvertAll(ReadStep);
        if (steps.Count > MaxSteps || !steps.TrueForAll(IsValid))
        {
            throw new ToolException(
                $"A plan has at most {MaxSteps} steps of {MaxStepLength} characters, "
                    + "each pending, in_progress or completed."
            );
        }

        var subject = $"{steps.Count(step => step.IsDone)} of {steps.Count} done";
        if (Persist.Read(input))
        {
            return PlanWritingTodoFile(subject, steps);
        }

        return ToolPlan.Synchronous(subject, new Effect.Internal(), _ => new PlanReply(steps));
    }

    private static Todo ReadStep(ToolInput item) => new(Content.Require(item), Status.Read(item) ?? Todo.Pending);

    private static bool IsValid(Todo step) =>
        step.Content.Length <= MaxStepLength && Todo.Statuses.Contains(step.Status);

    private ToolPlan PlanWritingTodoFile(string subject, List<Todo> steps)
    {
        var list = string.Concat(steps.Select(step => $"{step}\n"));
        var change = FileChanges.ForWriting(workspace, workspace.Resolve("TODO.md"), $"# TODO\n\n{list}");
        var writing = editor.Plan(subject, [change]);
        return writing with { Run = WriteAsync };

        async Task<ToolReply> WriteAsync(CancellationToken cancel)
        {
            if (await writing.Run(cancel) is not EditReply written)
            {
                throw new ToolException("TODO.md was not written.");
            }

            return new PlanReply(steps) { Paths = written.Paths };
        }
    }
}
