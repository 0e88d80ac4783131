using System.Text;
using System.Text.Json;
using Keel.Agent;
using Keel.Models.Conversation;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Text;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Settings;
using Keel.Settings.Providers;

namespace Keel.Remote.Http;

/// <summary>What the server and its agent have to offer, and the tools that only read.</summary>
internal sealed class InfoRoutes(RemoteHost host, SessionTable sessions, ServedFolders folders)
{
    private static readonly string[] Direct =
    [
        "Read",
        "Glob",
        "Grep",
        "LS",
        "GitStatus",
        "GitLog",
        "GitDiff",
        "DiffView",
        "ToolSearch",
    ];

    public Route[] All =>
        [
            new("GET", "/health", HealthAsync),
            new("GET", "/api/health", HealthAsync),
            new("GET", "/api/status", exchange => exchange.ReplyAsync(WriteStatus)),
            new("GET", "/api/openapi.yaml", exchange =>
                exchange.ReplyAsync(
                    "application/yaml",
                    Encoding.UTF8.GetBytes(EmbeddedText.Read(typeof(InfoRoutes), "openapi.yaml"))
                )
            ),
            new("GET", "/api/models", exchange => exchange.ReplyAsync(WriteModels)),
            new("GET", "/api/tools", exchange => DescribeAsync(exchange, WriteTools)),
            new("GET", "/v1/tools", exchange => DescribeAsync(exchange, WriteTools)),
            new("GET", "/v1/skills", exchange =>
                DescribeAsync(exchange, (json, agent) => WriteNamed(json, "skills", TurnPlan.Commands(agent)))
            ),
            new("GET", "/api/agents", exchange =>
                DescribeAsync(exchange, (json, agent) => WriteNamed(json, "agents", agent.Extensions.Agents))
            ),
            new("GET", "/api/mcp", exchange =>
                DescribeAsync(
                    exchange,
                    (json, agent) =>
                        json.Objects("servers", agent.Extensions.Servers(), server =>
                            json.Members(
                                ("name", server.Name),
                                ("description", server.Detail),
                                ("status", server.Status)
                            )
                        ),
                    waits: true
                )
            ),
            new("POST", "/api/tool", RunToolAsync),
        ];

    private static Task HealthAsync(Exchange exchange) =>
        exchange.ReplyAsync(json => json.Members(("status", "ok"), ("version", Product.Version)));

    private static void WriteNamed(Utf8JsonWriter json, string name, IEnumerable<(string Name, string Text)> items) =>
        json.Objects(name, items, item => json.Members(("name", item.Name), ("description", item.Text)));

    private static void WriteTools(Utf8JsonWriter json, AgentSession agent) =>
        json.Objects("tools", agent.Tools.Available(), tool =>
        {
            json.Members(("name", tool.Name), ("description", tool.Description));
            json.Element("inputSchema", tool.JsonSchema);
        });

    private static string? ModelOf(Configuration configuration)
    {
        try
        {
            return new ModelSelection(configuration).Chosen.AsText();
        }
        catch (UsageException)
        {
            return null;
        }
    }

    private void WriteStatus(Utf8JsonWriter json)
    {
        var configuration = host.Read(folders.Roots[0]);
        json.Members(("version", Product.Version), ("mode", configuration.ModeCeiling.Name()));
        json.WriteString("model", ModelOf(configuration));
        json.WriteNumber("pid", Environment.ProcessId);
        json.WriteBoolean("readOnly", configuration.ModeCeiling <= PermissionMode.Plan);
        json.StringArray("folders", folders.Roots);
        json.WriteNumber("sessions", sessions.Open.Count);
        using var limits = json.Object("limits");
        json.WriteNumber("sessions", sessions.Limit);
        json.WriteNumber("bodyBytes", Exchange.MaxBodyBytes);
        json.WriteNumber("answerSeconds", (long)host.Patience.TotalSeconds);
    }

    private void WriteModels(Utf8JsonWriter json)
    {
        var selection = new ModelSelection(host.Read(folders.Roots[0]));
        json.WriteString("default", selection.Chosen.AsText());
        json.StringArray("models", selection.Choices.Prepend(selection.Chosen.AsText()).Distinct());
    }

    private async Task DescribeAsync(Exchange exchange, Action<Utf8JsonWriter, AgentSession> write, bool waits = false)
    {
        await (
            exchange.SessionId is { } id
                ? ReplyAsync((await sessions.FindAsync(id)).Live.Agent)
                : sessions.PeekAsync(folders.Roots[0], ReplyAsync, exchange.Cancel)
        );

        async Task ReplyAsync(AgentSession agent)
        {
            await (waits ? agent.Extensions.Connected.WaitAsync(exchange.Cancel) : Task.CompletedTask);
            await exchange.ReplyAsync(json => write(json, agent));
        }
    }

    private Task RunToolAsync(Exchange exchange)
    {
        var (name, input) = (exchange.Body.Required("name"), exchange.Body.Object("input").Json);
        var call = Direct.Contains(name)
            ? ToolCalls.Create(
                null,
                name == "DiffView" ? "GitDiff" : name,
                input.IsPresent() ? input.GetRawText() : "{}"
            )
            : throw new RefusalException(
                403,
                $"Only {string.Join(", ", Direct)} run without a model. Send a prompt for anything else."
            );
        return sessions.PeekAsync(
            folders.Folder(exchange.Body.Text("cwd")),
            async agent =>
            {
                agent.Gate.TrySwitch(agent.Gate.Mode.AtMost(PermissionMode.Plan));
                var reply = await agent.Loop.Tools.RunAsideAsync(call, exchange.Cancel);
                await exchange.ReplyAsync(json =>
                {
                    json.Members(("name", name), ("content", agent.Session.Secrets.Redact(reply.Text)));
                    json.WriteBoolean("isError", reply.IsError);
                });
            },
            exchange.Cancel
        );
    }
}
