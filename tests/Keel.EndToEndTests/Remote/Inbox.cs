using System.Text.Json;
using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Remote;

/// <summary>
/// Messages from Keel, each a JSON object with a <c>type</c>. They are read only as a test asks for them.
/// </summary>
internal abstract class Inbox
{
    /// <summary>It is generous, because it only ends a test that would otherwise hang.</summary>
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(90);

    /// <summary>Every message that has been read so far.</summary>
    public List<JsonNode> Seen { get; } = [];

    /// <summary>The messages of one type that have been read so far.</summary>
    public IEnumerable<JsonNode> All(string type) => Seen.Where(item => item.TextAt("type") == type);

    /// <summary>Reads messages until one has the type, and returns that one.</summary>
    public async Task<JsonNode> NextAsync(string type)
    {
        while (true)
        {
            var message = await ReadAsync().WaitAsync(Deadline);
            if (message is null)
            {
                var latest = string.Join('\n', Seen.TakeLast(5));
                throw new InvalidOperationException($"It ended before '{type}': {latest}");
            }

            Seen.Add(message);
            if (message.TextAt("type") == type)
            {
                return message;
            }
        }
    }

    /// <summary>A string is sent as it is, so that a test can send what is not JSON.</summary>
    protected static string ToText(object message) => message as string ?? JsonSerializer.Serialize(message);

    /// <summary>Returns the next message, or null at the end.</summary>
    protected abstract Task<JsonNode?> ReadAsync();
}
