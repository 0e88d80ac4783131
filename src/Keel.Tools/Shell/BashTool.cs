using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Permissions.Shell;

namespace Keel.Tools.Shell;

internal sealed class BashTool(Workspace workspace, Commands commands) : Tool(
    "Bash",
    "Run a bash command. Each call starts a fresh shell in the workspace, with no input and no terminal. Long output keeps its start and end.",
    """
    {"type":"object","properties":{
      "command":{"type":"string"},
      "timeout":{"type":"integer","description":"Milliseconds; default 120000, at most 600000"},
      "run_in_background":{"type":"boolean","description":"For servers and watchers: returns at once with an output file to Read"}},
     "required":["command"]}
    """)
{
    private const int DefaultMilliseconds = 120_000, MaxMilliseconds = 600_000;

    public override ToolPlan Describe(ToolInput input)
    {
        // The shell would see only what comes before a NUL, which is not what the gate would have judged.
        var command = input.Text("command");
        if (string.IsNullOrWhiteSpace(command) || command.Contains('\0'))
        {
            throw new ToolException("The command is empty or contains a NUL character.");
        }

        var script = ShellScript.Parse(command, workspace.Root, workspace.Configuration.Variables.Home);
        if (InteractiveCommands.Objection(script) is { } objection)
        {
            throw new ToolException(objection);
        }

        var limit = TimeSpan.FromMilliseconds(input.Number("timeout") is > 0 and var given ? Math.Min(given, MaxMilliseconds) : DefaultMilliseconds);
        return new ToolPlan(command, new Effect.Run(script), input.Flag("run_in_background")
            ? _ => Task.FromResult(commands.StartInBackground(command))
            : cancel => commands.RunAsync(command, limit, cancel));
    }
}
