using Keel.Agent.Tools;

namespace Keel.Tools.Shell;

internal sealed class BashTool(Scripts scripts, bool canChangeMode)
    : Tool(
        "Bash",
        $"Run a {scripts.Shell.Name} command. Each call starts a fresh shell in the workspace, with no input and no terminal. Long output keeps its start and end.",
        $$$"""
        {"type":"object","properties":{
          "command":{"type":"string"},{{{(
            canChangeMode || scripts.Commands.Sandbox is { CanBeLeft: true } ? LeavingSandbox : ""
        )}}}
          "timeout":{"type":"integer","description":"Milliseconds; default 120000, at most 600000"},
          "run_in_background":{"type":"boolean","description":"For servers and watchers"}},
         "required":["command"]}
        """
    )
{
    private const int DefaultMilliseconds = 120_000;
    private const string LeavingSandbox =
        """ "dangerouslyDisableSandbox":{"type":"boolean","description":"Only after the sandbox blocked it"},""";

    public override ToolPlan Describe(ToolInput input)
    {
        var (isBackground, limit) = (
            input.Flag("run_in_background"),
            input.Number("timeout") is > 0 and var given ? given : DefaultMilliseconds
        );
        return scripts.Plan(
            input.Text("command"),
            isBackground ? null : limit,
            isBackground,
            input.Flag("dangerouslyDisableSandbox")
        );
    }
}
