namespace Keel.Platform;

/// <summary>Spreads work over all cores. PLINQ could do the same, but would add a third of a megabyte to the binary.</summary>
public static class Parallelism
{
    /// <summary>Converts each item. The results are in the order of the items.</summary>
    /// <exception cref="AggregateException">A conversion threw.</exception>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items,
        Func<TItem, TResult> convert,
        CancellationToken cancel
    )
    {
        var results = new TResult[items.Count];
        var options = new ParallelOptions { CancellationToken = cancel };
        Parallel.For(0, items.Count, options, index => results[index] = convert(items[index]));
        return results;
    }
}
