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

    public static Prompt WithFiles(string text, IEnumerable<string> paths) =>
        new(text) { Calls = [.. paths.Select(path => Call("Read", ("file_path", path)))], MayBeCommand = true };

    public static Prompt OfCommand(string command) =>
        new($"I ran this myself: {command}")
        {
            Calls = [Call("Bash", ("command", command))],
            Typed = $"!{command}",
            NeedsReply = false,
        };

    public static FunctionCallContent Call(string tool, params (string Name, string? Value)[] arguments) =>
        ToolCalls.Create(null, tool, JsonWriting.ToText(json => json.Strings(null, arguments)));
}
