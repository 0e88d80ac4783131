using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Importing;

/// <summary>Another agent's session as a reader found it in a file, with a count of what the reader left out.</summary>
internal sealed class ForeignSession
{
    /// <summary>The key in <see cref="Skipped"/> that counts lines which are not valid JSON.</summary>
    public const string DamagedKind = "damaged";

    /// <summary>The key in <see cref="Skipped"/> that counts dropped pieces of reasoning.</summary>
    public const string ReasoningKind = "reasoning";

    public List<ForeignItem> Items { get; } = [];

    /// <summary>The id that the other agent gave the session.</summary>
    public string? SourceId { get; set; }

    public string? Title { get; set; }

    /// <summary>The model that was used last.</summary>
    public string? Model { get; set; }

    /// <summary>How many things of each kind were left out.</summary>
    public SortedDictionary<string, int> Skipped { get; } = new(StringComparer.Ordinal);

    /// <summary>The ids of the subagents, whose conversations are not imported.</summary>
    public SortedSet<string> Subagents { get; } = new(StringComparer.Ordinal);

    public void CountSkipped(string? kind)
    {
        var key = kind ?? "untyped";
        Skipped[key] = Skipped.GetValueOrDefault(key) + 1;
    }

    /// <summary>
    /// Counts content that is not text, such as an image, as skipped, and returns a placeholder for it.
    /// </summary>
    public string SkipContent(string? kind)
    {
        CountSkipped($"{kind} content");
        return $"[{kind} left out in the import]";
    }

    /// <summary>The text of a block, or a placeholder if the block has none.</summary>
    public string ReadBlockText(JsonElement block) => block.Text("text") ?? SkipContent(block.Text("type"));

    /// <summary>The text of content that is a string, one block or a list of blocks.</summary>
    public string ReadContentText(JsonElement content) =>
        content.ValueKind switch
        {
            JsonValueKind.Array => string.Join('\n', content.EnumerateArray().Select(ReadBlockText)),
            JsonValueKind.Object => content.Text("content") ?? content.Text("text") ?? content.ToString(),
            _ => content.ToString(),
        };
}
