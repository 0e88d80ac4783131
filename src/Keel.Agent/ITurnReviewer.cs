namespace Keel.Agent;

/// <summary>
/// Reviews the effects of a turn that its tool results do not show, such as files that a command changed.
/// </summary>
public interface ITurnReviewer
{
    /// <summary>Reviews the work so far. The loop calls this each time that the model has answered.</summary>
    /// <param name="notify">Receives notices for the user.</param>
    /// <returns>What the model must deal with before the turn ends, or null if there is nothing.</returns>
    Task<string?> ReviewAsync(Action<string> notify, CancellationToken cancel);

    /// <summary>Sums up the turn that is ending, and starts afresh for the next.</summary>
    TurnSummary TakeSummary();
}

/// <summary>What a <see cref="ITurnReviewer"/> adds to the report of a turn.</summary>
/// <param name="Files">The files that commands and subagents changed.</param>
/// <param name="Findings">The security findings that the turn introduced and that are still there.</param>
public sealed record TurnSummary(IReadOnlyList<string> Files, IReadOnlyList<string> Findings);
