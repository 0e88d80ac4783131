using System.Text.Json;
using Keel.Agent;
using Keel.Agent.Sessions;
using Keel.Platform.Documents;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Settings;

namespace Keel.Remote.Http;

/// <summary>Listing, opening, reading and closing sessions.</summary>
internal sealed class SessionRoutes(SessionTable sessions, ServedFolders folders)
{
    private const int MaxListed = 200,
        MaxMessages = 500;

    public Route[] All =>
        [
            new("GET", "/api/sessions", ListAsync),
            new("POST", "/api/sessions", async exchange =>
                await ShowAsync(
                    exchange,
                    await sessions.CreateAsync(folders.Folder(exchange.Body.Text("cwd")), exchange.Body)
                )
            ),
            new("GET", "/api/session/{id}", async exchange =>
                await ShowAsync(exchange, await sessions.FindAsync(exchange.Named))
            ),
            new("PATCH", "/api/session/{id}", ChangeAsync),
            new("DELETE", "/api/session/{id}", CloseAsync),
            new("GET", "/api/context", exchange => TellAsync(exchange, WriteContext)),
            new("GET", "/api/plan", exchange =>
                TellAsync(exchange, (json, agent) =>
                    EventWriter.WriteSteps(json, "steps", agent.Session.Conversation.Plan)
                )
            ),
        ];

    /// <param name="seam">Where its transcript ends and its events begin.</param>
    public static Task ShowAsync(Exchange exchange, ServedSession session, (long Position, long Record)? seam = null) =>
        exchange.ReplyAsync(json =>
        {
            var (agent, (position, record)) = (session.Live.Agent, seam ?? session.Seam);
            var (entries, hasEarlier) = Transcript.Latest(agent.Session.Stored, record, MaxMessages);
            json.Members(
                ("id", agent.Session.Id),
                ("title", agent.Session.Stored.ReadTitle() ?? ""),
                ("cwd", session.Live.Configuration.Workspace)
            );
            json.Members(
                ("model", agent.Models.Current.Name),
                ("mode", agent.Gate.Mode.Name()),
                ("lastEventId", session.Journal.IdOf(position))
            );
            json.WriteBoolean("busy", session.Live.IsBusy);
            json.WriteBoolean("omitted", hasEarlier);
            EventWriter.WriteSteps(json, "plan", agent.Session.Conversation.Plan);
            json.Objects("messages", entries, entry => WriteMessage(json, entry));
            using var context = json.Object("context");
            WriteContext(json, agent);
        });

    private static void WriteMessage(Utf8JsonWriter json, TranscriptEntry entry)
    {
        json.Members(("kind", entry.Kind), ("time", entry.Time));
        if (entry.Call.Member("input") is { ValueKind: JsonValueKind.Object } input)
        {
            json.Element("input", input);
        }

        if (entry.Kind == "tool")
        {
            json.Members(
                ("name", entry.Call.Text("name")),
                ("subject", Calls.SubjectOf(entry.Call.Member("input"))),
                ("output", Calls.Clip(entry.Text ?? ""))
            );
            json.WriteBoolean("isError", entry.HasFailed);
            json.WriteBoolean("refused", entry.WasRefused);
        }
        else
        {
            json.WriteString("text", entry.Typed ?? entry.Text ?? "");
        }
    }

    private static void WriteContext(Utf8JsonWriter json, AgentSession agent)
    {
        json.WriteNumber("tokens", agent.Session.Conversation.Size);
        json.Amount("window", agent.Models.Current.Window);
    }

    private async Task TellAsync(Exchange exchange, Action<Utf8JsonWriter, AgentSession> write)
    {
        var session = await sessions.FindAsync(exchange.RequiredSessionId);
        await exchange.ReplyAsync(json => write(json, session.Live.Agent));
    }

    private Task ListAsync(Exchange exchange)
    {
        var words = exchange.Http.Request.Query["q"].ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return exchange.ReplyAsync(json =>
            json.Objects(
                "sessions",
                SessionStore.List(folders.Projects, words, exchange.Cancel).Take(MaxListed),
                listed =>
                {
                    var live = sessions.IfOpen(listed.Session.Id)?.Live;
                    json.Members(("id", listed.Session.Id), ("title", listed.Title), ("cwd", listed.Root));
                    json.WriteString("updatedAt", listed.Written);
                    json.WriteBoolean("busy", live?.IsBusy == true);
                    json.WriteBoolean("waiting", live?.Pending is not null);
                }
            )
        );
    }

    private async Task ChangeAsync(Exchange exchange)
    {
        var (session, title) = (
            await sessions.FindAsync(exchange.Named),
            exchange.Body.Text("title") is null ? null : exchange.Body.Required("title")
        );
        session.Live.Change(exchange.Body.Text("model"), exchange.Body.Text("mode"));
        if (title is not null)
        {
            session.Live.Agent.Session.Stored.Rename(title);
        }

        await ShowAsync(exchange, session);
    }

    private async Task CloseAsync(Exchange exchange)
    {
        await (
            sessions.IfOpen(exchange.Named) is { } session
                ? sessions.CloseAsync(session)
                : Task.FromResult(sessions.Stored(exchange.Named))
        );
        await exchange.ReplyOkAsync();
    }
}
