namespace Keel.Agent;

/// <param name="Rules">To allow for the rest of the session.</param>
/// <param name="Advice">What to do instead.</param>
public sealed record Approval(bool IsApproved, IReadOnlyList<string> Rules, string Advice = "")
{
    /// <summary>Why nobody gave this answer, if nobody did.</summary>
    public string? Lapse { get; init; }

    /// <summary>Other arguments, as JSON. The call is then judged afresh, as one that the user makes.</summary>
    public string? Input { get; init; }
}
