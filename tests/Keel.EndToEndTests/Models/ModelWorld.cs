using System.Text.Json.Nodes;

namespace Keel.EndToEndTests.Models;

/// <summary>Helpers that show how Keel used the fake model.</summary>
internal static class ModelWorld
{
    /// <summary>The trace of the one session in this world.</summary>
    public static string TraceText(this World world)
    {
        var sessionFolder = Path.GetDirectoryName(world.SessionLog());
        return File.ReadAllText(Path.Join(sessionFolder, "traces/llm-trace.jsonl"));
    }

    public static List<JsonNode> TraceLines(this World world) => world.TraceText().JsonLines();

    /// <summary>The last letter of each request's key. Tests with several keys end them in a, b and c.</summary>
    public static string KeyLetters(this FakeModel model) =>
        string.Concat(model.Requests.Select(request => request.Key![^1]));

    /// <summary>Each request but the last, with the one that followed it.</summary>
    public static IEnumerable<(Request Earlier, Request Later)> ConsecutivePairs(this IEnumerable<Request> requests)
    {
        var all = requests.ToList();
        return all.Zip(all.Skip(1));
    }
}
