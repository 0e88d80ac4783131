using System.Collections.Concurrent;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>What the user sends.</summary>
public sealed record Prompt(string Text)
{
    /// <summary>Calls that the user makes along with it. They pass the gate like the model's.</summary>
    public IReadOnlyList<FunctionCallContent> Calls { get; init; } = [];

    /// <summary>As the user wrote it.</summary>
    public string Typed { get; init; } = Text;

    /// <summary>The user wrote its start, so that may name a command.</summary>
    public bool MayBeCommand { get; init; }

    public bool NeedsReply { get; private init; } = true;

    public static Prompt WithFiles(string text, IEnumerable<string> paths) => new(text) { Calls = [.. paths.Select(path => Call("Read", ("file_path", path)))], MayBeCommand = true };

    public static Prompt OfCommand(string command) => new($"I ran this myself: {command}") { Calls = [Call("Bash", ("command", command))], Typed = $"!{command}", NeedsReply = false };

    public static FunctionCallContent Call(string tool, params (string Name, string? Value)[] arguments) => ToolCalls.Create(null, tool, JsonWriting.ToText(json => json.Strings(null, arguments)));
}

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
            mine.SetResult();
        }
    }
}
