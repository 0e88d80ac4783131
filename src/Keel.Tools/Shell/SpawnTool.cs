using Keel.Agent.Tools;
using Keel.Agent.Tools.Parameters;
using Keel.Permissions.Tools;

namespace Keel.Tools.Shell;

/// <summary>Starts a command in the background, in a folder of the model's choice.</summary>
internal sealed class SpawnTool(ScriptPlanner scripts) : Tool(ToolCatalog.Spawn, Loading.OnDemand)
{
    private static readonly RequiredTextParameter Command = new("command");
    private static readonly OptionalTextParameter Folder = new("workdir");
    private static readonly NumberParameter Seconds = new("timeout");

    public override string Description =>
        "Start a background process, such as a server. With a timeout it is ended after so many seconds.";

    protected override IReadOnlyList<Parameter> Parameters => [Command, Folder, Seconds];

    public override ToolPlan Describe(ToolInput input)
    {
        var folder = Folder.Read(input);
        var command = Command.Read(input);
        if (!string.IsNullOrEmpty(folder))
        {
            command = scripts.Shell.Within(folder, command);
        }

        var seconds = Seconds.ReadPositive(input);
        var limit = seconds is null ? Timeout.InfiniteTimeSpan : TimeSpan.FromSeconds(seconds.Value);
        return scripts.Plan(command, limit, isBackground: true);
    }
}
