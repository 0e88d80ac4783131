using Keel.Platform.Documents;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Settings;

namespace Keel.Remote.Http;

/// <summary>Starting, following, answering and stopping turns.</summary>
internal sealed class TurnRoutes(SessionTable sessions, ServedFolders folders)
{
    public Route[] All =>
        [
            new("POST", "/api/prompt", exchange => PromptAsync(exchange, exchange.Body.Required("prompt"))),
            new("POST", "/v1/chat", exchange => PromptAsync(exchange, exchange.Body.Required("message"))),
            new("POST", "/api/compact", async exchange =>
                await RunAsync(
                    exchange,
                    await sessions.FindAsync(exchange.RequiredSessionId),
                    $"/compact {exchange.Body.Text("guidance")}",
                    streams: false
                )
            ),
            new("POST", "/api/session/{id}/messages", SendAsync),
            new("GET", "/api/session/{id}/events", FollowAsync),
            new("POST", "/api/session/{id}/cancel", CancelAsync),
            new("GET", "/api/approvals", exchange =>
                exchange.ReplyAsync(json =>
                    json.Objects(
                        "requests",
                        sessions
                            .Open.Select(session => (session, session.Live.Pending))
                            .Where(open => open.Pending is not null),
                        open => open.session.WriteRequest(json, open.Pending!)
                    )
                )
            ),
            new("POST", "/api/approvals/{requestId}", AnswerAsync),
        ];

    private static async Task RunAsync(Exchange exchange, ServedSession session, string prompt, bool streams)
    {
        var (agent, position) = (
            session.Live.Agent,
            session.Start(TurnPlan.Of(TurnPlan.Typed(prompt)) with { MayAsk = streams })
        );
        exchange.Http.Response.Headers["X-Session-Id"] = session.Live.Id;
        if (streams)
        {
            var opening = JsonWriting.ToObject(json =>
                json.Members(
                    ("type", "session"),
                    ("sessionId", session.Live.Id),
                    ("model", agent.Models.Current.Name),
                    ("mode", agent.Gate.Mode.Name())
                )
            );
            await exchange.StreamAsync(session, position, new JournalEntry("session", opening, position), last: "done");
            return;
        }

        await foreach (var batch in session.FollowAsync(position, exchange.Cancel))
        {
            if (batch.Find(entry => entry.Type == "done") is { Type: not null } done)
            {
                await exchange.ReplyAsync("application/json", done.Json);
                return;
            }
        }

        throw new RefusalException(409, "The session was closed before the turn ended.");
    }

    private async Task PromptAsync(Exchange exchange, string prompt)
    {
        var (body, streams) = (exchange.Body, exchange.Body.Flag("stream") == true);
        var folder = folders.Folder(body.Text("cwd"));
        var session = exchange.SessionId is { } id
            ? await sessions.FindAsync(id)
            : await sessions.CreateAsync(folder, body);
        if (exchange.SessionId is not null)
        {
            _ =
                body.Text("cwd") is not null && folder != session.Live.Configuration.Workspace
                    ? throw new RefusalException(
                        400,
                        $"That session works in {session.Live.Configuration.Workspace}. Leave out 'cwd', or start a new one."
                    )
                : body.Flag("noTools") == true && session.Live.Agent.Tools.Offered.Count > 0
                    ? throw new RefusalException(
                        400,
                        "That session has tools. Start a new one with 'noTools', or give it the mode 'deny'."
                    )
                : 0;
            session.Live.Change(body.Text("model"), body.Text("mode"));
        }

        await RunAsync(exchange, session, prompt, streams);
    }

    private async Task SendAsync(Exchange exchange)
    {
        var prompt = TurnPlan.Typed(exchange.Body.Required("prompt"));
        var wasBusy = (await sessions.FindAsync(exchange.Named)).Live.Send(prompt);
        await exchange.ReplyAsync(json => json.WriteBoolean("queued", wasBusy));
    }

    private async Task FollowAsync(Exchange exchange)
    {
        var session = await sessions.FindAsync(exchange.Named);
        await exchange.StreamAsync(
            session,
            exchange.Http.Request.Headers["Last-Event-ID"] is [{ Length: > 0 } last]
                ? session.Journal.PositionOf(last)
                : session.Seam.Position
        );
    }

    private Task CancelAsync(Exchange exchange)
    {
        if (sessions.IfOpen(exchange.Named) is { } session)
        {
            session.Live.Cancel();
        }
        else
        {
            sessions.Stored(exchange.Named);
        }

        return exchange.ReplyOkAsync();
    }

    private Task AnswerAsync(Exchange exchange)
    {
        var session = sessions.Open.FirstOrDefault(open => open.Live.Pending?.Id == exchange.Named)
            ?? throw LiveSession.NothingWaits;
        session.Live.Respond(exchange.Named, request => Answers.Read(exchange.Body, "allow", request));
        return exchange.ReplyOkAsync();
    }
}
