using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Delegating;

/// <summary>Gives a task to a subagent.</summary>
internal sealed class AgentTool(Subagents subagents) : Tool(ToolCatalog.Agent)
{
    private const string InWorktree = "worktree";

    public static readonly RequiredTextParameter Title = new("description") { Fallback = "" };
    public static readonly RequiredTextParameter TaskPrompt = new("prompt");
    public static readonly OptionalTextParameter SubagentType = new("subagent_type");
    private static readonly FlagParameter RunInBackground = new("run_in_background");
    private static readonly OptionalTextParameter Isolation = new("isolation") { Choices = [InWorktree] };

    /// <summary>
    /// This parameter is not in the schema. A skill that runs in a subagent uses it to choose the model.
    /// </summary>
    public static readonly OptionalTextParameter Model = new("model");

    public override string Description =>
        "Give a task to a subagent, which sees only your prompt and returns a report. Several run in parallel.";

    public override IReadOnlyList<string> Aliases => ["Task"];

    protected override IReadOnlyList<Parameter> Parameters =>
        [Title, TaskPrompt, SubagentType, RunInBackground, Isolation];

    public override ToolPlan Describe(ToolInput input)
    {
        var kind = subagents.Find(SubagentType.Read(input));
        var task = new SubagentTask(
            kind,
            Title.Read(input),
            TaskPrompt.Read(input),
            input.CallId,
            IsIsolated: kind.WantsWorktree || Isolation.Read(input) == InWorktree,
            IsBackground: kind.WantsBackground || RunInBackground.Read(input),
            Model.Read(input)
        );
        return subagents.Plan(task);
    }
}
