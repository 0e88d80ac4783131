using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Shell;
using Keel.Platform.Processes;
using Keel.Tools.Auditing;

namespace Keel.Tools.Shell;

/// <summary>
/// Plans shell commands for all tools, so that the permission gate checks every command as if it came from the Bash
/// tool.
/// </summary>
internal sealed class ScriptPlanner(Workspace workspace, CommandRunner runner, ShellChanges changes)
{
    /// <summary>
    /// The maximum time limit. A command that needs longer should run in the background with no limit.
    /// </summary>
    public static readonly TimeSpan LongestTimeLimit = TimeSpan.FromMinutes(10);

    public CommandRunner Runner => runner;

    public CommandShell Shell => workspace.Configuration.Shell;

    /// <param name="limit">An infinite limit lets a background command run until the session ends.</param>
    public ToolPlan Plan(string command, TimeSpan limit, bool isBackground = false, bool leavesSandbox = false)
    {
        var effect = new Effect.Run(ParseRunnable(command), leavesSandbox);
        if (limit > LongestTimeLimit)
        {
            limit = LongestTimeLimit;
        }

        var sandboxWhenPlanned = runner.Sandbox;
        OutputCapture? output = null;
        return new ToolPlan(command, effect, RunAsync) { Progress = () => output?.Render() ?? "" };

        Task<ToolReply> RunAsync(CancellationToken cancel)
        {
            // The permission mode may change between planning and running. If either mode has a sandbox, the command
            // runs in that sandbox.
            var sandbox = leavesSandbox ? null : sandboxWhenPlanned ?? runner.Sandbox;
            changes.BeforeCommand(effect);
            if (isBackground)
            {
                return Task.FromResult(runner.StartInBackground(command, sandbox, limit));
            }

            return runner.RunAsync(command, sandbox, limit, onStart: capture => output = capture, cancel);
        }
    }

    /// <exception cref="ToolException">The command could not do what the model means by it.</exception>
    private ShellScript ParseRunnable(string command)
    {
        // The shell would see only what comes before a NUL, which is not what the gate would have judged.
        if (string.IsNullOrWhiteSpace(command) || command.Contains('\0'))
        {
            throw new ToolException("The command is empty or contains a NUL character.");
        }

        if (Secrets.FindPlaceholder(command) is { } placeholder)
        {
            throw new ToolException(
                $"{placeholder} stands for a secret, and a command would get only that text. "
                    + "Use Write or Edit, or have the command read the value from its file."
            );
        }

        var script = ShellScript.Parse(command, workspace.Root, workspace.Configuration.Variables.Home);
        if (InteractiveCommands.Objection(script) is { } objection)
        {
            throw new ToolException(objection);
        }

        return script;
    }
}
