using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Models.Wire.Responses;

/// <summary>
/// Remembers what the server at the other end of a WebSocket has seen of one exchange: the request, and then the items
/// of the reply. A later request that has the same settings and starts with the same items need only send the rest.
/// Items are remembered by their fingerprints.
/// </summary>
internal sealed class SocketTranscript
{
    /// <summary>The text of every member of the request except its input.</summary>
    private readonly string _settings;
    private readonly List<string> _fingerprints = [];

    public SocketTranscript(JsonElement request)
    {
        _settings = string.Concat(request.EnumerateObject().Where(member => member.Name != "input"));
        foreach (var item in request.Items("input"))
        {
            Add(item);
        }
    }

    /// <summary>The id under which the server knows the exchange, once it has completed.</summary>
    public string? ResponseId { get; set; }

    /// <summary>
    /// Records an item, unless it is reasoning. A reasoning item is sent or skipped together with the item after it, so
    /// it needs no fingerprint.
    /// </summary>
    public void Add(JsonElement item)
    {
        if (!IsReasoning(item))
        {
            _fingerprints.Add(Fingerprint(item));
        }
    }

    /// <summary>
    /// Whether this transcript has the same settings as <paramref name="earlier"/>, starts with all of its items, and
    /// has at least one more.
    /// </summary>
    public bool Extends(SocketTranscript earlier)
    {
        if (_settings != earlier._settings || _fingerprints.Count <= earlier._fingerprints.Count)
        {
            return false;
        }

        return _fingerprints.Take(earlier._fingerprints.Count).SequenceEqual(earlier._fingerprints);
    }

    /// <summary>Skips the items of this transcript at the start of a later request's input.</summary>
    public IEnumerable<JsonElement> SkipKnownItems(IEnumerable<JsonElement> input)
    {
        var leftToSkip = _fingerprints.Count;
        foreach (var item in input)
        {
            if (leftToSkip == 0)
            {
                yield return item;
            }
            else if (!IsReasoning(item))
            {
                leftToSkip--;
            }
        }
    }

    private static bool IsReasoning(JsonElement item) => item.Text("type") == "reasoning";

    /// <summary>
    /// Returns a key that identifies an item. The server's version of an item and the version that Keel sends back
    /// differ in their JSON, but have the same key.
    /// </summary>
    private static string Fingerprint(JsonElement item)
    {
        var type = item.Text("type");
        if (type == "function_call")
        {
            return $"call {item.Text("call_id")}";
        }

        if (type == "message" && item.Text("role") != "user")
        {
            return ContentHash.Of(item.Text("content") ?? ResponsesDecoder.TextOfParts(item));
        }

        return ContentHash.Of(item.GetRawText());
    }
}
