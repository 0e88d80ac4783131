using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Remote.Acp.Messages;

namespace Keel.Remote.Acp;

/// <summary>
/// Rewrites the MCP servers that an editor gives into the form that they have in a settings file, so that the same
/// code checks both.
/// </summary>
internal static class EditorServers
{
    /// <summary>Converts the servers to settings, or returns null if there are no servers.</summary>
    public static DataNode? ToSettings(EditorMcpServer[] servers)
    {
        if (servers.Length == 0)
        {
            return null;
        }

        var settings = JsonWriting.ToText(json =>
        {
            using var serversByName = json.Object();
            foreach (var server in servers)
            {
                WriteServer(json, server);
            }
        });
        return JsonData.Parse(settings, source: "the editor's MCP servers");
    }

    private static void WriteServer(Utf8JsonWriter json, EditorMcpServer server)
    {
        using var members = json.Object(server.Name);
        json.Optional("type", server.Type);
        json.Optional("command", server.Command);
        json.Optional("url", server.Url);
        json.StringArray("args", server.Args ?? []);
        WriteAsMap(json, "env", server.Env ?? []);
        WriteAsMap(json, "headers", server.Headers ?? []);
    }

    private static void WriteAsMap(Utf8JsonWriter json, string name, NamedValue[] values) =>
        json.OptionalObject(name, [.. values.Select(pair => (pair.Name, pair.Value))]);
}
