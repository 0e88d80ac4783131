using System.Collections.Concurrent;
using Keel.Models.Conversation;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>What the user sends.</summary>
public sealed record Prompt(string Text)
{
    /// <summary>Calls that the user makes along with it. They pass the gate like the model's.</summary>
    public IReadOnlyList<FunctionCallContent> Calls { get; private init; } = [];

    /// <summary>As the user wrote it.</summary>
    public string Typed { get; private init; } = Text;

    public bool NeedsReply { get; private init; } = true;

    public static Prompt WithFiles(string text, IEnumerable<string> paths) => new(text) { Calls = [.. paths.Select(path => Call("Read", "file_path", path))] };

    public static Prompt OfCommand(string command) => new($"I ran this myself: {command}") { Calls = [Call("Bash", "command", command)], Typed = $"!{command}", NeedsReply = false };

    private static FunctionCallContent Call(string tool, string name, string value) => ToolCalls.Create(null, tool, JsonWriting.ToText(json => json.Strings(null, (name, value))));
}

/// <summary>Whoever watches a turn, if anyone does: they can be asked, and can send messages while it runs.</summary>
public sealed class User(bool isPresent)
{
    public bool IsPresent => isPresent;

    /// <summary>The loop takes each before its next request. Those that an interrupt leaves are the surface's again.</summary>
    public ConcurrentQueue<Prompt> Queued { get; } = [];

    /// <summary>The events of the turn that is running.</summary>
    internal Func<AgentEvent, ValueTask> Emit { get; set; } = _ => default;

    public async Task<T> AskAsync<T>(AgentEvent.Request<T> request, CancellationToken cancel)
    {
        await Emit(request);
        return await request.Answer.Task.WaitAsync(cancel);
    }
}
