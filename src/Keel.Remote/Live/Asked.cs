using System.Security.Cryptography;
using Keel.Agent;
using Keel.Agent.Tools;
using Keel.Settings;

namespace Keel.Remote.Live;

/// <summary>A request that waits for a client's answer.</summary>
internal sealed record Asked(AgentEvent.Asking Request, TimeSpan Patience) : AgentEvent
{
    public string Id { get; } = RandomNumberGenerator.GetHexString(24, lowercase: true);

    /// <param name="mode">For an accepted plan, unless the answer names another.</param>
    public void Give(Answer answer, PermissionMode mode) =>
        _ = Request switch
        {
            ApprovalNeeded call => call.Answer.TrySetResult(
                new Approval(answer.Allows, answer.Allows ? answer.Rules : [], answer.Text ?? "")
                {
                    Input = answer.Input,
                }
            ),
            Question question => answer.Allows
                ? question.Answer.TrySetResult(answer.Text ?? "")
                : question.Answer.TrySetException(new ToolException("The user chose not to answer.")),
            _ => ((PlanProposed)Request).Answer.TrySetResult(
                (answer.Allows ? answer.Mode ?? mode : null, answer.Text ?? "")
            ),
        };

    /// <summary>A no, which the model must not take for the user's own.</summary>
    public void Lapse(string why) =>
        _ = Request switch
        {
            ApprovalNeeded call => call.Answer.TrySetResult(
                new Approval(false, []) { Lapse = $"{call.Reason}, and {why}" }
            ),
            Question question => question.Answer.TrySetException(new ToolException($"There is no answer: {why}.")),
            _ => ((PlanProposed)Request).Answer.TrySetException(
                new ToolException($"The plan is not accepted: {why}. Answer with the plan instead.")
            ),
        };
}
