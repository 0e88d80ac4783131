using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>Ends a background command, whether Spawn or Bash has started it.</summary>
internal sealed class SpawnStopTool(ScriptPlanner scripts) : Tool(ToolCatalog.SpawnStop, Loading.OnDemand)
{
    private static readonly RequiredTextParameter ProcessId = SpawnStatusTool.ProcessId;

    public override string Description => "End a background process and its children.";

    public override IReadOnlyList<string> Aliases => ["KillShell", "TaskStop", "spawn_stop"];

    protected override IReadOnlyList<Parameter> Parameters => [ProcessId];

    public override ToolPlan Describe(ToolInput input)
    {
        var id = ProcessId.Read(input);
        return new ToolPlan(id, new Effect.Internal(), _ => scripts.Runner.Jobs.StopAsync(id))
        {
            RunsInParallel = false,
        };
    }
}
