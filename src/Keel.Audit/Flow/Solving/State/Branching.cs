using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.State;

/// <summary>
/// Runs alternative branches. Each starts from the same state. Afterwards the run continues with the join of their end
/// states, and the join of their values.
/// </summary>
internal sealed class Branching(RunState state, Comparisons comparisons)
{
    /// <summary>
    /// Runs each branch that the condition may take, assuming the facts that the condition proves on that branch.
    /// </summary>
    public Value Branch(Value condition, Func<Value> ifTrue, Func<Value> ifFalse)
    {
        var truth = comparisons.TruthOf(condition);
        if (truth == true)
        {
            return ifTrue();
        }

        if (truth == false || state.IsDead)
        {
            return ifFalse();
        }

        var end = new JoinPoint(state);
        state.Assume(condition.IfTrue);
        end.ArriveAndRewind(ifTrue());
        state.Assume(condition.IfFalse);
        return end.Merge(ifFalse());
    }

    /// <summary>Runs something that may or may not happen.</summary>
    public Value Maybe(Func<Value> action)
    {
        var end = new JoinPoint(state);
        end.Arrive();
        return end.Merge(action());
    }

    /// <summary>
    /// Runs an action once for each alternative, as branches of which exactly one is taken. There must be at least one
    /// alternative.
    /// </summary>
    public Value OneOf<T>(List<T> alternatives, Func<T, Value> action)
    {
        if (alternatives.Count == 1 || state.IsDead)
        {
            return action(alternatives[0]);
        }

        var end = new JoinPoint(state);
        for (var index = 0; index < alternatives.Count - 1; index++)
        {
            end.ArriveAndRewind(action(alternatives[index]));
        }

        return end.Merge(action(alternatives[^1]));
    }
}
