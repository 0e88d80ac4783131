using Keel.Agent;
using Keel.Remote.Http.Messages;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Remote.Serving;
using Keel.Remote.Serving.Messages;

namespace Keel.Remote.Http.Routes;

/// <summary>The routes that list and answer pending requests: approvals, questions and plans.</summary>
internal sealed class ApprovalRoutes(SessionTable sessions)
{
    public Route[] All =>
        [new("GET", "/api/approvals", ListAsync), new("POST", "/api/approvals/{requestId}", AnswerAsync)];

    private static Answer ReadAnswer(ClientObject body, AgentEvent request)
    {
        var allows = body.Read(HttpJsonContext.Default.DecisionRequest).Allow;
        return AnswerReader.Read(body, allows, allowMemberName: "allow", request);
    }

    private Task ListAsync(HttpExchange exchange)
    {
        List<RequestEvent> requests = [];
        foreach (var session in sessions.OpenSessions)
        {
            if (session.Live.Pending is { } pending)
            {
                requests.Add(EventWriter.DescribeRequest(pending, session.Live.Id));
            }
        }

        return exchange.ReplyAsync(new ApprovalsReply(requests));
    }

    private Task AnswerAsync(HttpExchange exchange)
    {
        var requestId = exchange.RouteValue;
        var session = sessions.OpenSessions.FirstOrDefault(open => open.Live.Pending?.Id == requestId);
        if (session is null)
        {
            throw LiveSession.NothingWaits;
        }

        session.Live.Respond(requestId, request => ReadAnswer(exchange.Body, request));
        return exchange.ReplyOkAsync();
    }
}
