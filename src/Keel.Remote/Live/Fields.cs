using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Remote.Live;

/// <summary>A client's JSON object. A member of the wrong type is refused by name, so that a slip is never taken for a yes or a no.</summary>
internal readonly record struct Fields(JsonElement Json)
{
    public static Fields Parse(ReadOnlySpan<byte> bytes)
    {
        try
        {
            var json = JsonElement.Parse(bytes.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes);
            Decode(json);
            return json.ValueKind == JsonValueKind.Object
                ? new Fields(json)
                : throw new RefusalException(400, "Send one JSON object.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new RefusalException(400, $"This is not valid JSON in UTF-8: {error.Message}");
        }
    }

    public string? Text(string name) => Of(name, JsonValueKind.String, "a string")?.GetString();

    public string Required(string name) =>
        Text(name) is { } text && !string.IsNullOrWhiteSpace(text)
            ? text
            : throw new RefusalException(400, $"'{name}' is missing or empty. Give it as a string.");

    public bool? Flag(string name) =>
        Json.Member(name).ValueKind == JsonValueKind.True
            ? true
            : Of(name, JsonValueKind.False, "true or false")?.GetBoolean();

    public Fields Object(string name) => new(Of(name, JsonValueKind.Object, "an object") ?? default);

    public List<Fields> Objects(string name) =>
        [.. Items(name, JsonValueKind.Object, "objects").Select(item => new Fields(item))];

    public List<string> Texts(string name) =>
        [.. Items(name, JsonValueKind.String, "strings").Select(item => item.GetString()!)];

    /// <summary>The parser accepts half a surrogate pair and broken UTF-8, and throws only when the string is read.</summary>
    private static void Decode(JsonElement json)
    {
        _ = json.ValueKind == JsonValueKind.String ? json.GetString() : null;
        foreach (
            var inner in json.ValueKind switch
            {
                JsonValueKind.Object => json.EnumerateObject()
                    .Where(member => member.Name is not null)
                    .Select(member => member.Value),
                JsonValueKind.Array => json.EnumerateArray(),
                _ => [],
            }
        )
        {
            Decode(inner);
        }
    }

    private IEnumerable<JsonElement> Items(string name, JsonValueKind kind, string described) =>
        Of(name, JsonValueKind.Array, $"a list of {described}") is not { } list
            ? []
            : list.EnumerateArray()
                .Select(item =>
                    item.ValueKind == kind
                        ? item
                        : throw new RefusalException(400, $"'{name}' must be a list of {described}.")
                );

    private JsonElement? Of(string name, JsonValueKind kind, string described) =>
        Json.Member(name) is var member && !member.IsPresent() ? null
        : member.ValueKind == kind ? member
        : throw new RefusalException(400, $"'{name}' must be {described}.");
}
