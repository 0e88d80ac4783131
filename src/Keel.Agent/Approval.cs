namespace Keel.Agent;

/// <summary>The answer to <see cref="AgentEvent.ApprovalNeeded"/>.</summary>
/// <param name="Rules">Rules to allow for the rest of the session.</param>
/// <param name="Advice">With a refusal, what the model should do instead.</param>
public sealed record Approval(bool IsApproved, IReadOnlyList<string> Rules, string Advice = "")
{
    /// <summary>If the call is refused because nobody answered, the reason to give the model.</summary>
    public string? LapseReason { get; init; }

    /// <summary>Other arguments, as JSON. The call is then judged afresh, as one that the user makes.</summary>
    public string? Input { get; init; }
}
