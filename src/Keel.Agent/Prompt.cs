using Keel.Models.Conversation;
using Keel.Permissions.Tools;
using Keel.Platform.Documents;
using Microsoft.Extensions.AI;

namespace Keel.Agent;

/// <summary>A message that the user sends.</summary>
/// <param name="Text">What the model gets.</param>
public sealed record Prompt(string Text)
{
    /// <summary>
    /// Tool calls that the user makes along with the message. They go through the same permission checks as the model's
    /// calls.
    /// </summary>
    public IReadOnlyList<FunctionCallContent> Calls { get; init; } = [];

    /// <summary>
    /// What the user wrote. It differs from <see cref="Text"/> if that text was expanded from a command.
    /// </summary>
    public string Typed { get; init; } = Text;

    /// <summary>Whether the user wrote the start of the text, in which case it may be a slash command.</summary>
    public bool MayBeCommand { get; init; }

    /// <summary>False if the turn only makes the user's calls, and the model sees the results later.</summary>
    public bool NeedsReply { get; private init; } = true;

    /// <summary>A message with files attached. Each is attached by a call of the Read tool.</summary>
    public static Prompt WithFiles(string text, IEnumerable<string> paths)
    {
        var reads = paths.Select(path => Call(ToolCatalog.Read.Name, ("file_path", path)));
        return new Prompt(text) { Calls = [.. reads], MayBeCommand = true };
    }

    /// <summary>A shell command that the user runs, as with <c>!command</c>.</summary>
    public static Prompt ForShellCommand(string command) =>
        new($"I ran this myself: {command}")
        {
            Calls = [Call(ToolCatalog.Bash.Name, ("command", command))],
            Typed = $"!{command}",
            NeedsReply = false,
        };

    /// <summary>Makes a call of a tool whose arguments are all strings.</summary>
    public static FunctionCallContent Call(string tool, params (string Name, string? Value)[] arguments)
    {
        var argumentsJson = JsonWriting.ToText(json => json.OptionalObject(name: null, arguments));
        return ToolCalls.Create(id: null, tool, argumentsJson);
    }
}
