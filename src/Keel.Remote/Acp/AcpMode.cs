using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Remote.Live;

namespace Keel.Remote.Acp;

/// <summary><c>keel acp</c>: the agent's side of version 1 of the Agent Client Protocol.</summary>
public sealed class AcpMode(RemoteHost host)
{
    private const int MaxSessions = 64,
        PageSize = 200;

    private readonly RpcPeer _peer = new();
    private readonly Dictionary<string, AcpSession> _sessions = [];
    private bool _hasForms;

    public async Task RunAsync(CancellationToken cancel)
    {
        try
        {
            await _peer.ServeAsync((id, method, given) => HandleAsync(id, method, given, cancel), cancel);
        }
        finally
        {
            await Task.WhenAll(_sessions.Values.Select(session => session.Live.DisposeAsync().AsTask()));
        }
    }

    private static void Introduce(Utf8JsonWriter json)
    {
        json.WriteNumber("protocolVersion", 1);
        json.Strings("agentInfo", ("name", "keel"), ("title", "Keel"), ("version", Product.Version));
        json.StringArray("authMethods", []);
        json.Element(
            "agentCapabilities",
            JsonElement.Parse(
                """
                {"loadSession":true,"promptCapabilities":{"embeddedContext":true},"mcpCapabilities":{"http":true,"sse":true},
                 "sessionCapabilities":{"list":{},"resume":{},"close":{},"additionalDirectories":{}}}
                """
            )
        );
    }

    private static string FolderOf(string cwd) =>
        Path.IsPathFullyQualified(cwd) && Directory.Exists(cwd)
            ? cwd
            : throw new RefusalException(400, $"'cwd' must be the absolute path of a folder, and {cwd} is not.");

    private static Prompt PromptOf(List<Fields> blocks)
    {
        List<string> texts = [],
            attached = [],
            files = [];
        foreach (var block in blocks)
        {
            var resource = block.Text("type") == "resource" ? block.Object("resource") : block;
            var path =
                Uri.TryCreate(resource.Text("uri"), UriKind.Absolute, out var uri) && uri.IsFile ? uri.LocalPath : null;
            texts.Add(
                block.Text("type") switch
                {
                    "text" => block.Text("text") ?? "",
                    "resource" or "resource_link" => $" {path ?? resource.Required("uri")} ",
                    var type => throw new RefusalException(
                        400,
                        $"Keel takes text and files in a prompt, not '{type}'. Save it, and mention the file."
                    ),
                }
            );
            attached.AddRange(
                resource.Text("uri") is { } source && resource.Text("text") is { } text
                    ? [$"\n\n<attached from={JsonWriting.Quote(source)}>\n{text}\n</attached>"]
                    : []
            );
            files.AddRange(File.Exists(path) && resource.Text("text") is null ? [path] : []);
        }

        return string.Concat(texts).Trim() is { Length: > 0 } whole
            ? Prompt.WithFiles(whole + string.Concat(attached), files) with
            {
                Typed = whole,
            }
            : throw new RefusalException(400, "The prompt is empty.");
    }

    private static DataNode? ServersOf(List<Fields> servers) =>
        servers is []
            ? null
            : JsonData.Parse(
                JsonWriting.ToText(json =>
                {
                    using var all = json.Object();
                    foreach (var server in servers)
                    {
                        using var one = json.Object(server.Required("name"));
                        Array.ForEach(["type", "command", "url"], name => json.Optional(name, server.Text(name)));
                        json.StringArray("args", server.Texts("args"));
                        Array.ForEach(["env", "headers"], name =>
                            json.Strings(
                                name,
                                [.. server.Objects(name).Select(pair => (pair.Required("name"), pair.Text("value")))]
                            )
                        );
                    }
                }),
                "the editor's MCP servers"
            );

    private async Task HandleAsync(JsonElement id, string method, Fields given, CancellationToken cancel)
    {
        switch (method)
        {
            case "initialize":
                _hasForms = given.Json.Member("clientCapabilities").Member("elicitation").Member("form").IsPresent();
                RpcPeer.Reply(id, Introduce);
                break;
            case "session/new" or "session/load" or "session/resume":
                var opened = Open(given, method == "session/new" ? null : given.Required("sessionId"));
                opened.Greet(id, replays: method == "session/load");
                break;
            case "session/list":
                List(id, given, cancel);
                break;
            case "session/prompt":
                Find(given).Prompt(id, PromptOf(given.Objects("prompt")));
                break;
            case "session/cancel":
                Find(given).Live.Cancel();
                break;
            case "$/cancel_request":
                _sessions
                    .Values.FirstOrDefault(session => session.IsAnswering(given.Json.Member("requestId")))
                    ?.Live.Cancel();
                break;
            case "session/set_mode":
                Find(given).Live.Change(model: null, given.Required("modeId"));
                RpcPeer.Reply(id, _ => { });
                break;
            case "session/set_config_option":
                Find(given).Choose(given.Required("configId"), given.Required("value"));
                RpcPeer.Reply(id, Find(given).WriteOptions);
                break;
            case "session/close":
                await Find(given).Live.DisposeAsync();
                _sessions.Remove(given.Required("sessionId"));
                RpcPeer.Reply(id, _ => { });
                break;
            default:
                throw new RefusalException(405, $"Keel has no method '{method}'.");
        }
    }

    private AcpSession Find(Fields given) =>
        _sessions.GetValueOrDefault(given.Required("sessionId"))
        ?? throw new RefusalException(404, "That session is not open. Load it first.");

    private AcpSession Open(Fields given, string? id)
    {
        var folder = FolderOf(given.Required("cwd"));
        if (_sessions.TryGetValue(id ?? "", out var open))
        {
            return open;
        }

        var stored = id is null
            ? null
            : new SessionStore(host.Read(folder), TimeProvider.System).TryFind(id)
                ?? throw new RefusalException(404, $"There is no session '{id}'.");
        _ =
            stored?.IsOpen() == true
                ? throw new RefusalException(409, $"The session {id} is open in another Keel. Close it there first.")
            : _sessions.Count >= MaxSessions
                ? throw new RefusalException(429, $"{MaxSessions} sessions are open. Close one first.")
            : 0;
        var flags = host.Flags with
        {
            Servers = ServersOf(given.Objects("mcpServers")),
            AddDirs = [.. host.Flags.AddDirs, .. given.Texts("additionalDirectories").Select(FolderOf)],
        };
        var session = new AcpSession(host with { Flags = flags }, folder, stored, _peer, _hasForms);
        return _sessions[session.Live.Id] = session;
    }

    private void List(JsonElement id, Fields given, CancellationToken cancel)
    {
        var (cwd, start) = (
            given.Text("cwd"),
            int.TryParse(given.Text("cursor") ?? "0", out var cursor)
                ? cursor
                : throw new RefusalException(400, "'cursor' is not one that Keel gave.")
        );
        var all = new SessionStore(
            host.Read(cwd is null ? Environment.CurrentDirectory : FolderOf(cwd)),
            TimeProvider.System
        )
            .List(everywhere: cwd is null, [], cancel)
            .FindAll(listed => listed.Root is not null);
        RpcPeer.Reply(id, json =>
        {
            json.Objects("sessions", all.Skip(start).Take(PageSize), listed =>
            {
                json.WriteString("sessionId", listed.Session.Id);
                json.WriteString("cwd", listed.Root);
                json.WriteString("title", listed.Title);
                json.WriteString("updatedAt", listed.Written);
            });
            json.Optional("nextCursor", all.Count - PageSize > start ? $"{start + PageSize}" : null);
        });
    }
}
