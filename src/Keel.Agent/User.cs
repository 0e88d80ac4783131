using System.Collections.Concurrent;

namespace Keel.Agent;

/// <summary>Whoever watches a turn, if anyone does: they can be asked, and can send messages while it runs.</summary>
public sealed class User(bool isPresent)
{
    private User? _main;
    private string? _asker;
    private Task _lastQuestion = Task.CompletedTask;

    public bool IsPresent => isPresent;

    /// <summary>The loop takes each before its next request. Those that an interrupt leaves are the surface's again.</summary>
    public ConcurrentQueue<Prompt> Queued { get; } = [];

    /// <summary>The events of the turn that is running.</summary>
    internal Func<AgentEvent, ValueTask> Emit { get; set; } = _ => default;

    /// <summary>The same person as a subagent sees them: its questions reach them under its name, and their messages do not reach it.</summary>
    public User For(string subagent) => new(isPresent) { _main = _main ?? this, _asker = subagent };

    /// <summary>What happens after the turn has ended is not told.</summary>
    public ValueTask TellAsync(AgentEvent item) => Emit(item);

    /// <summary>Questions from agents that run side by side are put one at a time.</summary>
    public async Task<T> AskAsync<T>(AgentEvent.Request<T> request, CancellationToken cancel)
    {
        var (main, mine) = (_main ?? this, new TaskCompletionSource());
        var earlier = Interlocked.Exchange(ref main._lastQuestion, mine.Task);
        try
        {
            await earlier.WaitAsync(cancel);
            await main.Emit(request with { Asker = _asker });
            return await request.Answer.Task.WaitAsync(cancel);
        }
        finally
        {
            // One that gives up while it waits must not let the next one past the one that is open.
            _ = earlier.ContinueWith(_ => mine.SetResult(), TaskScheduler.Default);
        }
    }
}
