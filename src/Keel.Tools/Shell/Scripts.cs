using Keel.Agent.Context;
using Keel.Agent.Tools;
using Keel.Permissions;
using Keel.Permissions.Shell;
using Keel.Platform.Processes;
using Keel.Tools.Auditing;

namespace Keel.Tools.Shell;

/// <summary>The one way in which tools run shell code, so that whichever tool wrote it, the gate judges it as it does Bash's.</summary>
internal sealed class Scripts(Workspace workspace, Commands commands, ShellChanges changes)
{
    private const int MaxMilliseconds = 600_000;

    public Commands Commands => commands;

    public CommandShell Shell => workspace.Configuration.Shell;

    /// <param name="milliseconds">Null lets a background command run until the session ends.</param>
    public ToolPlan Plan(string command, int? milliseconds, bool isBackground = false, bool leavesSandbox = false)
    {
        // The shell would see only what comes before a NUL, which is not what the gate would have judged.
        if (string.IsNullOrWhiteSpace(command) || command.Contains('\0'))
        {
            throw new ToolException("The command is empty or contains a NUL character.");
        }

        if (Secrets.PlaceholderIn(command) is { } placeholder)
        {
            throw new ToolException(
                $"{placeholder} stands for a secret, and a command would get only that text. Use Write or Edit, or have the command read the value from its file."
            );
        }

        var script = ShellScript.Parse(command, workspace.Root, workspace.Configuration.Variables.Home);
        if (InteractiveCommands.Objection(script) is { } objection)
        {
            throw new ToolException(objection);
        }

        var limit = milliseconds is null
            ? Timeout.InfiniteTimeSpan
            : TimeSpan.FromMilliseconds(Math.Min(milliseconds.Value, MaxMilliseconds));
        var (effect, described) = (new Effect.Run(script, leavesSandbox), commands.Sandbox);
        Func<string>? progress = null;
        return new ToolPlan(command, effect, cancel =>
        {
            // The mode may be switched while a call is judged. If either mode had a sandbox, the command runs in it.
            var sandbox = effect.LeavesSandbox ? null : described ?? commands.Sandbox;
            changes.Expect(effect);
            return isBackground
                ? Task.FromResult(commands.StartInBackground(command, sandbox, limit))
                : commands.RunAsync(command, sandbox, limit, output => progress = output, cancel);
        }) { Progress = () => progress?.Invoke() ?? "" };
    }
}
