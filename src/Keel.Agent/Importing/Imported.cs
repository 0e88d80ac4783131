using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Importing;

/// <summary>A piece of another agent's conversation, in terms common to all.</summary>
internal abstract record Item
{
    public sealed record User(string Text) : Item;

    public sealed record Assistant(string Text) : Item;

    /// <param name="Signature">Anthropic's, if it has one.</param>
    public sealed record Reasoning(string Text, string? Signature = null) : Item;

    /// <param name="Input">JSON, or for a free-form tool any text.</param>
    public sealed record Call(string Id, string Name, string Input) : Item;

    public sealed record Result(string Id, string Text, bool HasFailed) : Item;

    public sealed record Summary(string Text) : Item;
}

/// <summary>What a reader made of a file, and what it left out.</summary>
internal sealed class Imported
{
    public List<Item> Items { get; } = [];

    public string? SourceId { get; set; }

    public string? Title { get; set; }

    public string? Model { get; set; }

    /// <summary>How many of each kind.</summary>
    public SortedDictionary<string, int> Skipped { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Subagents { get; } = new(StringComparer.Ordinal);

    public void Skip(string? kind) => Skipped[kind ?? "untyped"] = Skipped.GetValueOrDefault(kind ?? "untyped") + 1;

    /// <summary>Content that is a string or a list of blocks. A block without text leaves a mark.</summary>
    public string TextOf(JsonElement content) =>
        content.ValueKind switch
        {
            JsonValueKind.Array => string.Join(
                '\n',
                content.EnumerateArray().Select(block => block.Text("text") ?? Mark(block.Text("type")))
            ),
            JsonValueKind.Object => content.Text("content") ?? content.Text("text") ?? content.ToString(),
            _ => content.ToString(),
        };

    public string Mark(string? kind)
    {
        Skip($"{kind} content");
        return $"[{kind} left out in the import]";
    }
}
