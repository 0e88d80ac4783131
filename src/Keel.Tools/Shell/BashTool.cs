using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Permissions.Shell;
using Keel.Tools.Auditing;

namespace Keel.Tools.Shell;

internal sealed class BashTool(Workspace workspace, Commands commands, ShellChanges changes, bool canChangeMode) : Tool(
    "Bash",
    "Run a bash command. Each call starts a fresh shell in the workspace, with no input and no terminal. Long output keeps its start and end.",
    $$$"""
    {"type":"object","properties":{
      "command":{"type":"string"},{{{(canChangeMode || commands.Sandbox is { CanBeLeft: true } ? LeavingSandbox : "")}}}
      "timeout":{"type":"integer","description":"Milliseconds; default 120000, at most 600000"},
      "run_in_background":{"type":"boolean","description":"For servers and watchers: returns at once with an output file to Read"}},
     "required":["command"]}
    """)
{
    private const int DefaultMilliseconds = 120_000, MaxMilliseconds = 600_000;
    private const string LeavingSandbox = """ "dangerouslyDisableSandbox":{"type":"boolean","description":"Only after the sandbox blocked the command; asks the user"},""";

    public override ToolPlan Describe(ToolInput input)
    {
        // The shell would see only what comes before a NUL, which is not what the gate would have judged.
        var command = input.Text("command");
        if (string.IsNullOrWhiteSpace(command) || command.Contains('\0'))
        {
            throw new ToolException("The command is empty or contains a NUL character.");
        }

        if (Secrets.PlaceholderIn(command) is { } placeholder)
        {
            throw new ToolException($"{placeholder} stands for a secret, and a command would get only that text. Use Write or Edit, or have the command read the value from its file.");
        }

        var script = ShellScript.Parse(command, workspace.Root, workspace.Configuration.Variables.Home);
        if (InteractiveCommands.Objection(script) is { } objection)
        {
            throw new ToolException(objection);
        }

        var limit = TimeSpan.FromMilliseconds(input.Number("timeout") is > 0 and var given ? Math.Min(given, MaxMilliseconds) : DefaultMilliseconds);
        var (effect, isBackground) = (new Effect.Run(script, input.Flag("dangerouslyDisableSandbox")), input.Flag("run_in_background"));
        var described = commands.Sandbox;
        Func<string>? progress = null;
        return new ToolPlan(command, effect, cancel =>
        {
            // The mode may be switched while a call is judged. If either mode had a sandbox, the command runs in it.
            var sandbox = effect.LeavesSandbox ? null : described ?? commands.Sandbox;
            changes.Expect(effect);
            return isBackground ? Task.FromResult(commands.StartInBackground(command, sandbox)) : commands.RunAsync(command, sandbox, limit, output => progress = output, cancel);
        })
        {
            Progress = () => progress?.Invoke() ?? "",
        };
    }
}
