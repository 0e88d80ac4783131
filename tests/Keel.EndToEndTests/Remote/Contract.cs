using System.Text.Json;
using System.Text.Json.Nodes;
using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Remote;

/// <summary>Checks a server against the OpenAPI document that it serves.</summary>
internal static class Contract
{
    /// <summary>Validates every reply that the server has given so far, and the events that are passed in.</summary>
    /// <returns>The document's operations, such as <c>GET /health</c>.</returns>
    public static async Task<string[]> CheckAsync(World world, Served server, IEnumerable<JsonNode>? events = null)
    {
        var input = new
        {
            document = await server.Http.GetStringAsync("/api/openapi.yaml"),
            replies = server.Replies,
            events = events ?? [],
        };
        var script = Repository.PathOf("tests/Keel.EndToEndTests/Remote/openapi-check.mjs");
        var checker = world.WithRealServers().Start("/usr/bin/env", ["node", script]);
        var result = checker.Finish(JsonSerializer.SerializeToUtf8Bytes(input, JsonSerializerOptions.Web)).Exits(0);
        return result.Output.TrimEnd().Split('\n');
    }
}
