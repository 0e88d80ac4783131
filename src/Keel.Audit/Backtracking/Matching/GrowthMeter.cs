namespace Keel.Audit.Backtracking.Matching;

/// <summary>Runs an attack with more and more pumps, to see how the matcher's steps grow.</summary>
internal sealed class GrowthMeter(BacktrackingMatcher matcher, WorkBudget budget)
{
    /// <summary>Doubling this often passes <see cref="ClearlySlowSteps"/> by far.</summary>
    public const int ExponentialPumps = 24;

    /// <summary>At this size, the fixed cost of a match no longer hides how the rest grows.</summary>
    private const int ClearlySlowSteps = 20_000;

    /// <summary>Each pump at least doubles the paths. The margin allows for the steps that do not double.</summary>
    private const double ExponentialRatio = 1.7;

    /// <summary>Twice the pumps add twice the steps if growth is linear, and four times if it is quadratic.</summary>
    private const double LinearRatio = 2.05;

    private const double QuadraticRatio = 3.5;

    /// <summary>Few enough that even a high degree can be measured within <see cref="MaxSteps"/>.</summary>
    private const int FewestPumps = 4;

    /// <summary>Growth that lasts this long is not that of a small counted repeat, which levels off.</summary>
    private const int ConvincingPumps = 128;

    /// <summary>A quadratic term that does not dominate by now is too small to matter.</summary>
    private const int MostPumps = 1024;

    /// <summary>The limit of one run, which leaves the budget room for other attacks.</summary>
    private const int MaxSteps = 400_000;

    public bool IsExponential(Attack attack)
    {
        if (StepsOf(attack, ExponentialPumps, ClearlySlowSteps) <= ClearlySlowSteps)
        {
            return false;
        }

        var previous = StepsOf(attack, pumps: 0, ClearlySlowSteps);
        for (var pumps = 1; pumps <= ExponentialPumps && previous <= ClearlySlowSteps; pumps++)
        {
            var steps = StepsOf(attack, pumps, 2 * ClearlySlowSteps);
            if (steps > ClearlySlowSteps)
            {
                return steps >= previous * ExponentialRatio;
            }

            previous = steps;
        }

        return false;
    }

    /// <summary>
    /// The degree of the polynomial by which the steps grow. Null if they grow no faster than the text.
    /// </summary>
    public int? DegreeOf(Attack attack)
    {
        var earlier = StepsOf(attack, FewestPumps, MaxSteps);
        var previous = StepsOf(attack, 2 * FewestPumps, MaxSteps);
        int? degree = null;
        for (var pumps = 4 * FewestPumps; pumps <= MostPumps && previous > earlier; pumps *= 2)
        {
            // Comparing differences cancels the fixed cost.
            var steps = StepsOf(attack, pumps, MaxSteps);
            var ratio = (double)(steps - previous) / (previous - earlier);
            var measured = ratio >= QuadraticRatio ? (int?)Math.Round(Math.Log2(ratio)) : null;
            if (steps > MaxSteps)
            {
                // The run was cut short, so its ratio is only a lower bound.
                return degree > measured ? degree : measured ?? degree;
            }

            if (ratio < LinearRatio)
            {
                return null;
            }

            degree = measured;
            if (degree is not null && pumps >= ConvincingPumps)
            {
                return degree;
            }

            earlier = previous;
            previous = steps;
        }

        return null;
    }

    private int StepsOf(Attack attack, int pumps, int limit)
    {
        var text = attack.TextWith(pumps);
        var steps = matcher.Run(text, limit).Steps;
        budget.TrySpend(steps + text.Length);
        return steps;
    }
}
