using Keel.Agent;
using Keel.Remote.Json;
using Keel.Remote.Live;
using Keel.Remote.Serving.Messages;

namespace Keel.Remote.Serving;

/// <summary>
/// Reads a client's answer to a waiting request. HTTP and WebSocket answers have the same JSON members, except for the
/// name of the one that says yes or no. The caller therefore reads that member and passes in its value.
/// </summary>
internal static class AnswerReader
{
    /// <param name="allows">The value of the member that says yes or no, or null if it is absent.</param>
    /// <param name="allowMemberName">The name of that member, for the error message if it is missing.</param>
    public static Answer Read(ClientObject message, bool? allows, string allowMemberName, AgentEvent request)
    {
        if (request is AgentEvent.Question)
        {
            return ReadQuestionAnswer(message, allows);
        }

        if (allows is null)
        {
            throw RefusalException.BadRequest($"'{allowMemberName}' is missing. Give it as true or false.");
        }

        var details = message.Read(ServingJsonContext.Default.DecisionDetails);
        var answer = new Answer(allows.Value, details.Reason);
        if (details.Remember == true && request is AgentEvent.ApprovalNeeded approval)
        {
            // A client cannot name rules of its own, only accept those that Keel suggested.
            return answer with { Rules = approval.Suggested };
        }

        return answer;
    }

    private static Answer ReadQuestionAnswer(ClientObject message, bool? allows)
    {
        if (allows == false)
        {
            return new Answer(Allows: false);
        }

        var text = message.Read(ServingJsonContext.Default.QuestionAnswer).Answer;
        return new Answer(Allows: true, text);
    }
}
