using Keel.Models.Conversation;
using Keel.Settings.Providers;

namespace Keel.Models;

/// <param name="Priced">In US dollars, of the replies whose price is known.</param>
/// <param name="Unpriced">How many replies had no known price.</param>
public readonly record struct Spending(TokenUsage Usage, decimal Priced, int Unpriced)
{
    /// <summary>Null if any reply's price is unknown.</summary>
    public decimal? Cost => Unpriced == 0 ? Priced : null;

    public Spending Since(Spending earlier) =>
        new(Usage - earlier.Usage, Priced - earlier.Priced, Unpriced - earlier.Unpriced);
}

/// <summary>Counts all that a run asks of any model, for whatever purpose, and holds it to its budget.</summary>
/// <param name="budget">In US dollars.</param>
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

    /// <summary>Called before each request, so a run can pass its budget by one reply.</summary>
    internal void Permit(ModelRoute route)
    {
        if (budget is { } limit && (route.Tuning.Prices is null || Total.Priced >= limit))
        {
            throw new ModelException(
                ModelFault.OverBudget,
                route.Tuning.Prices is null
                    ? $"--max-budget-usd cannot be kept, since the price of {route.Name} is unknown. Give the model a 'cost' in the configuration."
                    : $"Stopped at the budget of ${limit:0.00##} (--max-budget-usd), with ${Total.Priced:0.00##} spent."
            );
        }
    }

    internal void Count(ModelReply reply)
    {
        lock (_lock)
        {
            _total = new Spending(
                _total.Usage + reply.Usage,
                _total.Priced + (reply.Cost ?? 0),
                _total.Unpriced + (reply.Cost is null ? 1 : 0)
            );
        }
    }
}
