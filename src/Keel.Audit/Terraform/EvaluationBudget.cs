namespace Keel.Audit.Terraform;

/// <summary>
/// Limits the work on one use of a module. Locals that each repeat the one before double in size at every line, so a
/// small file could otherwise fill the memory. What is left when the budget runs out stays unknown.
/// </summary>
internal sealed class EvaluationBudget
{
    /// <summary>A step is an expression, an item or a character. A large module takes some tens of thousands.</summary>
    private const int MaxSteps = 2_000_000;

    /// <summary>
    /// Deeper than expressions and chains of locals are in practice, and shallow enough for the stack.
    /// </summary>
    private const int MaxDepth = 100;

    private int _steps;
    private int _depth;

    /// <summary>Whether anything was left unknown for lack of steps or depth.</summary>
    public bool RanOut { get; private set; }

    public bool TrySpend(int steps = 1)
    {
        if (steps > MaxSteps - _steps)
        {
            RanOut = true;
            return false;
        }

        _steps += steps;
        return true;
    }

    /// <summary>Starts on a nested expression. If it returns true, call <see cref="Leave"/> afterwards.</summary>
    public bool TryEnter()
    {
        if (_depth == MaxDepth || !TrySpend())
        {
            RanOut = true;
            return false;
        }

        _depth++;
        return true;
    }

    public void Leave() => _depth--;
}
