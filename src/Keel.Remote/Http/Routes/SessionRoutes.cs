using Keel.Agent.Sessions;
using Keel.Remote.Http.Messages;
using Keel.Remote.Json;
using Keel.Remote.Serving;
using Keel.Remote.Serving.Messages;

namespace Keel.Remote.Http.Routes;

/// <summary>The routes that list, open, read, change and close sessions.</summary>
internal sealed class SessionRoutes(SessionTable sessions, ServedFolders folders)
{
    /// <summary>
    /// The most sessions in one reply. Others can be found by searching with the query parameter <c>q</c>.
    /// </summary>
    private const int MaxListed = 200;

    public Route[] All =>
        [
            new("GET", "/api/sessions", ListAsync),
            new("POST", "/api/sessions", CreateAsync),
            new("GET", "/api/session/{id}", GetAsync),
            new("PATCH", "/api/session/{id}", ChangeAsync),
            new("DELETE", "/api/session/{id}", CloseAsync),
            new("GET", "/api/context", GetContextAsync),
            new("GET", "/api/plan", GetPlanAsync),
        ];

    private Task ListAsync(HttpExchange exchange)
    {
        var query = exchange.Http.Request.Query["q"].ToString();
        var words = query.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var found = SessionStore.List(folders.Projects, words, exchange.Cancel).Take(MaxListed);
        return exchange.ReplyAsync(new SessionListReply([.. found.Select(Summarise)]));
    }

    private SessionSummary Summarise(ListedSession listed)
    {
        var live = sessions.FindOpen(listed.Session.Id)?.Live;
        return new SessionSummary
        {
            Id = listed.Session.Id,
            Title = listed.Title,
            Cwd = listed.Root,
            UpdatedAt = listed.Written,
            Busy = live is not null && live.IsBusy,
            Waiting = live?.Pending is not null,
        };
    }

    private async Task CreateAsync(HttpExchange exchange)
    {
        var folder = folders.ResolveFolder(exchange.ReadCwd());
        var options = exchange.Body.Read(ServingJsonContext.Default.RequestedOptions);
        var session = await sessions.CreateAsync(folder, options);
        await exchange.ReplyAsync(SessionView.Describe(session));
    }

    private async Task GetAsync(HttpExchange exchange)
    {
        var session = await sessions.GetOrReopenAsync(exchange.RouteValue);
        await exchange.ReplyAsync(SessionView.Describe(session));
    }

    private async Task ChangeAsync(HttpExchange exchange)
    {
        var session = await sessions.GetOrReopenAsync(exchange.RouteValue);
        var change = exchange.Body.Read(HttpJsonContext.Default.ChangeSessionRequest);
        if (change.Title is not null && string.IsNullOrWhiteSpace(change.Title))
        {
            throw ClientObject.MissingText("title");
        }

        // Change may throw, so it comes before the rename. A rejected request then leaves the title as it was.
        session.Live.Change(change.Model, change.Mode);
        if (change.Title is not null)
        {
            session.Live.Agent.Session.Stored.Rename(change.Title);
        }

        await exchange.ReplyAsync(SessionView.Describe(session));
    }

    /// <summary>Closes a session. The request also succeeds if the session exists but is not open.</summary>
    private async Task CloseAsync(HttpExchange exchange)
    {
        if (sessions.FindOpen(exchange.RouteValue) is { } session)
        {
            await sessions.CloseAsync(session);
        }
        else
        {
            sessions.RequireStored(exchange.RouteValue);
        }

        await exchange.ReplyOkAsync();
    }

    private async Task GetContextAsync(HttpExchange exchange)
    {
        var session = await sessions.GetOrReopenAsync(exchange.RequireSessionId());
        await exchange.ReplyAsync(SessionView.DescribeContext(session.Live.Agent));
    }

    private async Task GetPlanAsync(HttpExchange exchange)
    {
        var session = await sessions.GetOrReopenAsync(exchange.RequireSessionId());
        var steps = PlanStep.FromTodos(session.Live.Agent.Session.Conversation.Plan);
        await exchange.ReplyAsync(new PlanStepsReply(steps));
    }
}
