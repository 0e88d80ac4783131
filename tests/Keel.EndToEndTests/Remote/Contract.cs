using System.Text.Json;
using System.Text.Json.Nodes;
using Keel.EndToEndTests.Servers;

namespace Keel.EndToEndTests.Remote;

internal static class Contract
{
    /// <summary>Holds every reply that the server has given, and the events, to the document that it serves.</summary>
    /// <returns>The document's operations, such as <c>GET /health</c>.</returns>
    public static async Task<string[]> CheckAsync(World world, Served server, IEnumerable<JsonNode>? events = null)
    {
        var input = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                document = await server.Http.GetStringAsync("/api/openapi.yaml"),
                replies = server.Replies,
                events = events ?? [],
            }
        );
        return world
            .WithRealServers()
            .Start("/usr/bin/env", ["node", Repository.PathOf("tests/Keel.EndToEndTests/Remote/openapi-check.mjs")])
            .Finish(input)
            .Exits(0)
            .Output.TrimEnd()
            .Split('\n');
    }
}
