using System.Collections.Concurrent;
using Keel.Agent.Tools;
using Keel.Models.Conversation;
using Keel.Platform.Processes;

namespace Keel.Tools.Shell;

/// <summary>
/// Owns the processes that outlive their tool calls, and ends them when the session ends. A job, which is a process
/// deliberately started in the background, can also be looked up by its id.
/// </summary>
internal sealed class BackgroundJobs
{
    /// <summary>
    /// How long to wait for the last output of a command that has exited. The wait is limited because a child process
    /// may keep the output pipe open.
    /// </summary>
    public static readonly TimeSpan DrainLimit = TimeSpan.FromSeconds(1);

    /// <summary>Stops a model that keeps starting servers from exhausting the machine's resources.</summary>
    private const int MaxRunning = 16;

    /// <summary>How many jobs that have ended can still be asked for their output.</summary>
    private const int MaxEnded = 16;

    private readonly List<OwnedProcess> _owned = [];
    private readonly ConcurrentDictionary<int, Job> _jobsById = [];

    /// <summary>Prepares for one more job, by forgetting old ones that have ended.</summary>
    /// <exception cref="ToolException">Too many are still running.</exception>
    public void MakeRoom()
    {
        lock (_owned)
        {
            if (_owned.Count(owned => !owned.OutputClosed.IsCompleted) >= MaxRunning)
            {
                throw new ToolException(
                    $"{MaxRunning} commands are already running in the background. Stop one first."
                );
            }
        }

        var ended = _jobsById.Where(entry => entry.Value.Process.Exit.IsCompleted).OrderBy(entry => entry.Key).ToList();
        foreach (var entry in ended.SkipLast(MaxEnded))
        {
            _jobsById.TryRemove(entry);
        }
    }

    /// <summary>Adds a process that was started in the background, and ends it when its time is up.</summary>
    public void AddJob(ChildProcess process, OutputCapture output, TimeSpan limit)
    {
        Adopt(process, output);
        _jobsById[process.Id] = new Job(process, output);

        // WaitAsync faults when the time limit passes, and only then does the continuation end the process.
        var exit = process.Exit.WaitAsync(limit);
        exit.ContinueWith(
            _ => process.EndAsync(),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnFaulted,
            TaskScheduler.Default
        );
    }

    /// <summary>
    /// Takes ownership of a process and its output, so that both are cleaned up by the end of the session.
    /// </summary>
    public void Adopt(ChildProcess process, OutputCapture output)
    {
        lock (_owned)
        {
            _owned.RemoveAll(owned => owned.OutputClosed.IsCompleted && !owned.Process.MayHaveSurvivors);
            _owned.Add(new OwnedProcess(process, CloseOutputAsync(process, output)));
        }
    }

    public ToolReply StatusOf(string id)
    {
        var (process, output) = Find(id);
        var text = output.Render();
        var status = process.Exit.IsCompleted ? $"Exit code {process.Exit.Result}." : "Still running.";
        return new ToolReply($"{text}\n[{status}]".TrimStart('\n'));
    }

    public async Task<ToolReply> StopAsync(string id)
    {
        await Find(id).Process.EndAsync();
        return StatusOf(id);
    }

    public Task EndAllAsync() => Task.WhenAll(_owned.Select(EndAsync));

    private static async Task EndAsync(OwnedProcess owned)
    {
        await owned.Process.EndAsync();
        await Task.WhenAny(owned.OutputClosed, Task.Delay(DrainLimit));
    }

    private static async Task CloseOutputAsync(ChildProcess process, OutputCapture output)
    {
        await process.Drained;
        var exitCode = await process.Exit;
        output.Close($"Exit code {exitCode}.");
    }

    private Job Find(string id)
    {
        if (int.TryParse(id, out var number) && _jobsById.TryGetValue(number, out var job))
        {
            return job;
        }

        var knownIds = _jobsById.Keys.Select(known => known.ToString()).DefaultIfEmpty("none");
        throw new ToolException($"No background process has the id {id}. There are: {string.Join(", ", knownIds)}.");
    }

    private sealed record OwnedProcess(ChildProcess Process, Task OutputClosed);

    private sealed record Job(ChildProcess Process, OutputCapture Output);
}
