using Keel.Agent.Tools;
using Keel.Permissions;

namespace Keel.Tools.Shell;

/// <summary>Background processes. The last two also work on those that Bash has started.</summary>
internal static class SpawnTools
{
    private const string ById = """{"type":"object","properties":{"id":{"type":"integer"}},"required":["id"]}""";

    public static IEnumerable<Tool> Create(Scripts scripts) =>
        [
            new PlainTool(
                "Spawn",
                "Start a background process, such as a server. With a timeout it is ended after so many seconds.",
                """{"type":"object","properties":{"command":{"type":"string"},"workdir":{"type":"string"},"timeout":{"type":"integer"}},"required":["command"]}""",
                input =>
                    scripts.Plan(
                        input.OptionalText("workdir") is { Length: > 0 } folder
                            ? scripts.Shell.Within(folder, input.Text("command"))
                            : input.Text("command"),
                        input.Number("timeout") is > 0 and var seconds ? Math.Min(seconds, 600) * 1000 : null,
                        isBackground: true
                    )
            ),
            new PlainTool(
                "SpawnStatus",
                "The output of a background process, and whether it still runs.",
                ById,
                input => new ToolPlan(Id(input), new Effect.Internal(), _ =>
                    Task.FromResult(scripts.Commands.StatusOf(Id(input)))
                ),
                "BashOutput",
                "TaskOutput",
                "spawn_status"
            ),
            new PlainTool(
                "SpawnStop",
                "End a background process and its children.",
                ById,
                input => new ToolPlan(Id(input), new Effect.Internal(), _ => scripts.Commands.StopAsync(Id(input)))
                {
                    RunsBeside = false,
                },
                "KillShell",
                "TaskStop",
                "spawn_stop"
            ),
        ];

    private static string Id(ToolInput input) =>
        input.OptionalText("bash_id")
        ?? input.OptionalText("shell_id")
        ?? input.OptionalText("task_id")
        ?? input.Text("id");
}
