using Keel.Agent;
using Keel.Models.Conversation;
using Keel.Remote.Headless.Messages;
using Keel.Remote.Live;

namespace Keel.Remote.Headless;

/// <summary>
/// Builds the event for a pending request. The event is printed at once, and repeated in status replies.
/// </summary>
internal static class HeadlessRequests
{
    public static RequestEvent Describe(PendingRequest asked)
    {
        var timeoutMs = (long)asked.AnswerTimeout.TotalMilliseconds;
        return asked.Request switch
        {
            AgentEvent.ApprovalNeeded approval => new ConfirmRequest
            {
                RequestId = asked.Id,
                TimeoutMs = timeoutMs,
                AgentType = approval.Asker,
                ToolName = approval.Tool,
                ArgsJson = approval.Call.ArgumentsText(),
                NeedsApproval = [approval.Subject],
                Reason = approval.Reason,
                Diff = approval.Preview?.Diff,
                Findings = approval.Findings(),
                Rules = approval.Suggested,
            },
            AgentEvent.Question question => new QuestionRequest
            {
                RequestId = asked.Id,
                TimeoutMs = timeoutMs,
                AgentType = question.Asker,
                Question = question.Text,
                Options = question.Choices,
                OptionDetails = [.. Enumerable.Repeat("", question.Choices.Count)],
                DefaultAnswer = question.Choices.Count > 0 ? question.Choices[0] : "",
            },
            AgentEvent.PlanProposed proposal => new HandoffRequest
            {
                RequestId = asked.Id,
                TimeoutMs = timeoutMs,
                AgentType = proposal.Asker,
                PlanText = proposal.Plan,
            },
            _ => throw new ArgumentException("This kind of request has no event.", nameof(asked)),
        };
    }
}
