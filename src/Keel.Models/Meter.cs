using Keel.Models.Conversation;
using Keel.Settings.Providers;

namespace Keel.Models;

/// <summary>What a number of requests have used and cost.</summary>
/// <param name="KnownCost">The cost in US dollars of the replies whose price is known.</param>
/// <param name="UnpricedReplies">How many replies had no known price.</param>
public readonly record struct Spending(TokenUsage Usage, decimal KnownCost, int UnpricedReplies)
{
    /// <summary>The whole cost, or null if any reply's price is unknown.</summary>
    public decimal? Cost => UnpricedReplies == 0 ? KnownCost : null;

    public Spending Since(Spending earlier) =>
        new(Usage - earlier.Usage, KnownCost - earlier.KnownCost, UnpricedReplies - earlier.UnpricedReplies);
}

/// <summary>Adds up the tokens and cost of every model request in a run, and enforces the run's budget.</summary>
/// <param name="budget">The most that the run may spend, in US dollars.</param>
public sealed class Meter(decimal? budget = null)
{
    private readonly Lock _lock = new();
    private Spending _total;

    public Spending Total
    {
        get
        {
            lock (_lock)
            {
                return _total;
            }
        }
    }

    /// <summary>
    /// Throws unless the budget allows another request. The cost of that request is not known yet, so a run can exceed
    /// its budget by one reply.
    /// </summary>
    internal void RequireBudget(ModelRoute route)
    {
        if (budget is not { } limit)
        {
            return;
        }

        if (route.Tuning.Prices is null)
        {
            throw new ModelException(
                ModelFault.OverBudget,
                $"--max-budget-usd cannot be kept, since the price of {route.Name} is unknown. "
                    + "Give the model a 'cost' in the configuration."
            );
        }

        var spent = Total.KnownCost;
        if (spent >= limit)
        {
            throw new ModelException(
                ModelFault.OverBudget,
                $"Stopped at the budget of ${limit:0.00##} (--max-budget-usd), with ${spent:0.00##} spent."
            );
        }
    }

    internal void Count(ModelReply reply)
    {
        var cost = reply.Cost ?? 0;
        var unpriced = reply.Cost is null ? 1 : 0;
        lock (_lock)
        {
            _total = new Spending(
                _total.Usage + reply.Usage,
                _total.KnownCost + cost,
                _total.UnpricedReplies + unpriced
            );
        }
    }
}
