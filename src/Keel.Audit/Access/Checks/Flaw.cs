namespace Keel.Audit.Access.Checks;

/// <summary>What a check has found.</summary>
/// <param name="Steps">The evidence. The last step is the place of the finding.</param>
internal sealed record Flaw(string RuleId, Step[] Steps)
{
    /// <summary>Whether the code gives no sign that it was meant otherwise, which makes the finding low.</summary>
    public bool IsDoubtful { get; init; }
}
