namespace Keel.Audit.Backtracking;

/// <summary>
/// Counts the steps of one search for an attack. A step is an edge of the automaton that is made or looked at, or an
/// instruction of the matcher. Every loop of the search ends when the budget is spent.
/// </summary>
internal sealed class WorkBudget
{
    /// <summary>A few tenths of a second, which bounds what one odd pattern can cost a scan.</summary>
    private const int Steps = 10_000_000;

    private long _left = Steps;

    public bool IsSpent => _left < 0;

    /// <summary>Returns false if the budget is spent.</summary>
    public bool TrySpend(long steps)
    {
        _left -= steps;
        return !IsSpent;
    }

    /// <summary>Ends the search, because it has passed another limit.</summary>
    public void GiveUp() => _left = -1;
}
