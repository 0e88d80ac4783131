using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Tools.Parameters;

/// <summary>
/// An optional list of texts. A single string is read as a list of one, and an item may be an object with a
/// <c>label</c>. Any other value is read as an empty list.
/// </summary>
public sealed class TextListParameter(string name) : Parameter(name)
{
    public List<string> Read(ToolInput input)
    {
        var value = input.Value(Name);
        return value.ValueKind switch
        {
            JsonValueKind.Array => [.. value.EnumerateArray().Select(TextOf)],
            JsonValueKind.String => [value.ToString()],
            _ => [],
        };
    }

    protected override void WriteType(Utf8JsonWriter json)
    {
        json.WriteString("type", "array");
        using var items = json.Object("items");
        json.WriteString("type", "string");
    }

    private static string TextOf(JsonElement item)
    {
        if (item.ValueKind == JsonValueKind.Object && item.TryGetProperty("label", out var label))
        {
            return label.ToString();
        }

        return item.ToString();
    }
}
