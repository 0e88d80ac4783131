using System.Text.Json.Nodes;

namespace Keel.EndToEndTests;

/// <summary>Short ways for tests to read JSON.</summary>
internal static class JsonPaths
{
    /// <summary>The value at a path such as <c>findings.0.rule</c>, as text. Null if there is none.</summary>
    public static string? TextAt(this JsonNode node, string path)
    {
        var current = node;
        foreach (var key in path.Split('.'))
        {
            current = int.TryParse(key, out var index) ? current[index] : current[key];
            if (current is null)
            {
                return null;
            }
        }

        return current.ToString();
    }

    /// <summary>Parses a text that has one JSON value on each line.</summary>
    public static List<JsonNode> JsonLines(this string text)
    {
        var lines = text.Trim().Split('\n');
        return lines.Select(line => JsonNode.Parse(line)!).ToList();
    }
}
