namespace Keel.Agent;

/// <summary>Work that goes on beside a turn. The turn does not end before it has, so nothing runs unseen.</summary>
public sealed class BackgroundWork
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    private readonly List<(Task<string> Report, CancellationTokenSource Stop)> _running = [];

    /// <param name="work">Gives what the model is to be told when it ends.</param>
    public void Start(Func<CancellationToken, Task<string>> work)
    {
        var stop = new CancellationTokenSource();
        lock (_running)
        {
            _running.Add((Task.Run(() => work(stop.Token)), stop));
        }
    }

    internal List<string> TakeReports()
    {
        var ended = _running.FindAll(item => item.Report.IsCompleted);
        ended.ForEach(item => item.Stop.Dispose());
        _running.RemoveAll(ended.Contains);
        return ended.ConvertAll(item =>
            item.Report.IsCompletedSuccessfully
                ? item.Report.Result
                : $"A subagent failed: {item.Report.Exception?.GetBaseException().Message}"
        );
    }

    /// <summary>Waits until there is something new for the model.</summary>
    /// <returns>False if nothing was running.</returns>
    internal async Task<bool> WaitAsync(User user, CancellationToken cancel)
    {
        while (_running.Count > 0 && user.Queued.IsEmpty && !_running.Exists(item => item.Report.IsCompleted))
        {
            await Task.WhenAny(_running.Select(item => (Task)item.Report).Append(Task.Delay(Glance, cancel)));
            cancel.ThrowIfCancellationRequested();
        }

        return _running.Count > 0;
    }

    internal async Task StopAsync()
    {
        _running.ForEach(item => item.Stop.Cancel());
        await Task.WhenAll(_running.Select(item => (Task)item.Report))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
