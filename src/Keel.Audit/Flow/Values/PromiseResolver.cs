namespace Keel.Audit.Flow.Values;

/// <summary>
/// The <c>resolve</c> or <c>reject</c> function of a promise. Calling it adds its argument to the result.
/// </summary>
internal sealed class PromiseResolver(Cell result) : Referent
{
    public Cell Result => result;

    /// <summary>Whether every argument is added, as for the callback of an iterator function.</summary>
    public bool TakesAllArguments { get; init; }
}
