using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Evaluates the operators whose right side may not run. Each is a branch on its left side, and its result keeps what
/// the checks on both sides prove.
/// </summary>
internal sealed class LogicalOperators(Comparisons comparisons, Branching branching, IEvaluator evaluator)
{
    public Value And(Value left, Node right) =>
        branching.Branch(left, ifTrue: () => EvaluateWithFacts(right, left.IfTrue), ifFalse: () => AsFalse(left));

    public Value Or(Value left, Node right)
    {
        Value? rightValue = null;
        var result = branching.Branch(
            left,
            ifTrue: () => left.WithFactsApplied(left.IfTrue),
            ifFalse: () =>
            {
                rightValue = EvaluateWithFacts(right, left.IfFalse);
                return rightValue;
            }
        );

        // The result is false only if the right side ran and was false, so all the right side's IfFalse facts apply.
        return rightValue is { IfFalse.Length: > 0 } ? result with { IfFalse = rightValue.IfFalse } : result;
    }

    public Value Coalesce(Value left, Node right)
    {
        if (left.Referents is [ClassObject] && right is Binary { Operator: Operator.Coalesce } or Name)
        {
            // A front end tries several names for one class, and the first that is found decides.
            return left;
        }

        if (left.Constant is null)
        {
            var fallback = branching.Maybe(() => evaluator.Evaluate(right));
            return Value.Join(left, fallback.WithFactsApplied(left.IfFalse));
        }

        return left.Constant == Constants.Null ? evaluator.Evaluate(right) : left;
    }

    /// <summary>
    /// The result of <c>and</c> when its left side is false. That is the left side itself if its truth is known, and
    /// otherwise the constant <c>false</c> with the left side's facts.
    /// </summary>
    private Value AsFalse(Value value) =>
        comparisons.TruthOf(value) is null ? Value.False with { IfFalse = value.IfFalse } : value;

    private Value EvaluateWithFacts(Node right, SafetyFact[] leftFacts)
    {
        var value = evaluator.Evaluate(right);
        return leftFacts.Length == 0 ? value : value.WithFactsOnBothBranches(leftFacts);
    }
}
