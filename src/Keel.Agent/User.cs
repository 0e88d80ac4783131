using System.Collections.Concurrent;

namespace Keel.Agent;

/// <summary>
/// An agent's view of whoever watches it, if anyone does. They are shown events, can be asked, and can send messages
/// while a turn runs.
/// </summary>
public sealed class User
{
    // Requests go through the main agent's User, which is this one unless it was made for a subagent.
    private readonly User _main;
    private readonly string? _subagent;

    // Completes when the latest request has had its turn. Each request waits for the one before it.
    private Task _latestRequest = Task.CompletedTask;

    public User(bool isPresent)
    {
        IsPresent = isPresent;
        _main = this;
    }

    private User(User main, string subagent)
    {
        IsPresent = main.IsPresent;
        _main = main;
        _subagent = subagent;
    }

    /// <summary>Whether there is someone to ask.</summary>
    public bool IsPresent { get; }

    /// <summary>
    /// The messages sent during the turn. The session's controller adds them, and the loop takes them before its next
    /// request.
    /// </summary>
    internal ConcurrentQueue<Prompt> Queued { get; } = [];

    /// <summary>The events of the latest turn. Null before the first.</summary>
    internal TurnEventStream? Events { get; set; }

    /// <summary>
    /// The same person as a subagent sees them. Its requests reach them under its name, and their messages do not reach
    /// the subagent.
    /// </summary>
    public User ForSubagent(string name) => new(_main, name);

    /// <summary>Adds an event to the running turn. Between turns, the event is dropped.</summary>
    public ValueTask EmitAsync(AgentEvent item) => Events?.EmitAsync(item) ?? ValueTask.CompletedTask;

    /// <summary>Asks the user. Requests from agents that run side by side are put to them one at a time.</summary>
    public async Task<T> AskAsync<T>(AgentEvent.Request<T> request, CancellationToken cancel)
    {
        var thisRequest = new TaskCompletionSource();
        var previousRequest = Interlocked.Exchange(ref _main._latestRequest, thisRequest.Task);
        try
        {
            await previousRequest.WaitAsync(cancel);
            await _main.EmitAsync(request with { Asker = _subagent });
            return await request.Answer.Task.WaitAsync(cancel);
        }
        finally
        {
            // A request that is cancelled while it stands in line must not let the next one past the one that is open.
            _ = previousRequest.ContinueWith(_ => thisRequest.SetResult(), TaskScheduler.Default);
        }
    }
}
