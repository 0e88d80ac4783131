using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Sandboxing;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Tools.Shell;

/// <summary>
/// Runs shell commands. Any process that outlives its call, deliberately or not, is handed to <see
/// cref="BackgroundJobs"/> and is ended with the session.
/// </summary>
/// <param name="keyVariables">The variables that children must not inherit.</param>
/// <param name="outputFolder">Where long output is saved.</param>
internal sealed class CommandRunner(
    Configuration configuration,
    IReadOnlySet<string> keyVariables,
    Gate gate,
    string outputFolder
) : IAsyncDisposable
{
    private const int MaxNamedSurvivors = 10;

    /// <summary>These keep programs from paging, using colours, or waiting for a person.</summary>
    private static readonly Dictionary<string, string> UnattendedVariables = new()
    {
        ["TERM"] = "dumb",
        ["NO_COLOR"] = "1",
        ["PAGER"] = "cat",
        ["GIT_PAGER"] = "cat",
        ["GIT_EDITOR"] = "true",
        ["GIT_TERMINAL_PROMPT"] = "0",
        ["DEBIAN_FRONTEND"] = "noninteractive",
    };

    internal BackgroundJobs Jobs { get; } = new();

    /// <summary>The sandbox that a command would run in now, or null if there is none.</summary>
    internal Sandbox? Sandbox => gate.Sandbox;

    private Dictionary<string, string> Variables => field ??= CollectVariables();

    private string ShellProgram => field ??= FindShell();

    public async ValueTask DisposeAsync()
    {
        await Jobs.EndAllAsync();
        gate.RemoveTemporaryFiles();
    }

    /// <param name="onStart">
    /// Receives the output capture as soon as the command starts, so that progress can be shown.
    /// </param>
    internal async Task<ToolReply> RunAsync(
        string command,
        Sandbox? sandbox,
        TimeSpan limit,
        Action<OutputCapture> onStart,
        CancellationToken cancel
    )
    {
        var output = new OutputCapture(outputFolder);
        var process = Start(command, sandbox, output);
        onStart(output);

        var failure = await WaitAsync(process, limit, cancel);
        var text = output.Render();
        var survivorsNote = AdoptSurvivors(process, output);
        if (survivorsNote is null)
        {
            output.Dispose();
        }

        var hasFailed = failure is not null;
        var sandboxNote = sandbox?.ExplainIfBlocked(text, hasFailed);
        return new ToolReply(ReplyText.JoinLines(text, failure, survivorsNote, sandboxNote), IsError: hasFailed);
    }

    internal ToolReply StartInBackground(string command, Sandbox? sandbox, TimeSpan limit)
    {
        Jobs.MakeRoom();

        var output = new OutputCapture(outputFolder);
        var outputFile = output.StartFile();
        var process = Start(command, sandbox, output);
        Jobs.AddJob(process, output, limit);
        return new ToolReply(
            $"Started in the background with the id {process.Id}. "
                + $"Output goes to {outputFile}, and its last line will give the exit code. {HowToStop(process)}"
        );
    }

    /// <summary>
    /// Waits for a command, and ends it on a timeout or cancellation. Returns a message about the failure, or null if
    /// the command succeeded.
    /// </summary>
    private static async Task<string?> WaitAsync(ChildProcess process, TimeSpan limit, CancellationToken cancel)
    {
        try
        {
            var exitCode = await process.Exit.WaitAsync(limit, cancel);
            var draining = process.Drained.WaitAsync(BackgroundJobs.DrainLimit, cancel);
            await draining.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return exitCode == 0 ? null : $"Exit code {exitCode}.";
        }
        catch (TimeoutException)
        {
            await process.EndAsync();
            return $"Timed out after {limit.TotalSeconds:0.###} s; the command and its children were ended. "
                + "Raise timeout, or set run_in_background.";
        }
        catch (OperationCanceledException)
        {
            await process.EndAsync();
            return "Interrupted; the command and its children were ended.";
        }
    }

    private Dictionary<string, string> CollectVariables()
    {
        var variables = new Dictionary<string, string>(UnattendedVariables);
        foreach (var (name, value) in configuration.ChildVariables(keyVariables))
        {
            // These variables are dropped, because they could make cd and wildcards resolve to different paths from
            // those that the permission gate checked.
            if (name is not ("CDPATH" or "BASHOPTS" or "PWD"))
            {
                variables.TryAdd(name, value);
            }
        }

        return variables;
    }

    private string FindShell() =>
        configuration.Shell.Find(configuration.Variables)
        ?? throw new ToolException($"{configuration.Shell.Name} is not installed, so no command can run.");

    private ChildProcess Start(string command, Sandbox? sandbox, OutputCapture output)
    {
        var spec = configuration.Shell.Spec(ShellProgram, command, configuration.Workspace, Variables);
        return new ChildProcess(sandbox?.Wrap(spec) ?? spec, output.Add);
    }

    /// <summary>
    /// Takes ownership of any processes that a command has left running. Returns a note about them for the model, or
    /// null if there are none.
    /// </summary>
    private string? AdoptSurvivors(ChildProcess process, OutputCapture output)
    {
        if (!process.MayHaveSurvivors)
        {
            return null;
        }

        var survivors = process.Members();
        if (survivors.Count == 0 && process.Drained.IsCompleted)
        {
            return null;
        }

        Jobs.Adopt(process, output);
        if (survivors.Count == 0)
        {
            // Something outside the process group still holds the output open.
            return "[A process has detached itself and is still running. Keel cannot end it.]";
        }

        var names = survivors.Take(MaxNamedSurvivors).Select(survivor => $"{survivor.Name} (pid {survivor.Id})");
        return $"[Still running: {string.Join(", ", names)}. {HowToStop(process)} "
            + "Use run_in_background for a command whose later output you need.]";
    }

    private string HowToStop(ChildProcess process)
    {
        // A sandboxed command cannot see the processes of another, and Windows has no process groups.
        var canKillGroup = Sandbox is null && configuration.Shell == CommandShell.Bash && !OperatingSystem.IsWindows();
        return canKillGroup
            ? $"It ends with this session, or with `kill -- -{process.Id}`."
            : "It ends with this session.";
    }
}
