using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>Shows the output of a background command, whether Spawn or Bash has started it.</summary>
internal sealed class SpawnStatusTool(ScriptPlanner scripts) : Tool(ToolCatalog.SpawnStatus, Loading.OnDemand)
{
    public static readonly RequiredTextParameter ProcessId = new("id")
    {
        SchemaType = "integer",
        Aliases = ["bash_id", "shell_id", "task_id"],
    };

    public override string Description => "The output of a background process, and whether it still runs.";

    public override IReadOnlyList<string> Aliases => ["BashOutput", "TaskOutput", "spawn_status"];

    protected override IReadOnlyList<Parameter> Parameters => [ProcessId];

    public override ToolPlan Describe(ToolInput input)
    {
        var id = ProcessId.Read(input);
        return ToolPlan.Synchronous(id, new Effect.Internal(), _ => scripts.Runner.Jobs.StatusOf(id));
    }
}
