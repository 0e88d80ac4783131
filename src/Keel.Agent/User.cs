using System.Collections.Concurrent;

namespace Keel.Agent;

/// <summary>
/// An agent's link to the person who watches it, if there is such a person. The user is shown events, can be asked for
/// an answer, and can send messages while a turn runs.
/// </summary>
public sealed class User
{
    // The main agent's User, through which all requests to the user go. For the main agent, it is this object.
    private readonly User _main;
    private readonly string? _subagent;

    // Requests to the user form a queue. This task completes when every request made so far is finished.
    private Task _latestFinished = Task.CompletedTask;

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
    /// The messages sent during the turn. The session's controller adds them, and the loop takes them before it next
    /// calls the model.
    /// </summary>
    internal ConcurrentQueue<Prompt> Queued { get; } = [];

    /// <summary>The events of the latest turn. Null before the first.</summary>
    internal TurnEventStream? Events { get; set; }

    /// <summary>
    /// Makes the User for a subagent. The subagent's requests are shown to the same person, labelled with the
    /// subagent's name. The messages that the person sends go only to the main agent.
    /// </summary>
    public User ForSubagent(string name) => new(_main, name);

    /// <summary>Adds an event to the running turn. Between turns, the event is dropped.</summary>
    public ValueTask EmitAsync(AgentEvent item) => Events?.EmitAsync(item) ?? ValueTask.CompletedTask;

    /// <summary>Asks the user. If several agents ask at once, their requests are shown one at a time.</summary>
    public async Task<T> AskAsync<T>(AgentEvent.Request<T> request, CancellationToken cancel)
    {
        var thisFinished = new TaskCompletionSource();
        var previousFinished = Interlocked.Exchange(ref _main._latestFinished, thisFinished.Task);
        try
        {
            await previousFinished.WaitAsync(cancel);
            await _main.EmitAsync(request with { Asker = _subagent });
            return await request.Answer.Task.WaitAsync(cancel);
        }
        finally
        {
            // This request may have been cancelled while the previous request is still on the screen. It therefore
            // counts as finished only after the previous request has finished. Otherwise the next request would be
            // shown too early.
            _ = previousFinished.ContinueWith(_ => thisFinished.SetResult(), TaskScheduler.Default);
        }
    }
}
