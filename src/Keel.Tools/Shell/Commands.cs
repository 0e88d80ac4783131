using System.Collections.Concurrent;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Permissions;
using Keel.Permissions.Sandboxing;
using Keel.Platform.Processes;
using Keel.Settings;

namespace Keel.Tools.Shell;

/// <summary>Runs shell commands and owns every process that they leave behind, until the session ends.</summary>
/// <param name="keyVariables">The variables that children must not inherit.</param>
internal sealed class Commands(
    Configuration configuration,
    IReadOnlySet<string> keyVariables,
    Gate gate,
    string outputFolder
) : IAsyncDisposable
{
    private const int MaxBackgroundJobs = 16;
    private static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(1);

    // Whatever would page, colour or prompt is told not to.
    private static readonly Dictionary<string, string> Unattended = new()
    {
        ["TERM"] = "dumb",
        ["NO_COLOR"] = "1",
        ["PAGER"] = "cat",
        ["GIT_PAGER"] = "cat",
        ["GIT_EDITOR"] = "true",
        ["GIT_TERMINAL_PROMPT"] = "0",
        ["DEBIAN_FRONTEND"] = "noninteractive",
    };

    private readonly List<(ChildProcess Process, Task Closed)> _jobs = [];
    private readonly ConcurrentDictionary<int, (ChildProcess Process, OutputCapture Output)> _started = [];

    // These would make cd and wildcards mean something other than what the gate worked out.
    private Dictionary<string, string> Environment =>
        field ??= Unattended
            .UnionBy(
                configuration
                    .ChildVariables(keyVariables)
                    .Where(pair => pair.Key is not ("CDPATH" or "BASHOPTS" or "PWD")),
                pair => pair.Key
            )
            .ToDictionary();

    private string Program =>
        field ??= configuration.Shell.Find(configuration.Variables)
            ?? throw new ToolException($"{configuration.Shell.Name} is not installed, so no command can run.");

    /// <summary>What a command would run inside now.</summary>
    internal Sandbox? Sandbox => gate.Sandbox;

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(
            _jobs.Select(async job =>
            {
                await job.Process.EndAsync();
                await Task.WhenAny(job.Closed, Task.Delay(DrainLimit));
            })
        );
        gate.RemoveTemporaryFiles();
    }

    internal async Task<ToolReply> RunAsync(
        string command,
        Sandbox? sandbox,
        TimeSpan limit,
        Action<Func<string>> onStart,
        CancellationToken cancel
    )
    {
        var output = new OutputCapture(outputFolder);
        var process = Start(command, sandbox, output);
        onStart(output.Render);
        string? status;
        try
        {
            status = await process.Exit.WaitAsync(limit, cancel) is not 0 and var code ? $"Exit code {code}." : null;
            await process.Drained.WaitAsync(DrainLimit, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception error) when (error is TimeoutException or OperationCanceledException)
        {
            await process.EndAsync();
            status =
                error is TimeoutException
                    ? $"Timed out after {limit.TotalSeconds:0.###} s; the command and its children were ended. Raise timeout, or set run_in_background."
                    : "Interrupted; the command and its children were ended.";
        }

        var text = output.Render();
        var leftover = process.MayHaveSurvivors ? Adopt(process, output) : null;
        if (leftover is null)
        {
            output.Dispose();
        }

        return new ToolReply(
            string.Join(
                '\n',
                new[] { text, status, leftover, sandbox?.Explain(text, hasFailed: status is not null) }.Where(part =>
                    !string.IsNullOrEmpty(part)
                )
            ),
            IsError: status is not null
        );
    }

    internal ToolReply StartInBackground(string command, Sandbox? sandbox, TimeSpan limit)
    {
        lock (_jobs)
        {
            if (_jobs.Count(job => !job.Closed.IsCompleted) >= MaxBackgroundJobs)
            {
                throw new ToolException(
                    $"{MaxBackgroundJobs} commands are already running in the background. Stop one first."
                );
            }
        }

        _started
            .Where(job => job.Value.Process.Exit.IsCompleted)
            .OrderBy(job => job.Key)
            .SkipLast(MaxBackgroundJobs)
            .ToList()
            .ForEach(job => _started.TryRemove(job));
        var output = new OutputCapture(outputFolder);
        var file = output.Save();
        var process = Start(command, sandbox, output);
        Own(process, output);
        _started[process.Id] = (process, output);
        _ = process
            .Exit.WaitAsync(limit)
            .ContinueWith(
                _ => process.EndAsync(),
                CancellationToken.None,
                TaskContinuationOptions.OnlyOnFaulted,
                TaskScheduler.Default
            );
        return new ToolReply(
            $"Started in the background with the id {process.Id}. Output goes to {file}, and its last line will give the exit code. {HowToStop(process)}"
        );
    }

    internal ToolReply StatusOf(string id)
    {
        var (process, output) = Started(id);
        return new ToolReply(
            $"{output.Render()}\n[{(process.Exit.IsCompleted ? $"Exit code {process.Exit.Result}." : "Still running.")}]".TrimStart(
                '\n'
            )
        );
    }

    internal async Task<ToolReply> StopAsync(string id)
    {
        await Started(id).Process.EndAsync();
        return StatusOf(id);
    }

    private (ChildProcess Process, OutputCapture Output) Started(string id) =>
        int.TryParse(id, out var number) && _started.TryGetValue(number, out var job)
            ? job
            : throw new ToolException(
                $"No background process has the id {id}. There are: {string.Join(", ", _started.Keys.Select(key => $"{key}").DefaultIfEmpty("none"))}."
            );

    private ChildProcess Start(string command, Sandbox? sandbox, OutputCapture output)
    {
        var spec = configuration.Shell.Spec(Program, command, configuration.Workspace, Environment);
        return new ChildProcess(sandbox?.Wrap(spec) ?? spec, output.Add);
    }

    private string? Adopt(ChildProcess process, OutputCapture output)
    {
        var members = process.Members();
        if (members.Count == 0 && process.Drained.IsCompleted)
        {
            return null;
        }

        Own(process, output);
        return members.Count == 0
            ? "[A process has detached itself and is still running. Keel cannot end it.]"
            : $"[Still running: {string.Join(", ", members.Take(10).Select(member => $"{member.Name} (pid {member.Id})"))}. {HowToStop(process)} "
                + "Use run_in_background for a command whose later output you need.]";
    }

    private void Own(ChildProcess process, OutputCapture output)
    {
        lock (_jobs)
        {
            _jobs.RemoveAll(job => job.Closed.IsCompleted && !job.Process.MayHaveSurvivors);
            _jobs.Add((process, CloseAsync()));
        }

        async Task CloseAsync()
        {
            await process.Drained;
            output.Close($"Exit code {await process.Exit}.");
        }
    }

    // A sandboxed command cannot see the processes of another, and Windows has no process groups.
    private string HowToStop(ChildProcess process) =>
        Sandbox is null && configuration.Shell == CommandShell.Bash && !OperatingSystem.IsWindows()
            ? $"It ends with this session, or with `kill -- -{process.Id}`."
            : "It ends with this session.";
}
