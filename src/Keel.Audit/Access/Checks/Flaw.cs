namespace Keel.Audit.Access.Checks;

/// <summary>What a check has found.</summary>
/// <param name="Steps">The evidence. The last step is the place of the finding.</param>
internal sealed record Flaw(string RuleId, Step[] Steps)
{
    /// <summary>Whether the code gives no sign that it was meant otherwise, which makes the finding low.</summary>
    public bool IsDoubtful { get; init; }

    /// <summary>The same flaw as a doubtful one, with the reason in its last step.</summary>
    public Flaw Doubted(string reason)
    {
        if (IsDoubtful)
        {
            return this;
        }

        var lastStep = Steps[^1] with { Note = $"{Steps[^1].Note} (lowered, since {reason})" };
        return this with { Steps = [.. Steps[..^1], lastStep], IsDoubtful = true };
    }
}
