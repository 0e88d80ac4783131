using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>JSON messages with a <c>type</c>, read as they are wanted.</summary>
internal abstract class Inbox
{
    protected static readonly TimeSpan Deadline = TimeSpan.FromSeconds(90);

    public List<JsonNode> Seen { get; } = [];

    public IEnumerable<JsonNode> All(string type) => Seen.Where(item => item.Str("type") == type);

    public async Task<JsonNode> NextAsync(string type)
    {
        do
        {
            Seen.Add(
                await ReadAsync().WaitAsync(Deadline)
                    ?? throw new InvalidOperationException(
                        $"It ended before '{type}': {string.Join('\n', Seen.TakeLast(5))}"
                    )
            );
        } while (Seen[^1].Str("type") != type);
        return Seen[^1];
    }

    /// <summary>Null at the end.</summary>
    protected abstract Task<JsonNode?> ReadAsync();
}
