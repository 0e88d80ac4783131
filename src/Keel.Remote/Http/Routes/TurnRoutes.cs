using Keel.Remote.Http.Messages;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Remote.Serving.Messages;
using Keel.Settings;

namespace Keel.Remote.Http.Routes;

/// <summary>The routes that start, steer, follow and stop turns.</summary>
internal sealed class TurnRoutes(SessionTable sessions, ServedFolders folders)
{
    public Route[] All =>
        [
            new("POST", "/api/prompt", PromptAsync),
            new("POST", "/v1/chat", ChatAsync),
            new("POST", "/api/compact", CompactAsync),
            new("POST", "/api/session/{id}/messages", SendMessageAsync),
            new("GET", "/api/session/{id}/events", FollowAsync),
            new("POST", "/api/session/{id}/cancel", CancelAsync),
        ];

    private static async Task RunTurnAsync(HttpExchange exchange, ServedSession session, string prompt, bool streams)
    {
        // A client that is not streaming would never see a question or an approval request, so the turn may not ask.
        var plan = new TurnPlan(TurnPlan.TypedPrompt(prompt)) with { MayAsk = streams };
        var position = session.StartTurn(plan);
        exchange.Http.Response.Headers[HttpExchange.SessionIdHeader] = session.Live.Id;
        if (streams)
        {
            await StreamTurnAsync(exchange, session, position);
        }
        else
        {
            await ReplyWhenDoneAsync(exchange, session, position);
        }
    }

    private static Task StreamTurnAsync(HttpExchange exchange, ServedSession session, long position)
    {
        var agent = session.Live.Agent;
        var opening = new SessionEvent(session.Live.Id, agent.Models.Current.Name, agent.Gate.Mode.Name());
        var json = MessageWriter.ToBytes(opening, ServingJsonContext.Default);
        var streamer = new EventStreamer(exchange, session);
        return streamer.StreamTurnAsync(position, new JournalEntry(opening.Type, json, End: position));
    }

    private static async Task ReplyWhenDoneAsync(HttpExchange exchange, ServedSession session, long position)
    {
        await foreach (var batch in session.FollowAsync(position, exchange.Cancel))
        {
            var doneIndex = batch.FindIndex(entry => entry.Type == EventTypes.Done);
            if (doneIndex >= 0)
            {
                await exchange.ReplyAsync(HttpExchange.JsonMediaType, batch[doneIndex].Json);
                return;
            }
        }

        throw RefusalException.Busy("The session was closed before the turn ended.");
    }

    private Task PromptAsync(HttpExchange exchange)
    {
        var request = exchange.Body.Read(HttpJsonContext.Default.PromptRequest);
        return RunPromptAsync(exchange, request.Prompt, streams: request.Stream == true);
    }

    private Task ChatAsync(HttpExchange exchange)
    {
        var request = exchange.Body.Read(HttpJsonContext.Default.ChatRequest);
        return RunPromptAsync(exchange, request.Message, streams: request.Stream == true);
    }

    private async Task RunPromptAsync(HttpExchange exchange, string prompt, bool streams)
    {
        var cwd = exchange.ReadCwd();
        var folder = folders.ResolveFolder(cwd);
        ServedSession session;
        if (exchange.ReadSessionId() is { } sessionId)
        {
            session = await ContinueSessionAsync(sessionId, namedFolder: cwd is null ? null : folder, exchange.Body);
        }
        else
        {
            var options = exchange.Body.Read(ServingJsonContext.Default.RequestedOptions);
            session = await sessions.CreateAsync(folder, options);
        }

        await RunTurnAsync(exchange, session, prompt, streams);
    }

    /// <summary>
    /// Applies a prompt's options to an existing session. A session's folder and tools cannot change, so a request to
    /// change them is rejected instead of being silently ignored.
    /// </summary>
    private async Task<ServedSession> ContinueSessionAsync(string sessionId, string? namedFolder, ClientObject body)
    {
        var session = await sessions.GetOrReopenAsync(sessionId);
        var workspace = session.Live.Configuration.Workspace;
        if (namedFolder is not null && namedFolder != workspace)
        {
            throw RefusalException.BadRequest(
                $"That session works in {workspace}. Leave out 'cwd', or start a new one."
            );
        }

        var options = body.Read(ServingJsonContext.Default.RequestedOptions);
        if (options.NoTools == true && session.Live.Agent.Tools.Offered.Count > 0)
        {
            throw RefusalException.BadRequest(
                "That session has tools. Start a new one with 'noTools', or give it the mode 'deny'."
            );
        }

        session.Live.Change(options.Model, options.Mode);
        return session;
    }

    private async Task CompactAsync(HttpExchange exchange)
    {
        var session = await sessions.GetOrReopenAsync(exchange.RequireSessionId());
        var request = exchange.Body.Read(HttpJsonContext.Default.CompactRequest);
        await RunTurnAsync(exchange, session, $"/compact {request.Guidance}", streams: false);
    }

    /// <summary>Starts a turn or queues the message for the running turn, and replies without waiting for it.</summary>
    private async Task SendMessageAsync(HttpExchange exchange)
    {
        var request = exchange.Body.Read(HttpJsonContext.Default.MessageRequest);
        var session = await sessions.GetOrReopenAsync(exchange.RouteValue);
        var wasQueued = session.Live.Send(TurnPlan.TypedPrompt(request.Prompt));
        await exchange.ReplyAsync(new MessageReply(wasQueued));
    }

    private async Task FollowAsync(HttpExchange exchange)
    {
        var session = await sessions.GetOrReopenAsync(exchange.RouteValue);
        var position = session.FindStartPosition(exchange.ReadHeader("Last-Event-ID"));
        await new EventStreamer(exchange, session).StreamAllAsync(position);
    }

    /// <summary>Cancels the running turn. The request also succeeds if the session exists but is not open.</summary>
    private Task CancelAsync(HttpExchange exchange)
    {
        if (sessions.FindOpen(exchange.RouteValue) is { } session)
        {
            session.Live.Cancel();
        }
        else
        {
            sessions.RequireStored(exchange.RouteValue);
        }

        return exchange.ReplyOkAsync();
    }
}
