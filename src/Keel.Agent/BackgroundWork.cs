namespace Keel.Agent;

/// <summary>
/// Tracks the subagents that run in the background of a turn, each as one job. A turn does not end until its jobs have
/// ended, so no job runs on after the user has been given an answer.
/// </summary>
/// <remarks>
/// Tools that run in parallel may start jobs at the same time, so <see cref="Start"/> takes a lock. The other methods
/// need no lock, because the turn calls them only between steps, when no tool runs.
/// </remarks>
public sealed class BackgroundWork
{
    // How often a waiting turn checks for a message from the user. It must poll, because the queue gives no signal.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly List<Job> _jobs = [];

    /// <param name="work">Returns the report that the model is to get when the job ends.</param>
    public void Start(Func<CancellationToken, Task<string>> work)
    {
        var stop = new CancellationTokenSource();
        lock (_jobs)
        {
            var report = Task.Run(() => work(stop.Token));
            _jobs.Add(new Job(report, stop));
        }
    }

    /// <summary>Removes the jobs that have ended, and returns their reports.</summary>
    internal List<string> TakeReports()
    {
        List<string> reports = [];
        foreach (var job in _jobs.FindAll(HasEnded))
        {
            job.Stop.Dispose();
            _jobs.Remove(job);
            reports.Add(ReportOf(job));
        }

        return reports;
    }

    /// <summary>Waits until there is something new for the model: a report, or a message from the user.</summary>
    /// <returns>False if there are no jobs, and so nothing to wait for.</returns>
    internal async Task<bool> WaitForNewsAsync(User user, CancellationToken cancel)
    {
        if (_jobs.Count == 0)
        {
            return false;
        }

        while (user.Queued.IsEmpty && !_jobs.Exists(HasEnded))
        {
            var nextPoll = Task.Delay(PollInterval, cancel);
            await Task.WhenAny(JobTasks().Append(nextPoll));
            cancel.ThrowIfCancellationRequested();
        }

        return true;
    }

    /// <summary>Cancels the jobs, and waits for them to end. Their reports can then be taken.</summary>
    internal async Task StopAsync()
    {
        foreach (var job in _jobs)
        {
            job.Stop.Cancel();
        }

        await Task.WhenAll(JobTasks()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static bool HasEnded(Job job) => job.Report.IsCompleted;

    private static string ReportOf(Job job)
    {
        if (job.Report.IsCompletedSuccessfully)
        {
            return job.Report.Result;
        }

        return $"A subagent failed: {job.Report.Exception?.GetBaseException().Message}";
    }

    private IEnumerable<Task> JobTasks() => _jobs.Select(job => job.Report);

    private sealed record Job(Task<string> Report, CancellationTokenSource Stop);
}
