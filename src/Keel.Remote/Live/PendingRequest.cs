using System.Security.Cryptography;
using Keel.Agent;
using Keel.Agent.Control;
using Keel.Settings;

namespace Keel.Remote.Live;

/// <summary>A request that waits for a client's answer.</summary>
/// <param name="AnswerTimeout">How long the request waits for an answer before it expires.</param>
internal sealed record PendingRequest(AgentEvent.Asking Request, TimeSpan AnswerTimeout) : AgentEvent
{
    // An answer names only this id, and no session, so the id must be too long to guess.
    private const int IdLength = 24;

    public string Id { get; } = RandomNumberGenerator.GetHexString(IdLength, lowercase: true);

    /// <summary>The word with which <see cref="RequestResolved"/> reports an answer.</summary>
    public string OutcomeOf(Answer answer)
    {
        if (!answer.Allows)
        {
            return "denied";
        }

        return Request is Question ? "answered" : "allowed";
    }

    /// <summary>Passes a client's answer to the turn, in the form that this kind of request takes.</summary>
    /// <param name="modeAfterPlan">The mode for an accepted plan, unless the answer names another.</param>
    public void DeliverAnswer(SessionController controller, Answer answer, PermissionMode modeAfterPlan)
    {
        var text = answer.Text ?? "";
        switch (Request)
        {
            case ApprovalNeeded call:
                var rules = answer.Allows ? answer.Rules : [];
                controller.Answer(call, new Approval(answer.Allows, rules, text) { Input = answer.Input });
                break;
            case Question question when answer.Allows:
                controller.Answer(question, text);
                break;
            case Question question:
                controller.LeaveUnanswered(question, "The user chose not to answer.");
                break;
            case PlanProposed plan when answer.Allows:
                controller.Answer(plan, new PlanDecision(answer.Mode ?? modeAfterPlan, text));
                break;
            case PlanProposed plan:
                controller.Answer(plan, new PlanDecision(Mode: null, text));
                break;
        }
    }

    /// <summary>
    /// Refuses a request that has expired. The wording tells the model that nobody answered, so that it does not think
    /// the user said no.
    /// </summary>
    public void DeliverLapse(SessionController controller, string reason)
    {
        switch (Request)
        {
            case ApprovalNeeded call:
                var refusal = new Approval(IsApproved: false, Rules: [])
                {
                    LapseReason = $"{call.Reason}, and {reason}",
                };
                controller.Answer(call, refusal);
                break;
            case Question question:
                controller.LeaveUnanswered(question, $"There is no answer: {reason}.");
                break;
            case PlanProposed plan:
                controller.LeaveUnanswered(plan, $"The plan is not accepted: {reason}. Answer with the plan instead.");
                break;
        }
    }
}
