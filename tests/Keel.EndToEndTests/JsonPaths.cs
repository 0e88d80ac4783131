using System.Text.Json.Nodes;

namespace Keel.EndToEndTests;

internal static class JsonPaths
{
    /// <summary>The member at a dotted path, as text.</summary>
    public static string? Str(this JsonNode node, string path) =>
        path.Split('.')
            .Aggregate((JsonNode?)node, (at, key) => int.TryParse(key, out var index) ? at?[index] : at?[key])
            ?.ToString();

    public static List<JsonNode> JsonLines(this string text) =>
        [.. text.Trim().Split('\n').Select(line => JsonNode.Parse(line)!)];
}
